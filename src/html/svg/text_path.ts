// The path that a <textPath> follows (SVG 2 §11.8).
import { parsePathData } from "../../dw/graphics/path_data.ts";
import { forEachPiece, mapPath } from "../../dw/graphics/path_geometry.ts";
import { multiply, translation } from "../../dw/paint/matrix.ts";
import type { Steps } from "../../dw/vector/drawing.ts";
import { countWhile } from "../../lout/bisect.ts";
import type { Matrix } from "../../lout/geometry.ts";
import { hrefOf } from "../navigation/links.ts";
import { numberOf, parseLength, rotation } from "./attributes.ts";
import type { Build, Site } from "./build.ts";
import { matrixOf } from "./effects.ts";
import { outlineOf, SHAPES } from "./outlines.ts";

/** The coordinates at a distance along the text, whose x follows the path. Null beyond its ends. */
export type Track = (distance: number) => Matrix | null;

export function* trackOf(build: Build, site: Site): Steps<Track> {
  const { element } = site;
  const written = element.attribute("path");
  const shape = written ? null : yield* build.resource(hrefOf(element), site, ...SHAPES);
  const outline = shape && outlineOf(build, shape);
  const path = outline?.path ?? parsePathData(written ?? "").path;
  build.spend(path.length);
  const matrix = outline && matrixOf(shape, outline.bounds);
  const pieces: { from: number; x: number; y: number; angle: number }[] = [];
  let length = 0;
  forEachPiece(matrix ? mapPath(matrix, path) : path, false, (x, y, toX, toY) => {
    pieces.push({ from: length, x, y, angle: Math.atan2(toY - y, toX - x) });
    length += Math.hypot(toX - x, toY - y);
  });
  const claimed = (shape && numberOf(shape.element, "pathLength", 0)) || length;
  const start = (parseLength(element.attribute("startOffset"), site, claimed) ?? 0) / claimed;
  return (distance) => {
    const at = start * length + distance;
    if (!(at >= 0 && at <= length)) return null;
    const begun = countWhile(pieces.length, (index) => pieces[index].from <= at);
    const { from, x, y, angle } = pieces[begun - 1];
    return multiply(multiply(translation(x, y), rotation(angle)), translation(at - from, 0));
  };
}

// clip-path and its basic shapes (css-shapes-1 §3).
import { mapPath } from "../../dw/graphics/path_geometry.ts";
import { type Length, percent } from "../../dw/style/length.ts";
import type { ClipPath, ClipShape, LengthPair, Sides } from "../../dw/style/values.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { fromFarEdge, sum } from "../values/length_math.ts";
import { lengthPercentage, positiveLengthPercentage } from "../values/numeric.ts";
import { atPosition } from "../values/position.ts";
import { eatPathData, reference } from "../values/reference.ts";
import {
  all,
  anyOrder,
  constant,
  either,
  fourSides,
  keywords,
  map,
  orAuto,
  orNone,
  type Parser,
  sides,
  spaceList,
  type Value,
} from "../values/value.ts";
import { geometryBox } from "./background.ts";
import { cornerRadius, splitRadii } from "./border.ts";

function parseRounding(input: Stream): Value<LengthPair[]> | null {
  if (!input.eatKeyword("round")) return () => [{ x: 0, y: 0 }];
  const corners = splitRadii(input);
  return corners && all(corners.map((corner) => cornerRadius(input.over(corner))!));
}

const rounded = (insets: Parser<Sides<Length>>): Parser<ClipShape> => (input) => {
  const edges = insets(input);
  const radii = edges && parseRounding(input);
  return radii &&
    ((context) => ({ kind: "inset", sides: edges(context), radii: fourSides(radii(context)) }));
};

const exactlyFour = <T>(parser: Parser<T>): Parser<T[]> => (input) => {
  const values = input.repeat(parser, 4);
  return values.length === 4 ? all(values) : null;
};

const rectEdges = map(
  exactlyFour(orAuto(lengthPercentage)),
  (edges) =>
    fourSides(
      edges.map((edge, side) =>
        edge === "auto" ? percent(0) : side === 1 || side === 2 ? fromFarEdge(edge) : edge
      ),
    ),
);

const xywhEdges = map(
  exactlyFour(lengthPercentage),
  (
    [x, y, width, height],
  ): Sides<Length> => [y, fromFarEdge(sum([x, width])), fromFarEdge(sum([y, height])), x],
);

const radius = either(keywords("closest-side", "farthest-side"), positiveLengthPercentage);

const ellipse = (isCircle: boolean): Parser<ClipShape> => (input) => {
  const radii = input.repeat(radius, isCircle ? 1 : 2);
  const center = atPosition(input);
  if (!center || (!isCircle && radii.length === 1)) return null;
  const [x = constant("closest-side"), y = x] = radii;
  return (context) => ({
    kind: "ellipse",
    isCircle,
    radiusX: x(context),
    radiusY: y(context),
    center: center(context),
  });
};

const polygon: Parser<ClipShape> = (input) => {
  const rule = input.eatOneOf(["nonzero", "evenodd"]);
  if (rule && !input.eatDelim(",")) return null;
  const point = map(spaceList(lengthPercentage), ([x, y]) => ({ x, y }));
  const points = input.separated(",", (part) => part.components.length === 2 ? point(part) : null);
  return points &&
    ((context) => ({ kind: "polygon", evenOdd: rule === "evenodd", points: all(points)(context) }));
};

const path: Parser<ClipShape> = (input) => {
  const rule = input.eatOneOf(["nonzero", "evenodd"]);
  const data = rule && !input.eatDelim(",") ? null : eatPathData(input);
  return data && (({ pixel }) => ({
    kind: "path",
    evenOdd: rule === "evenodd",
    path: pixel === 1 ? data.path : mapPath([pixel, 0, 0, pixel, 0, 0], data.path),
  }));
};

const SHAPES: Readonly<Record<string, Parser<ClipShape>>> = {
  inset: rounded(sides(lengthPercentage)),
  rect: rounded(rectEdges),
  xywh: rounded(xywhEdges),
  circle: ellipse(true),
  ellipse: ellipse(false),
  polygon,
  path,
};

const basicShape: Parser<ClipShape> = (input) => {
  const parse = lookUp(SHAPES, input.peekFunction());
  return parse ? input.inside(parse) : null;
};

/** `inset()`, `rect()` or `xywh()`, as insets. */
export const rectangle: Parser<Sides<Length> | null> = (input) => {
  if (!/^(?:inset|rect|xywh)$/.test(input.peekFunction())) return null;
  return map(basicShape, (shape) => shape.kind === "inset" ? shape.sides : null)(input);
};

export const clipPath: Parser<ClipPath | null> = orNone<ClipPath>((input) => {
  const url = input.attempt(reference);
  if (url) return (context) => ({ shape: null, box: "border-box", reference: url(context) });
  const isOfViewBox = input.components.some((component) => component.isKeyword("view-box"));
  const found = anyOrder(input, basicShape, either(geometryBox, keywords("margin-box")));
  return found &&
    ((context) => ({
      shape: found[0]?.(context) ?? null,
      box: found[1]?.(context) ?? "border-box",
      ...isOfViewBox && { isOfViewBox },
    }));
});

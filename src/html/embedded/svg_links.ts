// Where the links of an inline <svg> are. Its renderer gives only pixels, so they are measured here.
import type { ComputedStyle, StyleEngine } from "../../css/mod.ts";
import type { Style } from "../../dw/style/style.ts";
import { TextLine } from "../../dw/inline/text_line.ts";
import { mapPoint, multiply } from "../../dw/paint/matrix.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import { isEmpty, type Matrix, type Point, type Size } from "../../lout/geometry.ts";
import { collapseSpaces } from "../dom/microsyntax.ts";
import { type Element, SVG } from "../dom/node.ts";
import { childElements, textContent } from "../dom/traversal.ts";
import { hrefOf } from "../navigation/links.ts";
import { polygon, type Region } from "./region.ts";
import {
  cornersOf,
  lengthOf,
  outlinesOf,
  rectOf,
  viewBoxMatrix,
  viewBoxOf,
  withTransform,
} from "./svg_geometry.ts";

const CONTAINERS = new Set(["g", "a", "svg", "switch"]);
/** A line of text longer than this has left any picture. */
const MAX_LABEL_LENGTH = 1000;

/** What an element takes from those around it. */
interface InheritedState {
  readonly style: ComputedStyle;
  readonly matrix: Matrix;
  readonly viewport: Size;
  readonly anchor: Element | null;
  readonly textAnchor: string | null;
}

const isLink = (element: Element): boolean => element.localName === "a" && hrefOf(element) !== null;

/** The text counts as one line. */
function textOutline(
  platform: Platform,
  text: Element,
  style: Style,
  around: InheritedState,
): Point[] {
  const font = platform.getFont(style);
  const { width } = new TextLine(
    font,
    collapseSpaces(textContent(text)).slice(0, MAX_LABEL_LENGTH),
  );
  const { ascent, descent } = font.metrics;
  const { viewport, textAnchor } = around;
  const start = text.has("x") || text.has("y") ? text : text.firstElement ?? text;
  const share = textAnchor === "middle" ? 0.5 : textAnchor === "end" ? 1 : 0;
  const x = lengthOf(start, "x", viewport.width) - share * width;
  const y = lengthOf(start, "y", viewport.height) - ascent;
  return cornersOf({ x, y, width, height: ascent + descent });
}

function within(element: Element, style: ComputedStyle, outer: InheritedState): InheritedState {
  let { viewport } = outer;
  let matrix = withTransform(outer.matrix, element);
  if (element.localName === "svg") {
    const rect = rectOf(element, viewport);
    matrix = multiply(matrix, viewBoxMatrix(element, rect));
    viewport = viewBoxOf(element) ?? rect;
  }
  const link = element.localName === "text" ? element.firstElement : element;
  return {
    style,
    matrix,
    viewport,
    anchor: link && isLink(link) ? link : outer.anchor,
    textAnchor: textAnchorOf(element, style) ?? outer.textAnchor,
  };
}

const textAnchorOf = (element: Element, { svgStyle }: ComputedStyle): string | null =>
  /text-anchor:(start|middle|end)/.exec(svgStyle)?.[1] ?? element.attribute("text-anchor");

/** The shapes and texts that are inside links, topmost first, in a content box of that size. */
export function findSvgLinks(
  engine: StyleEngine,
  platform: Platform,
  svg: Element,
  style: ComputedStyle,
  size: Size,
): Region[] {
  const regions: Region[] = [];
  const visitChildren = (parent: Element, outer: InheritedState): void => {
    for (const element of childElements(parent).filter(({ namespace }) => namespace === SVG)) {
      const around = within(element, engine.styleOf(element, outer.style), outer);
      const { anchor, matrix, style: { box } } = around;
      if (box.display === "none") continue;
      if (CONTAINERS.has(element.localName)) visitChildren(element, around);
      if (!anchor || box.visibility !== "visible" || box.pointerEvents === "none") continue;
      const outlines = element.localName === "text"
        ? [textOutline(platform, element, box, around)]
        : outlinesOf(element, around.viewport);
      for (const outline of outlines) {
        const shape = polygon(outline.map(({ x, y }) => mapPoint(matrix, x, y)));
        if (!isEmpty(shape.bounds)) regions.push({ anchor, ...shape });
      }
    }
  };
  visitChildren(svg, {
    style,
    matrix: viewBoxMatrix(svg, { ...size, x: 0, y: 0 }),
    viewport: viewBoxOf(svg) ?? size,
    anchor: null,
    textAnchor: textAnchorOf(svg, style),
  });
  return regions.reverse();
}

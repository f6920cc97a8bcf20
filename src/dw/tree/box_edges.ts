import { type Edges, edges, NO_EDGES } from "../../lout/geometry.ts";
import { resolveLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { LengthOrAuto } from "../style/values.ts";

function resolveSide(value: LengthOrAuto, base: number): number {
  return value === 0 || value === "auto" ? 0 : resolveLength(value, base);
}

/** Most boxes resolve to the same edges as the box before, and then share its object. */
function sharing(previous: Edges, top: number, right: number, bottom: number, left: number): Edges {
  const isSame = previous.top === top && previous.right === right && previous.bottom === bottom &&
    previous.left === left;
  return isSame ? previous : edges(top, right, bottom, left);
}

let lastMargins = NO_EDGES;
let lastBorders = NO_EDGES;
let lastPadding = NO_EDGES;

export function bordersOf(style: Style): Edges {
  const { borderTopWidth, borderRightWidth, borderBottomWidth, borderLeftWidth } = style;
  if (borderTopWidth + borderRightWidth + borderBottomWidth + borderLeftWidth === 0) {
    return NO_EDGES;
  }
  return lastBorders = sharing(
    lastBorders,
    borderTopWidth,
    borderRightWidth,
    borderBottomWidth,
    borderLeftWidth,
  );
}

/** `auto` counts as 0. Percentages are of the containing block's width, on every side. */
export function resolveMargins(style: Style, containingWidth: number): Edges {
  const { marginTop, marginRight, marginBottom, marginLeft } = style;
  if (marginTop === 0 && marginRight === 0 && marginBottom === 0 && marginLeft === 0) {
    return NO_EDGES;
  }
  return lastMargins = sharing(
    lastMargins,
    resolveSide(marginTop, containingWidth),
    resolveSide(marginRight, containingWidth),
    resolveSide(marginBottom, containingWidth),
    resolveSide(marginLeft, containingWidth),
  );
}

export function resolvePadding(style: Style, containingWidth: number): Edges {
  const { paddingTop, paddingRight, paddingBottom, paddingLeft } = style;
  if (paddingTop === 0 && paddingRight === 0 && paddingBottom === 0 && paddingLeft === 0) {
    return NO_EDGES;
  }
  return lastPadding = sharing(
    lastPadding,
    Math.max(0, resolveSide(paddingTop, containingWidth)),
    Math.max(0, resolveSide(paddingRight, containingWidth)),
    Math.max(0, resolveSide(paddingBottom, containingWidth)),
    Math.max(0, resolveSide(paddingLeft, containingWidth)),
  );
}

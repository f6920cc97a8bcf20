import { type Edges, edges, NO_EDGES } from "../../lout/geometry.ts";
import { resolveLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { LengthOrAuto, WritingMode } from "../style/values.ts";
import { type FlowEdges, toFlowEdges } from "../style/writing_modes.ts";

/** A box's used margins, borders and padding: physical, and as they lie in `writingMode`. */
export class BoxEdges {
  readonly flowMargin: FlowEdges;
  readonly flowBorder: FlowEdges;
  readonly flowPadding: FlowEdges;

  constructor(
    readonly writingMode: WritingMode,
    readonly margin: Edges,
    readonly border: Edges,
    readonly padding: Edges,
  ) {
    this.flowMargin = toFlowEdges(margin, writingMode);
    this.flowBorder = toFlowEdges(border, writingMode);
    this.flowPadding = toFlowEdges(padding, writingMode);
  }
}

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

/** `auto` counts as 0. Percentages are of the containing block's inline size, on every side. */
export function resolveMargins(style: Style, percentBase: number): Edges {
  const { marginTop, marginRight, marginBottom, marginLeft } = style;
  if (marginTop === 0 && marginRight === 0 && marginBottom === 0 && marginLeft === 0) {
    return NO_EDGES;
  }
  return lastMargins = sharing(
    lastMargins,
    resolveSide(marginTop, percentBase),
    resolveSide(marginRight, percentBase),
    resolveSide(marginBottom, percentBase),
    resolveSide(marginLeft, percentBase),
  );
}

export function resolvePadding(style: Style, percentBase: number): Edges {
  const { paddingTop, paddingRight, paddingBottom, paddingLeft } = style;
  if (paddingTop === 0 && paddingRight === 0 && paddingBottom === 0 && paddingLeft === 0) {
    return NO_EDGES;
  }
  return lastPadding = sharing(
    lastPadding,
    Math.max(0, resolveSide(paddingTop, percentBase)),
    Math.max(0, resolveSide(paddingRight, percentBase)),
    Math.max(0, resolveSide(paddingBottom, percentBase)),
    Math.max(0, resolveSide(paddingLeft, percentBase)),
  );
}

export const isSameEdges = (a: Edges, b: Edges): boolean =>
  a === b || (a.top === b.top && a.right === b.right && a.bottom === b.bottom && a.left === b.left);

/** Fragments keep their edges, and a page has few different ones. */
const recentEdges: (BoxEdges | undefined)[] = new Array(64).fill(undefined);

const weigh = ({ top, right, bottom, left }: Edges): number =>
  top + 3 * right + 5 * bottom + 7 * left;

export function boxEdges(
  mode: WritingMode,
  margin: Edges,
  border: Edges,
  padding: Edges,
): BoxEdges {
  const slot = (weigh(margin) + 11 * weigh(border) + 13 * weigh(padding)) % 61 & 63;
  const known = recentEdges[slot];
  const isKnown = known?.writingMode === mode && isSameEdges(known.margin, margin) &&
    isSameEdges(known.border, border) && isSameEdges(known.padding, padding);
  return isKnown ? known : recentEdges[slot] = new BoxEdges(mode, margin, border, padding);
}

/** The edges that `style` asks for, as they lie in `mode`. */
export const edgesOfStyle = (style: Style, mode: WritingMode, percentBase: number): BoxEdges =>
  boxEdges(
    mode,
    resolveMargins(style, percentBase),
    bordersOf(style),
    resolvePadding(style, percentBase),
  );

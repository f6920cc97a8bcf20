// Flow-relative geometry, and its mapping to physical sides (css-writing-modes-4 §6). The inline
// axis is counted from line-left, whatever `direction` says, and the block axis from block-start.
import { type Edges, type Matrix, NO_EDGES, type Rect, type Size } from "../../lout/geometry.ts";
import type { WritingMode } from "./values.ts";

export interface FlowSides<T> {
  readonly blockStart: T;
  readonly lineRight: T;
  readonly blockEnd: T;
  readonly lineLeft: T;
}

export type FlowEdges = FlowSides<number>;

export interface FlowPoint {
  readonly inlineOffset: number;
  readonly blockOffset: number;
}

export interface FlowSize {
  readonly inlineSize: number;
  readonly blockSize: number;
}

export interface FlowRect extends FlowPoint, FlowSize {}

export const NO_FLOW_EDGES: FlowEdges = { blockStart: 0, lineRight: 0, blockEnd: 0, lineLeft: 0 };

export const inlineSum = (sides: FlowEdges): number => sides.lineLeft + sides.lineRight;
export const blockSum = (sides: FlowEdges): number => sides.blockStart + sides.blockEnd;

const sidesOf = <T>(blockStart: T, lineRight: T, blockEnd: T, lineLeft: T): FlowSides<T> => (
  { blockStart, lineRight, blockEnd, lineLeft }
);

/** §6.4. */
export const PHYSICAL_SIDES: Readonly<Record<WritingMode, FlowSides<keyof Edges>>> = {
  "horizontal-tb": sidesOf("top", "right", "bottom", "left"),
  "vertical-rl": sidesOf("right", "bottom", "left", "top"),
  "sideways-rl": sidesOf("right", "bottom", "left", "top"),
  "vertical-lr": sidesOf("left", "bottom", "right", "top"),
  "sideways-lr": sidesOf("left", "top", "right", "bottom"),
};

export const isVertical = (mode: WritingMode): boolean => mode !== "horizontal-tb";

export const areOrthogonal = (a: WritingMode, b: WritingMode): boolean =>
  isVertical(a) !== isVertical(b);

/** Whether a line's over side, where the ascenders are, faces block-end. */
export const flipsLines = (mode: WritingMode): boolean => mode === "vertical-lr";

/** Whether flow-relative offsets run against x, and against y. */
export const runsLeftward = (mode: WritingMode): boolean =>
  mode === "vertical-rl" || mode === "sideways-rl";
export const runsUpward = (mode: WritingMode): boolean => mode === "sideways-lr";

export function toFlowSides<T>(
  physical: Readonly<Record<keyof Edges, T>>,
  mode: WritingMode,
): FlowSides<T> {
  const { blockStart, lineRight, blockEnd, lineLeft } = PHYSICAL_SIDES[mode];
  return sidesOf(physical[blockStart], physical[lineRight], physical[blockEnd], physical[lineLeft]);
}

export const toFlowEdges = (physical: Edges, mode: WritingMode): FlowEdges =>
  physical === NO_EDGES ? NO_FLOW_EDGES : toFlowSides(physical, mode);

export function toPhysicalEdges(flow: FlowEdges, mode: WritingMode): Edges {
  if (!(flow.blockStart || flow.lineRight || flow.blockEnd || flow.lineLeft)) return NO_EDGES;
  const sides = PHYSICAL_SIDES[mode];
  const physical = { ...NO_EDGES };
  physical[sides.blockStart] = flow.blockStart;
  physical[sides.lineRight] = flow.lineRight;
  physical[sides.blockEnd] = flow.blockEnd;
  physical[sides.lineLeft] = flow.lineLeft;
  return physical;
}

/** `rect` lies within a box of size `outer`, here and below. */
export function toPhysicalRect(rect: FlowRect, mode: WritingMode, outer: Size): Rect {
  const { inlineOffset, blockOffset, inlineSize, blockSize } = rect;
  if (!isVertical(mode)) {
    return { x: inlineOffset, y: blockOffset, width: inlineSize, height: blockSize };
  }
  return {
    x: runsLeftward(mode) ? outer.width - blockOffset - blockSize : blockOffset,
    y: runsUpward(mode) ? outer.height - inlineOffset - inlineSize : inlineOffset,
    width: blockSize,
    height: inlineSize,
  };
}

export function toFlowRect(rect: Rect, mode: WritingMode, outer: Size): FlowRect {
  const { x, y, width, height } = rect;
  if (!isVertical(mode)) {
    return { inlineOffset: x, blockOffset: y, inlineSize: width, blockSize: height };
  }
  return {
    inlineOffset: runsUpward(mode) ? outer.height - y - height : y,
    blockOffset: runsLeftward(mode) ? outer.width - x - width : x,
    inlineSize: height,
    blockSize: width,
  };
}

/** A border box, less `edges`. */
export function innerFlowRect({ inlineSize, blockSize }: FlowSize, edges: FlowEdges): FlowRect {
  return {
    inlineOffset: edges.lineLeft,
    blockOffset: edges.blockStart,
    inlineSize: Math.max(0, inlineSize - inlineSum(edges)),
    blockSize: Math.max(0, blockSize - blockSum(edges)),
  };
}

/** To physical coordinates, from those of a line that fills `rect`: x from line-left, y from over. */
export function lineTransform({ x, y, width, height }: Rect, mode: WritingMode): Matrix {
  if (!isVertical(mode)) return [1, 0, 0, 1, x, y];
  return runsUpward(mode) ? [0, -1, 1, 0, x, y + height] : [0, 1, -1, 0, x + width, y];
}

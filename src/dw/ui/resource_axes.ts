// A resource thinks horizontally: its x is the inline axis and its y the block axis. These
// functions turn geometry and input between that view and the page's.
import { inset, type Matrix, type Point, type Size } from "../../lout/geometry.ts";
import type { WritingMode } from "../style/values.ts";
import {
  flipsLines,
  isVertical,
  lineTransform,
  runsLeftward,
  runsUpward,
  toFlowEdges,
  toFlowRect,
  toFlowSides,
} from "../style/writing_modes.ts";
import type { KeyInput } from "../tree/events.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { ResourceBox } from "../tree/resource.ts";

const TRANSPOSITION: Matrix = [0, 1, 1, 0, 0, 0];
const ARROWS = { top: "Up", right: "Right", bottom: "Down", left: "Left" };

/** From the resource's coordinates to the border box's. In `vertical-lr` it is a mirror image. */
export function resourceTransform({ width, height }: Size, mode: WritingMode): Matrix {
  return flipsLines(mode) ? TRANSPOSITION : lineTransform({ x: 0, y: 0, width, height }, mode);
}

export function resourceBoxOf(fragment: Fragment, mode: WritingMode): ResourceBox {
  const [border, padding] = [fragment.border, fragment.padding].map((physical) => {
    const { blockStart, lineRight, blockEnd, lineLeft } = toFlowEdges(physical, mode);
    return { top: blockStart, right: lineRight, bottom: blockEnd, left: lineLeft };
  });
  const width = isVertical(mode) ? fragment.height : fragment.width;
  const height = isVertical(mode) ? fragment.width : fragment.height;
  const paddingBox = inset({ x: 0, y: 0, width, height }, border);
  return { width, height, padding: paddingBox, content: inset(paddingBox, padding) };
}

/** `point` lies in a border box of size `outer`. */
export function toResourcePoint({ x, y }: Point, outer: Size, mode: WritingMode): Point {
  const { inlineOffset, blockOffset } = toFlowRect({ x, y, width: 0, height: 0 }, mode, outer);
  return { x: inlineOffset, y: blockOffset };
}

export function toResourceDistance({ x, y }: Point, mode: WritingMode): Point {
  if (!isVertical(mode)) return { x, y };
  return { x: runsUpward(mode) ? -y : y, y: runsLeftward(mode) ? -x : x };
}

/** An arrow key moves the way that it points. With Alt it is a shortcut, and keeps its name. */
export function toResourceKey(event: KeyInput, mode: WritingMode): KeyInput {
  if (!isVertical(mode) || event.alt) return event;
  const { blockStart, lineRight, blockEnd, lineLeft } = toFlowSides(ARROWS, mode);
  const key = Object.values(ARROWS)[[blockStart, lineRight, blockEnd, lineLeft].indexOf(event.key)];
  return key ? { ...event, key } : event;
}

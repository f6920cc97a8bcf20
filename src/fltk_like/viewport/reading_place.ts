// Keeps the reader's place over a layout. "The top" is the viewport's block-start side.
import { positionAtTop, positionRect } from "../../dw/reading/geometry.ts";
import type { Layout } from "../../dw/layout.ts";
import { boundingRect, hitTest } from "../../dw/paint/mod.ts";
import { toFlowPlane } from "../../dw/tree/flow_plane.ts";
import type { Rect } from "../../lout/geometry.ts";

/** Where to look for something at the top of the viewport: pixels in, and shares of a line. */
const PROBES = [2, 14, 26].flatMap((depth) => [0.5, 0.25].map((share) => ({ depth, share })));

/** From the page's start, which on the canvas may move with the viewport's width. */
const depthOf = ({ rootFragment }: Layout, rect: Rect | null): number | null =>
  rect && rootFragment && rootFragment.toFlow(rect).blockOffset;

const lengthOf = ({ canvasArea, writingMode }: Layout): number =>
  toFlowPlane(canvasArea, writingMode).height;

/** Notes the text at the top of the viewport. The result scrolls back to it after a reflow. */
export function rememberPlace(layout: Layout): (() => void) | null {
  const { blockScroll, rootFragment } = layout;
  if (blockScroll <= 0 || !rootFragment) return null;
  const length = lengthOf(layout);
  const position = positionAtTop(layout, 0.5);
  const depth = (): number | null => position && depthOf(layout, positionRect(layout, position));
  const before = depth();
  // Text that lies far off tells nothing of the place.
  const isNear = before !== null && Math.abs(before - blockScroll) < rootFragment.blockSize;
  return () => {
    const after = depth();
    const wanted = after !== null && isNear
      ? after - (before - blockScroll)
      : blockScroll * lengthOf(layout) / length;
    if (wanted !== layout.blockScroll) layout.blockScroll = wanted;
  };
}

/**
 * Notes a box at the top of the viewport. After a layout, the result scrolls by as much as that has
 * moved, so that images arriving further up do not push the text away (css-scroll-anchoring-1).
 */
export function anchorScroll(layout: Layout): (() => void) | null {
  const { blockScroll, rootFragment: root } = layout;
  if (blockScroll <= 0 || !root) return null;
  const hits = PROBES.values().map(({ depth, share }) => {
    const probe = { inlineOffset: share * root.inlineSize, blockOffset: depth };
    const { x, y } = root.toPhysical({ ...probe, inlineSize: 0, blockSize: 0 });
    return hitTest(layout, x, y);
  });
  const widget = hits.find((hit) => !!hit && (!!hit.text || hit.widget.children.length === 0))
    ?.widget;
  const before = widget ? depthOf(layout, boundingRect(layout, widget)) : null;
  if (!widget || before === null) return null;
  return () => {
    const shift = (depthOf(layout, boundingRect(layout, widget)) ?? before) - before;
    // A fragment in the address, or a place from the history, has scrolled it already.
    if (shift !== 0 && layout.blockScroll === blockScroll) layout.blockScroll += shift;
  };
}

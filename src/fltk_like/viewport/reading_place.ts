import { positionAtTop, positionRect } from "../../dw/reading/geometry.ts";
import type { Layout } from "../../dw/layout.ts";
import { boundingRect, hitTest } from "../../dw/paint/mod.ts";

/** Where to look for something at the top of the viewport: pixels down, and shares of the width. */
const PROBES = [2, 14, 26].flatMap((y) => [0.5, 0.25].map((share) => ({ y, share })));

/** Notes the text at the top of the viewport. The result scrolls back to it after a reflow. */
export function rememberPlace(layout: Layout): (() => void) | null {
  const { scrollY, viewport, canvasArea } = layout;
  if (scrollY <= 0 || !layout.rootFragment) return null;
  const position = positionAtTop(layout, viewport.width / 2);
  const before = position && positionRect(layout, position);
  return () => {
    const after = position && positionRect(layout, position);
    // Text that lies far off tells nothing of the place.
    const isNear = before && Math.abs(before.y - scrollY) < viewport.height;
    const y = after && isNear
      ? after.y - (before.y - scrollY)
      : scrollY * layout.canvasArea.height / canvasArea.height;
    if (y !== layout.scrollY) layout.setScrollPosition(layout.scrollX, y);
  };
}

/**
 * Notes a box at the top of the viewport. After a layout, the result scrolls by as much as that has
 * moved, so that images arriving further up do not push the text away (css-scroll-anchoring-1).
 */
export function anchorScroll(layout: Layout): (() => void) | null {
  const { scrollY, viewport } = layout;
  if (scrollY <= 0 || !layout.rootFragment) return null;
  const hits = PROBES.values().map(({ y, share }) => hitTest(layout, share * viewport.width, y));
  const widget = hits.find((hit) => !!hit && (!!hit.text || hit.widget.children.length === 0))
    ?.widget;
  const before = widget && boundingRect(layout, widget);
  if (!before) return null;
  return () => {
    const shift = (boundingRect(layout, widget)?.y ?? before.y) - before.y;
    // A fragment in the address, or a place from the history, has scrolled it already.
    if (shift === 0 || layout.scrollY !== scrollY) return;
    layout.setScrollPosition(layout.scrollX, scrollY + shift);
  };
}

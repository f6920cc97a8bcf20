import { positionAt, positionRect } from "../../dw/core/iterator_geometry.ts";
import type { Layout } from "../../dw/core/layout.ts";

/** Notes the text at the top of the viewport. The result scrolls back to it after a reflow. */
export function rememberPlace(layout: Layout): (() => void) | null {
  const { scrollY, viewport, canvasArea } = layout;
  if (scrollY <= 0 || !layout.rootFragment) return null;
  const position = positionAt(layout, viewport.width / 2, 0);
  const before = position && positionRect(layout, position);
  return () => {
    const after = position && positionRect(layout, position);
    // Text that lies far off, or stays put as a fixed header's does, tells nothing of the place.
    const isNear = before && Math.abs(before.y - scrollY) < viewport.height;
    const y = after && isNear
      ? after.y - (before.y - scrollY)
      : scrollY * layout.canvasArea.height / canvasArea.height;
    if (y !== layout.scrollY) layout.setScrollPosition(layout.scrollX, y);
  };
}

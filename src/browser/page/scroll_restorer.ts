import type { Layout } from "../../dw/layout.ts";
import type { Point } from "../../lout/geometry.ts";

/**
 * Scrolls towards `target` as a loading page grows, until it is there or the user scrolls. The
 * result says whether it is still on its way.
 */
export function restoreScroll(layout: Layout, target: Point): () => boolean {
  let expected: Point = layout.shownArea;
  const isAt = ({ x, y }: Point): boolean => layout.scrollX === x && layout.scrollY === y;
  const approach = (): void => {
    if (!isAt(expected)) return disconnect();
    layout.setScrollPosition(target.x, target.y);
    expected = layout.shownArea;
    if (isAt(target)) disconnect();
  };
  const disconnect = layout.laidOut.connect(approach);
  if (layout.rootFragment) approach();
  return () => isAt(expected) && !isAt(target);
}

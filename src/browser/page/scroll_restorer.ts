import type { Layout } from "../../dw/layout.ts";
import type { Point } from "../../lout/geometry.ts";

/**
 * Scrolls towards `target` as a loading page grows, until it is there or the user scrolls. The
 * result says whether it is still on its way.
 */
export function restoreScroll(layout: Layout, target: Point): () => boolean {
  let expectedY = layout.scrollY;
  const approach = (): void => {
    if (layout.scrollY !== expectedY) return disconnect();
    layout.setScrollPosition(target.x, target.y);
    expectedY = layout.scrollY;
    if (expectedY === target.y) disconnect();
  };
  const disconnect = layout.laidOut.connect(approach);
  if (layout.rootFragment) approach();
  return () => layout.scrollY === expectedY && expectedY !== target.y;
}

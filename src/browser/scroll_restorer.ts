import type { Layout } from "../dw/core/layout.ts";
import type { Point } from "../lout/geometry.ts";

/** Scrolls towards `target` as a loading page grows, until it is there or the user scrolls. */
export function restoreScroll(layout: Layout, target: Point): void {
  let expectedY = layout.scrollY;
  const approach = (): void => {
    if (layout.scrollY !== expectedY) return disconnect();
    layout.setScrollPosition(target.x, target.y);
    expectedY = layout.scrollY;
    if (expectedY === target.y) disconnect();
  };
  const disconnect = layout.laidOut.connect(approach);
  if (layout.rootFragment) approach();
}

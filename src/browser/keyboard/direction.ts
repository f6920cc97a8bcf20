// Moves the focus to the nearest link or control in a direction.
import type { Rect } from "../../lout/geometry.ts";
import { visibleItems } from "../page/visible_items.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

export type FocusDirection = "Up" | "Down" | "Left" | "Right";

/** A pixel to the side counts as this many straight ahead. */
const SIDEWAYS_WEIGHT = 3;
const STEPS = { Up: [0, -1], Down: [0, 1], Left: [-1, 0], Right: [1, 0] } as const;
const MOST_MOVES = 100;

/** With nothing in sight that way, it scrolls a step. */
export function moveFocus(window: BrowserWindow, direction: FocusDirection, count = 1): void {
  const [x, y] = STEPS[direction];
  for (let moves = Math.min(count, MOST_MOVES); moves > 0 && window.tab.page; moves--) {
    const targets = visibleItems(window.tab.page, window.viewport).filter(({ kind }) =>
      kind !== "frame"
    );
    const page = window.viewport.pageBounds;
    // Without a focus in sight, the search starts from just outside the opposite edge.
    const from = targets.find(({ isCurrent }) => isCurrent)?.rect ??
      { ...page, x: page.x - x * page.width, y: page.y - y * page.height };
    const next = targets[nearestIn(direction, from, targets.map(({ rect }) => rect))];
    window.viewport.focus();
    if (next) next.focus();
    else window.viewport.scroll("line", x, y);
  }
}

/** The index of the best of `rects` to go to from `origin`; -1 if none lies that way. */
export function nearestIn(direction: FocusDirection, origin: Rect, rects: readonly Rect[]): number {
  const from = pointingDown(origin, direction);
  const costs = rects.map((rect) => {
    const to = pointingDown(rect, direction);
    const ahead = to.y - (from.y + from.height);
    if (ahead <= -Math.min(from.height, to.height) / 2) return Infinity;
    const aside = Math.max(0, to.x - (from.x + from.width), from.x - (to.x + to.width));
    // Of two that are as near, the one that starts in line wins.
    return Math.max(0, ahead) + SIDEWAYS_WEIGHT * aside + Math.abs(to.x - from.x) / 1000;
  });
  const least = Math.min(...costs);
  return least === Infinity ? -1 : costs.indexOf(least);
}

/** The rectangle in a plane that is turned so that `direction` is down. */
function pointingDown({ x, y, width, height }: Rect, direction: FocusDirection): Rect {
  const isAcross = direction === "Left" || direction === "Right";
  const turned = isAcross ? { x: y, y: x, width: height, height: width } : { x, y, width, height };
  return direction === "Up" || direction === "Left"
    ? { ...turned, y: -turned.y - turned.height }
    : turned;
}

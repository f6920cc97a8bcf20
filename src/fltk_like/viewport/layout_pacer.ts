import { Timer } from "../../lout/timer.ts";
import type { Layout } from "../../dw/layout.ts";

/** Layout gives way to input and painting after this long. */
export const SLICE_MS = 20;
/** While the window is blank. In shorter slices, layout may never catch up with the parser. */
const FIRST_SLICE_MS = 40;
const LONGEST_REST_MS = 250;

/**
 * Lays a page out in slices. After a layout it rests for as long as that took, so that a page that
 * is still arriving spends at least half of its time on being parsed.
 */
export class LayoutPacer {
  private cost = 0;
  private restsUntil = 0;
  private hasGivenWay = false;
  private readonly timer = new Timer();

  constructor(private readonly requestFrame: () => void) {}

  /** Ends the rest: the user is waiting, or nothing more will arrive. */
  hurry(): void {
    this.timer.cancel();
    this.restsUntil = 0;
  }

  /** Answers whether the layout is now up to date. If not, another frame will be requested. */
  work(layout: Layout, answersInput: boolean): boolean {
    if (!layout.needsUpdate) return true;
    // A long layout lets the answer to input go first, but never twice in a row.
    this.hasGivenWay = answersInput && this.cost > 0 && !this.hasGivenWay;
    if (this.hasGivenWay) {
      this.requestFrame();
      return false;
    }
    const start = performance.now();
    this.timer.cancel();
    if (start < this.restsUntil) {
      this.timer.start(this.restsUntil - start, this.requestFrame);
      return false;
    }
    const isDone = layout.update(start + (layout.rootFragment ? SLICE_MS : FIRST_SLICE_MS));
    const end = performance.now();
    this.cost += end - start;
    if (isDone) {
      this.restsUntil = end + Math.min(this.cost, LONGEST_REST_MS);
      this.cost = 0;
    } else this.requestFrame();
    return isDone;
  }
}

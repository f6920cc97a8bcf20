// Runs SVG's work within the frame that asks for it while that is quick, and else in slices.
import type { Steps } from "../../dw/vector/drawing.ts";
import { runInSlices } from "../style/sheet_queue.ts";
import { nextSlice } from "../work/slices.ts";

/** More than a slice, since an icon that misses its frame is seen to come late. */
const FRAME_SHARE_MS = 40;
/** A picture that comes late is noticed less than a jerk. */
const SCROLLED_FRAME_SHARE_MS = 3;

/** By the frame in hand, which is all that is drawn in one go. */
let spent: number | null = null;

export function runSoon<Result>(
  steps: Steps<Result>,
  isScrolling: boolean,
): Result | Promise<Result> {
  if (spent === null) queueMicrotask(() => spent = null);
  const share = isScrolling ? SCROLLED_FRAME_SHARE_MS : FRAME_SHARE_MS;
  const start = performance.now() - (spent ??= 0);
  while ((spent = performance.now() - start) < share) {
    const step = steps.next();
    if (!step.done) continue;
    spent = performance.now() - start;
    return step.value;
  }
  return nextSlice().then(() => runInSlices(steps));
}

// Runs SVG's work within the frame that asks for it while that is quick, and else in slices.
import type { Steps } from "../../dw/vector/drawing.ts";
import { runInSlices } from "../style/sheet_queue.ts";

/** More than a slice, since an icon that misses its frame is seen to come late. */
const FRAME_SHARE_MS = 40;

/** By the frame in hand, which is all that is drawn in one go. */
let spent: number | null = null;

export function runSoon<Result>(steps: Steps<Result>): Result | Promise<Result> {
  if (spent === null) queueMicrotask(() => spent = null);
  const start = performance.now() - (spent ??= 0);
  while ((spent = performance.now() - start) < FRAME_SHARE_MS) {
    const step = steps.next();
    if (!step.done) continue;
    spent = performance.now() - start;
    return step.value;
  }
  return Promise.resolve(runInSlices(afterPause(steps)));
}

/** The queue takes a first step at once, which here must cost nothing. */
function* afterPause<Result>(steps: Steps<Result>): Steps<Result> {
  yield;
  return yield* steps;
}

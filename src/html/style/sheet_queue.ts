// Parses long sheets in slices. All pages share one queue, or their slices would add up to a freeze.
import type { Steps } from "../../css/mod.ts";
import { nextSlice, SLICE_MS } from "../work/slices.ts";

/** Each works until the slice is used up, and answers whether it has ended. */
const waiting: (() => boolean)[] = [];
/** Milliseconds of work since the queue last let events in, or rested for a slice. */
let spent = 0;
let lastWorked = 0;

function advance<Result>(steps: Steps<Result>): IteratorResult<void, Result> {
  const start = performance.now();
  if (start - lastWorked > SLICE_MS) spent = 0;
  const deadline = start + SLICE_MS - spent;
  let step = steps.next();
  while (!step.done && performance.now() < deadline) step = steps.next();
  lastWorked = performance.now();
  spent += lastWorked - start;
  return step;
}

async function drain(): Promise<void> {
  while (waiting.length > 0) {
    await nextSlice();
    spent = 0;
    while (waiting.length > 0 && spent < SLICE_MS) {
      const job = waiting.shift()!;
      // Taking turns keeps a short sheet from waiting for another tab's long one.
      if (!job()) waiting.push(job);
    }
  }
}

/** The first step is taken at once, which is all that a short sheet needs. */
export function runInSlices<Result>(steps: Steps<Result>): Result | Promise<Result> {
  const first = advance(steps);
  if (first.done) return first.value;
  return new Promise((resolve, reject) => {
    const count = waiting.push(() => {
      try {
        const step = advance(steps);
        if (step.done) resolve(step.value);
        return step.done === true;
      } catch (error) {
        reject(error);
        return true;
      }
    });
    if (count === 1) drain();
  });
}

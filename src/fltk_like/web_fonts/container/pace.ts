import { nextTurn } from "../../../lout/timer.ts";

const SLICE_MS = 8;

/** Runs `steps` to their end, and lets the window work in between. */
export async function inSlices<T>(steps: Generator<void, T>): Promise<T> {
  for (let deadline = performance.now() + SLICE_MS;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
}

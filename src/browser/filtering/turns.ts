import type { Steps } from "../../css/mod.ts";
import { afterTransfers } from "../../lout/transfers.ts";

const SLICE_MS = 8;

/** Milliseconds of work since events were last let in. All jobs share it, or they would add up. */
let spent = 0;
let turn: Promise<void> | null = null;

/** Does the steps, with pauses for the window's events. */
export async function inTurns<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    while (spent > SLICE_MS) {
      await (turn ??= afterTransfers().then(() => void ([spent, turn] = [0, null])));
    }
    const start = performance.now();
    const step = steps.next();
    spent += performance.now() - start;
    if (step.done) return step.value;
  }
}

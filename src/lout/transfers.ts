// A request takes many turns of the event loop: to connect, to write, and to read each chunk. Were a
// slice of other work to lie between each two, a font from next door would take a tenth of a second.
import { nextTurn } from "./timer.ts";

/** A quick download must not stop all other work. */
const LONGEST_WAIT_MS = 5;

let steps = 0;

/** A transfer has got further, and may at once be able to take its next step. */
export function noteTransfer(): void {
  steps++;
}

/** Resolves after pending events, and after the steps of transfers that those lead to. */
export async function afterTransfers(): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  let before;
  do {
    before = steps;
    await nextTurn();
  } while (steps !== before && performance.now() < deadline);
}

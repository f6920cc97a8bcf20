import assert from "node:assert/strict";
import { nextTurn } from "../../src/lout/timer.ts";
import { afterTransfers, noteTransfer } from "../../src/lout/transfers.ts";

Deno.test("a transfer that never ends does not hold other work up", async () => {
  let [steps, isWaiting] = [0, true];
  const waiting = afterTransfers().then(() => isWaiting = false);
  for (; isWaiting && steps < 100_000; steps++) {
    noteTransfer();
    await nextTurn();
  }
  await waiting;
  assert.ok(steps > 0 && steps < 100_000);
});

import assert from "node:assert/strict";

const TIMER = import.meta.resolve("../../src/lout/timer.ts");

/** Prints how many of 200 waits let no event through. */
const COUNT_FALSE_TURNS = `
  import { nextTurn } from "${TIMER}";
  let falseTurns = 0;
  for (let round = 0; round < 200; round++) {
    for (const end = performance.now() + 1; performance.now() < end;);
    let hasTurned = false;
    setImmediate(() => hasTurned = true);
    await nextTurn();
    await nextTurn();
    if (!hasTurned) falseTurns++;
  }
  console.log(String(falseTurns));
`;

Deno.test("a slice ends in a true turn of the event loop, on one core too", async () => {
  const [, cores] = Deno.readTextFileSync("/proc/self/status").match(/Cpus_allowed_list:\s*(\S+)/)!;
  for (const allowed of [cores, String(parseInt(cores))]) {
    const args = ["--cpu-list", allowed, Deno.execPath(), "eval", COUNT_FALSE_TURNS];
    const { stdout } = await new Deno.Command("taskset", { args, stderr: "inherit" }).output();
    assert.equal(new TextDecoder().decode(stdout), "0\n");
  }
});

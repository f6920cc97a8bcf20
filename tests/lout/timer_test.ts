import assert from "node:assert/strict";
import { nextTurn } from "../../src/lout/timer.ts";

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

Deno.test("a turn lets in what has come from the network", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  using sender = await Deno.connect(listener.addr);
  using receiver = await listener.accept();
  const counts = [];
  for (let round = 0; round < 21; round++) {
    let hasArrived = false;
    const reading = receiver.read(new Uint8Array(1)).then(() => hasArrived = true);
    await nextTurn();
    await sender.write(new Uint8Array(1));
    let turns = 0;
    for (; !hasArrived && turns < 100; turns++) await nextTurn();
    await reading;
    counts.push(turns);
  }
  assert.ok(counts.filter((turns) => turns <= 3).length > counts.length / 2, counts.join());
});

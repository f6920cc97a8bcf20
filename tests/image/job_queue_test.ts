import assert from "node:assert/strict";
import { readHeader } from "../../src/image/header.ts";
import { JobQueue } from "../../src/image/job_queue.ts";
import { whitePng } from "./support.ts";
import { until } from "../support/waiting.ts";

function jobFor(file) {
  return {
    kind: "raster",
    header: readHeader("png", file),
    bytes: new Uint8Array(file),
    reduction: 1,
  };
}

const small = () => jobFor(whitePng(1, 1));
const order = (details) => ({ isUrgent: true, isWanted: () => true, prepare: small, ...details });

Deno.test("first pictures go before later frames, each in turn, and unwanted jobs not at all", async () => {
  const queue = new JobQueue();
  const started = [];
  const run = (name, details) =>
    queue.run(order({ prepare: () => (started.push(name), small()), ...details }));
  const pictures = await Promise.all([
    run("frame 1", { isUrgent: false }),
    run("first 1"),
    run("scrolled away", { isWanted: () => false }),
    run("frame 2", { isUrgent: false }),
    run("first 2"),
  ]);
  assert.deepEqual(started, ["first 1", "first 2", "frame 1", "frame 2"]);
  assert.deepEqual(pictures.map((picture) => picture?.width), [1, 1, undefined, 1, 1]);
  queue.rest();
});

Deno.test("a long job that is not wanted any more is ended, and the next one runs", async () => {
  const queue = new JobQueue();
  let isWanted = true;
  const job = jobFor(whitePng(8000, 8000));
  const long = queue.run(order({ isWanted: () => isWanted, prepare: () => job }));
  const next = queue.run(order());
  await until(() => job.bytes.length === 0);
  isWanted = false;
  queue.dropUnwanted();
  assert.deepEqual([await long, (await next).width], [null, 1]);
  queue.rest();
});

Deno.test("a light job that has waited long gets a second worker", async () => {
  const queue = new JobQueue();
  const { promise: held, resolve: release } = Promise.withResolvers();
  const first = queue.run(order({ prepare: () => held }));
  const overdue = queue.run(order({ isLight: true }));
  await new Promise((resolve) => setTimeout(resolve, 1100));
  const last = queue.run(order());
  assert.equal((await overdue).width, 1);
  release(null);
  assert.deepEqual([await first, (await last).width], [null, 1]);
  queue.rest();
});

// A page's images and its budget of memory.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { MemoryBudget } from "../../src/lout/memory_budget.ts";
import { CLEAR, createStore, draw, drawOnce, fixture, RED, WHITE, whitePng } from "./support.ts";

const store = createStore({ interactive: true });
const groupOf = (size) => store.createGroup(new MemoryBudget(size));
const PIXEL_BYTES = 100 * 100 * 4;

/** A white picture of 100 by 100 in a file of that length, in two pieces. */
function paddedFile(length) {
  const start = whitePng(100, 100);
  return [start, new Uint8Array(length - start.length)];
}

function stream(group, pieces, again = () => pieces) {
  const image = group.create(async () => {
    image.fetches++;
    return ReadableStream.from(await again());
  });
  image.fetches = 0;
  for (const piece of pieces) image.write(piece);
  image.end();
  return image;
}

/** Draws the images side by side until nothing is lacking, and gives a pixel of each. */
async function view(group, images) {
  const row = {
    draw(canvas) {
      images.forEach((it, n) => it.draw(canvas, { x: 100 * n, y: 0, width: 100, height: 100 }));
    },
  };
  group.sight.survey();
  const frame = await draw(row, 100 * images.length, 100);
  return images.map((_, n) => frame.at(100 * n, 0));
}

Deno.test("files, pixels, scaled copies and frames are charged, and released with the image", async () => {
  const group = groupOf(1e6);
  const still = stream(group, paddedFile(5000));
  assert.equal(group.budget.used, 5000);
  await draw(still, 50, 50);
  assert.equal(group.budget.used, 5000 + PIXEL_BYTES * 0.25);
  await draw(still);
  await draw(still, 50, 50);
  assert.equal(group.budget.used, 5000 + PIXEL_BYTES * 1.25);
  still.dispose();
  assert.deepEqual([group.budget.used, store.byteLength], [0, 0]);

  const file = fixture("endless.gif");
  const moving = group.fromBytes(file);
  await draw(moving);
  const [pixels, backdrop] = [8 * 8 * 4, 8 * 8 * 4];
  assert.ok(group.budget.used > file.length + pixels + backdrop);
  moving.dispose();
  assert.equal(group.budget.used, 0);
});

Deno.test("pixels out of sight give way to a document, and those in sight do not", async () => {
  const group = groupOf(100_000);
  const [gone, shown] = [0, 1].map(() => group.fromBytes(whitePng(100, 100)));
  await view(group, [gone]);
  await view(group, [shown]);
  assert.deepEqual([group.budget.take(50_000), group.budget.take(20_000)], [true, false]);
  assert.deepEqual([shown, gone].map((it) => drawOnce(it, 1, 1).at(0, 0)), [WHITE, CLEAR]);
  group.hide();
});

Deno.test("a frame that repaints a part costs the rest of the view no pixels", async () => {
  const group = createStore({ maxBytes: 1 }).createGroup(new MemoryBudget());
  const [still, repainted] = [0, 1].map(() => group.fromBytes(whitePng(100, 100)));
  await view(group, [still, repainted]);
  await draw(repainted);
  assert.equal(drawOnce(still, 100, 100).at(0, 0), WHITE);
});

Deno.test("what has no room is refused by the name of the limit, and holds nothing [limit: pageMemory]", async () => {
  const group = groupOf(30_000);
  const tooLong = group.create();
  for (const piece of paddedFile(31_000)) tooLong.write(piece);
  const [tooLarge, stretched] = [100, 10].map((side) => group.fromBytes(whitePng(side, side)));
  await draw(tooLarge);
  await draw(stretched, 100, 100);
  for (const { state, error } of [tooLong, tooLarge, stretched]) {
    assert.match(`${state} ${error}`, /^broken .* bytes of memory for a page/);
  }
  assert.equal(group.budget.used, 0);
});

Deno.test("more files than the budget holds all show at once", async () => {
  const group = groupOf(2_000_000);
  const images = Array.from({ length: 20 }, () => stream(group, paddedFile(200_000)));
  assert.equal(group.budget.used, 400_000);
  assert.ok(images.every(({ state, size }) => state === "ready" && size.width === 100));
  assert.deepEqual(await view(group, images), images.map(() => WHITE));
  assert.deepEqual(images.map(({ fetches }) => fetches), images.map((_, n) => n < 2 ? 0 : 1));
});

Deno.test("a file that is fetched again may be another picture, or none", async () => {
  const group = groupOf(100_000);
  const [other, ...failures] = [
    () => [fixture("endless.gif")],
    () => [new TextEncoder().encode("<html>")],
    () => [],
    () => Promise.reject(new Error("the server is down")),
  ].map((again) => stream(group, paddedFile(30_000), again));
  assert.deepEqual(await view(group, [other, ...failures]), [RED, CLEAR, CLEAR, CLEAR]);
  assert.deepEqual(failures.map(({ error }) => error.replace(/.*: /, "")), [
    "its file has changed into something else",
    "its file has become empty",
    "the server is down",
  ]);
});

Deno.test("hiding a page ends its waiting decodes and fetches, and showing it resumes them", async () => {
  const group = groupOf(200_000);
  const waiting = group.fromBytes(whitePng(100, 100));
  const { promise: isAsked, resolve } = Promise.withResolvers();
  const stalled = group.create((signal) => {
    resolve();
    return new Promise((_, reject) => signal.onabort = () => reject(signal.reason));
  });
  for (const piece of paddedFile(60_000)) stalled.write(piece);
  const { used } = group.budget;
  const expected = [stalled, waiting].flatMap((image) => drawOnce(image, 100, 100).expected);
  await isAsked;
  group.hide();
  await Promise.all(expected);
  assert.deepEqual([expected.length, group.budget.used, stalled.state], [2, used, "ready"]);
  assert.deepEqual(await view(group, [waiting]), [WHITE]);
});

Deno.test("whatever is looked at, left or dropped, the view is whole and the accounts add up", async () => {
  const step = fc.record({
    looked: fc.uniqueArray(fc.nat(7), { minLength: 1, maxLength: 3 }),
    end: fc.constantFrom("wait", "move on", "hide", "replace"),
  });
  const lengths = fc.array(fc.integer({ min: 1000, max: 40_000 }), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(lengths, fc.array(step, { maxLength: 10 }), async (lengths, steps) => {
      const group = groupOf(400_000);
      const images = lengths.map((length) => stream(group, paddedFile(length)));
      for (const { looked, end } of steps) {
        const shown = looked.map((n) => images[n]);
        if (end === "wait") assert.deepEqual(await view(group, shown), shown.map(() => WHITE));
        else {
          group.sight.survey();
          for (const image of shown) drawOnce(image, 100, 100);
          await new Promise((resolve) => setTimeout(resolve));
        }
        if (end === "hide") group.hide();
        if (end !== "replace") continue;
        shown[0].dispose();
        images[looked[0]] = stream(group, paddedFile(lengths[looked[0]]));
      }
      for (const image of images) image.dispose();
      await new Promise((resolve) => setTimeout(resolve, 5));
      assert.equal(group.budget.used, 0);
    }),
    { seed: 15, numRuns: 40 },
  );
  store.rest();
});

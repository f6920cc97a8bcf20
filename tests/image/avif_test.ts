import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  assertQuarters,
  BLUE,
  createStore,
  decoded,
  draw,
  fixture,
  LIME,
  RED,
  WHITE,
} from "./support.ts";

const store = createStore();

Deno.test("an AVIF is turned, mirrored and cropped as it says", async () => {
  for (
    const [name, width, height, quarters] of [
      ["turned.avif", 16, 32, [WHITE, LIME, BLUE, RED]],
      ["cropped.avif", 16, 16, [RED, RED, BLUE, BLUE]],
    ]
  ) {
    const image = store.fromBytes(fixture(name));
    assert.deepEqual([image.size.width, image.size.height], [width, height]);
    assertQuarters(await draw(image), image.size, quarters, 3);
  }
});

Deno.test("an AVIF shows without a pixi property, and with data that runs to the end", async () => {
  const file = Buffer.from(
    Buffer.from(fixture("transparent.avif")).toString("latin1").replaceAll("pixi", "free"),
    "latin1",
  );
  file.writeUInt32BE(0, file.indexOf("mdat") - 4);
  assert.deepEqual(await decoded(store, file), await decoded(store, fixture("transparent.avif")));
});

Deno.test("an AVIF that is cut short says so", async () => {
  assert.match(await decoded(store, fixture("still.avif").subarray(0, -9)), /damaged or cut short/);
});

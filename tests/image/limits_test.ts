import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decodeRaster } from "../../src/image/decoders/raster.ts";
import { readHeader } from "../../src/image/header.ts";
import { lowerLimit } from "../support/limits.ts";
import { createStore, decoded, draw, fixture, LIME, RED, whitePng } from "./support.ts";
import { gifFile } from "./writers.ts";

Deno.test("a file is refused once it is too long [limit: imageBytes]", () => {
  const image = createStore().create();
  const [start, megabyte] = [whitePng(1, 1), new Uint8Array(1e6)];
  image.write(start);
  for (let count = 0; count < 99; count++) image.write(megabyte);
  assert.equal(image.state, "loading");
  image.write(megabyte);
  assert.match(`${image.state} ${image.error}`, /^broken .* 100,000,000 bytes in one image file/);
});

Deno.test("an animation keeps its first 10,000 frames [limit: imageFrames]", async () => {
  const still = gifFile({ width: 1, height: 1, palette: [RED, LIME], indexes: [0] });
  const frame = still.subarray(still.indexOf(","), -1);
  const bytes = Buffer.concat([still.subarray(0, -1), ...Array(10_100).fill(frame)]);
  const job = { kind: "raster", bytes, header: readHeader("gif", bytes), reduction: 1 };
  assert.equal((await decodeRaster(job)).animation.frames.length, 10_000);
});

Deno.test("a decoding that takes too long is given up [limit: imageDecodingTime]", async () => {
  using _ = lowerLimit("imageDecodingTime", 1);
  const image = createStore().fromBytes(whitePng(4000, 4000));
  await draw(image, 10, 10);
  assert.match(`${image.state} ${image.error}`, /^broken .* 1 milliseconds to decode one image/);
});

Deno.test("a JPEG shows what its first hundred scans give [limit: jpegScans]", async () => {
  const store = createStore();
  const file = Buffer.from(fixture("progressive.jpg")).toString("latin1");
  // A scan's data ends at the next marker.
  const { 0: first, index } = /\xff\xda[^]*?(?=\xff[\xc4\xda])/.exec(file);
  const pixelsOf = (text) => decoded(store, Buffer.from(text, "latin1"));
  const repeated = (count) => pixelsOf(file.replace(first, () => first.repeat(count)));
  // Without its end it goes to the worker, as the others do.
  const coarse = await pixelsOf(file.slice(0, index) + first);
  assert.notDeepEqual(await repeated(80), coarse);
  assert.deepEqual(await repeated(100), coarse);
});

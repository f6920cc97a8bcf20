import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { apngFile } from "./writers.ts";
import {
  animatedWebp,
  BLUE,
  CLEAR,
  createStore,
  draw,
  drawOnce,
  fixture,
  LIME,
  nextChange,
  pngFile,
  RED,
  WHITE,
  whitePng,
} from "./support.ts";

Deno.test("the size is known from the header, however the bytes are cut up", () => {
  for (const name of ["baseline.jpg", "still.gif", "lossy.webp", "still.avif"]) {
    const image = createStore().create();
    const changes = [];
    image.changed.connect((sizeChanged) =>
      changes.push([sizeChanged, image.state, image.size.width])
    );
    for (const byte of fixture(name)) image.write(Uint8Array.of(byte));
    image.end();
    assert.deepEqual(changes, [[true, "loading", 32], [true, "ready", 32]]);
  }
});

Deno.test("a refusal names its cause [limit: imagePixels, imageSide, imagePreamble, svgBytes]", () => {
  const store = createStore({ ignoredFormats: ["GIF", "svg"] });
  for (
    const [bytes, cause] of [
      [
        pngFile({ width: 60_000, height: 60_000, rows: [] }),
        /60000 by 60000 .* limit of 64,000,000 pixels/,
      ],
      [pngFile({ width: 70_000, height: 1, rows: [] }), /limit of 65,535 pixels on one side/],
      [pngFile({ width: 0, height: 1, rows: [] }), /no pixels/],
      [
        Buffer.from("ffd8" + "fffe0002".repeat(100_001), "hex"),
        /100,000 blocks of metadata/,
      ],
      [fixture("baseline.jpg").subarray(0, 10), /ends within its header/],
      [
        new TextEncoder().encode("<html><svg></svg>"),
        /not a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG/,
      ],
      [new Uint8Array(0), /not a PNG/],
      [new Uint8Array(32_000_001), /32,000,000 bytes in one SVG file/],
      [fixture("still.gif"), /ignore_image_formats turns off GIF/],
      [new TextEncoder().encode("<svg/>"), /ignore_image_formats turns off SVG/],
    ]
  ) {
    const image = store.fromBytes(bytes);
    assert.deepEqual([image.state, image.size], ["broken", null]);
    assert.match(image.error, cause);
  }
});

Deno.test("nothing is decoded until it is drawn, and then no larger than need be", async () => {
  const store = createStore();
  const image = store.fromBytes(whitePng(800, 800));
  assert.equal(store.byteLength, 0);
  assert.equal((await draw(image, 100, 100)).at(50, 50), WHITE);
  assert.equal(store.byteLength, 100 * 100 * 4);
  await draw(image, 800, 800);
  assert.equal(store.byteLength, 800 * 800 * 4);
});

Deno.test("the cache stays within its bound, and an evicted picture comes back", async () => {
  const store = createStore({ maxBytes: 100_000 });
  const images = Array.from({ length: 6 }, () => store.fromBytes(whitePng(100, 100)));
  for (const image of images) await draw(image);
  assert.equal(store.byteLength, 80_000);
  assert.equal(drawOnce(images[0], 100, 100).at(0, 0), CLEAR);
  assert.equal((await draw(images[0])).at(0, 0), WHITE);
});

Deno.test("a frame that needs more than the cache's bound is still finished", async () => {
  const store = createStore({ maxBytes: 1 });
  const images = [0, 1, 2].map(() => store.fromBytes(whitePng(10, 10)));
  const row = {
    draw: (canvas) => images.forEach((it, x) => it.draw(canvas, { x, y: 0, width: 1, height: 1 })),
  };
  assert.deepEqual([...(await draw(row, 3, 1)).pixels], [WHITE, WHITE, WHITE]);
});

Deno.test("in a window, a large picture shows while it arrives", async () => {
  const store = createStore({ interactive: true });
  let noise = 1;
  const rows = new Uint8Array(301 * 400).map((_, at) =>
    at % 301 ? (noise = noise * 48271 % 2147483647) : 0
  );
  const file = pngFile({ width: 100, height: 400, rows });
  const image = store.create();
  image.write(file.subarray(0, file.length / 2));
  await nextChange(image);
  const half = await draw(image);
  assert.deepEqual([half.at(0, 0) >>> 24, half.at(0, 399)], [255, CLEAR]);
  image.write(file.subarray(file.length / 2));
  image.end();
  assert.equal((await draw(image)).at(0, 399) >>> 24, 255);
  store.rest();
});

const windowStore = createStore({ interactive: true });

/** The top left and bottom right pixel of the first `count` frames. */
async function play(image, count) {
  const frames = [await draw(image)];
  while (frames.length < count) {
    await nextChange(image);
    frames.push(drawOnce(image, 8, 8));
  }
  return frames.map((frame) => [frame.at(0, 0), frame.at(7, 7)]);
}

Deno.test("animations follow each way of disposing of a frame", async () => {
  for (
    const [name, expected] of [
      ["clearing.gif", [[RED, RED], [LIME, RED], [CLEAR, BLUE]]],
      ["restoring.gif", [[RED, RED], [LIME, RED], [RED, BLUE]]],
    ]
  ) assert.deepEqual(await play(windowStore.fromBytes(fixture(name)), 3), expected, name);
});

Deno.test("an APNG follows each way of disposing and blending, with or without its default image", async () => {
  const frames = (second) => [
    { color: RED, size: 8 },
    { color: LIME, size: 4, ...second },
    { color: BLUE, size: 4, at: 4 },
  ];
  for (
    const [second, expected] of [
      [{}, [[LIME, RED], [LIME, BLUE]]],
      [{ disposal: 1 }, [[LIME, RED], [CLEAR, BLUE]]],
      [{ disposal: 2 }, [[LIME, RED], [RED, BLUE]]],
      [{ color: CLEAR }, [[CLEAR, RED], [CLEAR, BLUE]]],
      [{ color: CLEAR, blends: 1 }, [[RED, RED], [RED, BLUE]]],
    ]
  ) {
    for (const hidesDefault of [false, true]) {
      const image = windowStore.fromBytes(apngFile(frames(second), hidesDefault));
      assert.deepEqual(await play(image, 3), [[RED, RED], ...expected], JSON.stringify(second));
    }
  }
});

Deno.test("a WebP frame blends with the one before, or replaces it", async () => {
  const image = windowStore.fromBytes(animatedWebp());
  const topRight = [(await draw(image)).at(31, 0)];
  while (topRight.length < 3) {
    topRight.push(await nextChange(image).then(() => drawOnce(image, 32, 16).at(31, 0)));
  }
  assert.deepEqual(topRight, [LIME, LIME, CLEAR]);
});

Deno.test("an animation loops, rests while it is not drawn, and stops after its last play", async () => {
  const [unseen, ended, clock] = ["endless.gif", "restoring.gif", "endless.gif"]
    .map((name) => windowStore.fromBytes(fixture(name)));
  await play(ended, 3);
  await play(unseen, 1);
  await nextChange(unseen);
  let changes = 0;
  for (const image of [unseen, ended]) image.changed.connect(() => changes++);
  const frames = await play(clock, 7);
  await nextChange(clock);
  assert.deepEqual(frames.slice(2, 5), [[LIME, BLUE], [RED, RED], [LIME, RED]]);
  assert.equal(changes, 0);
  windowStore.rest();
});

Deno.test("without a window an animation shows its first frame", async () => {
  assert.equal((await draw(createStore().fromBytes(fixture("endless.gif")))).at(0, 0), RED);
});

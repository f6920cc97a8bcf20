import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  assertQuarters,
  BLUE,
  CLEAR,
  createStore,
  decoded,
  draw,
  fixture,
  LIME,
  RED,
  WHITE,
} from "./support.ts";
import { flatJpeg, jpegSegment } from "./writers.ts";

const store = createStore();
const GRAY = 0xff808080;
const edited = (name, pattern, replacement) => {
  const text = Buffer.from(fixture(name)).toString("latin1");
  assert.match(text, pattern);
  return Buffer.from(text.replace(pattern, replacement), "latin1");
};

Deno.test("a JPEG is turned as each EXIF orientation says, in both byte orders", async () => {
  const turned = [
    [RED, LIME, BLUE, WHITE],
    [LIME, RED, WHITE, BLUE],
    [WHITE, BLUE, LIME, RED],
    [BLUE, WHITE, RED, LIME],
    [RED, BLUE, LIME, WHITE],
    [BLUE, RED, WHITE, LIME],
    [WHITE, LIME, BLUE, RED],
    [LIME, WHITE, RED, BLUE],
  ];
  const plain = fixture("baseline.jpg");
  for (const [index, quarters] of turned.entries()) {
    const tiff = index % 2
      ? `4d4d002a0000000800010112000300000001000${index + 1}0000`
      : `49492a0008000000010012010300010000000${index + 1}000000`;
    const exif = Buffer.from(`ffe1001e457869660000${tiff}`, "hex");
    const image = store.fromBytes(Buffer.concat([plain.subarray(0, 2), exif, plain.subarray(2)]));
    assert.equal(image.size.width, index < 4 ? 32 : 16);
    assertQuarters(await draw(image), image.size, quarters, 3);
  }
});

Deno.test("a JPEG shows without its end marker, and a progressive one without its last scans", async () => {
  const unended = store.fromBytes(fixture("baseline.jpg").subarray(0, -2));
  assertQuarters(await draw(unended), unended.size, [RED, LIME, BLUE, WHITE], 3);
  const cut = store.fromBytes(fixture("progressive.jpg").subarray(0, -40));
  assertQuarters(await draw(cut), cut.size, [RED, LIME, BLUE, WHITE], 8);
});

Deno.test("untidy markers change nothing", async () => {
  const adobe = "\xff\xee\0\x0eAdobe\0\x64\0\0\0\0\0";
  for (
    const [name, pattern, replacement] of [
      ["restarts.jpg", /\xff[\xd0-\xd7]/g, "\xff\xff$&"],
      ["baseline.jpg", /\xff\xdb/, "stray\0$&"],
      ["baseline.jpg", /\xff\xdb/, "\xff\xd0\xff\x01\xff\xe5\0\0$&"],
      // JFIF outranks Adobe's word that the channels are RGB.
      ["baseline.jpg", /\xff\xdb/, `${adobe}$&`],
      // The components' names say that they are RGB.
      ["rgb.jpg", /\xff\xee.{14}/s, ""],
      // A webcam's frame, which relies on the standard Huffman tables.
      ["uneven.jpg", /\xff\xc4.*(?=\xff\xda)/s, ""],
      ["progressive.jpg", /\xff\xd9$/, "\xff\xc0\0\x02$&"],
      ["progressive.jpg", /$/, "\xff\xd8\xff\xda trailer"],
    ]
  ) {
    const expected = await decoded(store, fixture(name));
    assert.deepEqual(
      await decoded(store, edited(name, pattern, replacement)),
      expected,
      `${pattern}`,
    );
  }
});

Deno.test("a progressive JPEG shows wherever it is cut, once its first scan is there", async () => {
  const file = Buffer.from(fixture("progressive.jpg"));
  const firstScanEnd = file.indexOf("ffc4", file.indexOf("ffda", "hex"), "hex");
  for (let length = firstScanEnd; length < file.length; length++) {
    const image = store.fromBytes(file.subarray(0, length));
    // Blocks that have only their average yet are smoothed into their neighbours.
    assertQuarters(await draw(image), image.size, [RED, LIME, BLUE, WHITE], 60);
  }
});

Deno.test("a damaged scan leaves those before it", async () => {
  const image = store.fromBytes(edited("progressive.jpg", /\xff\xd9$/, "\xff\xda\0\x03\x09$&"));
  assertQuarters(await draw(image), image.size, [RED, LIME, BLUE, WHITE], 3);
});

Deno.test("the rows that a baseline JPEG lacks are clear", async () => {
  for (const sampling of [[0x11], [0x11, 0x11, 0x11, 0x11]]) {
    const file = flatJpeg({ width: 64, height: 64, sampling });
    const frame = await draw(store.fromBytes(file.subarray(0, -2 - 8 * sampling.length)));
    assert.deepEqual([frame.at(63, 31) >>> 24, frame.at(0, 32)], [255, CLEAR]);
  }
});

Deno.test("components sampled at a ratio of 3 to 2", async () => {
  const file = flatJpeg({ width: 24, height: 8, sampling: [0x31, 0x21, 0x21] });
  assert.deepEqual(new Set(await decoded(store, file)), new Set([GRAY]));
});

Deno.test("a photograph at the limit of pixels is decoded at the size shown", async () => {
  for (const side of [1000, 250]) {
    const own = createStore();
    const image = own.fromBytes(flatJpeg({ width: 8000, height: 8000 }));
    assert.equal((await draw(image, side, side)).at(side - 1, side - 1), GRAY);
    assert.equal(own.byteLength, side * side * 4);
  }
});

Deno.test("a JPEG that cannot be decoded says why", async () => {
  const size = { width: 8, height: 8 };
  assert.match(await decoded(store, flatJpeg({ ...size, marker: 0xc3 })), /lossless/);
  assert.match(await decoded(store, flatJpeg({ ...size, precision: 12 })), /12 bits/);
  const badTable = Buffer.concat([
    Buffer.from("ffd8", "hex"),
    jpegSegment(0xdb, [9]),
    flatJpeg(size).subarray(2),
  ]);
  assert.match(await decoded(store, badTable), /tables or its first scan are damaged/);
  assert.deepEqual(new Set(await decoded(store, flatJpeg(size))), new Set([GRAY]));
});

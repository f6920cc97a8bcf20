import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import * as fc from "fast-check";
import { sniffImageType } from "../../src/image/mod.ts";
import { fuzzing } from "../support/fuzzing.ts";
import {
  animatedWebp,
  BLACK,
  BLUE,
  CLEAR,
  createStore,
  draw,
  fixture,
  LIME,
  pngFile,
  RED,
  WHITE,
} from "./support.ts";

const store = createStore();

function assertQuarters(frame, { width, height }, expected, tolerance = 0) {
  const found = [[1, 1], [3, 1], [1, 3], [3, 3]].map(([x, y]) =>
    frame.at(x * width / 4, y * height / 4)
  );
  const isNear = (a, b) =>
    [0, 8, 16, 24].every((shift) => Math.abs((a >> shift & 255) - (b >> shift & 255)) <= tolerance);
  assert.ok(
    found.every((pixel, index) => isNear(pixel, expected[index])),
    found.map((it) => it.toString(16)).join(),
  );
}

for (
  const [name, format, quarters, tolerance] of [
    ["baseline.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["progressive.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["cmyk.jpg", "jpeg", [RED, LIME, BLUE, WHITE], 3],
    ["gray.jpg", "jpeg", [BLACK, WHITE, WHITE, BLACK], 3],
    ["still.gif", "gif", [RED, LIME, BLUE, WHITE], 0],
    ["interlaced.gif", "gif", [RED, LIME, BLUE, WHITE], 0],
    ["lossless.webp", "webp", [RED, LIME, BLUE, WHITE], 0],
    ["lossy.webp", "webp", [RED, LIME, BLUE, WHITE], 6],
    ["transparent.webp", "webp", [RED, CLEAR, BLUE, WHITE], 0],
  ]
) {
  Deno.test(`${name} is recognised, measured and decoded`, async () => {
    assert.equal(sniffImageType(fixture(name)), format);
    const image = store.fromBytes(fixture(name));
    assert.deepEqual(image.size, { width: 32, height: 16, ratio: 2 });
    assertQuarters(await draw(image), image.size, quarters, tolerance);
  });
}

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

Deno.test("every PNG colour type and bit depth", async () => {
  const PLTE = [255, 0, 0, 0, 0, 255];
  for (
    const [colorType, depth, row, expected, extra] of [
      [0, 1, [0b01000000], [BLACK, WHITE]],
      [0, 2, [0b01110000], [0xff555555, WHITE]],
      [0, 4, [0x8f], [0xff888888, WHITE]],
      [0, 8, [7, 9], [0xff070707, CLEAR], { tRNS: [0, 9] }],
      [0, 16, [0x80, 0x80, 255, 255], [0xff808080, WHITE]],
      [2, 8, [255, 0, 0, 1, 2, 3], [RED, CLEAR], { tRNS: [0, 1, 0, 2, 0, 3] }],
      [2, 16, [255, 255, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255], [RED, BLUE]],
      [3, 1, [0b01000000], [RED, BLUE], { PLTE }],
      [3, 2, [0b01110000], [BLUE, BLACK], { PLTE }],
      [3, 4, [0x10], [BLUE, RED], { PLTE }],
      [3, 8, [0, 1], [0x80800000, BLUE], { PLTE, tRNS: [128] }],
      [4, 8, [255, 128, 0, 255], [0x80808080, BLACK]],
      [4, 16, [255, 255, 0, 0, 255, 255, 255, 255], [CLEAR, WHITE]],
      [6, 8, [0, 255, 0, 64, 0, 255, 0, 255], [0x40004000, LIME]],
      [6, 16, [255, 255, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0], [RED, CLEAR]],
    ]
  ) {
    const image = store.fromBytes(
      pngFile({ width: 2, height: 1, colorType, depth, rows: [0, ...row], extra }),
    );
    assert.deepEqual(
      [...(await draw(image)).pixels],
      expected,
      `type ${colorType}, depth ${depth}`,
    );
  }
});

/** A profile with linear curves, in which red and green have changed places. */
function swappedProfile() {
  const xyz = (...values) =>
    "58595a2000000000" +
    values.map((it) => Math.round(it * 65536).toString(16).padStart(8, "0")).join("");
  const linear = "637572760000000000000000".padEnd(40, "0");
  const tags = Object.entries({
    rXYZ: xyz(0.3851, 0.7169, 0.0971),
    gXYZ: xyz(0.4361, 0.2225, 0.0139),
    bXYZ: xyz(0.1431, 0.0606, 0.7142),
    rTRC: linear,
    gTRC: linear,
    bTRC: linear,
  });
  const table = Buffer.alloc(132 + 12 * tags.length);
  table.writeUInt32BE(tags.length, 128);
  tags.forEach(([name], index) => {
    table.write(name, 132 + 12 * index);
    table.writeUInt32BE(table.length + 20 * index, 136 + 12 * index);
    table.writeUInt32BE(20, 140 + 12 * index);
  });
  return Buffer.concat([table, ...tags.map(([, hex]) => Buffer.from(hex, "hex"))]);
}

Deno.test("colour profiles are applied, and a damaged one is ignored", async () => {
  const profile = swappedProfile();
  const pngWith = async (bytes) => {
    const extra = { iCCP: Buffer.concat([Buffer.from("name\0\0"), deflateSync(bytes)]) };
    return (await draw(
      store.fromBytes(pngFile({ width: 1, height: 1, rows: [0, 128, 0, 0], extra })),
    )).at(0, 0);
  };
  assert.deepEqual([await pngWith(profile), await pngWith(profile.subarray(0, 220))], [
    0xff00bc00,
    0xff800000,
  ]);
  const segment = Buffer.concat([
    Buffer.from("\xff\xe2\0\0ICC_PROFILE\0\x01\x01", "latin1"),
    profile,
  ]);
  segment.writeUInt16BE(segment.length - 2, 2);
  const plain = fixture("baseline.jpg");
  const jpeg = store.fromBytes(Buffer.concat([plain.subarray(0, 2), segment, plain.subarray(2)]));
  assertQuarters(await draw(jpeg), jpeg.size, [LIME, RED, BLUE, WHITE], 25);
});

Deno.test("an interlaced PNG", async () => {
  // Of Adam7's passes, a picture of 2 by 2 has the first, the sixth and the seventh.
  const rows = [0, 255, 0, 0, 0, 0, 255, 0, 0, 0, 0, 255, 255, 255, 255];
  const image = store.fromBytes(pngFile({ width: 2, height: 2, interlace: 1, rows }));
  assert.deepEqual([...(await draw(image)).pixels], [RED, LIME, BLUE, WHITE]);
});

Deno.test("a PNG shows the rows that it has, and bytes after its end do no harm", async () => {
  const short = store.fromBytes(pngFile({ width: 1, height: 2, rows: [0, 255, 0, 0] }));
  assert.deepEqual([...(await draw(short)).pixels], [RED, CLEAR]);
  const file = Buffer.concat([
    pngFile({ width: 1, height: 1, rows: [0, 0, 0, 255] }),
    Buffer.from("junk"),
  ]);
  assert.deepEqual([...(await draw(store.fromBytes(file))).pixels], [BLUE]);
});

Deno.test("a PNG that unpacks to far more than its size is refused", async () => {
  const image = store.fromBytes(
    pngFile({ width: 1, height: 1, interlace: 1, rows: new Uint8Array(1 << 20) }),
  );
  await draw(image);
  assert.equal(image.state, "broken");
});

Deno.test("a damaged file is drawn or broken with a reason, and nothing throws", async () => {
  const files = ["baseline.jpg", "progressive.jpg", "still.gif", "clearing.gif", "lossy.webp"]
    .map(fixture).concat(
      animatedWebp(),
      pngFile({ width: 2, height: 1, rows: [0, 1, 2, 3, 4, 5, 6] }),
    );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, fc.nat(30), async (file, edits, cut) => {
      const bytes = Uint8Array.from(file.subarray(0, file.length - cut));
      for (const [at, value] of edits) bytes[at % bytes.length] = value;
      const image = store.fromBytes(bytes);
      // Large pictures would only make the test slow.
      if (image.size?.width * image.size?.height > 100_000) return;
      await draw(image, 4, 4);
      assert.equal(image.state, image.error ? "broken" : "ready");
    }),
    fuzzing(300, 5),
  );
});

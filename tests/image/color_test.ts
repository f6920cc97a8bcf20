import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import {
  assertNear,
  assertQuarters,
  BLACK,
  BLUE,
  createStore,
  decoded,
  draw,
  fixture,
  LIME,
  pngFile,
  RED,
  WHITE,
} from "./support.ts";
import { jpegSegment, longs, words } from "./writers.ts";

const store = createStore();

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

const SRGB_PRIMARIES = longs(31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000);
const ADOBE_PRIMARIES = longs(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000);
const iccChunk = (profile) => Buffer.concat([Buffer.from("name\0\0"), deflateSync(profile)]);
const shown = (extra, rows = [0, 200, 100, 10], colorType = 2) =>
  decoded(store, pngFile({ width: 1, height: 1, colorType, rows, extra }));

Deno.test("a PNG's colour chunks count as they do in Chromium", async () => {
  const [plain, lightened] = [0xffc8640a, 0xffe5a838];
  const linear = longs(100_000);
  for (
    const [extra, expected] of [
      [{ gAMA: linear }, lightened],
      [{ gAMA: longs(0) }, plain],
      [{ gAMA: longs(45_455) }, plain],
      [{ gAMA: longs(45_455), cHRM: SRGB_PRIMARIES }, 0xffc96403],
      [{ gAMA: longs(45_455), cHRM: ADOBE_PRIMARIES }, 0xffe36400],
      [{ cHRM: ADOBE_PRIMARIES }, plain],
      [{ gAMA: linear, sRGB: [0] }, plain],
      [{ gAMA: linear, iCCP: iccChunk("not a profile") }, lightened],
      [{ sRGB: [0], cICP: [1, 8, 0, 1] }, lightened],
      [{ cICP: [12, 13, 0, 1] }, 0xffd75d00],
    ]
  ) assertNear(await shown(extra), [expected], 1, Object.keys(extra).join());
  assertNear(await shown({ gAMA: linear }, [0, 100, 128], 4), [0x80545454], 1);
  assertNear(await shown({ cICP: [1, 16, 0, 1] }, [0, 136], 0), [0xff999999], 1);
});

Deno.test("a gamma with a wrong checksum is ignored", async () => {
  const file = pngFile({
    width: 1,
    height: 1,
    rows: [0, 200, 100, 10],
    extra: { gAMA: longs(100_000) },
  });
  file[file.indexOf("gAMA") + 8] ^= 1;
  assert.deepEqual(await decoded(store, file), [0xffc8640a]);
});

function profileOf(device, connection, name, tag) {
  const header = Buffer.alloc(128);
  header.write(device + connection, 16);
  return Buffer.concat([header, longs(1), Buffer.from(name), longs(144, tag.length), tag]);
}

Deno.test("a profile for grey counts only in a grey picture", async () => {
  const iCCP = iccChunk(profileOf("GRAY", "XYZ ", "kTRC", Buffer.from("curv\0\0\0\0\0\0\0\0")));
  assert.deepEqual([await shown({ iCCP }, [0, 100], 0), await shown({ iCCP })], [[0xffa8a8a8], [
    0xffc8640a,
  ]]);
});

/** Each kind of table, in which the first channel alone takes the lightness from white to black. */
function fadingTables(channels) {
  const grid = Array.from(
    { length: 2 ** channels },
    (_, node) => [node >> channels - 1 ? 0 : 255, 128, 128],
  ).flat();
  const start = (type) => [Buffer.from(type), longs(0), Buffer.of(channels, 3, 2, 0)];
  const ramps = (count, ramp) => Array(count).fill(ramp);
  const identity = Buffer.from("curv\0\0\0\0\0\0\0\0");
  return [
    [
      ...start("mft1"),
      Buffer.alloc(36),
      ...ramps(channels, Buffer.alloc(256).map((_, at) => at)),
      Buffer.from(grid),
      ...ramps(3, Buffer.alloc(256).map((_, at) => at)),
    ],
    [
      ...start("mft2"),
      Buffer.alloc(36),
      words(2, 2),
      ...ramps(channels, words(0, 65535)),
      words(...grid.map((it) => it * 257)),
      ...ramps(3, words(0, 65535)),
    ],
    [
      ...start("mAB "),
      longs(32, 0, 0, 80, 32),
      ...ramps(4, identity),
      Buffer.alloc(16, 2),
      Buffer.of(1, 0, 0, 0, ...grid),
    ],
  ].map((parts) => Buffer.concat(parts));
}

Deno.test("profiles made of tables, for screens and, in several pieces, for inks", async () => {
  for (const table of fadingTables(3)) {
    const iCCP = iccChunk(profileOf("RGB ", "Lab ", "A2B0", table));
    // A lightness of 50.
    assertNear(await shown({ iCCP }, [0, 128, 7, 200]), [0xff777777], 1);
  }
  for (const table of fadingTables(4)) {
    const profile = profileOf("CMYK", "Lab ", "A2B0", table);
    const pieces = [profile.subarray(0, 150), profile.subarray(150)].map((piece, index) =>
      jpegSegment(0xe2, [...Buffer.from("ICC_PROFILE\0"), index + 1, 2, ...piece])
    );
    const plain = fixture("cmyk.jpg");
    const image = store.fromBytes(
      Buffer.concat([plain.subarray(0, 2), ...pieces.reverse(), plain.subarray(2)]),
    );
    assertQuarters(await draw(image), image.size, [WHITE, BLACK, BLACK, WHITE], 4);
  }
});

Deno.test("an AVIF's code points are applied", async () => {
  const image = store.fromBytes(fixture("wide.avif"));
  assertQuarters(await draw(image), image.size, [0xffbcbcbc, 0xfff0a5a6, BLACK, WHITE], 2);
});

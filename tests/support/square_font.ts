// Writes a TrueType font whose glyphs are filled squares, one em wide, from 0.8 em above the
// baseline to 0.2 em below it. "p" fills only the part below, "É" only the part above.

const EM = 1000;
const ASCENT = 800;
const DESCENT = 200;

export const words = (...values: number[]) =>
  values.flatMap((value) => [value >> 8 & 255, value & 255]);
export const longs = (...values: number[]) => values.flatMap((value) => words(value >>> 16, value));
const zeros = (count: number) => new Array<number>(count).fill(0);
export const ascii = (text: string) => [...text].map((character) => character.charCodeAt(0));

function rectangle(bottom: number, top: number) {
  return [
    ...words(1, 0, bottom, EM, top, 3, 0),
    ...[1, 1, 1, 1],
    ...words(0, 0, EM, 0),
    ...words(bottom, top - bottom, 0, bottom - top),
    ...zeros(2),
  ];
}

export const [SQUARE, BLANK, LOWER, UPPER] = [1, 2, 3, 4];
const GLYPHS = [[], rectangle(-DESCENT, ASCENT), [], rectangle(-DESCENT, 0), rectangle(0, ASCENT)];

/** Latin, Hebrew, hyphens, dashes, the ellipsis, kana and a few ideographs. */
const RANGES = [[0x20, 0x7e], [0xa0, 0xff], [0x5d0, 0x5ea], [0x2010, 0x2026], [0x3000, 0x30ff], [
  0x4e00,
  0x4eff,
]];

function glyphOf(code: number) {
  if (code === 0x20 || code === 0xa0 || code === 0x3000) return BLANK;
  return code === 0x70 ? LOWER : code === 0xc9 ? UPPER : SQUARE;
}

function characterMap() {
  const groups = [];
  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) groups.push(longs(code, code, glyphOf(code)));
  }
  return [
    ...words(0, 1, 3, 10),
    ...longs(12),
    ...words(12, 0),
    ...longs(16 + 12 * groups.length, 0, groups.length),
    ...groups.flat(),
  ];
}

function names(family: string) {
  const strings: [number, string][] = [[1, family], [2, "Regular"], [4, family], [6, family]];
  const records = [];
  const storage = [];
  for (const [id, text] of strings) {
    records.push(...words(3, 1, 0x409, id, 2 * text.length, storage.length));
    storage.push(...words(...ascii(text)));
  }
  return [...words(0, strings.length, 6 + records.length), ...records, ...storage];
}

function tables(family: string): Record<string, number[]> {
  const offsets = [0];
  for (const glyph of GLYPHS) offsets.push(offsets.at(-1)! + glyph.length);
  return {
    "OS/2": [
      ...words(4, EM, 400, 5),
      ...zeros(50),
      ...ascii("NONE"),
      ...words(0x40, 0x20, 0x4eff, ASCENT, -DESCENT, 0, ASCENT, DESCENT),
      ...longs(1, 0),
      ...words(ASCENT, ASCENT, 0, 0x20, 0),
    ],
    cmap: characterMap(),
    glyf: GLYPHS.flat(),
    head: [
      ...longs(0x10000, 0x10000, 0, 0x5f0f3cf5),
      ...words(3, EM),
      ...zeros(16),
      ...words(0, -DESCENT, EM, ASCENT, 0, 8, 2, 1, 0),
    ],
    hhea: [
      ...words(1, 0, ASCENT, -DESCENT, 0, EM, 0, 0, EM, 1),
      ...zeros(14),
      ...words(GLYPHS.length),
    ],
    hmtx: GLYPHS.flatMap(() => words(EM, 0)),
    loca: longs(...offsets),
    maxp: [...words(1, 0, GLYPHS.length, 4, 1, 0, 0, 2), ...zeros(16)],
    name: names(family),
    post: [...longs(0x30000, 0), ...words(-100, 50), ...zeros(20)],
  };
}

export function squareFont(family: string, extra: Record<string, number[]> = {}): Uint8Array {
  const entries = Object.entries({ ...tables(family), ...extra }).sort(([a], [b]) =>
    a < b ? -1 : 1
  );
  const directory = [
    ...longs(0x10000),
    ...words(entries.length, 128, 3, 16 * entries.length - 128),
  ];
  let body: number[] = [];
  for (const [tag, data] of entries) {
    directory.push(...ascii(tag), ...longs(0, 12 + 16 * entries.length + body.length, data.length));
    body = body.concat(data, zeros(-data.length & 3));
  }
  return new Uint8Array(directory.concat(body));
}

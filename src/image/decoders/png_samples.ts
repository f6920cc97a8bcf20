// Turns a row of PNG's samples into pixels (PNG 3 §11.2.1 and §11.3.1.1).
import { viewOf } from "../../lout/bytes.ts";
import { OPAQUE, premultiplied } from "../color/packing.ts";
import { unpackIndexes } from "./palette.ts";

/** For each colour type: its channels, and the bit depths that it allows. */
const COLOR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [3, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
const PALETTE_TYPE = 3;

export interface PngLayout {
  readonly channels: number;
  readonly depth: number;
  readonly isInterlaced: boolean;
  /** All 256 entries, since an index past the end stands for the last colour. */
  readonly palette: Int32Array | null;
  /** The samples of the one colour that is transparent. */
  readonly key: readonly number[] | null;
}

function readPalette(colors: Uint8Array | undefined, alphas: Uint8Array | undefined): Int32Array {
  if (!colors) throw new Error("its palette is missing");
  return new Int32Array(256).map((_, entry) => {
    const index = Math.min(entry, Math.floor(colors.length / 3) - 1);
    const [red = 0, green = 0, blue = 0] = colors.subarray(index * 3, index * 3 + 3);
    return premultiplied(red, green, blue, alphas?.[index] ?? 255);
  });
}

export function readLayout(chunks: ReadonlyMap<string, Uint8Array>): PngLayout {
  const [depth, colorType, , , interlace] = chunks.get("IHDR")?.subarray(8) ?? [];
  const { channels = 0, depths = [] } = COLOR_TYPES.get(colorType) ?? {};
  if (!depths.includes(depth)) throw new Error("its colour type or bit depth is not valid");
  const transparency = chunks.get("tRNS");
  const palette = colorType === PALETTE_TYPE ? readPalette(chunks.get("PLTE"), transparency) : null;
  const hasKey = !palette && channels % 2 && transparency && transparency.length >= 2 * channels;
  const key = hasKey
    ? Array.from(
      { length: channels },
      (_, index) => viewOf(transparency).getUint16(index * 2) & (depth === 16 ? 0xffff : 0xff),
    )
    : null;
  return { channels, depth, isInterlaced: interlace === 1, palette, key };
}

function grayPalette({ depth, key }: PngLayout): Int32Array {
  const levels = 1 << depth;
  return new Int32Array(levels)
    .map((_, level) => level === key?.[0] ? 0 : OPAQUE | level * 255 / (levels - 1) * 0x10101);
}

/** Gives a function that fills `row` from unfiltered samples. Of 16 bits, the high ones count. */
export function unpackerFor(layout: PngLayout): (samples: Uint8Array, row: Int32Array) => void {
  const { channels, depth, key } = layout;
  if (channels === 1 && depth <= 8) {
    const palette = layout.palette ?? grayPalette(layout);
    return (samples, row) => unpackIndexes(samples, depth, palette, row);
  }
  const sampleBytes = depth / 8, pixelBytes = channels * sampleBytes;
  const green = channels < 3 ? 0 : sampleBytes, blue = 2 * green;
  const alpha = channels % 2 ? 0 : pixelBytes - sampleBytes;
  const keyBytes = key?.flatMap((sample) => depth === 16 ? [sample >> 8, sample & 255] : sample);
  return (samples, row) => {
    for (let x = 0, at = 0; x < row.length; x++, at += pixelBytes) {
      const opacity = alpha ? samples[at + alpha] : 255;
      row[x] = premultiplied(samples[at], samples[at + green], samples[at + blue], opacity);
    }
    if (keyBytes) clearKeyed(samples, keyBytes, row);
  };
}

function clearKeyed(samples: Uint8Array, key: readonly number[], row: Int32Array): void {
  for (let x = 0; x < row.length; x++) {
    let same = 0;
    while (same < key.length && samples[x * key.length + same] === key[same]) same++;
    if (same === key.length) row[x] = 0;
  }
}

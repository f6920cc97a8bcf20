// The VDMX table: how high and how deep a font's instructions make its glyphs, at each size.
import { Reader } from "../container/reader.ts";

export type DeviceHeights = ReadonlyMap<number, { ascent: number; descent: number }>;

const RATIO_COUNT_FIELD = 4;
const GROUP_HEADER_LENGTH = 4;

/** For square pixels, by their number in an em. Empty if the table is missing or damaged. */
export function readDeviceHeights(table: Uint8Array = new Uint8Array(0)): DeviceHeights {
  const heights = new Map<number, { ascent: number; descent: number }>();
  try {
    if (table.length === 0) return heights;
    const input = new Reader(table, RATIO_COUNT_FIELD);
    const ratios = Array.from({ length: input.u16() }, () => input.bytes(4));
    const offsets = ratios.map(() => input.u16());
    const index = ratios.findIndex(([, x, least, most]) =>
      x === 0 ? least === 0 && most === 0 : x === 1 && least <= 1 && most >= 1
    );
    if (index < 0) return heights;
    const records = new Reader(table, offsets[index] + GROUP_HEADER_LENGTH);
    for (let left = new Reader(table, offsets[index]).u16(); left > 0; left--) {
      heights.set(records.u16(), { ascent: records.i16(), descent: -records.i16() });
    }
    return heights;
  } catch (error) {
    if (error instanceof RangeError) return new Map();
    throw error;
  }
}

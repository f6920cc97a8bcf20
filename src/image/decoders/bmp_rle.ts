// BMP's run-length codings, of 4, 8 and (in OS/2) 24 bits. What they skip is black.
import { OPAQUE } from "../color/packing.ts";
import type { BitmapInfo } from "../containers/bitmap_info.ts";
import type { Reducer } from "./reducer.ts";

const ESCAPE = { endOfLine: 0, endOfBitmap: 1, delta: 2 };

export function decodeRuns(
  data: Uint8Array,
  depth: number,
  palette: Int32Array,
  { width, height, isTopDown }: BitmapInfo,
  reducer: Reducer,
): void {
  /** The pixel `index` places into the values that start at `at`. */
  function pixelAt(at: number, index: number): number {
    if (depth === 4) return palette[data[at + (index >> 1)] >> (index & 1 ? 0 : 4) & 15];
    if (depth === 8) return palette[data[at + index]];
    const blue = at + 3 * index;
    return OPAQUE | data[blue + 2] << 16 | data[blue + 1] << 8 | data[blue];
  }
  const row = new Int32Array(width).fill(OPAQUE);
  let x = 0, done = 0;
  function endRows(count: number): void {
    for (; count > 0 && done < height; count--, done++) {
      reducer.add(isTopDown ? done : height - 1 - done, row);
      row.fill(OPAQUE);
    }
  }
  for (let at = 0; at + 2 <= data.length && done < height;) {
    const count = data[at++];
    if (count > 0) {
      // A run of four bits alternates between two colours.
      const even = pixelAt(at, 0), odd = depth === 4 ? pixelAt(at, 1) : even;
      for (let index = 0; index < count && x < width; index++) row[x++] = index & 1 ? odd : even;
      at += depth === 24 ? 3 : 1;
      continue;
    }
    const code = data[at++];
    if (code === ESCAPE.endOfBitmap) endRows(height);
    else if (code === ESCAPE.endOfLine) {
      x = 0;
      endRows(1);
    } else if (code === ESCAPE.delta) {
      x += data[at++];
      endRows(data[at++]);
    } else {
      for (let index = 0; index < code && x < width; index++) row[x++] = pixelAt(at, index);
      at += Math.ceil(code * depth / 16) * 2;
    }
  }
  if (x > 0) endRows(1);
}

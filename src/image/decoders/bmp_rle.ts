// BMP's run-length codings, of 4, 8 and (in OS/2) 24 bits. What they skip stays clear.
import type { Size } from "../../lout/geometry.ts";
import { OPAQUE } from "./pixels.ts";
import type { Reducer } from "./reducer.ts";

const ESCAPE = { endOfLine: 0, endOfBitmap: 1, delta: 2 };

export function decodeRuns(
  data: Uint8Array,
  depth: number,
  palette: Int32Array,
  { width, height }: Size,
  reducer: Reducer,
): void {
  /** The pixel `index` places into the values that start at `at`. */
  function pixelAt(at: number, index: number): number {
    if (depth === 4) return palette[data[at + (index >> 1)] >> (index & 1 ? 0 : 4) & 15];
    if (depth === 8) return palette[data[at + index]];
    const blue = at + 3 * index;
    return OPAQUE | data[blue + 2] << 16 | data[blue + 1] << 8 | data[blue];
  }
  const row = new Int32Array(width);
  let x = 0, y = height - 1;
  function moveUp(rows: number): void {
    for (; rows > 0 && y >= 0; rows--) {
      reducer.add(y--, row);
      row.fill(0);
    }
  }
  for (let at = 0; at + 2 <= data.length && y >= 0;) {
    const count = data[at++];
    if (count > 0) {
      // A run of four bits alternates between two colours.
      const even = pixelAt(at, 0), odd = depth === 4 ? pixelAt(at, 1) : even;
      for (let index = 0; index < count && x < width; index++) row[x++] = index & 1 ? odd : even;
      at += depth === 24 ? 3 : 1;
      continue;
    }
    const code = data[at++];
    if (code === ESCAPE.endOfBitmap) break;
    if (code === ESCAPE.endOfLine) {
      x = 0;
      moveUp(1);
    } else if (code === ESCAPE.delta) {
      x += data[at++];
      moveUp(data[at++]);
    } else {
      for (let index = 0; index < code && x < width; index++) row[x++] = pixelAt(at, index);
      at += Math.ceil(code * depth / 16) * 2;
    }
  }
  moveUp(1);
}

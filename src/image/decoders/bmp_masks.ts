// BMP's pixels of 16, 24 and 32 bits, in which a mask picks out each channel.
import { premultiplied } from "../color/packing.ts";

/** Gives a function that reads the channel from a pixel, on a scale of 255. */
function channelOf(mask: number, absent: number): (pixel: number) => number {
  if (mask === 0) return () => absent;
  const lowest = 31 - Math.clz32(mask & -mask);
  const shift = Math.max(lowest, 24 - Math.clz32(mask));
  const scale = 255 / (mask >>> shift);
  return (pixel) => ((pixel & mask) >>> shift) * scale + 0.5 | 0;
}

/** Gives a function that fills `row`, by the masks of red, green, blue and alpha. */
export function maskedUnpacker(
  depth: number,
  masks: readonly number[],
): (bytes: Uint8Array, row: Int32Array) => void {
  const [red, green, blue, alpha] = masks.map((mask, index) =>
    channelOf(mask, index < 3 ? 0 : 255)
  );
  const step = depth / 8;
  return (bytes, row) => {
    for (let x = 0, at = 0; x < row.length; x++, at += step) {
      let pixel = 0;
      for (let index = 0; index < step; index++) pixel |= bytes[at + index] << 8 * index;
      row[x] = premultiplied(red(pixel), green(pixel), blue(pixel), alpha(pixel));
    }
  };
}

/** Whether any pixel of 16 or 32 bits has a bit of `mask`. Rows are whole words of 32 bits. */
export function usesMask(bytes: Uint8Array, depth: number, mask: number): boolean {
  const step = depth / 8;
  return mask !== 0 && bytes.some((byte, at) => (byte & mask >>> 8 * (at % step)) !== 0);
}

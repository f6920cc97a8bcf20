// Text that runs down or up the device is drawn from the same glyph images, turned.
import type { Matrix } from "../../lout/geometry.ts";
import type { GlyphImage } from "./freetype.ts";

/** Quarters of a turn, clockwise. */
export type Turn = -1 | 0 | 1;

/** Null unless the matrix only turns so, moves, and scales both axes alike. */
export function turnOf([a, b, c, d]: Matrix): Turn | null {
  if (b === 0 && c === 0) return a > 0 && a === d ? 0 : null;
  return a === 0 && d === 0 && b === -c ? (b > 0 ? 1 : -1) : null;
}

/** Turns it about the glyph's origin. */
export function turnImage(image: GlyphImage, turn: Turn): GlyphImage {
  if (turn === 0) return image;
  const { left, top, width, height } = image;
  const data = new Uint8Array(image.data.length);
  const [from, to] = [image.data, data].map((bytes) =>
    image.isColored ? new Uint32Array(bytes.buffer) : bytes
  );
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = turn > 0 ? x * height + height - 1 - y : (width - 1 - x) * height + y;
      to[at] = from[y * width + x];
    }
  }
  const corner = turn > 0 ? { left: -top - height, top: left } : { left: top, top: -left - width };
  return { ...image, ...corner, width: height, height: width, data };
}

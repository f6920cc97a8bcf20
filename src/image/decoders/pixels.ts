// Brings a decoder's output into the form that is drawn.
import type { Size } from "../../lout/geometry.ts";
import type { Picture } from "../jobs.ts";

/** Four bytes for each pixel: red, green, blue, alpha. */
export interface RgbaImage extends Size {
  readonly data: { [index: number]: number; readonly length: number };
  /** The ICC profile that the colours are in. */
  readonly profile?: Uint8Array | null;
}

export function toPicture({ width, height, data }: RgbaImage, isPremultiplied = false): Picture {
  const pixels = new Uint32Array(width * height);
  for (let index = 0, at = 0; index < pixels.length; index++, at += 4) {
    const alpha = data[at + 3];
    const share = isPremultiplied ? 1 : alpha / 255;
    pixels[index] = alpha << 24 | data[at] * share + 0.5 << 16 | data[at + 1] * share + 0.5 << 8 |
      data[at + 2] * share + 0.5;
  }
  return { width, height, pixels };
}

/** Averages blocks of about `factor` by `factor` pixels. */
export function reduce(picture: Picture, factor: number): Picture {
  if (factor === 1) return picture;
  const width = Math.ceil(picture.width / factor);
  const height = Math.ceil(picture.height / factor);
  const pixels = new Uint32Array(width * height);
  const cut = (index: number, count: number, size: number): number =>
    Math.round(index * size / count);
  for (let y = 0; y < height; y++) {
    const top = cut(y, height, picture.height);
    const bottom = cut(y + 1, height, picture.height);
    for (let x = 0; x < width; x++) {
      const left = cut(x, width, picture.width);
      const right = cut(x + 1, width, picture.width);
      pixels[y * width + x] = averageOf(picture, left, top, right, bottom);
    }
  }
  return { width, height, pixels };
}

function averageOf(
  { pixels, width }: Picture,
  left: number,
  top: number,
  right: number,
  bottom: number,
): number {
  let alpha = 0, red = 0, green = 0, blue = 0;
  for (let y = top; y < bottom; y++) {
    for (let at = y * width + left, end = y * width + right; at < end; at++) {
      const pixel = pixels[at] | 0;
      alpha += pixel >>> 24;
      red += pixel >> 16 & 255;
      green += pixel >> 8 & 255;
      blue += pixel & 255;
    }
  }
  const share = 1 / ((right - left) * (bottom - top));
  return alpha * share + 0.5 << 24 | red * share + 0.5 << 16 | green * share + 0.5 << 8 |
    blue * share + 0.5;
}

/** Turns and mirrors a picture as its EXIF orientation asks. */
export function orient(picture: Picture, orientation: number): Picture {
  if (orientation === 1) return picture;
  const isTransposed = orientation >= 5;
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  const stepX = flipsX ? -1 : 1;
  const stepY = flipsY ? -picture.width : picture.width;
  const origin = (flipsX ? picture.width - 1 : 0) +
    (flipsY ? (picture.height - 1) * picture.width : 0);
  const [width, height, across, down] = isTransposed
    ? [picture.height, picture.width, stepY, stepX]
    : [picture.width, picture.height, stepX, stepY];
  const pixels = new Uint32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[at++] = picture.pixels[origin + x * across + y * down];
  }
  return { width, height, pixels };
}

// Brings a decoder's output into the form that is drawn.
import type { Size } from "../../lout/geometry.ts";
import type { ColorSpace } from "../color/color_space.ts";
import type { Picture } from "../jobs.ts";
import { Reducer } from "./reducer.ts";

export const OPAQUE = 255 << 24;

/** A decoded picture, still in the colours and the orientation of its file. */
export interface Still extends Picture {
  readonly colors: ColorSpace | null;
}

/** Four bytes for each pixel: red, green, blue, alpha. */
export interface RgbaImage extends Size {
  readonly data: ArrayLike<number>;
}

export function premultiplied(red: number, green: number, blue: number, alpha: number): number {
  if (alpha === 255) return OPAQUE | red << 16 | green << 8 | blue;
  const share = alpha / 255;
  return alpha << 24 | red * share + 0.5 << 16 | green * share + 0.5 << 8 | blue * share + 0.5;
}

export function toPicture(image: RgbaImage, reduction: number, isPremultiplied = false): Picture {
  const { width, height, data } = image;
  const reducer = new Reducer(image, reduction);
  const row = new Int32Array(width);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const red = data[at], green = data[at + 1], blue = data[at + 2], alpha = data[at + 3];
      row[x] = isPremultiplied
        ? alpha << 24 | red << 16 | green << 8 | blue
        : premultiplied(red, green, blue, alpha);
    }
    reducer.add(y, row);
  }
  return reducer.finish();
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

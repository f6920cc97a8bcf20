// Brings a decoder's output into the form that is drawn.
import type { Size } from "../../lout/geometry.ts";
import type { ColorSpace } from "../color/color_space.ts";
import { premultiplied } from "../color/packing.ts";
import type { Picture } from "../jobs.ts";
import { Reducer } from "./reducer.ts";

/** A decoded picture, still in the colours and the orientation of its file. */
export interface Still extends Picture {
  readonly colors: ColorSpace | null;
}

/** Four bytes for each pixel: red, green, blue, alpha. */
export interface RgbaImage extends Size {
  readonly data: ArrayLike<number>;
  /** Pixels from one row to the next, if more than the width. */
  readonly stride?: number;
}

export function toPicture(image: RgbaImage, reduction: number, isPremultiplied = false): Picture {
  const { width, height, data, stride = width } = image;
  const reducer = new Reducer(image, reduction);
  const row = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    for (let x = 0, at = y * stride * 4; x < width; x++, at += 4) {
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

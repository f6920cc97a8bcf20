// Pixels are premultiplied 0xAARRGGBB, held as signed integers because V8 is quickest with those.
import { alphaOf, blueOf, type Color, greenOf, redOf } from "../../dw/graphics/color.ts";

export interface DevicePixels {
  readonly pixels: Int32Array<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
  /** In pixels. */
  readonly stride: number;
}

/** A bitmap on the device, each of whose pixels covers `cell` by `cell` of the device's. */
export interface PlacedPixels {
  readonly bitmap: DevicePixels;
  readonly left: number;
  readonly top: number;
  readonly cell: number;
}

/** Whole device pixels, without the right and bottom edge. */
export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const NO_PIXELS: PixelBox = { left: 0, top: 0, right: 0, bottom: 0 };

export const hasPixels = (box: PixelBox): boolean => box.left < box.right && box.top < box.bottom;

/** The result lies within `limit` whatever `box` holds, NaN included. */
export function confine(box: PixelBox, limit: PixelBox): PixelBox {
  const left = Math.max(box.left, limit.left);
  const top = Math.max(box.top, limit.top);
  const right = Math.min(box.right, limit.right);
  const bottom = Math.min(box.bottom, limit.bottom);
  if (!(left < right && top < bottom)) return NO_PIXELS;
  return { left: left | 0, top: top | 0, right: right | 0, bottom: bottom | 0 };
}

export function widen({ left, top, right, bottom }: PixelBox, by: number): PixelBox {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

/** The parts of `box` above, below and beside `hole`. */
export function around(box: PixelBox, hole: PixelBox): PixelBox[] {
  const inner = confine(hole, box);
  if (!hasPixels(inner)) return [box];
  return [
    { ...box, bottom: inner.top },
    { ...inner, left: box.left, right: inner.left },
    { ...inner, left: inner.right, right: box.right },
    { ...box, top: inner.bottom },
  ].filter(hasPixels);
}

/** Rounds halves up, even those that floating-point error has left just below. */
export const snap = (position: number): number => Math.floor(position + 0.5001);

export function createBitmap(width: number, height: number): DevicePixels {
  // An explicit buffer lies outside V8's heap, where Cairo can keep a pointer to it.
  const pixels = new Int32Array(new ArrayBuffer(width * height * 4));
  return { pixels, width, height, stride: width };
}

/** Cairo wants the rows of a mask to start on multiples of four bytes. */
export const maskStride = (width: number): number => width + 3 & ~3;

/** Multiplies all four channels by `factor` / 255, rounding as Cairo does. */
export function scalePixel(pixel: number, factor: number): number {
  let redBlue = Math.imul(pixel & 0xff00ff, factor) + 0x800080 | 0;
  redBlue = (redBlue + (redBlue >>> 8 & 0xff00ff)) >>> 8 & 0xff00ff;
  let alphaGreen = Math.imul(pixel >>> 8 & 0xff00ff, factor) + 0x800080 | 0;
  alphaGreen = (alphaGreen + (alphaGreen >>> 8 & 0xff00ff)) & 0xff00ff00;
  return redBlue | alphaGreen;
}

export function packPixel(red: number, green: number, blue: number, alpha: number): number {
  const opaque = 0xff000000 | red << 16 | green << 8 | blue;
  return alpha === 255 ? opaque : scalePixel(opaque, alpha);
}

export const pixelOf = (color: Color): number =>
  packPixel(redOf(color), greenOf(color), blueOf(color), alphaOf(color));

// The filter functions of Filter Effects 1 §13, and masks, applied to a group's pixels.
import {
  hueRotation,
  IDENTITY_WEIGHTS,
  saturation,
  toward,
} from "../../dw/graphics/color_weights.ts";
import type { Filter } from "../../dw/style/values.ts";
import { clamp, type Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { blur, blurReach } from "./blur.ts";
import {
  createBitmap,
  type DevicePixels,
  packPixel,
  type PixelBox,
  pixelOf,
  type PlacedPixels,
  scalePixel,
  snap,
} from "./pixels.ts";
import { paintLayersInto } from "./surface.ts";

/** Three rows of weights for red, green and blue, and what is then added to each. */
interface ColorMatrix {
  readonly weights: readonly number[];
  readonly offset: number;
}

const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];

const linear = (slope: number, offset: number): ColorMatrix => ({
  weights: IDENTITY_WEIGHTS.map((weight) => weight * slope),
  offset: offset * 255,
});

function colorMatrixOf(
  kind: Exclude<Filter["kind"], "blur" | "drop-shadow" | "opacity">,
  amount: number,
): ColorMatrix {
  const share = Math.min(1, amount);
  switch (kind) {
    case "brightness":
      return linear(amount, 0);
    case "contrast":
      return linear(amount, (1 - amount) / 2);
    case "invert":
      return linear(1 - 2 * share, share);
    case "grayscale":
      return { weights: saturation(1 - share), offset: 0 };
    case "sepia":
      return { weights: toward(SEPIA, share), offset: 0 };
    case "saturate":
      return { weights: saturation(amount), offset: 0 };
    case "hue-rotate":
      return { weights: hueRotation(amount), offset: 0 };
  }
}

function recolor({ pixels }: DevicePixels, { weights, offset }: ColorMatrix): void {
  const channel = (row: number, red: number, green: number, blue: number): number =>
    clamp(
        weights[row] * red + weights[row + 1] * green + weights[row + 2] * blue + offset,
        0,
        255,
      ) +
      0.5 | 0;
  for (let at = 0, last = 0, result = 0; at < pixels.length; at++) {
    if (pixels[at] !== last) {
      last = pixels[at];
      const alpha = last >>> 24;
      const undo = alpha === 0 ? 0 : 255 / alpha;
      const red = (last >> 16 & 255) * undo;
      const green = (last >> 8 & 255) * undo;
      const blue = (last & 255) * undo;
      result = packPixel(
        channel(0, red, green, blue),
        channel(3, red, green, blue),
        channel(6, red, green, blue),
        alpha,
      );
    }
    pixels[at] = result;
  }
}

function applyFilter(
  content: PlacedPixels,
  filter: Filter,
  unit: number,
  anchor: Point,
): PlacedPixels[] {
  const { kind, amount, shadow } = filter;
  if (kind === "blur") return [blur(content, amount * unit, anchor, null)];
  if (kind === "drop-shadow") {
    if (!shadow) return [content];
    const cast = blur(content, amount * unit, anchor, pixelOf(shadow.color));
    const [left, top] = [cast.left + snap(shadow.x * unit), cast.top + snap(shadow.y * unit)];
    return [{ ...cast, left, top }, content];
  }
  const { bitmap } = content;
  if (kind === "opacity") {
    const factor = Math.round(clamp(amount, 0, 1) * 255);
    bitmap.pixels.set(bitmap.pixels.map((pixel) => scalePixel(pixel, factor)));
  } else recolor(bitmap, colorMatrixOf(kind, amount));
  return [content];
}

/** The layers as one that may be changed, in the place of `content`. */
function flatten(layers: readonly PlacedPixels[], content: PlacedPixels): PlacedPixels {
  if (layers.length === 1 && layers[0] === content) return content;
  const bitmap = createBitmap(content.bitmap.width, content.bitmap.height);
  paintLayersInto(bitmap, content.left, content.top, layers);
  return { ...content, bitmap };
}

/** How many device pixels away the filters look. `unit` is device pixels for each CSS pixel. */
export function filterReach(filters: readonly Filter[], unit: number): number {
  let reach = 0;
  for (const { kind, amount, shadow } of filters) {
    if (kind === "blur" || shadow) reach += blurReach(amount * unit);
    if (shadow) reach += Math.ceil(Math.max(Math.abs(shadow.x), Math.abs(shadow.y)) * unit);
  }
  return Math.min(reach, 4 * LIMITS.blurDeviation.value);
}

/** What to draw in place of `content`, from the bottom up. It may change `content`. */
export function applyFilters(
  content: PlacedPixels,
  filters: readonly Filter[],
  unit: number,
  anchor: Point,
  mustBeOne: boolean,
): PlacedPixels[] {
  let layers = [content];
  for (const filter of filters.slice(0, LIMITS.filterFunctions.value)) {
    content = flatten(layers, content);
    layers = applyFilter(content, filter, unit, anchor);
  }
  return mustBeOne && layers.length > 1 ? [flatten(layers, content)] : layers;
}

/** Fills all of `content` that is outside `inner` with mirror images of what is inside. */
export function mirrorOutward({ bitmap, left, top }: PlacedPixels, inner: PixelBox): void {
  const { pixels, width, height, stride } = bitmap;
  const reflect = (at: number, from: number, to: number): number => {
    const period = 2 * (to - from);
    const offset = ((at - from) % period + period) % period;
    return from + Math.min(offset, period - 1 - offset);
  };
  const columns = Array.from(
    { length: width },
    (_, x) => reflect(x, inner.left - left, inner.right - left),
  );
  const outer = [...columns.keys()].filter((x) => columns[x] !== x);
  const rows = Array.from(
    { length: height },
    (_, y) => reflect(y, inner.top - top, inner.bottom - top),
  );
  rows.forEach((source, y) => {
    if (source === y) {
      for (const x of outer) pixels[y * stride + x] = pixels[y * stride + columns[x]];
    }
  });
  rows.forEach((source, y) => {
    if (source !== y) pixels.copyWithin(y * stride, source * stride, source * stride + width);
  });
}

/** Keeps of `content` what `mask` covers. The mask's corner is at (x, y) in the content. */
export function applyMask(
  content: DevicePixels,
  mask: DevicePixels,
  x: number,
  y: number,
  byLuminance: boolean,
): void {
  for (let row = 0; row < content.height; row++) {
    const isOverRow = row >= y && row < y + mask.height;
    for (let column = 0, at = row * content.stride; column < content.width; column++, at++) {
      const isOver = isOverRow && column >= x && column < x + mask.width;
      const pixel = isOver ? mask.pixels[(row - y) * mask.stride + column - x] : 0;
      const coverage = byLuminance
        ? (pixel >> 16 & 255) * 54 + (pixel >> 8 & 255) * 183 + (pixel & 255) * 19 + 128 >> 8
        : pixel >>> 24;
      if (coverage !== 255) content.pixels[at] = scalePixel(content.pixels[at], coverage);
    }
  }
}

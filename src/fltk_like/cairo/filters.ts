// The filter functions of Filter Effects 1 §13, and masks, applied to a group's pixels in place.
import type { Filter } from "../../dw/core/style_values.ts";
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { type Bitmap, packPixel, scalePixel } from "./pixels.ts";

/** Three rows of weights for red, green and blue, and what is then added to each. */
interface ColorMatrix {
  readonly weights: readonly number[];
  readonly offset: number;
}

const LUMA = [0.2126, 0.7152, 0.0722];
const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const GRAY = [...LUMA, ...LUMA, ...LUMA];
const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

const toward = (goal: readonly number[], share: number): number[] =>
  IDENTITY.map((weight, index) => weight + (goal[index] - weight) * share);

const linear = (slope: number, offset: number): ColorMatrix => ({
  weights: IDENTITY.map((weight) => weight * slope),
  offset: offset * 255,
});

function colorMatrixOf(
  kind: Exclude<Filter["kind"], "blur" | "opacity">,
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
      return { weights: toward(GRAY, share), offset: 0 };
    case "sepia":
      return { weights: toward(SEPIA, share), offset: 0 };
    case "saturate":
      return { weights: toward(GRAY, 1 - amount), offset: 0 };
    case "hue-rotate": {
      const angle = amount * Math.PI / 180;
      const weights = toward(GRAY, 1 - Math.cos(angle))
        .map((weight, index) => weight + HUE_SINE[index] * Math.sin(angle));
      return { weights, offset: 0 };
    }
  }
}

function recolor({ pixels }: Bitmap, { weights, offset }: ColorMatrix): void {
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

/** The width of the three box blurs that make a Gaussian (Filter Effects 1 §9.14). */
function boxWidth(deviation: number): number {
  const limited = Math.min(deviation, LIMITS.blurDeviation.value);
  return Math.floor(limited * 3 * Math.sqrt(2 * Math.PI) / 4 + 0.5);
}

/** Averages each pixel with `before` and `after` of its neighbours. */
function boxBlur(source: Int32Array, output: Int32Array, before: number, after: number): void {
  const { length } = source;
  const share = Math.floor(0x800000 / (before + after + 1));
  let alpha = 0, red = 0, green = 0, blue = 0;
  for (let at = -after; at < length; at++) {
    const added = at + after < length ? source[at + after] : 0;
    const dropped = at > before ? source[at - before - 1] : 0;
    alpha += (added >>> 24) - (dropped >>> 24);
    red += (added >> 16 & 255) - (dropped >> 16 & 255);
    green += (added >> 8 & 255) - (dropped >> 8 & 255);
    blue += (added & 255) - (dropped & 255);
    if (at < 0) continue;
    output[at] = (alpha * share + 0x400000 >> 23) << 24 | (red * share + 0x400000 >> 23) << 16 |
      (green * share + 0x400000 >> 23) << 8 | blue * share + 0x400000 >> 23;
  }
}

/** Blurs `count` lines, `lineStep` apart, of `length` pixels that are `step` apart. */
function blurLines(
  pixels: Int32Array,
  lines: { count: number; lineStep: number; length: number; step: number },
  size: number,
): void {
  const { count, lineStep, length, step } = lines;
  const half = size >> 1;
  const first = new Int32Array(length);
  const second = new Int32Array(length);
  for (let line = 0; line < count; line++) {
    let ink = 0;
    for (let at = 0; at < length; at++) ink |= first[at] = pixels[line * lineStep + at * step];
    if (ink === 0) continue;
    boxBlur(first, second, half, size - 1 - half);
    boxBlur(second, first, size - 1 - half, half);
    boxBlur(first, second, half, half);
    for (let at = 0; at < length; at++) pixels[line * lineStep + at * step] = second[at];
  }
}

function blur({ pixels, width, height, stride }: Bitmap, deviation: number): void {
  const size = boxWidth(deviation);
  if (!(size > 1)) return;
  blurLines(pixels, { count: height, lineStep: stride, length: width, step: 1 }, size);
  blurLines(pixels, { count: width, lineStep: 1, length: height, step: stride }, size);
}

/** How many device pixels away the filters look. `unit` is device pixels for each CSS pixel. */
export function filterReach(filters: readonly Filter[], unit: number): number {
  let reach = 0;
  for (const { kind, amount } of filters) {
    if (kind === "blur") reach += 3 * (boxWidth(amount * unit) >> 1);
  }
  return Math.min(reach, 3 * LIMITS.blurDeviation.value);
}

export function applyFilters(bitmap: Bitmap, filters: readonly Filter[], unit: number): void {
  for (const { kind, amount } of filters.slice(0, LIMITS.filterFunctions.value)) {
    if (kind === "blur") blur(bitmap, amount * unit);
    else if (kind === "opacity") {
      const factor = Math.round(clamp(amount, 0, 1) * 255);
      bitmap.pixels.set(bitmap.pixels.map((pixel) => scalePixel(pixel, factor)));
    } else recolor(bitmap, colorMatrixOf(kind, amount));
  }
}

/** Keeps of `content` what `mask` covers. The mask's corner is at (x, y) in the content. */
export function applyMask(
  content: Bitmap,
  mask: Bitmap,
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

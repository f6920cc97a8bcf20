// The filter primitives that read other pixels than the one that they write. Lengths are in pixels.
import { clamp, type Point, type Rect } from "../../../lout/geometry.ts";
import { changeCoarsely } from "./coarse.ts";
import type { Convolution } from "./graph.ts";
import { CHANNELS, type Raster } from "./raster.ts";

/** A wide blur is made on larger pixels, of which its deviation still spans this many. */
const MIN_COARSE_DEVIATION = 3;
const MAX_CELL = 64;

/** Changes one channel of one row or column. The two lists may be overwritten; one is answered. */
type LineFilter = (line: Float32Array, spare: Float32Array) => Float32Array;

function filterLines({ bytes, width, height }: Raster, isAcross: boolean, filter: LineFilter) {
  const [length, count] = isAcross ? [width, height] : [height, width];
  const [step, stride] = isAcross ? [4, 4 * width] : [4 * width, 4];
  const [line, spare] = [new Float32Array(length), new Float32Array(length)];
  for (let index = 0; index < 4 * count; index++) {
    const start = (index >> 2) * stride + (index & 3);
    let any = 0;
    for (let at = 0; at < length; at++) any |= line[at] = bytes[start + at * step];
    if (any === 0) continue;
    const result = filter(line, spare);
    for (let at = 0; at < length; at++) bytes[start + at * step] = result[at];
  }
}

/** Each value becomes the mean of those from `before` places back to `after` places on. */
function boxBlur(from: Float32Array, to: Float32Array, before: number, after: number): void {
  const share = 1 / (before + after + 1);
  let sum = 0;
  for (let at = 0; at < Math.min(after, from.length); at++) sum += from[at];
  for (let at = 0; at < from.length; at++) {
    if (at + after < from.length) sum += from[at + after];
    to[at] = sum * share;
    if (at >= before) sum -= from[at - before];
  }
}

/** filter-effects-1 §9.14: three box blurs are near enough from a deviation of 2, on fine pixels. */
function gaussian(deviation: number, cell: number): LineFilter {
  deviation /= cell;
  if (deviation >= (cell === 1 ? 2 : 2 * MIN_COARSE_DEVIATION)) {
    const size = Math.floor(deviation * 3 * Math.sqrt(2 * Math.PI) / 4 + 0.5);
    const half = Math.floor(size / 2);
    const short = size - 1 - half;
    return (line, spare) => {
      boxBlur(line, spare, half, short);
      boxBlur(spare, line, short, half);
      boxBlur(line, spare, half, half);
      return spare;
    };
  }
  const reach = Math.ceil(3 * deviation);
  const weights = Float32Array.from(
    { length: 2 * reach + 1 },
    (_, at) => Math.exp(-(((at - reach) / deviation) ** 2) / 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return (line, spare) => {
    for (let at = 0; at < line.length; at++) {
      let sum = 0;
      const last = Math.min(line.length - 1, at + reach);
      for (let near = Math.max(0, at - reach); near <= last; near++) {
        sum += line[near] * weights[near - at + reach];
      }
      spare[at] = sum / total;
    }
    return spare;
  };
}

/** `anchor` is any place that moves with the content. */
export function blur(raster: Raster, by: Point, anchor: Point): void {
  const [x, y] = [by.x, by.y]
    .map((deviation) => clamp(Math.floor(deviation / MIN_COARSE_DEVIATION) || 1, 1, MAX_CELL));
  changeCoarsely(raster, { x, y }, anchor, (coarse) => {
    if (by.x > 0.05) filterLines(coarse, true, gaussian(by.x, x));
    if (by.y > 0.05) filterLines(coarse, false, gaussian(by.y, y));
  });
}

/** The reach triples with each pass, so a wide radius takes few. */
function extreme(radius: number, pick: (...values: number[]) => number): LineFilter {
  return (line, spare) => {
    const last = line.length - 1;
    for (let reach = 0; reach < Math.min(radius, line.length);) {
      const step = Math.min(2 * reach + 1, radius - reach);
      for (let at = 0; at <= last; at++) {
        spare[at] = pick(line[Math.max(0, at - step)], line[at], line[Math.min(last, at + step)]);
      }
      [line, spare, reach] = [spare, line, reach + step];
    }
    return line;
  };
}

export function morph(raster: Raster, { x, y }: Point, dilates: boolean): void {
  filterLines(raster, true, extreme(Math.round(x), dilates ? Math.max : Math.min));
  filterLines(raster, false, extreme(Math.round(y), dilates ? Math.max : Math.min));
}

/** Fills each pixel from the place that `across` and `down` give for it. */
function resample(
  from: Raster,
  { bytes, width, height }: Raster,
  across: (x: number, at: number) => number,
  down: (y: number, at: number) => number,
): void {
  const [source, target] = [new Int32Array(from.bytes.buffer), new Int32Array(bytes.buffer)];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const column = Math.round(across(x, at)), row = Math.round(down(y, at));
      if (column >= 0 && column < width && row >= 0 && row < height) {
        target[at] = source[row * width + column];
      }
    }
  }
}

export function offset(from: Raster, to: Raster, by: Point): void {
  resample(from, to, (x) => x - by.x, (y) => y - by.y);
}

const wrap = (value: number, size: number): number => (value % size + size) % size;

export function tile(from: Raster, to: Raster, { x, y, width, height }: Rect): void {
  resample(from, to, (it) => x + wrap(it - x, width), (it) => y + wrap(it - y, height));
}

export function displace(from: Raster, map: Raster, to: Raster, by: Point, channels: Point): void {
  const shift = (at: number, channel: number): number => {
    const whole = channel === 3 ? 255 : map.bytes[4 * at + 3];
    return (map.bytes[4 * at + CHANNELS[channel]] / whole || 0) - 0.5;
  };
  resample(
    from,
    to,
    (x, at) => x + by.x * shift(at, channels.x),
    (y, at) => y + by.y * shift(at, channels.y),
  );
}

export function convolve({ bytes: from }: Raster, to: Raster, how: Convolution): void {
  const { bytes, width, height } = to;
  const { kernel, columns, target, bias, edges, keepsAlpha } = how;
  const inside = (value: number, size: number): number =>
    edges === "duplicate"
      ? clamp(value, 0, size - 1)
      : edges === "wrap"
      ? wrap(value, size)
      : value;
  const sums = new Float32Array(4);
  for (let at = 0; at < width * height; at++) {
    sums.fill(0);
    for (let cell = 0; cell < kernel.length; cell++) {
      const x = inside(at % width - target.x + cell % columns, width);
      const y = inside((at / width | 0) - target.y + (cell / columns | 0), height);
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const near = 4 * (y * width + x);
      const undo = keepsAlpha ? 255 / (from[near + 3] || 255) : 1;
      const weight = kernel[kernel.length - 1 - cell] * undo;
      for (let channel = 0; channel < 4; channel++) sums[channel] += from[near + channel] * weight;
    }
    const alpha = keepsAlpha ? from[4 * at + 3] : clamp(sums[3] + 255 * bias, 0, 255);
    bytes[4 * at + 3] = alpha;
    for (let channel = 0; channel < 3; channel++) {
      const value = sums[channel] * (keepsAlpha ? alpha / 255 : 1) + bias * alpha;
      bytes[4 * at + channel] = Math.min(value, alpha);
    }
  }
}

// Perlin noise, from the random numbers that filter-effects-1 §9.21 prescribes.
import type { Matrix } from "../../../lout/geometry.ts";
import type { Turbulence } from "./graph.ts";
import { CHANNELS, type Raster } from "./raster.ts";

/** Park and Miller's generator. */
const [MODULUS, MULTIPLIER] = [2 ** 31 - 1, 16807];
const CELLS = 256;
const ORIGIN = 4096;

interface Lattice {
  readonly order: Uint8Array;
  /** A unit vector for each channel and cell. */
  readonly slopes: Float32Array;
}

function latticeOf(seed: number): Lattice {
  let state = Math.trunc(seed);
  state = state <= 0 ? 1 - state % (MODULUS - 1) : Math.min(state, MODULUS - 1);
  const random = (): number => state = state * MULTIPLIER % MODULUS;
  const slopes = new Float32Array(4 * CELLS * 2);
  for (let at = 0; at < slopes.length; at += 2) {
    const [x, y] = [random() % (2 * CELLS) - CELLS, random() % (2 * CELLS) - CELLS];
    slopes.set([x, y].map((part) => part / (Math.hypot(x, y) || 1)), at);
  }
  const order = Uint8Array.from({ length: CELLS }, (_, cell) => cell);
  for (let cell = CELLS - 1; cell > 0; cell--) {
    const other = random() % CELLS;
    [order[cell], order[other]] = [order[other], order[cell]];
  }
  return { order, slopes };
}

const ease = (t: number): number => t * t * (3 - 2 * t);

/** Adds one octave at a point to the four channels. */
function addNoise(
  { order, slopes }: Lattice,
  x: number,
  y: number,
  weight: number,
  isFractal: boolean,
  sums: Float32Array,
): void {
  const column = Math.floor(x + ORIGIN), row = Math.floor(y + ORIGIN);
  const u = x + ORIGIN - column, v = y + ORIGIN - row;
  const left = order[column & 255] + row, right = order[column + 1 & 255] + row;
  const a = 2 * order[left & 255], b = 2 * order[right & 255];
  const c = 2 * order[left + 1 & 255], d = 2 * order[right + 1 & 255];
  const across = ease(u), down = ease(v);
  for (let channel = 0, base = 0; channel < 4; channel++, base += 2 * CELLS) {
    const top = (1 - across) * (slopes[base + a] * u + slopes[base + a + 1] * v) +
      across * (slopes[base + b] * (u - 1) + slopes[base + b + 1] * v);
    const bottom = (1 - across) * (slopes[base + c] * u + slopes[base + c + 1] * (v - 1)) +
      across * (slopes[base + d] * (u - 1) + slopes[base + d + 1] * (v - 1));
    const noise = top + (bottom - top) * down;
    sums[channel] += weight * (isFractal ? noise / 2 : Math.abs(noise));
  }
}

/** `toPixels` is upright. */
export function fillWithNoise(
  { bytes, width }: Raster,
  { frequency, octaves, seed, isFractal }: Turbulence,
  [scaleX, , , scaleY, left, top]: Matrix,
): void {
  const lattice = latticeOf(seed);
  const sums = new Float32Array(4);
  for (let at = 0; 4 * at < bytes.length; at++) {
    const x = (at % width + 1 - left) / scaleX * frequency.x;
    const y = ((at / width | 0) + 1 - top) / scaleY * frequency.y;
    sums.fill(isFractal ? 0.5 : 0);
    for (let octave = 0, scale = 1; octave < octaves; octave++, scale *= 2) {
      addNoise(lattice, x * scale, y * scale, 1 / scale, isFractal, sums);
    }
    bytes[4 * at + 3] = 255 * sums[3];
    for (let channel = 0; channel < 3; channel++) {
      bytes[4 * at + CHANNELS[channel]] = Math.min(1, sums[channel]) * bytes[4 * at + 3];
    }
  }
}

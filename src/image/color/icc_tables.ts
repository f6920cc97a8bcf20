// The look-up tables of ICC profiles (ICC.1:2022 §10.10 to §10.12), which describe printing inks
// and a few screens.
import { viewOf } from "../../lout/bytes.ts";
import { clamp } from "../../lout/geometry.ts";
import { hasTag } from "../bytes.ts";
import { D50 } from "./chromaticities.ts";
import { Grid } from "./grid.ts";
import { type Curve, fixedAt, readCurve, samplesAt, tableCurve } from "./icc_curves.ts";
import { transform } from "./matrix3.ts";

export type Stage = (values: number[]) => number[];

const CHANNEL_COUNTS = 8;
const LEGACY = { gridSize: 10, tables: 48 };
/** Where the offset of each part is. */
const MODERN = { lastCurves: 12, matrix: 16, middleCurves: 20, grid: 24, firstCurves: 28 };
const GRID_HEADER = { width: 16, length: 20 };
const XYZ_RANGE = 65535 / 32768;

const curvesStage = (curves: Curve[]): Stage => (values) =>
  values.map((value, channel) => curves[channel](clamp(value, 0, 1)));

const sampleCountOf = (sizes: number[]): number => sizes.reduce((a, b) => a * b, 3);

function gridStage(tag: Uint8Array, at: number, sizes: number[], width: number): Stage {
  if (sizes.some((size) => size < 2)) throw new RangeError("The profile's grid has no cells.");
  const grid = new Grid(sizes, samplesAt(tag, at, sampleCountOf(sizes), width));
  return (values) => {
    const result = [0, 0, 0];
    grid.sample(values.map((value) => clamp(value, 0, 1)), result);
    return result;
  };
}

function legacyStages(tag: Uint8Array, channels: number, width: number): Stage[] {
  const view = viewOf(tag);
  const [inputs, outputs] = [0, 2].map((at) =>
    width === 1 ? 256 : view.getUint16(LEGACY.tables + at)
  );
  const tables = (at: number, count: number, length: number): Stage =>
    curvesStage(Array.from(
      { length: count },
      (_, index) => tableCurve(samplesAt(tag, at + index * length * width, length, width)),
    ));
  const sizes = Array<number>(channels).fill(tag[LEGACY.gridSize]);
  const start = LEGACY.tables + (width === 1 ? 0 : 4);
  const gridStart = start + channels * inputs * width;
  return [
    tables(start, channels, inputs),
    gridStage(tag, gridStart, sizes, width),
    tables(gridStart + sampleCountOf(sizes) * width, 3, outputs),
  ];
}

function modernStages(tag: Uint8Array, channels: number): Stage[] {
  const view = viewOf(tag);
  const curves = (count: number) => (at: number): Stage =>
    curvesStage(Array.from({ length: count }, () => {
      const { curve, length } = readCurve(tag.subarray(at));
      at += Math.ceil(length / 4) * 4;
      return curve;
    }));
  const grid = (at: number): Stage => {
    const sizes = [...tag.subarray(at, at + channels)];
    return gridStage(
      tag,
      at + GRID_HEADER.length,
      sizes,
      view.getUint8(at + GRID_HEADER.width) === 1 ? 1 : 2,
    );
  };
  const matrix = (at: number): Stage => {
    const numbers = Array.from({ length: 12 }, (_, index) => fixedAt(view, at + 4 * index));
    return (values) => transform(numbers, values).map((value, row) => value + numbers[9 + row]);
  };
  if (channels !== 3 && view.getUint32(MODERN.grid) === 0) {
    throw new RangeError("The profile has no grid.");
  }
  return ([
    [MODERN.firstCurves, curves(channels)],
    [MODERN.grid, grid],
    [MODERN.middleCurves, curves(3)],
    [MODERN.matrix, matrix],
    [MODERN.lastCurves, curves(3)],
  ] as const).flatMap(([field, read]) =>
    view.getUint32(field) ? [read(view.getUint32(field))] : []
  );
}

function labToXyz([lightness, a, b]: number[]): number[] {
  const y = (lightness * 100 + 16) / 116;
  return [y + (a * 255 - 128) / 500, y, y - (b * 255 - 128) / 200]
    .map((root, axis) => D50[axis] * (root > 6 / 29 ? root ** 3 : (root - 4 / 29) * 108 / 841));
}

/** From a device's values to XYZ under D50. */
export function readTable(tag: Uint8Array, channels: number, isLab: boolean): Stage {
  if (tag[CHANNEL_COUNTS] !== channels || tag[CHANNEL_COUNTS + 1] !== 3) {
    throw new RangeError("The profile's table is for other channels.");
  }
  const stages = hasTag(tag, 0, "mAB ")
    ? modernStages(tag, channels)
    : legacyStages(tag, channels, hasTag(tag, 0, "mft1") ? 1 : 2);
  stages.push(isLab ? labToXyz : (values) => values.map((value) => value * XYZ_RANGE));
  return (device) => stages.reduce((values, stage) => stage(values), device);
}

import type { Context } from "../computed/context.ts";
import type { Axis, LogicalAxis } from "../computed/flow.ts";
import { lookUp } from "../syntax/text.ts";
import type { Value } from "./value.ts";

/** The types of numeric values, spaced so that a product's type is the sum of its factors' types. */
export const Dimension = {
  number: 0,
  length: 1,
  angle: 2 ** 8,
  time: 2 ** 16,
  frequency: 2 ** 24,
  resolution: 2 ** 32,
  percentage: 2 ** 40,
} as const;

export interface Unit {
  readonly dimension: number;
  /** In pixels, degrees, seconds, hertz or dots per pixel. */
  readonly size: number | Value<number>;
}

const UNITS = new Map<string, Unit>();

function define(dimension: number, sizes: Record<string, Unit["size"]>, prefix = ""): void {
  for (const name in sizes) UNITS.set(prefix + name, { dimension, size: sizes[name] });
}

define(Dimension.length, {
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
});
define(Dimension.angle, { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 });
define(Dimension.time, { s: 1, ms: 0.001 });
define(Dimension.frequency, { hz: 1, khz: 1000 });
define(Dimension.resolution, { dppx: 1, x: 1, dpi: 1 / 96, dpcm: 2.54 / 96 });

const FONT_UNITS = ["em", "ex", "ch", "cap", "ic", "lh"] as const;

for (const unit of FONT_UNITS) {
  define(Dimension.length, {
    [unit]: (context: Context) => context.fontUnit(unit, false),
    [`r${unit}`]: (context: Context) => context.fontUnit(unit, true),
  });
}

/** An `em` in a margin that vanishes at the top of a body or cell in quirks mode. */
export const QUIRKY_EM = "__qem";
UNITS.set(QUIRKY_EM, UNITS.get("em")!);

type Extent = (context: Context, axis: Axis | LogicalAxis) => number;

function hundredthsOf(extent: Extent): Record<string, Value<number>> {
  const w: Value<number> = (context) => extent(context, "width") / 100;
  const h: Value<number> = (context) => extent(context, "height") / 100;
  const min: Value<number> = (context) => Math.min(w(context), h(context));
  const max: Value<number> = (context) => Math.max(w(context), h(context));
  const i: Value<number> = (context) => extent(context, "inline") / 100;
  const b: Value<number> = (context) => extent(context, "block") / 100;
  return { w, h, i, b, min, max };
}

/** No toolbar slides over the page, so the small, large and dynamic viewports are the same. */
const VIEWPORT_UNITS = hundredthsOf((context, axis) => context.viewportExtent(axis));
for (const prefix of ["v", "sv", "lv", "dv"]) define(Dimension.length, VIEWPORT_UNITS, prefix);
define(Dimension.length, hundredthsOf((context, axis) => context.containerExtent(axis)), "cq");

export const unitNamed = (name: string): Unit | undefined => UNITS.get(name);

const CONSTANTS = { e: Math.E, pi: Math.PI, infinity: Infinity, "-infinity": -Infinity, nan: NaN };

export const constantNamed = (name: string): number | undefined => lookUp(CONSTANTS, name);

// Makes a gradient the source of a Cairo context, with every number checked.
import type { GradientBrush } from "../../dw/graphics/canvas.ts";
import { alphaOf, blueOf, greenOf, redOf } from "../../dw/graphics/color.ts";
import { invert, multiply } from "../../dw/paint/matrix.ts";
import { clamp, type Matrix } from "../../lout/geometry.ts";
import type { Cairo } from "./bindings.ts";

const EXTENDS = { repeat: 1, reflect: 2, pad: 3 };
const MAX_STOPS = 1024;
const MAX_NUMBER = 1 << 24;

/** False if the gradient is degenerate. */
export function useGradient(
  cairo: Cairo,
  context: Deno.PointerValue,
  { kind, start, end, stops, spread, matrix }: GradientBrush,
  toDevice: Matrix,
): boolean {
  // Pixman's matrices have 16 bits after the point, so the gradient is given in about pixels.
  const whole = multiply(toDevice, matrix);
  const unit = Math.sqrt(Math.abs(whole[0] * whole[3] - whole[1] * whole[2]));
  const inverse = invert(multiply(whole, [1 / unit, 0, 0, 1 / unit, start.x, start.y]));
  const [x, y, from, to] = [end.x - start.x, end.y - start.y, start.radius, end.radius]
    .map((value) => value * unit);
  if (!inverse || ![...inverse, x, y, from, to].every((value) => Math.abs(value) < MAX_NUMBER)) {
    return false;
  }
  const pattern = kind === "linear"
    ? cairo.cairo_pattern_create_linear(0, 0, x, y)
    : cairo.cairo_pattern_create_radial(0, 0, Math.abs(from), x, y, Math.abs(to));
  // Without stops at its ends, a repeated gradient would blend its last colour into its first.
  const [first, last] = [{ ...stops[0], offset: 0 }, { ...stops[stops.length - 1], offset: 1 }];
  for (const { offset, color } of [first, ...stops.slice(0, MAX_STOPS), last]) {
    cairo.cairo_pattern_add_color_stop_rgba(
      pattern,
      clamp(offset || 0, 0, 1),
      redOf(color) / 255,
      greenOf(color) / 255,
      blueOf(color) / 255,
      alphaOf(color) / 255,
    );
  }
  cairo.cairo_pattern_set_extend(pattern, EXTENDS[spread]);
  cairo.cairo_pattern_set_matrix(pattern, Float64Array.from(inverse));
  cairo.cairo_set_source(context, pattern);
  cairo.cairo_pattern_destroy(pattern);
  return true;
}

// COLR's gradients. They are not CSS's: a line may be skewed, and two circles may lie anywhere.
import type { Color } from "../../../dw/graphics/color.ts";
import { mapPoint } from "../../../dw/paint/matrix.ts";
import type { Matrix, Point } from "../../../lout/geometry.ts";
import { createBitmap, type DevicePixels, type PixelBox, pixelOf } from "../pixels.ts";

export interface ColorLine {
  /** In ascending order. */
  readonly stops: readonly { readonly offset: number; readonly color: Color }[];
  readonly extend: "pad" | "repeat" | "reflect";
}

/** Where a point lies on the colour line; NaN where nothing is painted. */
type ColorLineOffset = (point: Point) => number;

export interface ColrGradient {
  readonly line: ColorLine;
  readonly place: ColorLineOffset;
}

interface Circle extends Point {
  readonly radius: number;
}

/** Each colour runs parallel to the line from `start` to `across`. */
export function linearPlace(start: Point, end: Point, across: Point): ColorLineOffset {
  const side = ({ x, y }: Point): number =>
    (x - start.x) * (across.y - start.y) - (y - start.y) * (across.x - start.x);
  const length = side(end) || NaN;
  return (point) => side(point) / length;
}

/** The last circle through the point, of those with a radius that the two circles lead to. */
export function radialPlace(start: Circle, end: Circle): ColorLineOffset {
  const [dx, dy, growth] = [end.x - start.x, end.y - start.y, end.radius - start.radius];
  const a = dx * dx + dy * dy - growth * growth;
  const ifReal = (place: number): number =>
    Number.isFinite(place) && start.radius + place * growth >= 0 ? place : NaN;
  return (point) => {
    const x = point.x - start.x, y = point.y - start.y;
    const b = x * dx + y * dy + start.radius * growth;
    const c = x * x + y * y - start.radius ** 2;
    if (a === 0) return ifReal(c / (2 * b));
    const spread = Math.sqrt(b * b - a * c) / Math.abs(a);
    const later = ifReal(b / a + spread);
    return Number.isNaN(later) ? ifReal(b / a - spread) : later;
  };
}

/** Angles are anticlockwise from the x axis, where the one turn that is painted begins. */
export function sweepPlace(center: Point, start: number, end: number): ColorLineOffset {
  return ({ x, y }) => {
    const angle = Math.atan2(y - center.y, x - center.x);
    return ((angle < 0 ? angle + 2 * Math.PI : angle) - start) / (end - start);
  };
}

function extended({ stops, extend }: ColorLine, place: number): number {
  if (extend === "pad") return place;
  const first = stops[0].offset, span = stops[stops.length - 1].offset - first;
  if (stops.length === 1) return first;
  const turns = (place - first) / span;
  const share = turns - Math.floor(turns);
  return first + span * (extend === "reflect" && Math.floor(turns) & 1 ? 1 - share : share);
}

/** Channels are mixed before they are premultiplied, as in Chromium. */
function pixelAt({ stops }: ColorLine, place: number): number {
  if (Number.isNaN(place)) return 0;
  let next = 0;
  while (next < stops.length && stops[next].offset <= place) next++;
  if (next === 0 || next === stops.length) return pixelOf(stops[next && next - 1].color);
  const from = stops[next - 1], to = stops[next];
  const share = (place - from.offset) / (to.offset - from.offset);
  let color = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const start = from.color >>> shift & 255;
    color |= start + ((to.color >>> shift & 255) - start) * share + 0.5 << shift;
  }
  return pixelOf(color);
}

/** The pixels of `box`, which `toGradient` takes to the gradient's own units. */
export function shade(
  { line, place }: ColrGradient,
  box: PixelBox,
  toGradient: Matrix,
): DevicePixels {
  const bitmap = createBitmap(box.right - box.left, box.bottom - box.top);
  if (line.stops.length === 0) return bitmap;
  for (let y = box.top, at = 0; y < box.bottom; y++) {
    for (let x = box.left; x < box.right; x++) {
      const point = mapPoint(toGradient, x + 0.5, y + 0.5);
      bitmap.pixels[at++] = pixelAt(line, extended(line, place(point)));
    }
  }
  return bitmap;
}

// Resolves a CSS gradient against the box that it fills (css-images-3 §3, css-images-4 §3).
import type { Point, Size } from "../../lout/geometry.ts";
import type { ColorRamp, Shading } from "../graphics/canvas.ts";
import { alphaOf, blueOf, type Color, greenOf, redOf, rgba } from "../graphics/color.ts";
import { evaluateLength } from "../style/length.ts";
import type { Gradient, LengthPair } from "../style/values.ts";

type Radial = Extract<Gradient, { kind: "radial" }>;

const FAR = 1e12;

/** Averages in premultiplied sRGB. The weights add up to 1. */
function average(colors: readonly Color[], weights: readonly number[]): Color {
  let red = 0, green = 0, blue = 0, alpha = 0;
  colors.forEach((color, index) => {
    const weight = weights[index] * alphaOf(color);
    red += redOf(color) * weight;
    green += greenOf(color) * weight;
    blue += blueOf(color) * weight;
    alpha += weight;
  });
  const channel = (sum: number): number => alpha > 0 ? Math.round(sum / alpha) : 0;
  return rgba(channel(red), channel(green), channel(blue), Math.round(alpha));
}

const mix = (from: Color, to: Color, progress: number): Color =>
  average([from, to], [1 - progress, progress]);

/** Every stop's and hint's distance along a line of that length (§3.4.3). */
function fixUpPositions({ stops }: Gradient, length: number): number[] {
  let highest = -FAR;
  const given = stops.map(({ position }, index) => {
    const implied = index === 0 ? 0 : index === stops.length - 1 ? length : null;
    const value = position === null ? implied : evaluateLength(position, length);
    return value === null ? null : highest = Math.max(highest, Math.min(value || 0, FAR));
  });
  const positions: number[] = [];
  given.forEach((value, index) => {
    if (value === null) return;
    const start = positions.at(-1) ?? value;
    const steps = index - positions.length + 1;
    for (let step = 1; step < steps; step++) positions.push(start + (value - start) * step / steps);
    positions.push(value);
  });
  return positions;
}

const solidRamp = (color: Color): ColorRamp => ({
  offsets: [0, 1],
  repeats: false,
  colorAt: () => color,
});

/** `pixelsPerUnit` tells when a repeating ramp is too fine to be drawn. */
function rampOf(gradient: Gradient, length: number, pixelsPerUnit: number): ColorRamp {
  const positions = fixUpPositions(gradient, length);
  const colors: Color[] = [];
  const offsets: number[] = [];
  const hints: (number | undefined)[] = [];
  gradient.stops.forEach(({ color }, index) => {
    if (color === null) hints[colors.length - 1] = positions[index];
    else offsets[colors.push(color) - 1] = positions[index];
  });
  const span = offsets[offsets.length - 1] - offsets[0];
  if (gradient.repeating && span * pixelsPerUnit < 0.5) {
    if (span === 0) return solidRamp(colors[colors.length - 1]);
    const around = (index: number): number =>
      ((offsets[index + 1] ?? offsets[index]) - (offsets[index - 1] ?? offsets[0])) / 2 / span;
    return solidRamp(average(colors, colors.map((_, index) => around(index))));
  }
  const blends = gradient.stops.filter(({ color }) => color !== null).map(({ blend }) => blend);
  const colorAt = (index: number, progress: number): Color => {
    const hint = hints[index];
    if (hint !== undefined && progress > 0 && progress < 1) {
      const middle = (hint - offsets[index]) / (offsets[index + 1] - offsets[index]);
      progress = middle >= 1 ? 0 : progress ** (Math.log(0.5) / Math.log(middle));
    }
    return blends[index]?.(progress) ?? mix(colors[index], colors[index + 1], progress);
  };
  return { offsets, repeats: gradient.repeating, colorAt };
}

function centerIn({ width, height }: Size, { x, y }: LengthPair): Point {
  return { x: evaluateLength(x, width), y: evaluateLength(y, height) };
}

function radiiOf({ size, shape }: Radial, box: Size, center: Point): Point {
  if (typeof size !== "string") return centerIn(box, size);
  const choose = size.startsWith("closest") ? Math.min : Math.max;
  const x = choose(Math.abs(center.x), Math.abs(box.width - center.x));
  const y = choose(Math.abs(center.y), Math.abs(box.height - center.y));
  const toCorner = size.endsWith("corner");
  if (shape === "ellipse") return toCorner ? { x: x * Math.SQRT2, y: y * Math.SQRT2 } : { x, y };
  const radius = toCorner ? Math.hypot(x, y) : choose(x, y);
  return { x: radius, y: radius };
}

export function shadingOf(gradient: Gradient, box: Size): Shading {
  const { width, height } = box;
  if (gradient.kind === "linear") {
    const { direction } = gradient;
    const angle = typeof direction === "number"
      ? direction % 360 * Math.PI / 180
      : Math.atan2(direction.x * height, -direction.y * width);
    const [perX, perY] = [Math.sin(angle), -Math.cos(angle)].map((it) =>
      Math.abs(it) < 1e-9 ? 0 : it
    );
    const length = Math.abs(width * perX) + Math.abs(height * perY);
    const base = (length - width * perX - height * perY) / 2;
    return { kind: "linear", width, height, ramp: rampOf(gradient, length, 1), perX, perY, base };
  }
  const center = centerIn(box, gradient.center);
  if (gradient.kind === "conic") {
    const ramp = rampOf(gradient, 1, 100 * (width + height));
    return { kind: "conic", width, height, ramp, center, from: gradient.fromDegrees / 360 };
  }
  // §3.2.3: a shape without width is very tall, and one without height is very flat.
  const { x, y } = radiiOf(gradient, box, center);
  const aspect = gradient.shape === "circle" ? 1 : x <= 0 ? 0 : y <= 0 ? FAR : x / y;
  const ramp = rampOf(gradient, Math.max(0, x), 1);
  return { kind: "radial", width, height, ramp, center, aspect };
}

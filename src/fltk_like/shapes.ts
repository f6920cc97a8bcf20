import type { Canvas, Path } from "../dw/graphics/canvas.ts";
import type { Color } from "../dw/graphics/color.ts";
import type { Rect } from "../lout/geometry.ts";

/** How far along its tangents a Bézier curve's handles go to draw a quarter circle. */
const KAPPA = 0.5523;

export function shrink({ x, y, width, height }: Rect, dx: number, dy: number = dx): Rect {
  return { x: x + dx, y: y + dy, width: width - 2 * dx, height: height - 2 * dy };
}

export function roundedPath({ x, y, width, height }: Rect, radius: number): Path {
  const r = Math.max(0, Math.min(radius, width / 2, height / 2));
  const [right, bottom, k] = [x + width, y + height, r * (1 - KAPPA)];
  return [
    ["move", x + r, y],
    ["line", right - r, y],
    ["curve", right - k, y, right, y + k, right, y + r],
    ["line", right, bottom - r],
    ["curve", right, bottom - k, right - k, bottom, right - r, bottom],
    ["line", x + r, bottom],
    ["curve", x + k, bottom, x, bottom - k, x, bottom - r],
    ["line", x, y + r],
    ["curve", x, y + k, x + k, y, x + r, y],
    ["close"],
  ];
}

/** Paths are not snapped by the canvas, and would blur at a fractional scale. */
function snapped(canvas: Canvas, rect: Rect): Rect {
  const [x, y] = [canvas.snapX(rect.x), canvas.snapY(rect.y)];
  const [right, bottom] = [canvas.snapX(rect.x + rect.width), canvas.snapY(rect.y + rect.height)];
  return { x, y, width: right - x, height: bottom - y };
}

/** About `width`, in whole device pixels. */
export const lineWidth = (canvas: Canvas, width = 1): number =>
  Math.max(1, Math.floor(width * canvas.scale)) / canvas.scale;

export function fillRounded(canvas: Canvas, rect: Rect, radius: number, color: Color): void {
  if (rect.width <= 0 || rect.height <= 0) return;
  canvas.fillPath(roundedPath(snapped(canvas, rect), radius), color);
}

/** Draws the line just inside `rect`. */
export function strokeRounded(canvas: Canvas, rect: Rect, radius: number, color: Color, width = 1) {
  const line = lineWidth(canvas, width);
  const middle = shrink(snapped(canvas, rect), line / 2);
  if (middle.width <= 0 || middle.height <= 0) return;
  canvas.strokePath(roundedPath(middle, radius - line / 2), color, { width: line });
}

export function fillRect(canvas: Canvas, { x, y, width, height }: Rect, color: Color): void {
  canvas.fillRect(x, y, width, height, color);
}

export function drawClipped(canvas: Canvas, { x, y, width, height }: Rect, draw: () => void): void {
  canvas.save();
  canvas.clipRect(x, y, width, height);
  try {
    draw();
  } finally {
    canvas.restore();
  }
}

/** How far `drawShadow` reaches beyond its rectangle. */
export const SHADOW_REACH = 10;

export function drawShadow(canvas: Canvas, rect: Rect, radius: number): void {
  for (let spread = 1; spread <= SHADOW_REACH - 3; spread += 1.5) {
    const ring = shrink({ ...rect, y: rect.y + 2 }, -spread);
    canvas.fillPath(roundedPath(ring, radius + spread), 0x00000007);
  }
}

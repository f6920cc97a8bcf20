// Underlines, overlines and lines through text (css-text-decor-3 §2), placed as Chromium places them.
import type { Rect } from "../../lout/geometry.ts";
import type { Canvas, PathCommand } from "../core/canvas.ts";
import type { Color } from "../core/color.ts";
import type { TextFragment } from "../core/fragment.ts";
import type { TextDecoration } from "../core/style_values.ts";
import { paintDashes } from "./dashes.ts";

function thicknessOf({ thickness }: TextDecoration, text: TextFragment): number {
  if (typeof thickness === "number") return Math.max(1, Math.round(thickness));
  const isFromFont = thickness === "from-font";
  return Math.max(1, isFromFont ? text.font.metrics.underlineThickness : text.style.fontSize / 10);
}

function paintWave(canvas: Canvas, { x, y, width, height }: Rect, color: Color): void {
  const length = 1 + 2 * Math.round(2 * height + 0.5);
  const pull = 0.5 + Math.round(3 * height + 0.5);
  const middle = y + height / 2;
  canvas.save();
  canvas.clipRect(x, middle - pull, width, 2 * pull);
  const visible = canvas.visibleArea();
  let at = x + (Math.floor((visible.x - x) / length) - 1) * length;
  const path: PathCommand[] = [["move", at, middle]];
  for (; at < visible.x + visible.width + length; at += length) {
    const half = at + length / 2;
    path.push(["curve", half, middle + pull, half, middle - pull, at + length, middle]);
  }
  canvas.strokePath(path, color, { width: height });
  canvas.restore();
}

/** `away` is 1 where a second line goes below the first, and -1 where it goes above. */
function paintLine(
  canvas: Canvas,
  line: Rect,
  style: TextDecoration["style"],
  away: number,
  color: Color,
): void {
  const { x, width } = line;
  const y = canvas.snapY(line.y);
  const { y: resolution } = canvas.resolution;
  const height = Math.max(1, Math.floor(line.height * resolution)) / resolution;
  if (style === "wavy") paintWave(canvas, { x, y: y + away * (height + 1), width, height }, color);
  else if (style === "dotted" || style === "dashed") {
    paintDashes(canvas, { x: canvas.snapX(x), y, width, height }, false, style === "dotted", color);
  } else {
    canvas.fillRect(x, y, width, height, color);
    if (style === "double") canvas.fillRect(x, y + away * (height + 1), width, height, color);
  }
}

/** Paints the lines that lie under the glyphs, or those over them. `color` overrides their own. */
export function paintDecorations(
  canvas: Canvas,
  text: TextFragment,
  x: number,
  y: number,
  isOverText: boolean,
  color: Color | null,
): void {
  const { width, baseline, font: { metrics: { ascent } } } = text;
  for (const decoration of text.style.textDecorations) {
    const height = thicknessOf(decoration, text);
    const paintAt = (depth: number, away: number): void => {
      const line = { x, y: canvas.snapY(y + baseline) + depth, width, height };
      paintLine(canvas, line, decoration.style, away, color ?? decoration.color);
    };
    const { underline, overline, lineThrough, underlineOffset } = decoration;
    if (isOverText) {
      if (lineThrough) paintAt(-ascent / 3 - height / 2, decoration.style === "wavy" ? 0 : 1);
      continue;
    }
    if (underline) {
      paintAt(underlineOffset === "auto" ? Math.max(1, Math.ceil(height / 2)) : underlineOffset, 1);
    }
    if (overline) paintAt(-ascent - Math.floor(height), -1);
  }
}

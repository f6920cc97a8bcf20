// Underlines, overlines and lines through text (css-text-decor-3 §2), placed as Chromium places them.
import { intersection, isEmpty, type Rect } from "../../lout/geometry.ts";
import type { Canvas, PathCommand } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import type { TextFragment } from "../tree/fragment_items.ts";
import { usesCentralBaseline } from "../style/queries.ts";
import type { TextDecoration } from "../style/values.ts";
import { MAX_REPEATS, paintDashes } from "./dashes.ts";

const MAX_DESCENDER_GAP = 13;
/** In vertical text these have their underline on the right (the default sheet of §2.4). */
const UNDERLINES_ON_THE_RIGHT = /^(ja|ko)\b/i;

function thicknessOf({ thickness }: TextDecoration, text: TextFragment): number {
  if (typeof thickness === "number") return Math.max(1, Math.round(thickness));
  const isFromFont = thickness === "from-font";
  return Math.max(1, isFromFont ? text.font.metrics.underlineThickness : text.style.fontSize / 10);
}

function paintWave(canvas: Canvas, { x, y, width, height }: Rect, color: Color): void {
  const length = 1 + 2 * Math.round(2 * height + 0.5);
  const pull = 0.5 + Math.round(3 * height + 0.5);
  const middle = y + height / 2;
  const band = { x, y: middle - pull, width, height: 2 * pull };
  const visible = intersection(band, canvas.visibleArea());
  if (isEmpty(visible)) return;
  if (visible.width / length > MAX_REPEATS) return canvas.fillRect(x, y, width, height, color);
  canvas.save();
  canvas.clipRect(band.x, band.y, band.width, band.height);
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

/** Paints an underline in the stretches that keep clear of descenders (§2.5). */
function skipDescenders(canvas: Canvas, line: Rect, drawText: () => void, paint: () => void): void {
  const { x, y, width, height } = line;
  const descenders = canvas.findDescenders(y + 0.5, y + Math.max(0.5, height - 0.5), drawText);
  if (descenders.length === 0) return paint();
  const gap = Math.min(height, MAX_DESCENDER_GAP);
  const reach = 4 * height + 4;
  let start = x;
  for (const [left, right] of [...descenders.sort(([a], [b]) => a - b), [x + width + gap, 0]]) {
    canvas.save();
    canvas.clipRect(start, y - reach, left - gap - start, 2 * reach);
    paint();
    canvas.restore();
    start = Math.max(start, right + gap);
  }
}

/** Where the lines over and under `text` are: their tops, as distances below the baseline. */
function depthsOf(
  { style, font: { metrics } }: TextFragment,
  { underlineOffset }: TextDecoration,
  thickness: number,
  isSwapped: boolean,
): { over: number; under: number } {
  const over = -metrics.ascent - Math.floor(thickness);
  if (!usesCentralBaseline(style)) {
    const usual = Math.max(1, Math.ceil(thickness / 2));
    return { over, under: underlineOffset === "auto" ? usual : underlineOffset };
  }
  // Upright characters fill the em square, so the underline keeps a pixel clear of that.
  const emAscent = (style.fontSize + metrics.ascent - metrics.descent) / 2;
  const emDescent = style.fontSize - emAscent;
  const offset = underlineOffset === "auto" ? 0 : underlineOffset;
  if (!isSwapped) return { over, under: Math.floor(emDescent + offset) + 1 };
  return {
    over: Math.floor(-emAscent - offset) - 1 - Math.floor(thickness),
    under: Math.floor(emDescent) + 1,
  };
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
    const { underline, overline, lineThrough, style } = decoration;
    const height = thicknessOf(decoration, text);
    const lineAt = (depth: number): Rect => ({
      x,
      y: canvas.snapY(y + baseline) + depth,
      width,
      height,
    });
    const paint = (line: Rect, away: number): void =>
      paintLine(canvas, line, style, away, color ?? decoration.color);
    if (isOverText) {
      if (lineThrough) paint(lineAt(-ascent / 3 - height / 2), style === "wavy" ? 0 : 1);
      continue;
    }
    const isSwapped = usesCentralBaseline(text.style) &&
      UNDERLINES_ON_THE_RIGHT.test(text.style.lang);
    const { over, under } = depthsOf(text, decoration, height, isSwapped);
    if (isSwapped ? underline : overline) paint(lineAt(over), -1);
    if (!(isSwapped ? overline : underline)) continue;
    const line = lineAt(under);
    skipDescenders(
      canvas,
      line,
      () => text.draw(canvas, x, y, decoration.color),
      () => paint(line, 1),
    );
  }
}

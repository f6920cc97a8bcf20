// Short texts on controls: measured, shortened to fit, wrapped and drawn.
import type { Canvas } from "../dw/graphics/canvas.ts";
import type { Color } from "../dw/graphics/color.ts";
import type { Platform } from "../dw/tree/platform.ts";
import type { Style } from "../dw/style/style.ts";
import { flipsLines } from "../dw/style/writing_modes.ts";
import { HYPHENATION, NO_BREAK } from "../dw/inline/break_opportunities.ts";
import { nextGrapheme } from "../dw/inline/characters.ts";
import { orientationOf } from "../dw/inline/orientation.ts";
import { findPlainBreaks } from "../dw/inline/plain_breaks.ts";
import { TextLine } from "../dw/inline/text_line.ts";
import { clamp, type Rect } from "../lout/geometry.ts";

export type LabelAlignment = "left" | "center" | "right";

/** No screen shows more of one line, and a page's title or link can be of any length. */
const LONGEST_LABEL = 2000;
const CACHED_LINES = 256;
/** In font sizes: how far glyphs are taken to reach out of their row. */
const INK_REACH = 2;

const isBlank = (character: string): boolean => character === " " || character === "\t";

const caches = new WeakMap<Style, Map<string, TextLine>>();

/** `text` shaped as one line. Recent short ones are kept. */
export function shapeLine(platform: Platform, text: string, style: Style): TextLine {
  if (text.length > LONGEST_LABEL) return createLine(platform, text, style);
  let cache = caches.get(style);
  if (!cache || cache.size > CACHED_LINES) caches.set(style, cache = new Map());
  let line = cache.get(text);
  if (!line) cache.set(text, line = createLine(platform, text, style));
  return line;
}

/** Unless a direction is given, a left-to-right style lets the text's first letter decide. */
export function createLine(
  platform: Platform,
  text: string,
  style: Style,
  direction: Style["direction"] | "auto" = style.direction === "rtl" ? "rtl" : "auto",
  wordSpacing: number = style.wordSpacing,
): TextLine {
  const { letterSpacing, tabSize } = style;
  const font = platform.getFont(style);
  const space = font.metrics.spaceWidth + letterSpacing + style.wordSpacing;
  const tabInterval = style.whiteSpaceCollapse === "collapse"
    ? 0
    : typeof tabSize === "number"
    ? tabSize
    : tabSize.factor * space;
  const orientation = orientationOf(style);
  return new TextLine(font, text, {
    direction,
    letterSpacing,
    wordSpacing,
    tabInterval,
    orientation,
  });
}

export function labelWidth(platform: Platform, text: string, style: Style): number {
  return text === "" ? 0 : shapeLine(platform, text.slice(0, LONGEST_LABEL), style).width;
}

/** How many code units of `text` fit in `width`. Only about that many are shaped. */
function fittingLength(platform: Platform, text: string, style: Style, width: number): number {
  for (let tried = 128;; tried *= 2) {
    const length = createLine(platform, text.slice(0, tried), style).fittingLength(width);
    if (length < tried - 1 || tried >= text.length) return length;
  }
}

/** Whether a word that is too long for a line is cut, or left to overflow. */
export const breaksWords = ({ overflowWrap, wordBreak }: Style): boolean =>
  overflowWrap !== "normal" || wordBreak.startsWith("break");

/** 0 if there is none. A hyphen needs the room of one more character. */
function lastFittingBreak(breaks: Uint8Array, fitting: number): number {
  let at = breaks[fitting] === HYPHENATION ? fitting - 1 : fitting;
  while (at > 0 && breaks[at] === NO_BREAK) at--;
  return at;
}

function firstBreak(breaks: Uint8Array): number {
  let at = 1;
  while (at < breaks.length - 1 && breaks[at] === NO_BREAK) at++;
  return at;
}

/** Where each line starts when `paragraph` wraps at `width`, less `indent` for the first. */
export function wrapOffsets(
  platform: Platform,
  paragraph: string,
  style: Style,
  width: number,
  maxWraps = Infinity,
  indent = 0,
): number[] {
  const starts = [0];
  const spacesHang = style.whiteSpaceCollapse !== "break-spaces";
  let breaks: Uint8Array | undefined;
  for (let start = 0; starts.length <= maxWraps;) {
    const rest = paragraph.slice(start);
    let length = fittingLength(platform, rest, style, start === 0 ? width - indent : width);
    if (length === rest.length) return starts;
    if (!spacesHang || !isBlank(rest[length])) {
      const allowed = (breaks ??= findPlainBreaks(platform, paragraph, style)).subarray(start);
      length = lastFittingBreak(allowed, length) ||
        (breaksWords(style) ? length || nextGrapheme(rest, 0) : firstBreak(allowed));
    }
    while (spacesHang && isBlank(rest[length])) length++;
    if (length === rest.length) return starts;
    starts.push(start += length);
  }
  return starts;
}

export function wrapLabel(platform: Platform, text: string, style: Style, width: number): string[] {
  return text.slice(0, 2 * LONGEST_LABEL).split(/\r\n?|\n/).flatMap((paragraph) =>
    wrapOffsets(platform, paragraph, style, width)
      .map((start, index, starts) => paragraph.slice(start, starts[index + 1]).trimEnd())
  );
}

/** The baseline that centres a line of `style` in `rect`. */
export function centredBaseline(platform: Platform, style: Style, rect: Rect): number {
  const { ascent, descent } = platform.getFont(style).metrics;
  return rect.y + Math.floor((rect.height - ascent - descent) / 2) + ascent;
}

/**
 * Runs `draw` for the text of one row. In `vertical-lr` a resource is shown in mirror image, so
 * that its rows stack from the left; each row is then mirrored back within its own bounds.
 */
export function drawInRow(
  canvas: Canvas,
  { writingMode }: Style,
  { y, height }: Pick<Rect, "y" | "height">,
  draw: () => void,
): void {
  if (!flipsLines(writingMode)) return draw();
  canvas.save();
  canvas.transform([1, 0, 0, -1, 0, canvas.snapY(2 * y + height)]);
  draw();
  canvas.restore();
}

/** `end` is left out. */
export interface RowRange {
  readonly first: number;
  readonly end: number;
}

/** Of `count` rows from `top` down, those that may have ink in `area`. */
export function rowsNear(
  area: Rect,
  top: number,
  rowHeight: number,
  count: number,
  { fontSize }: Style,
): RowRange {
  const reach = INK_REACH * fontSize;
  const first = clamp(Math.floor((area.y - reach - top) / rowHeight), 0, count);
  const end = clamp(Math.ceil((area.y + area.height + reach - top) / rowHeight), first, count);
  return { first, end };
}

export function alignedX(rect: Rect, width: number, alignment: LabelAlignment): number {
  const slack = Math.max(0, rect.width - width);
  return rect.x + (alignment === "left" ? 0 : alignment === "center" ? slack / 2 : slack);
}

export interface LabelLook {
  readonly style: Style;
  readonly color: Color;
  readonly alignment?: LabelAlignment;
}

/** Draws one line in the middle of `rect`'s height, with an ellipsis if it is too long. */
export function drawLabel(
  canvas: Canvas,
  platform: Platform,
  text: string,
  rect: Rect,
  { style, color, alignment = "left" }: LabelLook,
): void {
  if (text === "" || rect.width <= 0) return;
  const line = shapeLine(platform, text.slice(0, LONGEST_LABEL), style).ellipsized(
    rect.width + 0.5,
  );
  if (line.width > rect.width + 0.5) return;
  const baseline = centredBaseline(platform, style, rect);
  const x = Math.round(alignedX(rect, line.width, alignment));
  drawInRow(canvas, style, rect, () => line.draw(canvas, x, baseline, color));
}

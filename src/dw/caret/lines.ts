// The lines around the caret.
import { nextGrapheme, previousGrapheme } from "../inline/characters.ts";
import { fromViewport } from "../paint/mod.ts";
import { textOf, type TextPosition, type TextRange } from "../reading/iterators.ts";
import { positionInStrip, positionRect } from "../reading/geometry.ts";
import { lineIndexAt, offsetInLine, shownLines } from "../reading/lines.ts";
import type { LayoutBase } from "../tree/layout_base.ts";

/** Going up or down, a short line is not skipped, but a column further off is. */
const LINE_WEIGHT = 40;

export function characterAt({ paragraph, offset }: TextPosition): TextRange {
  const text = textOf(paragraph);
  return { paragraph, start: offset, end: Math.max(offset, nextGrapheme(text, offset)) };
}

/** The offsets of the first and the last character on the line of `position`. */
export function lineAround({ paragraph, offset }: TextPosition): { first: number; last: number } {
  const lines = shownLines(paragraph);
  const line = lines[lineIndexAt(lines, offset)];
  if (!line) return { first: offset, last: offset };
  const end = line.pieces.reduce((end, piece) => Math.max(end, piece.end), line.start);
  return {
    first: line.start,
    last: Math.max(line.start, previousGrapheme(textOf(paragraph), end)),
  };
}

/** The position nearest to `x` of the canvas on the line below or above; null if there is none. */
export function lineBeside(
  layout: LayoutBase,
  position: TextPosition,
  x: number,
  direction: 1 | -1,
): TextPosition | null {
  const { paragraph, offset } = position;
  const lines = shownLines(paragraph);
  const line = lines[lineIndexAt(lines, offset) + direction];
  if (line) {
    const local = fromViewport(layout, paragraph, x - layout.scrollX, 0).x;
    const { last } = lineAround({ paragraph, offset: line.start });
    return { paragraph, offset: Math.min(offsetInLine(line, local), last) };
  }
  const rect = positionRect(layout, position);
  if (!rect) return null;
  const edge = direction > 0 ? rect.y + rect.height + 1 : rect.y - 1;
  const strip = direction > 0 ? { top: edge, bottom: Infinity } : { top: -Infinity, bottom: edge };
  return positionInStrip(layout, x, edge, LINE_WEIGHT, strip);
}

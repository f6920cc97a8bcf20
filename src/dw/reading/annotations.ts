// Ruby annotations are not in the text that positions count in, so the caret and the selection keep
// to the bases. Their offsets come after that text: see `Paragraph.readableText`.
import type { InlineContent } from "../inline/content.ts";
import { Paragraph } from "../inline/paragraph.ts";
import type { TextRange } from "./iterators.ts";

/** Whether `offset` in a widget's text is that of an annotation. */
export function isInAnnotation(paragraph: unknown, offset: number): boolean {
  return paragraph instanceof Paragraph && paragraph.startsWithRuby &&
    offset > paragraph.text.length;
}

function baseAt(
  { ruby }: InlineContent,
  offset: number,
): { start: number; end: number } | undefined {
  return ruby?.all.findLast(({ annotation }) => annotation.textOffset <= offset);
}

/** `range`, or the range of the base if it is in an annotation. */
export function rangeInBase(range: TextRange): TextRange {
  const { paragraph, start } = range;
  const base = isInAnnotation(paragraph, start) && baseAt((paragraph as Paragraph).outline, start);
  return base ? { paragraph, start: base.start, end: base.end } : range;
}

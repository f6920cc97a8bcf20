// The inline sizes of ruby columns (css-ruby-1 §3.1.1, §5.1).
import { countWhile } from "../../../lout/bisect.ts";
import { quantise } from "../../style/length.ts";
import { NO_BREAK } from "../break_opportunities.ts";
import { previousGrapheme } from "../characters.ts";
import { ATOMIC, CLOSE, type InlineContent, OPEN, TEXT } from "../content.ts";
import { type ItemSizes, tagWidth, widgetOf } from "../item_sizes.ts";
import type { LineBreaker, LinePosition, LineRoom } from "../line_breaker.ts";
import { shape } from "../measurement.ts";
import { expandsAfter } from "../spacing.ts";
import type { Column } from "./columns.ts";

const roomOf = (width: number): LineRoom => ({ width, inset: 0, restart() {}, meetFloat() {} });
const [ANY_ROOM, NO_ROOM] = [roomOf(Infinity), roomOf(-Infinity)];

/** A place where an annotation may be cut. */
export interface Cut extends LinePosition {
  /** The width of all before it, and the same without the spaces at the end. */
  readonly reach: number;
  readonly shownReach: number;
}

const START: Cut = { item: 0, offset: 0, kind: NO_BREAK, reach: 0, shownReach: 0 };

/** One column's annotation, as wide as the sizes of one layout make it. */
export class Annotation {
  private readonly end: Cut;
  private knownCuts: Cut[] | null = null;

  constructor(
    private readonly column: Column,
    readonly breaker: LineBreaker,
    private readonly sizes: ItemSizes,
  ) {
    breaker.breakLine(START, ANY_ROOM, 0);
    const { item, offset, kind, width } = breaker;
    this.end = { item, offset, kind, reach: width, shownReach: width };
  }

  /** Where it is cut when the base is cut at `offset`: about as far through its own text. */
  cutAt(offset: number): Cut {
    const { contentStart, end, annotation } = this.column;
    if (offset >= end) return this.end;
    if (offset <= contentStart) return START;
    const cuts = this.knownCuts ??= this.findCuts();
    const share = annotation.text.length * (offset - contentStart) / (end - contentStart);
    return cuts[Math.max(0, countWhile(cuts.length, (at) => cuts[at].offset <= share) - 1)];
  }

  /** Where the part starts that goes with a line which starts at `offset`. */
  startAt(offset: number): Cut {
    return offset <= this.column.contentStart ? START : this.cutAt(offset);
  }

  /** The width of the part that goes with the paragraph's text from `start` to `end`. */
  widthBetween(start: number, end: number): number {
    return Math.max(0, this.cutAt(end).shownReach - this.startAt(start).reach);
  }

  private findCuts(): Cut[] {
    const { breaker, sizes, column: { annotation } } = this;
    if (annotation.ruby || !annotation.measurement) return [this.end];
    const { items } = annotation;
    const { advances } = shape(annotation);
    const cuts: Cut[] = [];
    for (let last = START; last.item < items.length; cuts.push(last)) {
      breaker.breakLine(last, NO_ROOM, 0);
      const { item, offset, kind, width } = breaker;
      let { reach } = last;
      for (let at = last.offset; at < offset; at++) reach += advances[at];
      for (const passed of items.slice(last.item, item)) {
        if (passed.kind === ATOMIC) reach += sizes.widthOf(widgetOf(passed));
        if (passed.kind === OPEN || passed.kind === CLOSE) {
          reach += tagWidth(passed, sizes.percentBase);
        }
      }
      last = { item, offset, kind, reach, shownReach: last.reach + width };
    }
    return cuts;
  }
}

/** The chances for justification within the part of a base from `start` to `end`. */
function chancesInBase(
  { items, text }: InlineContent,
  { first, last }: Column,
  start: number,
  end: number,
): number {
  const stop = previousGrapheme(text, end);
  let count = 0;
  const from = first + countWhile(last - first, (at) => items[first + at].end <= start);
  for (let index = from; index < last && items[index].start < stop; index++) {
    const item = items[index];
    if (item.kind !== TEXT) continue;
    for (let at = Math.max(start, item.start); at < Math.min(stop, item.end); at++) {
      if (expandsAfter(item.style, text, at)) count++;
    }
  }
  return count;
}

/**
 * How far an annotation that is wider than its base by `excess` reaches over the text before and
 * after, on a line with the text from `lineStart` to `lineEnd`. The limits are Chromium's: half a
 * character of the annotation, half of that text, and the room beside the base.
 */
export function overhangOf(
  content: InlineContent,
  column: Column,
  excess: number,
  lineStart: number,
  lineEnd: number,
): [start: number, end: number] {
  const { mark, start, end, before, after, annotation } = column;
  const { rubyAlign, rubyOverhang } = mark.style.computed;
  if (excess <= 0 || rubyAlign === "space-between" || rubyOverhang === "none") return [0, 0];
  const chances = chancesInBase(
    content,
    column,
    Math.max(start, lineStart),
    Math.min(end, lineEnd),
  );
  const beside = rubyAlign === "start" ? excess : excess / (chances + 1) / 2;
  const most = Math.min(beside, annotation.style.computed.fontSize / 2);
  const over = (width: number): number => quantise(Math.max(0, Math.min(most, width / 2)));
  return [
    before && start > lineStart && rubyAlign !== "start" ? over(before.width) : 0,
    after && end < lineEnd ? over(after.width) : 0,
  ];
}

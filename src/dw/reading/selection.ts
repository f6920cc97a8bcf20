import { Signal } from "../../lout/signal.ts";
import { textOf, type TextPosition, type TextRange } from "./iterators.ts";
import { comparePlaces, type Place, type Span, TextIndex } from "./text_index.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { type Highlight, marksOf } from "../tree/highlights.ts";
import type { Widget } from "../tree/widget.ts";
import { outermostLayout, updateWithFrames } from "../ui/layout_frame.ts";

/** What a drag selects by. */
export type SelectionUnit = "character" | "word" | "paragraph";

/** How far around a position words are looked for. */
const WORD_REACH = 200;

let words: Intl.Segmenter | null = null;

/** Drops what only layout needs, and makes no-break spaces plain. */
export function toPlainText(text: string): string {
  return text.replace(/[\u00ad\ufffc]/g, "").replaceAll("\u00a0", " ");
}

function unitAround({ paragraph, offset }: TextPosition, unit: SelectionUnit): TextRange {
  if (unit === "character") return { paragraph, start: offset, end: offset };
  const text = textOf(paragraph);
  if (unit === "paragraph") {
    const end = text.indexOf("\n", offset);
    const start = offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0;
    return { paragraph, start, end: end < 0 ? text.length : end };
  }
  words ??= new Intl.Segmenter(undefined, { granularity: "word" });
  const from = Math.max(0, offset - WORD_REACH);
  const segments = words.segment(text.slice(from, offset + WORD_REACH));
  // A click on the far half of a word's last letter gives the position after the word.
  const [after, before] = [offset, offset - 1].map((at) => segments.containing(at - from));
  const word = after?.isWordLike || !before?.isWordLike ? after ?? before : before;
  const start = word ? from + word.index : offset;
  return { paragraph, start, end: start + (word?.segment.length ?? 0) };
}

/** The selected text of a page. It may run into the page's frames, and through them. */
export class Selection {
  readonly changed = new Signal();
  private unit: SelectionUnit = "character";
  /** The units that the selection started in, and has reached. Both are selected whole. */
  private anchor: TextRange | null = null;
  private focus: TextRange | null = null;

  constructor(private readonly layout: LayoutBase) {
    marksOf(layout).selection = (paragraph) => this.highlightsIn(paragraph);
  }

  get isEmpty(): boolean {
    return this.bounds() === null;
  }

  /** Starts again, with the unit at `position`; a character is only selected by `extend`. */
  start(position: TextPosition, unit: SelectionUnit = "character"): void {
    this.unit = unit;
    const range = unitAround(position, unit);
    this.select(range, range);
  }

  /** Moves the free end. */
  extend(position: TextPosition): void {
    const range = unitAround(position, this.unit);
    this.select(this.anchor ?? range, range);
  }

  /** Selects both ranges and all between them. */
  select(anchor: TextRange | null, focus: TextRange | null): void {
    const isSame = anchor === this.anchor && focus?.paragraph === this.focus?.paragraph &&
      focus?.start === this.focus?.start && focus?.end === this.focus?.end;
    if (isSame) return;
    const wasEmpty = this.isEmpty;
    this.anchor = anchor;
    this.focus = focus;
    if (wasEmpty && this.isEmpty) return;
    this.layout.queueDraw();
    this.changed.emit();
  }

  selectAll(): void {
    updateWithFrames(this.layout);
    const { spans } = TextIndex.withFrames(this.layout);
    this.unit = "character";
    this.select(spans[0] ?? null, spans.at(-1) ?? null);
  }

  clear(): void {
    this.select(null, null);
  }

  /** With a newline between blocks, a blank line at a margin, and a tab between cells. */
  text(): string {
    const parts = this.spans().map(({ text, separator, isSelectable, start, end }, at) =>
      (at > 0 ? separator : "") + (isSelectable ? text.slice(start, end) : "")
    );
    return toPlainText(parts.join(""));
  }

  /** Those that it runs through, with the first and the last cut to what is selected. */
  spans(): Span[] {
    // It may run through frames that have never been in sight.
    if (!this.isEmpty) updateWithFrames(this.layout);
    const bounds = this.bounds();
    if (!bounds) return [];
    const { from, to, index } = bounds;
    const spans = index.spans.slice(from.span, to.span + 1);
    spans[0] = { ...spans[0], start: from.offset };
    spans[spans.length - 1] = { ...spans[spans.length - 1], end: to.offset };
    return spans;
  }

  /** In document order; null when nothing is selected, or its text has left the page. */
  private bounds(): { index: TextIndex; from: Place; to: Place } | null {
    const { anchor, focus } = this;
    if (!anchor || !focus || (anchor === focus && anchor.start === anchor.end)) return null;
    const index = TextIndex.between(this.layout, anchor.paragraph, focus.paragraph);
    const places: Place[] = [];
    for (const { paragraph, start, end } of [anchor, focus]) {
      const first = index.placeOf({ paragraph, offset: start });
      const last = end > start ? index.placeOf({ paragraph, offset: end - 1 }) : first;
      if (!first || !last) return null;
      places.push(first, end > start ? { span: last.span, offset: last.offset + 1 } : last);
    }
    places.sort(comparePlaces);
    const [from, to] = [places[0], places[3]];
    return comparePlaces(from, to) === 0 ? null : { index, from, to };
  }

  private highlightsIn(paragraph: Widget): Highlight[] | null {
    const bounds = this.bounds();
    if (!bounds) return null;
    const { index, from, to } = bounds;
    const highlights: Highlight[] = [];
    for (const number of index.spansOf(paragraph)) {
      const span = index.spans[number];
      if (number < from.span || number > to.span || !span.isSelectable) continue;
      const start = number === from.span ? from.offset : span.start;
      const end = number === to.span ? to.offset : span.end;
      if (end > start) highlights.push({ start, end, kind: "selection" });
    }
    return highlights.length > 0 ? highlights : null;
  }
}

const selections = new WeakMap<LayoutBase, Selection>();

/** A frame shares that of the page around it. */
export function selectionOf(layout: LayoutBase): Selection {
  const page = outermostLayout(layout);
  let selection = selections.get(page);
  if (!selection) selections.set(page, selection = new Selection(page));
  return selection;
}

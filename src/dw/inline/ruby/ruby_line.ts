// The ruby columns on one line: sizes them, and aligns bases and annotations in them (css-ruby-1 §4.3).
import { quantise } from "../../style/length.ts";
import type { Style } from "../../style/style.ts";
import { previousGrapheme } from "../characters.ts";
import { CLOSE, type InlineContent, OPEN, REOPEN, RUBY_END, RUBY_START } from "../content.ts";
import { clonedEdges, type ItemSizes, tagWidth, widgetOf } from "../item_sizes.ts";
import { type BoxPart, Gap, type Leaf, Line, type LineContext } from "../line.ts";
import { chancesIn, leadingRoom, shareOut } from "../line_alignment.ts";
import type { LineBreaker, LinePosition } from "../line_breaker.ts";
import { shape } from "../measurement.ts";
import { expandsAfter } from "../spacing.ts";
import { ENDS_LINE } from "../text_fragment.ts";
import type { Column } from "./columns.ts";
import { overhangOf } from "./widths.ts";

/** A stretch of a line: all of it, or the part of one column that is on it. */
export class Stretch {
  /** What it holds directly. */
  readonly parts: (Leaf | ColumnPart)[] = [];
  /** The room for alignment at its start and its end. */
  gaps!: readonly [Gap, Gap];
  /** The margins, borders and padding of the inline boxes that it holds directly. */
  edges = 0;
  /** Where its text ends, without the spaces at the end of the line. */
  end = 0;
}

export class ColumnPart extends Stretch {
  /** These lie outside it, and take back what it overhangs. */
  marks!: readonly [Gap, Gap];
  annotation: RubyLine | null = null;
  /** How much wider the annotation is than the base. */
  excess = 0;
  /** How far the annotation's baseline is below that of the line. */
  drop = 0;

  constructor(readonly column: Column) {
    super();
  }
}

type Context = LineContext & ItemSizes;

/** A line that has ruby columns, or is an annotation, or both. */
export class RubyLine extends Stretch {
  readonly content: InlineContent;
  /** Without any indent, and without the spaces that hang. */
  readonly width: number;

  /** `end` is where the next line starts. The line gets gaps among its leaves. */
  constructor(
    readonly line: Line,
    private readonly breaker: LineBreaker,
    private readonly start: LinePosition,
    end: LinePosition,
    private readonly context: Context,
  ) {
    super();
    const content = this.content = breaker.content;
    this.end = line.contentEnd;
    this.findParts(end);
    this.width = this.widthOf(this) + clonedEdges(content, start.item, true, context.percentBase) +
      clonedEdges(content, end.item, false, context.percentBase);
  }

  /** As `justify` does for a line without ruby. */
  justify(free: number): boolean {
    return this.spread(this, free);
  }

  /** Once the line is justified. At the edges that it keeps to, so do its bases (§5.2). */
  alignColumns(keepsToStart: boolean, keepsToEnd: boolean, stretch: Stretch = this): void {
    for (const part of stretch.parts) {
      if (!(part instanceof ColumnPart)) continue;
      const { column: { mark, start, end }, annotation, excess } = part;
      const width = this.widthOf(part) + Math.max(0, excess);
      if (excess > 0) {
        const isFirst = keepsToStart && start <= this.start.offset;
        this.align(part, excess, mark.style.computed, isFirst, keepsToEnd && end >= this.end);
      }
      this.alignColumns(false, false, part);
      if (!annotation) continue;
      annotation.align(annotation, width - annotation.width, annotation.content.style.computed);
      annotation.alignColumns(false, false);
    }
  }

  private findParts(end: LinePosition): void {
    const { line, start, breaker: { ruby }, content: { items } } = this;
    const own = line.leaves.splice(0);
    const open: Stretch[] = [this];
    let next = start.item;
    const addEdgesUpTo = (index: number): void => {
      for (; next < index; next++) {
        if (![OPEN, REOPEN, CLOSE].includes(items[next].kind)) continue;
        open[open.length - 1].edges += tagWidth(items[next], this.context.percentBase);
      }
    };
    const enter = (column: Column, owner: BoxPart): void => {
      const part = new ColumnPart(column);
      const gap = (): Gap => new Gap(column.first, owner, column.mark.level, part);
      part.marks = [gap(), gap()];
      open[open.length - 1].parts.push(part);
      open.push(part);
    };
    const continued = ruby?.columns.around(start.item);
    if (continued) enter(continued, partAround(own[0]?.owner ?? line.root, continued));
    // The spaces that hang stay outside a column that goes on in the next line.
    const cut = ruby?.columns.around(end.item);
    const hangs = ({ text }: Leaf): boolean =>
      text !== null && text.start >= this.end &&
      text.end > text.start;
    const hanging = cut ? own.splice(own.findLastIndex((leaf) => !hangs(leaf)) + 1) : [];
    for (const leaf of own) {
      addEdgesUpTo(leaf.index);
      const { kind } = items[leaf.index];
      const isMark = leaf.index >= next && !leaf.text;
      if (ruby && isMark && kind === RUBY_START) enter(ruby.columns.at(next++), leaf.owner);
      else if (isMark && kind === RUBY_END) this.size(open.pop() as ColumnPart, items[next++].end);
      else open[open.length - 1].parts.push(leaf);
    }
    addEdgesUpTo(end.item);
    if (open.length > 1) this.size(open.pop() as ColumnPart, end.offset);
    const level = Number(this.content.style.isRightToLeft);
    this.addLeaves(this, new Gap(start.item, line.root, level, null));
    for (const leaf of hanging) line.leaves.push(leaf);
  }

  /** A gap for alignment is inside the boxes of the text beside it, as in Chromium. */
  private addLeaves(stretch: Stretch, { index, owner, level }: Gap): void {
    const { parts } = stretch;
    const { leaves } = this.line;
    const gapBy = (part: Leaf | ColumnPart | undefined): Gap => {
      const beside = part instanceof ColumnPart ? part.marks[0] : part?.text && part;
      return new Gap(index, beside?.owner ?? owner, level, null);
    };
    stretch.gaps = [gapBy(parts[0]), gapBy(parts.at(-1))];
    leaves.push(stretch.gaps[0]);
    for (const part of parts) {
      if (part instanceof ColumnPart) {
        leaves.push(part.marks[0]);
        this.addLeaves(part, part.marks[0]);
        leaves.push(part.marks[1]);
      } else leaves.push(part);
    }
    leaves.push(stretch.gaps[1]);
  }

  /** Makes the line of the annotation that goes with the base up to `end`. */
  private size(part: ColumnPart, end: number): void {
    const { column, marks, parts } = part;
    const { context, content, start: { offset } } = this;
    const annotation = this.breaker.ruby?.annotationOf(column);
    if (!annotation) return;
    part.end = Math.min(end, this.end);
    const last = parts.at(-1);
    if (last && !(last instanceof ColumnPart) && last.text) last.text.cuts |= ENDS_LINE;
    const [from, to] = [annotation.startAt(offset), annotation.cutAt(end)];
    if (from.item === to.item && from.offset === to.offset) return;
    const { breaker } = annotation;
    const lineEnd = { ...to, content: breaker.content, measurement: shape(breaker.content) };
    const line = new Line(from, lineEnd, context, Number(breaker.content.style.isRightToLeft));
    line.hasContent = true;
    part.annotation = new RubyLine(line, breaker, from, to, context);
    part.excess = part.annotation.width - this.widthOf(part);
    const [before, after] = overhangOf(content, column, part.excess, offset, this.end);
    marks[0].width = -before;
    marks[1].width = -after;
  }

  /** Of its content, before that is aligned. */
  private widthOf({ parts, edges }: Stretch): number {
    let width = edges;
    for (const part of parts) {
      if (part instanceof ColumnPart) {
        const { marks, excess } = part;
        width += this.widthOf(part) + Math.max(0, excess) + marks[0].width + marks[1].width;
      } else if (part.atomic) {
        width += this.context.widthOf(widgetOf(this.content.items[part.index]));
      } else if (part.text && (part.text.start < this.end || part.text.start === part.text.end)) {
        width += part.text.width;
      }
    }
    return width;
  }

  /** A base that is narrower than its annotation does not stretch with what is around it. */
  private findChances({ parts, end }: Stretch, chances: Map<Leaf, number>): Map<Leaf, number> {
    const { text } = this.content;
    const stop = previousGrapheme(text, end);
    for (const part of parts) {
      if (part instanceof ColumnPart) {
        if (part.excess <= 0) this.findChances(part, chances);
        const { start, mark } = part.column;
        const last = previousGrapheme(text, part.end);
        if (last >= start && last < stop && expandsAfter(mark.style, text, last)) {
          chances.set(part.marks[1], 1);
        }
      } else chances.set(part, chancesIn(part, text, stop));
    }
    return chances;
  }

  private spread(stretch: Stretch, free: number): boolean {
    const chances = this.findChances(stretch, new Map());
    return shareOut([...chances.keys()], [...chances.values()], free);
  }

  private align(
    stretch: Stretch,
    free: number,
    style: Style,
    keepsToStart: boolean = false,
    keepsToEnd: boolean = false,
  ): void {
    if (free <= 0) return;
    const { rubyAlign, textAlign, fontSize } = style;
    const isAnnotation = stretch === this;
    const isRightToLeft = style.direction === "rtl";
    let lead = rubyAlign === "start" ? 0 : quantise(free / 2);
    if (rubyAlign === "space-around" && isAnnotation && !/^(start|justify)$/.test(textAlign)) {
      lead = leadingRoom(textAlign, free, isRightToLeft);
    } else if (rubyAlign === "space-around" || rubyAlign === "space-between") {
      const count = this.findChances(stretch, new Map()).values().reduce((a, b) => a + b, 0);
      if (count > 0) {
        const fills = rubyAlign === "space-between" || (keepsToStart && keepsToEnd);
        // An annotation is inset by at most one of its characters on each side.
        const most = isAnnotation ? 2 * fontSize : Infinity;
        const inset = fills ? 0 : quantise(Math.min(free / (count + 1), most));
        this.spread(stretch, free - inset);
        free = inset;
      }
      const keepsToOne = rubyAlign === "space-around" && keepsToStart !== keepsToEnd;
      lead = !keepsToOne ? quantise(free / 2) : keepsToStart ? 0 : free;
    }
    const { gaps } = stretch;
    const isReversed = (gaps[0].level % 2 === 1) !== isRightToLeft;
    gaps[Number(isReversed)].width = lead;
    gaps[Number(!isReversed)].width = free - lead;
  }
}

/** The part of the ruby container, for a column that goes on from the line before. */
function partAround(innermost: BoxPart, { mark }: Column): BoxPart {
  let part = innermost;
  while (part.enclosing && part.box !== mark.box) part = part.enclosing;
  return part;
}

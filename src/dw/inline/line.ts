// What is on one line, in logical order: its leaves, the parts of boxes around them, its height.
import { LIMITS } from "../../lout/limits.ts";
import { InlineBox } from "../tree/box.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import type { ColumnPart } from "./ruby/ruby_line.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Widget } from "../tree/widget.ts";
import { AlignedBox, layoutBoundsOfAtomic } from "./aligned_box.ts";
import { HYPHENATION } from "./break_opportunities.ts";
import { isOtherSpace, SPACE, startsGrapheme } from "./characters.ts";
import {
  AnnotationContent,
  ATOMIC,
  BREAK_OPPORTUNITY,
  CLOSE,
  FORCED_BREAK,
  type InlineContent,
  type InlineItem,
  type Measurement,
  OPEN,
  REOPEN,
  RUBY_END,
  styleOn,
  TAB_STOP,
  TEXT,
} from "./content.ts";
import { isIsolating } from "./content_bidi.ts";
import { hyphenOf } from "./hyphenation.ts";
import { type InlineStyle, inlineStyleOf, layoutBoundsOf } from "./inline_style.ts";
import { tagWidth, widgetOf } from "./item_sizes.ts";
import type { LinePosition } from "./line_breaker.ts";
import { ENDS_LINE, HANGS, MAX_FRAGMENT, PlacedText, STARTS_LINE } from "./text_fragment.ts";
import { roundUp } from "./text_widths.ts";

/** The part of an inline box that is on one line. The line's root has no box. */
export class BoxPart extends AlignedBox {
  startsHere = false;
  endsHere = false;
  hasLeaf = false;
  /** In visual order; set only where bidi reordering may split the part. */
  lastLeaf = -1;
  hasBeenPlaced = false;
  readonly depth: number;

  constructor(
    override readonly enclosing: BoxPart | null,
    style: InlineStyle,
    readonly box: InlineBox | null,
    /** Whether `style` is that of the box around it, as for `<br>` and `::first-line`. */
    readonly isBorrowed: boolean = false,
  ) {
    super(enclosing, style);
    this.depth = enclosing ? enclosing.depth + 1 : 0;
  }

  get hasEdges(): boolean {
    return this.style.hasEdges && !this.isBorrowed;
  }
}

/** The smallest thing that bidi reordering moves. An empty box has one that holds nothing. */
export interface Leaf {
  readonly index: number;
  readonly owner: BoxPart;
  level: number;
  readonly text: PlacedText | null;
  readonly atomic: AlignedBox | null;
  /** Whether content comes before it on the line. */
  readonly followsContent: boolean;
}

/** Room that ruby adds to a line, or takes from it. The two around a `column` place its annotation. */
export class Gap implements Leaf {
  readonly text = null;
  readonly atomic = null;
  readonly followsContent = true;
  width = 0;

  constructor(
    readonly index: number,
    readonly owner: BoxPart,
    public level: number,
    readonly column: ColumnPart | null,
  ) {}
}

/** Where a line ends, and in what. */
interface LineEnd extends LinePosition {
  readonly content: InlineContent;
  readonly measurement: Measurement;
}

/** What lines are built with. */
export interface LineContext {
  readonly percentBase: number;
  /** In quirks mode only text, borders and padding give a box its height (Quirks §3.3, §3.4). */
  readonly hasHeightQuirks: boolean;
  /** Whether the lines are a list item's own, which keep their strut even so. */
  readonly fillsListItem: boolean;
  fragmentOf(widget: Widget): Fragment;
}

export class Line {
  readonly leaves: Leaf[] = [];
  readonly root: BoxPart;
  /** False for a line that is treated as not existing (CSS 2.1 §9.4.2). */
  hasContent = false;
  /** The width of the spaces at the end that are kept, but may hang. */
  hang = 0;
  /** The offset at which the hanging and the removed spaces begin. */
  readonly contentEnd: number;
  /** The `<br>` that ends it. */
  breakBox: InlineBox | null = null;
  private readonly content: InlineContent;
  private readonly advances: Float32Array;
  private part: BoxPart;
  private readonly onEdges: [AlignedBox, boolean][] = [];
  /** Where the collapsible spaces at the end begin, and where the text before a newline ends. */
  private keptEnd = 0;

  constructor(
    private readonly start: LinePosition,
    end: LineEnd,
    private readonly context: LineContext,
    private readonly baseLevel: number,
  ) {
    const content = this.content = end.content;
    this.advances = end.measurement.advances;
    this.root = this.part = new BoxPart(null, content.style, null);
    if (!context.hasHeightQuirks) this.root.include(content.style);
    const { items } = content;
    const last = end.item < items.length && items[end.item].start < end.offset
      ? end.item
      : end.item - 1;
    this.contentEnd = this.findTrailingSpaces(last, end.offset);
    this.reopenBoxes(items[start.item]);
    // Chromium gives that strut to the box that the line starts in.
    if (context.fillsListItem) this.part.include(this.part.style);
    for (let index = start.item; index <= last; index++) {
      this.addItem(items[index], index);
      if (end.kind === HYPHENATION) this.addHyphen(items[index], index, end.offset);
    }
    while (this.part !== this.root) this.close(last);
    this.root.alignEdges(this.onEdges);
  }

  get height(): number {
    return this.hasContent ? Math.max(0, this.root.above + this.root.below) : 0;
  }

  /** Sets `keptEnd`, and returns where the spaces that hang begin (css-text-3 §4.1.2). */
  private findTrailingSpaces(last: number, end: number): number {
    const { items, text } = this.content;
    let at = this.keptEnd = end;
    for (let index = last; index >= this.start.item; index--) {
      const { kind, start, style } = items[index];
      if (kind === FORCED_BREAK) at = this.keptEnd = start;
      if (kind >= FORCED_BREAK) continue;
      if (kind === ATOMIC || !style.hangsSpaces) break;
      for (; at > Math.max(start, this.start.offset); at--) {
        const code = text.charCodeAt(at - 1);
        if (code !== SPACE && kind !== TAB_STOP && !isOtherSpace(code)) return at;
        if (code === SPACE && style.collapsesSpaces && this.keptEnd === at) this.keptEnd--;
      }
    }
    return at;
  }

  /** Makes parts for the boxes that go on from the line before, and for `::first-line`. */
  private reopenBoxes({ kind, box }: InlineItem): void {
    const { block, isFirstLine, style } = this.content;
    if (isFirstLine && block.firstLineStyle && !(this.content instanceof AnnotationContent)) {
      const lineBox = new InlineBox(block.firstLineStyle);
      lineBox.parent = block as Widget & typeof block;
      this.part = new BoxPart(this.part, style, lineBox, true);
    }
    const innermost = kind === OPEN || kind === REOPEN ? box.inlineParent : box;
    if (innermost instanceof InlineBox) this.reopen(innermost, LIMITS.inlineDepth.value);
  }

  /** Opens `box` within the boxes around it, `count` of them in all at the most. */
  private reopen(box: InlineBox, count: number): void {
    if (box === this.content.block) return;
    if (box.inlineParent && count > 1) this.reopen(box.inlineParent, count - 1);
    const { isFirstLine, style: { platform } } = this.content;
    this.open(box, inlineStyleOf(styleOn(box, isFirstLine), platform));
  }

  private addItem(item: InlineItem, index: number): void {
    const { kind } = item;
    if (kind === TEXT || kind === TAB_STOP) this.addText(item, index);
    else if (kind === OPEN || kind === REOPEN) {
      this.addIsolateEdge(item, index);
      this.open(item.box as InlineBox, item.style).startsHere = kind === OPEN;
      this.noteEdge(item);
    } else if (kind === CLOSE) {
      if (this.part.box !== item.box) this.open(item.box as InlineBox, item.style);
      this.part.endsHere = true;
      this.noteEdge(item);
      this.close(index);
      this.addIsolateEdge(item, index);
    } else if (kind === ATOMIC) this.addAtomic(item, index);
    else if (kind === FORCED_BREAK) this.addForcedBreak(item, index);
    else if (kind === BREAK_OPPORTUNITY) this.hasContent = true;
    else {
      this.addLeaf(index, item.level, null, null);
      if (kind === RUBY_END) this.hasContent = true;
    }
  }

  private addIsolateEdge(item: InlineItem, index: number): void {
    if (this.content.isBidi && isIsolating(item)) this.addLeaf(index, item.level, null, null);
  }

  private open(box: InlineBox, style: InlineStyle): BoxPart {
    const part = this.part = new BoxPart(this.part, style, box);
    if (!this.context.hasHeightQuirks) part.include(style);
    return part;
  }

  private noteEdge(item: InlineItem): void {
    if (!item.style.hasEdges) return;
    const { percentBase, hasHeightQuirks } = this.context;
    const { border, padding } = flowStyleOf(item.style.computed);
    const side = (item.kind === CLOSE) === item.style.isRightToLeft ? "lineLeft" : "lineRight";
    const hasInset = item.kind !== REOPEN && (border[side] > 0 || padding[side] !== 0);
    if (!hasInset && (hasHeightQuirks || tagWidth(item, percentBase) === 0)) return;
    this.hasContent = true;
    this.part.include(item.style);
  }

  private close(index: number): void {
    const { part } = this;
    const { style, enclosing } = part;
    if (!part.hasLeaf) this.addLeaf(index, this.content.items[index].level, null, null);
    if (part.isBorrowed) enclosing?.include(part);
    else part.align(style.computed.verticalAlign, style.above + style.below, this.onEdges);
    this.part = enclosing ?? this.root;
    this.part.hasLeaf = true;
  }

  private addLeaf(
    index: number,
    level: number,
    text: PlacedText | null,
    atomic: AlignedBox | null,
  ): void {
    const owner = this.part;
    owner.hasLeaf = true;
    this.leaves.push({ index, owner, level, text, atomic, followsContent: this.hasContent });
  }

  private addText(item: InlineItem, index: number): void {
    const { content: { text }, contentEnd, advances } = this;
    let start = Math.max(item.start, this.start.offset);
    const isFirst = start === this.start.offset;
    if (isFirst && item.style.collapsesSpaces && text.charCodeAt(start) === SPACE) start++;
    const end = Math.min(item.end, this.keptEnd);
    // Each fragment takes up the rounding of those before, so that the item is rounded once.
    let exact = 0;
    let taken = 0;
    for (let from = start, to; from < end; from = to) {
      to = Math.min(from < contentEnd ? Math.min(end, contentEnd) : end, from + MAX_FRAGMENT);
      for (let extra = 0; extra < 32 && to < end && !startsGrapheme(text, to); extra++) to++;
      if (from === item.start && to === item.end && item.kind === TEXT) exact = item.width;
      else for (let at = from; at < to; at++) exact += advances[at];
      const width = roundUp(exact) - taken;
      taken += width;
      const placed = new PlacedText(this.content, item, from, to, width);
      placed.cuts = (isFirst && from === start ? STARTS_LINE : 0) |
        (to === contentEnd ? ENDS_LINE : 0);
      const hangs = from >= contentEnd;
      if (hangs) {
        this.hang += width;
        placed.cuts |= HANGS;
      }
      this.addLeaf(index, hangs ? this.baseLevel : item.level, placed, null);
      this.includeText(placed);
    }
  }

  private includeText(placed: PlacedText): void {
    const { style, usesFallback } = placed.item;
    this.hasContent = true;
    this.part.include(style);
    if (!usesFallback || !style.hasNormalLineHeight) return;
    for (const { metrics } of placed.shape().faces()) {
      this.part.include(layoutBoundsOf(metrics, null, style.isCentral));
    }
  }

  private addHyphen(item: InlineItem, index: number, end: number): void {
    if (item.kind !== TEXT || item.end < end) return;
    const { text, width } = hyphenOf(item);
    this.addLeaf(
      index,
      item.level,
      new PlacedText(this.content, item, end, end, width, text),
      null,
    );
  }

  private addAtomic(item: InlineItem, index: number): void {
    const widget = widgetOf(item);
    const { verticalAlign } = widget.style;
    const atomic = new AlignedBox(this.part, item.style);
    atomic.include(layoutBoundsOfAtomic(this.context.fragmentOf(widget), item.style.computed));
    const own = typeof verticalAlign === "object"
      ? inlineStyleOf(widget.style, item.style.platform)
      : item.style;
    atomic.align(verticalAlign, own.above + own.below, this.onEdges);
    this.addLeaf(index, item.level, null, atomic);
    this.hasContent = true;
  }

  private addForcedBreak(item: InlineItem, index: number): void {
    const box = this.breakBox = item.subject as InlineBox | null;
    // The quirk lets a break give height only to a box that has none.
    if (this.part.above === -Infinity) this.part.include(item.style);
    this.hasContent = true;
    if (!box) return;
    const part = this.part = new BoxPart(this.part, item.style, box, true);
    this.addLeaf(index, this.baseLevel, null, null);
    this.part = part.enclosing ?? this.root;
    this.part.hasLeaf = true;
  }
}

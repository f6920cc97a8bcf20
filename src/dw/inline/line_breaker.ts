// Finds where one line ends. It walks the items, adding up their widths, and weighs each chance to
// break until one no longer fits.
import { countWhile } from "../../lout/bisect.ts";
import { ColumnWalk } from "./ruby/column_walk.ts";
import type { Widget } from "../tree/widget.ts";
import { badness, favoursBreaks, LAST_RESORT, penaltyOf } from "./break_cost.ts";
import { HYPHENATION, NO_BREAK, PLAIN_BREAK, WITHIN_PHRASE } from "./break_opportunities.ts";
import { isOtherSpace, LINE_FEED, SPACE, startsGrapheme } from "./characters.ts";
import {
  ATOMIC,
  BREAK_OPPORTUNITY,
  CLOSE,
  FLOAT,
  FORCED_BREAK,
  type InlineContent,
  type InlineItem,
  type Measurement,
  OPEN,
  REOPEN,
  RUBY_END,
  RUBY_START,
  TAB_STOP,
  TEXT,
} from "./content.ts";
import { hyphenateWords, hyphenOf } from "./hyphenation.ts";
import { clonedEdges, type ItemSizes, tagWidth, widgetOf } from "./item_sizes.ts";
import { measure } from "./measurement.ts";
import { roundUp, tabWidth } from "./text_widths.ts";

/** Content may overflow by this much and still fit, as in Chromium. */
export const TOLERANCE = 1 / 64;

const MIN_SKIP = 12;

/** How good the break chosen so far is. */
const NONE = 0;
const OVERFLOWING = 1;
const CUTS_WORD = 2;
const FITTING = 3;

/** The room for a line, which the floats that are met on it may narrow. */
export interface LineRoom {
  readonly width: number;
  /** From the start edge of the block's content to that of the room, for tab stops. */
  readonly inset: number;
  /** Forgets the floats met so far, because the line is broken again. */
  restart(): void;
  /** Item `index` is a float, and comes after content of that width. */
  meetFloat(index: number, usedWidth: number): void;
}

/** A place between items, or within a text item. */
export interface LinePosition {
  readonly item: number;
  readonly offset: number;
  /** The kind of break that the line before ended in. */
  readonly kind: number;
}

export const PARAGRAPH_START: LinePosition = { item: 0, offset: 0, kind: NO_BREAK };

function isSpaceAfterWord(text: string, breaks: Uint8Array, at: number): boolean {
  if (breaks[at + 1] !== PLAIN_BREAK || text.charCodeAt(at) !== SPACE) return false;
  const before = text.charCodeAt(at - 1);
  return before > SPACE && !isOtherSpace(before);
}

/** After `breakLine`, the breaker itself is the position at which the next line starts. */
export class LineBreaker implements LinePosition {
  item = 0;
  offset = 0;
  /** `NO_BREAK` after a forced break, and at the paragraph's end. */
  kind = NO_BREAK;
  /** The line's width with its indent, and without the spaces at its end. */
  width = 0;
  /** The width of the preserved spaces before a forced break, which hang only if they must. */
  optionalHang = 0;
  /** Set to find the min-content width. */
  findsMinimum = false;
  /** The quirk by which images in a table cell do not part to make it narrower. */
  sticksImages = false;
  readonly measurement: Measurement;
  readonly ruby: ColumnWalk | null;

  private readonly maySkip: boolean;
  private room!: LineRoom;
  private lineStart = 0;
  private followsHyphen = false;
  private rank = NONE;
  private penalty = 0;
  /** Where the walk stopped for lack of room; -1 if it did not. */
  private overflowAt = -1;
  private x = 0;
  /** How much of `x` is spaces that would hang, and how much of that is preserved ones. */
  private trailing = 0;
  private preserved = 0;

  constructor(
    private readonly paragraph: Widget,
    readonly content: InlineContent,
    private readonly sizes: ItemSizes,
  ) {
    this.measurement = measure(content, paragraph);
    this.ruby = content.ruby &&
      new ColumnWalk(content, content.ruby, sizes, (own) => new LineBreaker(paragraph, own, sizes));
    this.maySkip = !content.hasClonedEdges && !content.ruby &&
      !favoursBreaks(paragraph.layout.breaking);
  }

  get hasCutWord(): boolean {
    return this.rank === CUTS_WORD;
  }

  breakLine(start: LinePosition, room: LineRoom, indent: number): void {
    const { item, offset, kind } = start;
    const { paragraph, content, measurement: { breaks } } = this;
    this.room = room;
    this.followsHyphen = kind > PLAIN_BREAK;
    this.walk(item, offset, indent);
    if (!content.hyphenates || this.overflowAt < 0) return;
    const [index, from] = this.rank === FITTING ? [this.item, this.offset] : [item, offset];
    if (hyphenateWords(paragraph, content, breaks, index, from, this.overflowAt)) {
      this.walk(item, offset, indent);
    }
  }

  private walk(first: number, offset: number, indent: number): void {
    const { content, sizes } = this;
    const { items } = content;
    this.room.restart();
    this.lineStart = offset;
    this.rank = NONE;
    this.overflowAt = -1;
    this.x = indent + clonedEdges(content, first, true, sizes.percentBase);
    this.trailing = this.preserved = this.optionalHang = 0;
    this.ruby?.startLine(first, this.x);
    // A box that has just opened moves to the next line with its content, unless it has none.
    let justOpened = 0;
    let previous: InlineItem | null = null;
    for (let index = first; index < items.length; index++) {
      const item = items[index];
      const { kind } = item;
      const start = index === first ? offset : item.start;
      const staysBehind = kind === CLOSE || kind === RUBY_END ||
        (kind === OPEN && items[index + 1]?.kind === CLOSE);
      if (justOpened === 0 && !staysBehind && this.offerBefore(index, start, previous)) return;
      if (kind <= FORCED_BREAK) {
        justOpened = 0;
        previous = item;
      }
      if (kind === TEXT) {
        if (this.walkText(item, index, start)) return;
      } else if (kind === FORCED_BREAK) return this.endAfterBreak(index);
      else if (kind === OPEN || kind === REOPEN || kind === CLOSE) {
        this.x += tagWidth(item, sizes.percentBase);
        justOpened = kind === CLOSE ? Math.max(0, justOpened - 1) : justOpened + 1;
      } else if (kind === ATOMIC) {
        this.x += sizes.widthOf(widgetOf(item));
        this.trailing = this.preserved = 0;
      } else if (kind === TAB_STOP) this.walkTab(item);
      else if (kind === FLOAT) this.room.meetFloat(index, this.x - this.trailing + this.preserved);
      else if (kind === RUBY_START) {
        this.ruby?.enter(index, this.x);
        justOpened++;
      } else if (kind === RUBY_END) {
        this.leaveColumn();
        justOpened = Math.max(0, justOpened - 1);
      }
    }
    this.end(items.length, content.text.length);
  }

  /** Like each method that returns a boolean below: true when the line's end is settled. */
  private offerBefore(index: number, offset: number, previous: InlineItem | null): boolean {
    if (!previous || offset <= this.lineStart) return false;
    const kind = this.measurement.breaks[offset];
    const width = this.x - this.trailing;
    const item = this.content.items[index];
    if (kind !== NO_BREAK) {
      const sticks = this.sticksImages && this.sticksToImage(offset) && !this.asksForBreak(index);
      return !sticks && this.offer(index, offset, kind, width);
    }
    const { text } = this.content;
    const hasMore = offset < text.length && text.charCodeAt(offset) !== LINE_FEED;
    return hasMore && this.cutsWords(previous) && this.offerCut(item, index, offset, width);
  }

  private walkText(item: InlineItem, index: number, start: number): boolean {
    const { content: { text }, measurement: { advances, breaks }, x } = this;
    const { end, style } = item;
    const { hangsSpaces } = style;
    const cutsWords = this.cutsWords(item);
    if (start === this.lineStart && style.collapsesSpaces && text.charCodeAt(start) === SPACE) {
      this.lineStart = ++start;
    }
    let width = 0;
    let { trailing } = this;
    let at = start;
    // A break after a space beats every earlier one, so the walk can begin at the last that fits.
    if (this.maySkip && end - start > MIN_SKIP) {
      const room = this.room.width - x;
      while (at < end - 2 && width + advances[at] + advances[at + 1] <= room) {
        width += advances[at++];
      }
      while (at > start && !isSpaceAfterWord(text, breaks, at)) width -= advances[--at];
      if (at > start) trailing = 0;
      else width = 0;
    }
    for (; at < end; at++) {
      const kind = breaks[at];
      if (kind !== NO_BREAK) {
        if (at > start && this.offer(index, at, kind, x + width - trailing)) return true;
      } else if (cutsWords && at > start && this.offerCut(item, index, at, x + width - trailing)) {
        return true;
      }
      const code = text.charCodeAt(at);
      const advance = advances[at];
      width += advance;
      const hangs = hangsSpaces && (code === SPACE || (code >= 0x1680 && isOtherSpace(code)));
      trailing = hangs ? trailing + advance : 0;
    }
    const rounded = roundUp(width);
    this.x += rounded;
    // The rounding goes with the spaces, so that dropping them leaves a rounded width.
    const own = trailing >= width ? width : trailing;
    this.trailing = trailing === 0 ? 0 : trailing - own + rounded - roundUp(width - own);
    this.preserved = style.collapsesSpaces ? (own === width ? this.preserved : 0) : this.trailing;
    return false;
  }

  private walkTab(item: InlineItem): void {
    const width = tabWidth(item.style, this.content.style, this.room.inset + this.x);
    // The line is built from the advances, after its last walk.
    this.measurement.advances[item.start] = width;
    this.x += width;
    this.trailing = this.preserved = item.style.hangsSpaces ? this.trailing + width : 0;
  }

  /** An overhang is the opposite of a space that hangs: it takes room only at the line's end. */
  private leaveColumn(): void {
    const [added, overhang] = (this.ruby as ColumnWalk).leave(this.x, this.lineStart);
    this.x += added - overhang;
    this.trailing = Math.max(0, this.trailing - added) - overhang;
    this.preserved = 0;
  }

  /** The boxes that close right after a forced break do so on its line. */
  private endAfterBreak(index: number): void {
    const { items } = this.content;
    const { end } = items[index++];
    for (; index < items.length && items[index].kind === CLOSE; index++) {
      this.x += tagWidth(items[index], this.sizes.percentBase);
    }
    this.end(index, end);
  }

  private end(index: number, offset: number): void {
    const width = this.x - this.trailing +
      clonedEdges(this.content, index, false, this.sizes.percentBase);
    if (width > this.room.width + TOLERANCE) {
      this.overflowAt = offset;
      if (this.rank !== NONE) return;
    }
    this.choose(index, offset, NO_BREAK, width, this.overflowAt < 0 ? FITTING : OVERFLOWING);
    this.optionalHang = this.preserved;
  }

  private offer(index: number, offset: number, kind: number, width: number): boolean {
    const { content, ruby } = this;
    if (ruby) {
      if (!ruby.allowsBreakAt(offset)) return false;
      width = ruby.widthAtBreak(width, this.lineStart, offset);
    }
    const limit = this.room.width + TOLERANCE;
    if (content.hasClonedEdges) width += clonedEdges(content, index, false, this.sizes.percentBase);
    const textFits = width <= limit;
    let penalty = 0;
    if (kind !== PLAIN_BREAK) {
      const { breaking } = this.paragraph.layout;
      const isLastResort = kind === WITHIN_PHRASE ||
        (kind === HYPHENATION && content.items[index].style.keepsPhrases);
      penalty = isLastResort
        ? (this.findsMinimum ? Infinity : LAST_RESORT)
        : penaltyOf(kind, breaking, this.followsHyphen, content.hyphenates);
      if (penalty === Infinity) return false;
      if (kind === HYPHENATION) width += hyphenOf(this.itemAt(offset - 1)).width;
    }
    if (width > limit) {
      if (this.rank === NONE) this.choose(index, offset, kind, width, OVERFLOWING);
      // Where only the hyphen is too much, the rest of the word may still fit.
      if (!textFits) this.overflowAt = offset;
      return !textFits;
    }
    const isPlain = penalty === 0 && this.penalty === 0;
    if (this.rank !== FITTING || isPlain || this.isCheaper(offset, width, penalty)) {
      this.choose(index, offset, kind, width, FITTING);
      this.penalty = penalty;
    }
    return penalty === -Infinity;
  }

  /** A break within a word, for when no other fits (css-text-3 §5.5). */
  private offerCut(item: InlineItem, index: number, offset: number, width: number): boolean {
    if (this.rank === FITTING || this.ruby?.allowsBreakAt(offset) === false) return false;
    width = this.ruby?.widthAtBreak(width, this.lineStart, offset) ?? width;
    const { text } = this.content;
    const code = text.charCodeAt(offset);
    const hangs = item.style.hangsSpaces &&
      (code === SPACE || item.kind === TAB_STOP || isOtherSpace(code));
    if (hangs || !startsGrapheme(text, offset)) return false;
    const fits = width <= this.room.width + TOLERANCE;
    if (fits || this.rank === NONE) this.choose(index, offset, PLAIN_BREAK, width, CUTS_WORD);
    if (!fits) this.overflowAt = offset;
    return !fits;
  }

  private choose(index: number, offset: number, kind: number, width: number, rank: number): void {
    this.item = index;
    this.offset = offset;
    this.kind = kind;
    this.width = width;
    this.rank = rank;
  }

  private cutsWords({ style }: InlineItem): boolean {
    return this.findsMinimum ? style.cutsWordsForMinimum : style.cutsWords;
  }

  private isCheaper(offset: number, width: number, penalty: number): boolean {
    if (this.room.width === Infinity) return true;
    const stretchability = this.stretchability(offset);
    return badness(this.room.width - width, stretchability) + penalty <=
      badness(this.room.width - this.width, stretchability) + this.penalty;
  }

  /** Justified text stretches each space by half; ragged text leaves about a line's height. */
  private stretchability(end: number): number {
    const { text, style } = this.content;
    if (style.computed.textAlign !== "justify") {
      return (style.ascent + style.descent) * this.paragraph.layout.breaking.stretchabilityFactor;
    }
    const spaces = text.slice(this.lineStart, end - 1).split(" ").length - 1;
    return spaces * style.font.metrics.spaceWidth / 2;
  }

  /** A picture holds on to its neighbours as a no-break space would. */
  private sticksToImage(offset: number): boolean {
    const [before, after] = [this.itemAt(offset - 1), this.itemAt(offset)];
    if (before.kind === ATOMIC) return widgetOf(before).isPicture;
    return after.kind === ATOMIC && widgetOf(after).isPicture &&
      !" -".includes(this.content.text[offset - 1]);
  }

  /** Whether item `index` is a `<wbr>`, or the box around one. */
  private asksForBreak(index: number): boolean {
    const { items } = this.content;
    return items[items[index].kind === OPEN ? index + 1 : index]?.kind === BREAK_OPPORTUNITY;
  }

  /** The item that holds a character. Any number of empty ones may lie between two characters. */
  private itemAt(offset: number): InlineItem {
    const { items } = this.content;
    return items[countWhile(items.length, (index) => items[index].start <= offset) - 1];
  }
}

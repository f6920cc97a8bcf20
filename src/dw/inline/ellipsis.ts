// Cuts a placed line short for `text-overflow` and `line-clamp` (css-overflow-3 §5.1, -4 §4).
import type { FragmentItem } from "../tree/fragment_items.ts";
import { AnnotationText } from "./ruby/annotation_text.ts";
import { flipsLines } from "../style/writing_modes.ts";
import { nextGrapheme, previousGrapheme } from "./characters.ts";
import { type InlineContent, InlineItem, TEXT } from "./content.ts";
import { PlacedInline } from "./inline_fragment.ts";
import { PlacedText } from "./text_fragment.ts";
import { widthOfString } from "./text_widths.ts";

/** Works in distances from the line's start edge, which are negated x in right-to-left text. */
class Truncator {
  /** Where the content that is kept ends. */
  end: number | null = null;

  constructor(
    private readonly text: string,
    private readonly sign: 1 | -1,
    private readonly limit: number,
  ) {}

  /** What remains of `items`, whose parent is at `originX`. */
  cut(items: readonly FragmentItem[], originX: number): FragmentItem[] {
    const fromStart = this.sign > 0 ? items : items.toReversed();
    const kept = fromStart.filter((item) => this.keeps(item, originX));
    return this.sign > 0 ? kept : kept.reverse();
  }

  private keeps(item: FragmentItem, originX: number): boolean {
    if (item.kind === "anchor" || (item.kind === "box" && item.role === "float")) return true;
    const x = originX + item.x;
    if (item instanceof AnnotationText) return (this.sign > 0 ? x + item.width : -x) <= this.limit;
    if (item instanceof PlacedInline) {
      item.children = this.cut(item.children, x);
      return true;
    }
    const width = item.kind === "box" ? item.fragment.inlineSize : item.width;
    const near = this.sign > 0 ? x : -x - width;
    // The first character or atomic inline is clipped instead.
    const isFirst = this.end === null;
    if (near + width > this.limit) {
      if (item instanceof PlacedText && !item.isCombined && (isFirst || near < this.limit)) {
        this.shorten(item, this.limit - near, isFirst);
        this.end = near + item.width;
        return item.end > item.start;
      }
      if (!isFirst) return false;
    }
    this.end = near + width;
    return true;
  }

  private shorten(placed: PlacedText, room: number, keepsOne: boolean): void {
    const { text, sign } = this;
    const { start, end, width } = placed;
    const keepsStart = placed.isRightToLeft === sign < 0;
    const run = placed.item.kind === TEXT ? placed.shape() : placed;
    const reach = (offset: number): number => sign > 0 ? run.xOf(offset) : width - run.xOf(offset);
    let cut = keepsStart ? start : end;
    while (cut !== (keepsStart ? end : start)) {
      const next = keepsStart
        ? Math.min(end, nextGrapheme(text, cut))
        : Math.max(start, previousGrapheme(text, cut));
      if (reach(next) > room && !keepsOne) break;
      cut = next;
      keepsOne = false;
    }
    placed.width = reach(cut);
    if (sign < 0) placed.x += width - placed.width;
    if (keepsStart) placed.end = cut;
    else placed.start = cut;
  }
}

/** Where a line is: its room, its baseline, and the offset at which its text ends. */
export interface LinePlace {
  readonly left: number;
  readonly right: number;
  readonly baseline: number;
  readonly end: number;
  readonly isRightToLeft: boolean;
}

/** The items of one line, cut so that an ellipsis fits after them, and that ellipsis. */
export function withEllipsis(
  items: readonly FragmentItem[],
  content: InlineContent,
  { left, right, baseline, end, isRightToLeft }: LinePlace,
): FragmentItem[] {
  const { style, block } = content;
  const mark = style.font.hasCharacter("…") ? "…" : "...";
  const width = widthOfString(mark, style);
  const limit = (isRightToLeft ? -left : right) - width;
  const truncator = new Truncator(content.text, isRightToLeft ? -1 : 1, limit);
  const kept = truncator.cut(items, 0);
  const item = new InlineItem(TEXT, end, end, block, style, null);
  const ellipsis = new PlacedText(content, item, end, end, width, mark);
  const after = truncator.end ?? (isRightToLeft ? -right : left);
  ellipsis.x = isRightToLeft ? -after - width : after;
  ellipsis.y = baseline - (flipsLines(style.computed.writingMode) ? style.descent : style.ascent);
  return [...kept, ellipsis];
}

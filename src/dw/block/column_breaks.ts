// Where a strip of laid-out content is cut into columns (css-break-3 §4, css-multicol-1 §7).
import { NO_EDGES } from "../../lout/geometry.ts";
import { alphaOf } from "../graphics/color.ts";
import type { Fragment, FragmentItem, PlacedBox } from "../tree/fragment.ts";
import { Paragraph } from "../inline/paragraph.ts";

export interface Strip {
  readonly items: readonly FragmentItem[];
  readonly top: number;
  readonly bottom: number;
}

export interface ColumnLimits {
  readonly count: number;
  /** The greatest height of a column. Content past `count` such columns makes more of them. */
  readonly limit: number;
  readonly balances: boolean;
}

/** A stretch of the strip that stays in one column. */
interface Piece {
  top: number;
  bottom: number;
  startsColumn: boolean;
}

/** A box is one rectangle, so one with a background or a border is kept whole. */
export function isBreakable({ role, fragment }: PlacedBox): boolean {
  const { widget, border, children, positioned } = fragment;
  const { style } = widget;
  return role === "block" && children.length > 0 && !positioned && style.breakInside === "auto" &&
    style.overflowY === "visible" && style.transform.length === 0 && border === NO_EDGES &&
    alphaOf(style.backgroundColor) === 0 && style.backgroundImage[0] === null &&
    (widget instanceof Paragraph || (widget.isBlockContainer && !fragment.detail));
}

class PieceCollector {
  readonly pieces: Piece[] = [];
  private nextBreak: "auto" | "avoid" | "column" = "auto";

  addItems(items: readonly FragmentItem[], y: number): void {
    for (const item of items) if (item.kind === "box") this.addBox(item, y + item.y);
  }

  private addBox(box: PlacedBox, top: number): void {
    const { fragment } = box;
    const { widget } = fragment;
    if (widget.style.breakBefore !== "auto") this.nextBreak = widget.style.breakBefore;
    if (!isBreakable(box)) this.add(top, top + fragment.height);
    else if (widget instanceof Paragraph) this.addLines(widget, fragment, top);
    else {
      // The box's top edge stays with its first piece, and its bottom edge with its last.
      this.add(top, top);
      this.nextBreak = "avoid";
      this.addItems(fragment.children, top);
      const last = this.pieces[this.pieces.length - 1];
      last.bottom = Math.max(last.bottom, top + fragment.height);
    }
    if (widget.style.breakAfter !== "auto") this.nextBreak = widget.style.breakAfter;
  }

  private addLines(paragraph: Paragraph, fragment: Fragment, top: number): void {
    const tops = paragraph.lineTops(fragment);
    const { orphans, widows } = paragraph.style;
    tops.forEach((lineTop, index) => {
      if (index > 0 && (index < orphans || tops.length - index < widows)) this.nextBreak = "avoid";
      this.add(top + lineTop, top + (tops[index + 1] ?? fragment.height));
    });
  }

  private add(top: number, bottom: number): void {
    const last: Piece | undefined = this.pieces[this.pieces.length - 1];
    if (last && (this.nextBreak === "avoid" || top < last.bottom)) {
      last.bottom = Math.max(last.bottom, bottom);
    } else this.pieces.push({ top, bottom, startsColumn: this.nextBreak === "column" });
    this.nextBreak = "auto";
  }
}

/** Fills columns of `height` in turn. */
function fill(pieces: Piece[], top: number, height: number): { starts: number[]; height: number } {
  const starts = [top];
  let tallest = 0;
  pieces.forEach((piece, index) => {
    const overflows = piece.bottom - starts[starts.length - 1] > height;
    if (index > 0 && (piece.startsColumn || overflows)) starts.push(piece.top);
    tallest = Math.max(tallest, piece.bottom - starts[starts.length - 1]);
  });
  return { starts, height: tallest };
}

/** Where in the strip each column starts, and how high the row of columns is. */
export function breakIntoColumns(
  { items, top, bottom }: Strip,
  { count, limit, balances }: ColumnLimits,
): { starts: number[]; height: number } {
  const collector = new PieceCollector();
  collector.addItems(items, 0);
  const { pieces } = collector;
  if (!balances || count === 1) {
    const columns = fill(pieces, top, limit);
    return columns.starts.length > 1 ? columns : { starts: [top], height: bottom - top };
  }
  // The lowest height, in 1/64 px, at which `count` columns hold everything.
  let low = Math.ceil((bottom - top) / count * 64);
  for (let high = Math.ceil((bottom - top) * 64); low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (fill(pieces, top, middle / 64).starts.length <= count) high = middle;
    else low = middle + 1;
  }
  const height = Math.min(low / 64, limit);
  const columns = fill(pieces, top, height);
  return { starts: columns.starts, height: Math.max(height, columns.height) };
}

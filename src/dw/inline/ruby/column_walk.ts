// Follows the line breaker through ruby columns, and tells it what they add (css-ruby-1 §3.4).
import type { InlineContent } from "../content.ts";
import type { ItemSizes } from "../item_sizes.ts";
import type { LineBreaker } from "../line_breaker.ts";
import type { Column, Columns } from "./columns.ts";
import { Annotation, overhangOf } from "./widths.ts";

export class ColumnWalk {
  private readonly annotations = new Map<Column, Annotation>();
  /** The columns that the walk is in, and where on the line each began. */
  private readonly open: { readonly column: Column; readonly x: number }[] = [];

  constructor(
    private readonly content: InlineContent,
    readonly columns: Columns,
    private readonly sizes: ItemSizes,
    private readonly breakerFor: (content: InlineContent) => LineBreaker,
  ) {}

  annotationOf(column: Column): Annotation {
    let known = this.annotations.get(column);
    if (!known) {
      known = new Annotation(column, this.breakerFor(column.annotation), this.sizes);
      this.annotations.set(column, known);
    }
    return known;
  }

  startLine(item: number, x: number): void {
    const column = this.columns.around(item);
    this.open.length = 0;
    if (column) this.open.push({ column, x });
  }

  enter(mark: number, x: number): void {
    this.open.push({ column: this.columns.at(mark), x });
  }

  /** What the column that ends at `x` adds, and how much of that lies over any text after it. */
  leave(x: number, lineStart: number): [added: number, overhang: number] {
    const { column, x: startX } = this.open.pop() as typeof this.open[number];
    const excess = this.annotationOf(column).widthBetween(lineStart, column.end) - (x - startX);
    const [before, after] = overhangOf(this.content, column, excess, lineStart, Infinity);
    return [Math.max(0, excess) - before, after];
  }

  allowsBreakAt(offset: number): boolean {
    const { open } = this;
    if (open.length === 0) return true;
    const { mayBreak, contentStart, end } = open[0].column;
    return open.length === 1 && offset < end && (mayBreak || offset === contentStart);
  }

  /** The width of a line that ends at `offset`, given its `width` without the open column's part. */
  widthAtBreak(width: number, lineStart: number, offset: number): number {
    if (this.open.length === 0) return width;
    const { column, x } = this.open[0];
    return Math.max(width, x + this.annotationOf(column).widthBetween(lineStart, offset));
  }
}

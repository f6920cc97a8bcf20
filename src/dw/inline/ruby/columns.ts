// Ruby (css-ruby-1), in Chromium's model: a column is an annotation and the base before it. The
// base is ordinary content of its paragraph between two marks, and the annotation is a content of
// its own, which is laid out as one more line for each line that the base is on.
//   columns      finds the columns among the items
//   widths       how wide a column is, how far it overhangs, and where its annotation is cut
//   column_walk  tells the line breaker what the columns add
//   ruby_line    spreads the bases and the annotations of one line over their columns
//   levels       stacks the annotations over and under the line
//   leading      finds room for them between the lines
import { SPACE } from "../characters.ts";
import {
  type AnnotationContent,
  CLOSE,
  type InlineContent,
  type InlineItem,
  OPEN,
  REOPEN,
  RUBY_END,
  RUBY_START,
  TEXT,
} from "../content.ts";

/** Chromium does not break a column with no more characters than these. */
const SHORT_BASE = 4;
const SHORT_ANNOTATION = 8;

/** The text next to the item at `index`, if only the edges of boxes lie between. */
function neighbour(items: readonly InlineItem[], index: number, step: 1 | -1): InlineItem | null {
  const { fontSize } = items[index].style.computed;
  let item: InlineItem | undefined;
  do item = items[index += step]; while ([OPEN, REOPEN, CLOSE].includes(item?.kind));
  return item?.kind === TEXT && item.style.computed.fontSize <= fontSize ? item : null;
}

export class Column {
  /** The item that starts it, whose style is the ruby container's. */
  readonly mark: InlineItem;
  /** The range of the base's text, and where that goes on after a collapsible space. */
  readonly start: number;
  readonly end: number;
  readonly contentStart: number;
  /** The texts that the annotation may overhang (css-ruby-1 §5.1). */
  readonly before: InlineItem | null;
  readonly after: InlineItem | null;
  /** Whether a line may end within the base (§3.4.2). */
  readonly mayBreak: boolean;

  /** `first` and `last` are the indexes of its marks. */
  constructor(
    { items, text, style }: InlineContent,
    readonly first: number,
    readonly last: number,
    readonly annotation: AnnotationContent,
  ) {
    const mark = this.mark = items[first];
    this.start = mark.start;
    this.end = items[last].start;
    const hasSpace = this.start < this.end && text.charCodeAt(this.start) === SPACE;
    this.contentStart = this.start + Number(hasSpace && mark.style.collapsesSpaces);
    const hasBase = this.contentStart < this.end;
    this.before = hasBase ? neighbour(items, first, -1) : null;
    this.after = hasBase ? neighbour(items, last, 1) : null;
    const { textWrapStyle } = style.computed;
    this.mayBreak = mark.style.wraps && textWrapStyle !== "balance" && textWrapStyle !== "pretty" &&
      (this.end - this.start > SHORT_BASE || annotation.text.length > SHORT_ANNOTATION);
  }

  get isUnder(): boolean {
    return this.mark.style.computed.rubyPosition === "under";
  }
}

/** The columns of one content. */
export class Columns {
  /** In a paragraph's content: its own, and then that of all the annotations. */
  text = "";
  /** In the order in which they end. */
  readonly all: Column[] = [];
  /** By the indexes of both marks. */
  private readonly byMark = new Map<number, Column>();
  /** For each item, the outermost column that started before it and has not ended. */
  private readonly outermost: (Column | null)[];

  /** `annotations` are in the order of the marks that end their columns. */
  constructor(content: InlineContent, annotations: readonly AnnotationContent[]) {
    const starts: number[] = [];
    this.outermost = new Array(content.items.length).fill(null);
    content.items.forEach(({ kind }, index) => {
      if (kind === RUBY_START) starts.push(index);
      if (kind !== RUBY_END) return;
      const first = starts.pop() as number;
      const column = new Column(content, first, index, annotations[this.all.length]);
      this.all.push(column);
      this.byMark.set(first, column).set(index, column);
      if (starts.length === 0) this.outermost.fill(column, first + 1, index + 1);
    });
  }

  at(mark: number): Column {
    return this.byMark.get(mark) as Column;
  }

  /** The column that is cut if a line starts in item `index`. Those within it never are. */
  around(index: number): Column | null {
    return this.outermost[index] ?? null;
  }
}

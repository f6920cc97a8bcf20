import { countWhile } from "../../lout/bisect.ts";
import type { Fragment } from "../tree/fragment.ts";
import {
  DeepIterator,
  earlierOf,
  readableTextOf,
  type TextPosition,
  type TextRange,
} from "./iterators.ts";
import { Separator } from "./separator.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";

export interface Span extends TextRange {
  /** The whole paragraph's, which `start` and `end` count in. */
  readonly text: string;
  /** The newlines and tabs that plain text has between this span and the one before. */
  readonly separator: string;
  readonly isSelectable: boolean;
}

/** A position that can be compared with another: an offset within a span. */
export interface Place {
  readonly span: number;
  readonly offset: number;
}

export const comparePlaces = (a: Place, b: Place): number => a.span - b.span || a.offset - b.offset;

/** A stretch that has grown past this gives way to the whole page, which is indexed only once. */
const MOST_SPANS_IN_STRETCH = 500;

/** A layout's visible text, or a stretch of it, in document order. Made when it is first needed. */
export class TextIndex {
  readonly spans: Span[] = [];
  /** Whether the page has ruby annotations. */
  private hasRuby = false;
  private annotated: TextIndex | null = null;
  private readonly byParagraph = new Map<Widget, number[]>();

  /** With `ends`, it stops once each of those has ended. */
  private constructor(iterator: DeepIterator | null, private readonly ends?: readonly Widget[]) {
    const awaited = ends && new Set(ends);
    const separator = new Separator();
    for (let content; (content = iterator?.next());) {
      if (content.type !== "text") {
        separator[content.type](content.widget);
        this.hasRuby ||= content.widget.isParagraph && content.widget.startsWithRuby;
        if (content.type === "end" && awaited?.delete(content.widget) && awaited.size === 0) break;
        continue;
      }
      const { paragraph, start, end, isSelectable } = content;
      const text = readableTextOf(paragraph);
      const known = this.byParagraph.get(paragraph);
      if (known) known.push(this.spans.length);
      else this.byParagraph.set(paragraph, [this.spans.length]);
      const before = separator.before(text[end - 1]);
      this.spans.push({ paragraph, start, end, text, separator: before, isSelectable });
    }
  }

  /** The same index until the page is laid out again. */
  static of({ rootFragment }: LayoutBase): TextIndex {
    if (!rootFragment) return emptyIndex ??= new TextIndex(null);
    let index = indexes.get(rootFragment);
    if (!index) {
      indexes.set(rootFragment, index = new TextIndex(new DeepIterator(rootFragment.widget)));
    }
    return index;
  }

  /** As `of`, with the text of ruby annotations too. */
  static withAnnotations(layout: LayoutBase): TextIndex {
    const index = TextIndex.of(layout);
    if (!index.hasRuby || !layout.rootFragment) return index;
    return index.annotated ??= new TextIndex(new DeepIterator(layout.rootFragment.widget, "last"));
  }

  /** One that holds at least two paragraphs and all between them, at the cost of just those. */
  static between(layout: LayoutBase, a: Widget, b: Widget): TextIndex {
    const { rootFragment } = layout;
    if (!rootFragment || indexes.has(rootFragment)) return TextIndex.of(layout);
    const last = stretches.get(rootFragment);
    if (last?.ends?.includes(a) && last.ends.includes(b)) return last;
    if (last && last.spans.length > MOST_SPANS_IN_STRETCH) return TextIndex.of(layout);
    const stretch = new TextIndex(DeepIterator.at(rootFragment.widget, earlierOf(a, b)), [a, b]);
    stretches.set(rootFragment, stretch);
    return stretch;
  }

  /** The numbers of a paragraph's spans. */
  spansOf(paragraph: Widget): readonly number[] {
    return this.byParagraph.get(paragraph) ?? [];
  }

  /** Null when the paragraph is no longer on the page. */
  placeOf({ paragraph, offset }: TextPosition): Place | null {
    const numbers = this.spansOf(paragraph);
    if (numbers.length === 0) return null;
    const passed = countWhile(numbers.length - 1, (at) => this.spans[numbers[at]].end <= offset);
    const span = numbers[passed];
    const { start, end } = this.spans[span];
    return { span, offset: Math.max(start, Math.min(offset, end)) };
  }

  positionOf({ span, offset }: Place): TextPosition {
    return { paragraph: this.spans[span].paragraph, offset };
  }
}

const indexes = new WeakMap<Fragment, TextIndex>();
const stretches = new WeakMap<Fragment, TextIndex>();
let emptyIndex: TextIndex | undefined;

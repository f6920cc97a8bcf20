import { countWhile } from "../../lout/bisect.ts";
import type { Fragment } from "../tree/fragment.ts";
import {
  type AnnotationOrder,
  DeepIterator,
  earlierOf,
  readableTextOf,
  type TextPosition,
  type TextRange,
} from "./iterators.ts";
import { Reach } from "./reach.ts";
import { Separator } from "./separator.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Widget } from "../tree/widget.ts";
import { LayoutFrame, layoutsWithin, outermostLayout } from "../ui/layout_frame.ts";

/** Text that a widget does not lay out until it is asked to. */
export interface FoldedText {
  readonly text: string;
  /** Resolves once the text has its widgets. */
  unfold(): Promise<void>;
}

/** How an index takes in frames. */
interface PageWalk {
  readonly reach: Reach;
  readonly order?: AnnotationOrder;
  readonly foldedIn?: (widget: Widget) => FoldedText | null;
}

export interface Span extends TextRange {
  /** The whole paragraph's, which `start` and `end` count in. */
  readonly text: string;
  /** The newlines and tabs that plain text has between this span and the one before. */
  readonly separator: string;
  readonly isSelectable: boolean;
  /** Where this is set, `paragraph` is the widget that would unfold. */
  readonly folded?: FoldedText;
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
  private hasFrames = false;
  private annotated: TextIndex | null = null;
  private readonly byParagraph = new Map<Widget, number[]>();
  /** What the next span is parted by at least, on the way into a frame or out of it. */
  private frameBreak = "";

  /** With `ends`, it stops once each of those has ended. */
  private constructor(
    iterator: DeepIterator | null,
    private readonly ends?: readonly Widget[],
    walk?: PageWalk,
  ) {
    if (iterator) this.addAll(iterator, ends && new Set(ends), walk);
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

  /** As `of`, with the text of each frame that can be seen in the frame's place. */
  static withFrames(layout: LayoutBase): TextIndex {
    const roots = layoutsWithin(layout).map(({ rootFragment }) => rootFragment);
    const [root] = roots;
    if (!root || roots.length === 1) return TextIndex.of(layout);
    const known = pages.get(root);
    if (known?.roots.length === roots.length && known.roots.every((at, n) => at === roots[n])) {
      return known.index;
    }
    const index = new TextIndex(new DeepIterator(root.widget), undefined, { reach: new Reach() });
    pages.set(root, { roots, index });
    return index;
  }

  /** A new one, with frames, annotations and folded text. */
  static forSearch({ rootFragment }: LayoutBase, foldedIn: PageWalk["foldedIn"]): TextIndex {
    const iterator = rootFragment && new DeepIterator(rootFragment.widget, "last");
    return new TextIndex(iterator, undefined, { reach: new Reach(), order: "last", foldedIn });
  }

  /**
   * One that holds at least two paragraphs and all between them, at the cost of just those. They
   * may be in frames of `page`.
   */
  static between(page: LayoutBase, a: Widget, b: Widget): TextIndex {
    const layout = a.attachedLayout;
    const isInOne = layout && layout === b.attachedLayout && outermostLayout(layout) === page;
    const index = isInOne && TextIndex.stretch(layout, a, b);
    return index && !index.hasFrames ? index : TextIndex.withFrames(page);
  }

  private static stretch(layout: LayoutBase, a: Widget, b: Widget): TextIndex {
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

  private addAll(iterator: DeepIterator, awaited?: Set<Widget>, walk?: PageWalk): void {
    const separator = new Separator();
    for (let content; (content = iterator.next());) {
      if (content.type === "text") {
        const { paragraph, start, end, isSelectable } = content;
        const text = readableTextOf(paragraph);
        const before = separator.before(text[end - 1]);
        this.add({ paragraph, start, end, text, separator: before, isSelectable });
        continue;
      }
      const { type, widget } = content;
      separator[type](widget);
      this.hasRuby ||= widget.isParagraph && widget.startsWithRuby;
      this.hasFrames ||= widget instanceof LayoutFrame;
      if (type === "start") continue;
      if (walk) this.addWithin(widget, walk);
      if (awaited?.delete(widget) && awaited.size === 0) break;
    }
  }

  private addWithin(widget: Widget, walk: PageWalk): void {
    const { reach, order, foldedIn } = walk;
    const root = widget instanceof LayoutFrame && widget.innerLayout?.rootFragment;
    const folded = foldedIn?.(widget);
    if ((!root && !folded) || widget.style.visibility !== "visible") return;
    if (folded && reach.showsPlaceOf(widget)) {
      const { text } = folded;
      const whole = { paragraph: widget, start: 0, end: text.length };
      this.add({ ...whole, text, separator: "\n", isSelectable: false, folded });
    } else if (root && reach.showsBox(widget)) {
      // The frame's own character is the last so far, and may have started a line already.
      const own = this.spans.at(-1);
      this.frameBreak = own && own.end - own.start > 1 ? "\n" : "";
      this.addAll(new DeepIterator(root.widget, order), undefined, walk);
      this.frameBreak = "\n";
    }
  }

  private add(span: Span): void {
    const known = this.byParagraph.get(span.paragraph);
    if (known) known.push(this.spans.length);
    else this.byParagraph.set(span.paragraph, [this.spans.length]);
    const needsBreak = this.frameBreak !== "" && span.separator === "";
    this.spans.push(needsBreak ? { ...span, separator: this.frameBreak } : span);
    this.frameBreak = "";
  }
}

const indexes = new WeakMap<Fragment, TextIndex>();
const stretches = new WeakMap<Fragment, TextIndex>();
const pages = new WeakMap<Fragment, { roots: readonly (Fragment | null)[]; index: TextIndex }>();
let emptyIndex: TextIndex | undefined;

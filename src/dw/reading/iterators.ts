// Walks the content of widgets in document order, for finding, selecting and the caret.
import { OBJECT } from "../inline/characters.ts";
import {
  type AnnotationContent,
  FORCED_BREAK,
  type InlineContent,
  RUBY_END,
} from "../inline/content.ts";
import { Paragraph } from "../inline/paragraph.ts";
import type { Box } from "../tree/box.ts";
import type { Style } from "../style/style.ts";
import { Widget } from "../tree/widget.ts";

/** A place between two characters. */
export interface TextPosition {
  /** A Paragraph, or an image or a control that is a block, and counts as one character. */
  readonly paragraph: Widget;
  readonly offset: number;
}

export interface TextRange {
  readonly paragraph: Widget;
  readonly start: number;
  readonly end: number;
}

/** Visible text that is all selectable, or all not. */
export interface TextContent extends TextRange {
  readonly type: "text";
  readonly isSelectable: boolean;
}

/** Where a walk meets the text of ruby annotations: nowhere, after each base, or after them all. */
export type AnnotationOrder = "omitted" | "in-place" | "last";

export type Content = TextContent | { readonly type: "widget"; readonly widget: Widget };
export type DeepContent = TextContent | { readonly type: "start" | "end"; readonly widget: Widget };

/** The text that a position's offset counts in. */
export function textOf(paragraph: Widget): string {
  return paragraph instanceof Paragraph ? paragraph.text : OBJECT;
}

/** The same with the ruby annotations, which come after it. */
export function readableTextOf(paragraph: Widget): string {
  return paragraph instanceof Paragraph ? paragraph.readableText : OBJECT;
}

/** The innermost box of the character at a position. */
export function boxAt({ paragraph, offset }: TextPosition): Box {
  if (!(paragraph instanceof Paragraph)) return paragraph;
  const item = paragraph.outline.items.findLast(({ kind, start }) =>
    kind <= FORCED_BREAK && start <= offset
  );
  return item ? item.subject ?? item.box : paragraph;
}

/** An Embed. Importing that class here would make a cycle, by way of input and selection. */
export const isControl = (box: Box): boolean => "resource" in box;

/** Whether the widget is an image, a frame or a control, and not within a line. */
export function standsAlone(widget: Widget): boolean {
  const isInLine = widget.parent instanceof Paragraph && widget.style.float === "none" &&
    widget.style.position !== "absolute" && widget.style.position !== "fixed";
  return !isInLine && widget.children.length === 0 &&
    (widget.naturalSize !== null || isControl(widget));
}

function addText(
  contents: (TextContent | Widget)[],
  range: TextRange,
  { visibility, userSelect }: Style,
): void {
  if (visibility !== "visible") return;
  const { paragraph, end } = range;
  const isSelectable = userSelect !== "none";
  const last = contents.at(-1);
  const joins = !!last && !(last instanceof Widget) && last.end === range.start &&
    last.isSelectable === isSelectable;
  const start = joins ? last.start : range.start;
  contents[contents.length - Number(joins)] = { type: "text", paragraph, start, end, isSelectable };
}

/** `shift` leads from the content's offsets to the paragraph's; null leaves its text out. */
function addItems(
  contents: (TextContent | Widget)[],
  paragraph: Paragraph,
  { items, ruby }: InlineContent,
  shift: number | null,
  order: AnnotationOrder,
): void {
  const addAnnotation = (annotation: AnnotationContent): void => {
    const offset = order === "omitted" ? null : annotation.textOffset;
    addItems(contents, paragraph, annotation, offset, order);
  };
  items.forEach(({ kind, start, end, box, subject }, index) => {
    if (kind <= FORCED_BREAK && shift !== null) {
      const range = { paragraph, start: start + shift, end: end + shift };
      addText(contents, range, (subject ?? box).style);
    }
    if (subject instanceof Widget) contents.push(subject);
    if (ruby && kind === RUBY_END && order !== "last") addAnnotation(ruby.at(index).annotation);
  });
  if (order === "last") ruby?.all.forEach(({ annotation }) => addAnnotation(annotation));
}

/** A block's children stand for themselves, so that a long page costs nothing to step into. */
function contentsOf(
  paragraph: Widget,
  order: AnnotationOrder = "omitted",
): readonly (TextContent | Widget)[] {
  const contents: (TextContent | Widget)[] = [];
  if (paragraph instanceof Paragraph) {
    addItems(contents, paragraph, paragraph.outline, 0, order);
  } else if (standsAlone(paragraph)) {
    addText(contents, { paragraph, start: 0, end: 1 }, paragraph.style);
  } else return paragraph.readableChildren;
  return contents;
}

/** Steps through what one widget holds directly. It starts before the first content. */
export class WidgetIterator {
  private readonly contents: readonly (TextContent | Widget)[];
  private index = -1;

  constructor(readonly widget: Widget, order?: AnnotationOrder) {
    this.contents = contentsOf(widget, order);
  }

  /** Null past the end. */
  next(): Content | null {
    return this.moveTo(Math.min(this.index + 1, this.contents.length));
  }

  /** Moves on so that `child` is the content just passed. Answers whether it is here. */
  skipTo(child: Widget): boolean {
    return this.moveTo(this.contents.indexOf(child)) !== null;
  }

  /** Null before the start. */
  previous(): Content | null {
    return this.moveTo(Math.max(this.index - 1, -1));
  }

  private moveTo(index: number): Content | null {
    const content = this.contents[this.index = index] ?? null;
    return content instanceof Widget ? { type: "widget", widget: content } : content;
  }
}

/** The widgets from the outermost one down to `widget`. */
function pathTo(widget: Widget): Widget[] {
  const path = [];
  for (let at: Widget | null = widget; at; at = at.parent) path.push(at);
  return path.reverse();
}

/** Of two widgets in one tree, the one that starts first. */
export function earlierOf(a: Widget, b: Widget): Widget {
  const [toA, toB] = [pathTo(a), pathTo(b)];
  const fork = toA.findIndex((widget, depth) => widget !== toB[depth]);
  if (fork <= 0) return a;
  if (fork === toB.length) return b;
  const contents = contentsOf(toA[fork - 1]);
  return contents.indexOf(toB[fork]) < contents.indexOf(toA[fork]) ? b : a;
}

/** Steps through a widget and all that is laid out within it. */
export class DeepIterator {
  private readonly stack: WidgetIterator[];

  constructor(root: Widget, private readonly order?: AnnotationOrder) {
    this.stack = [new WidgetIterator(root, order)];
  }

  /** One that is just inside the start of `widget`; null if that is not laid out within `root`. */
  static at(root: Widget, widget: Widget): DeepIterator | null {
    const [top, ...path] = pathTo(widget);
    if (top !== root) return null;
    const iterator = new DeepIterator(root);
    for (const child of path) {
      if (!child.fragment || !iterator.stack.at(-1)!.skipTo(child)) return null;
      iterator.stack.push(new WidgetIterator(child));
    }
    return iterator;
  }

  /** Null past the end. */
  next(): DeepContent | null {
    const { stack } = this;
    while (true) {
      const iterator = stack[stack.length - 1];
      const content = iterator.next();
      if (!content) {
        if (stack.length === 1) return null;
        stack.pop();
        return { type: "end", widget: iterator.widget };
      }
      if (content.type === "text") return content;
      if (!content.widget.fragment) continue;
      stack.push(new WidgetIterator(content.widget, this.order));
      return { type: "start", widget: content.widget };
    }
  }
}

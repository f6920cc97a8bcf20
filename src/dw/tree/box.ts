import type { Style } from "../style/style.ts";
import type { Widget } from "./widget.ts";

/** What a box stands for in the program that built it. Dw hands it back and never looks inside. */
export type BoxSource = object;

/** Handed back by the link signals. */
export interface Link {
  readonly url: string;
}

/** Anything that has a style and a place on the page: a widget, or a run of text within lines. */
export abstract class Box {
  parent: Widget | null = null;
  /** The inline box around this one, within `parent`'s lines. */
  inlineParent: InlineBox | null = null;
  source: BoxSource | null = null;
  /** Makes this box and all that it holds a link. */
  link: Link | null = null;

  /** Fragments read the style from here, so a change that only repaints needs no layout. */
  constructor(public style: Style) {}

  /** The next box outward, inline or not. */
  get outer(): Box | null {
    return this.inlineParent ?? this.parent;
  }
}

/** A CSS inline box. Its `parent` is the Textblock that it was opened in. */
export class InlineBox extends Box {
  /** The style on the Textblock's first line, where `::first-line` changes it. */
  firstLineStyle: Style | null = null;
  /** The paragraphs that hold parts of it: more than one when a block splits it. */
  paragraphs: Widget[] = [];
}

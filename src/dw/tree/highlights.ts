// What painting draws over and under text: the selection, the matches of a search, and the caret.
import type { Color } from "../graphics/color.ts";
import type { Box } from "./box.ts";
import type { LayoutBase } from "./layout_base.ts";
import type { Widget } from "./widget.ts";

/** A range of a paragraph's text. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  readonly kind: "match" | "current-match" | "selection";
}

/** A source of highlights. Those of one source are in order, and do not overlap. */
export type Highlighter = (paragraph: Widget) => readonly Highlight[] | null;

export interface CaretMark {
  readonly paragraph: Widget;
  readonly offset: number;
  /** The image, control or inline block that it stands on, if it is not on text. */
  readonly atom: Widget | null;
}

/** What a page says of selected text. Where it gives neither colour, the usual pair is used. */
export interface SelectionColors {
  readonly text: Color | null;
  readonly ground: Color | null;
}

/** The marks on one layout's text. */
export interface TextMarks {
  matches: Highlighter | null;
  selection: Highlighter | null;
  /** Where the caret is, while it shows. */
  caret: CaretMark | null;
  /** Those of the layout around its frame, whose selection and search may reach into it. */
  outer?: TextMarks;
  /** Asked only about a box whose selected text is being painted. */
  selectionColors?: (box: Box) => SelectionColors;
}

const marksByLayout = new WeakMap<LayoutBase, TextMarks>();

export function marksOf(layout: LayoutBase): TextMarks {
  let marks = marksByLayout.get(layout);
  if (!marks) marksByLayout.set(layout, marks = { matches: null, selection: null, caret: null });
  return marks;
}

/** In painting order: a later one covers an earlier one. Null when there is none. */
export function highlightsIn(layout: LayoutBase, paragraph: Widget): readonly Highlight[] | null {
  let matches: readonly Highlight[] | null = null;
  let selected: readonly Highlight[] | null = null;
  for (let marks: TextMarks | undefined = marksOf(layout); marks; marks = marks.outer) {
    matches ??= marks.matches?.(paragraph) ?? null;
    selected ??= marks.selection?.(paragraph) ?? null;
  }
  return matches && selected ? [...matches, ...selected] : matches ?? selected;
}

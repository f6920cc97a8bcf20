import type { Fragment } from "../tree/fragment.ts";
import type { Paragraph } from "./paragraph.ts";

/** One line of a paragraph. Distances are from the top of the paragraph's fragment. */
export interface LineBox {
  readonly top: number;
  readonly bottom: number;
  readonly baseline: number;
  /** Where its content starts: the left edge, or the right one in right-to-left text. */
  readonly x: number;
  /** The range of the paragraph's text, with the spaces or the newline at its end. */
  readonly start: number;
  readonly end: number;
  /** The index of its first item among the fragment's children. */
  readonly firstItem: number;
}

/** The lines of a paragraph's fragment, less those without any content. */
export function linesOf(fragment: Fragment): readonly LineBox[] {
  if (fragment.detail) return fragment.detail as readonly LineBox[];
  // A line that was laid out the short way keeps no record.
  const { children, firstBaseline: baseline, height: bottom, widget } = fragment;
  if (baseline === null) return [];
  const end = (widget as Paragraph).text.length;
  return [{ top: 0, bottom, baseline, x: children[0].x, start: 0, end, firstItem: 0 }];
}

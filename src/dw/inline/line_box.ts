import type { Fragment } from "../core/fragment.ts";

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
  // A lone line of plain text keeps no record.
  const [text] = fragment.children;
  if (text?.kind !== "text" || fragment.firstBaseline === null) return [];
  const { x, start, end } = text;
  const baseline = fragment.firstBaseline;
  return [{ top: 0, bottom: fragment.height, baseline, x, start, end, firstItem: 0 }];
}

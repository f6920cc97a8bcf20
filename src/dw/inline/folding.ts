// A line's fragments take some 400 bytes, however short its text. So once a page has many lines, a
// paragraph of many keeps only its size, and is laid out again when someone looks inside.
import type { Fragment, FragmentItem } from "../tree/fragment.ts";
import type { Journal } from "../tree/journal.ts";
import type { Space } from "../tree/space.ts";
import { hasColumns } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { overflowOf } from "../paint/overflow.ts";
import { layOutAbridged } from "./abridging.ts";
import { type LineBox, linesOf } from "./line_box.ts";
import type { Paragraph } from "./paragraph.ts";
import { layOutParagraph } from "./paragraph_layout.ts";

/** A paragraph with fewer is not worth folding. */
const MANY_LINES = 16;
/** A folded paragraph takes the memory of so many. */
const FOLDED_LINES = 4;
/** Shaping this many characters, or placing this many lines, takes about as long as a step. */
const [CHARACTERS_PER_STEP, LINES_PER_STEP] = [200, 10];

/** Widgets are placed through the lines that hold them, and columns take the lines apart. */
function canFold(paragraph: Paragraph): boolean {
  for (let outer: Widget | null = paragraph.block; outer; outer = outer.parent) {
    if (hasColumns(outer.style)) return false;
  }
  return paragraph.children.length === 0;
}

const lineCounts = new WeakMap<Fragment, number>();

/** How many lines a widget has on show, if it is a folded paragraph; else 0. */
export function foldedLineCount({ fragment }: Widget): number {
  return (fragment && lineCounts.get(fragment)) ?? 0;
}

function fold(paragraph: Paragraph, fragment: Fragment, lineCount: number): void {
  lineCounts.set(fragment, lineCount);
  const unfolded = (): Fragment =>
    paragraph.layout.lines.unfolded(fragment, () => {
      const whole = layOutParagraph(paragraph, fragment.space);
      paragraph.dropLines();
      return whole;
    });
  fragment.paintMemo = { ...overflowOf(fragment), bands: null };
  paragraph.dropLines();
  paragraph.layout.lines.keep(FOLDED_LINES);
  Object.defineProperties(fragment, {
    children: { get: (): readonly FragmentItem[] => unfolded().children },
    detail: { get: (): readonly LineBox[] => linesOf(unfolded()) },
  });
}

/** As `layOutParagraph`, within the page's memory. */
export function layOutLines(paragraph: Paragraph, space: Space, journal: Journal): Fragment {
  const { lines: store, pass } = paragraph.layout;
  const fragment = layOutParagraph(paragraph, space, journal);
  const count = (fragment.detail as LineBox[] | null)?.length ?? 0;
  const work = paragraph.text.length / CHARACTERS_PER_STEP + count / LINES_PER_STEP;
  if (count >= MANY_LINES && store.wantsFolding(count) && canFold(paragraph)) {
    fold(paragraph, fragment, count);
  } else if (count > 1) store.keep(count - 1);
  pass.spend(work);
  return fragment;
}

/** A folded fragment for a long listing, without laying out each line; null if that cannot be. */
export function layOutListing(paragraph: Paragraph, space: Space): Fragment | null {
  const { lines: store, pass } = paragraph.layout;
  const listing = store.wantsFolding(0) && canFold(paragraph) && layOutAbridged(paragraph, space);
  if (!listing) return null;
  const { fragment, lineCount } = listing;
  fold(paragraph, fragment, lineCount);
  pass.spend(paragraph.addedLength / CHARACTERS_PER_STEP);
  return fragment;
}

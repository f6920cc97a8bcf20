import type { Fragment } from "../tree/fragment.ts";
import type { LineBox } from "../tree/fragment_details.ts";
import type { Paragraph } from "./paragraph.ts";

/** The lines of a paragraph's fragment, less those without any content. */
export function linesOf(fragment: Fragment): readonly LineBox[] {
  const { detail, flowItems, firstBaseline: baseline, blockSize: blockEnd, widget } = fragment;
  if (detail?.kind === "lines") return detail.lines;
  // A line that was laid out the short way keeps no record.
  if (baseline === null) return [];
  const end = (widget as Paragraph).text.length;
  const inlineOffset = flowItems[0].x;
  return [{ blockStart: 0, blockEnd, baseline, inlineOffset, start: 0, end, firstItem: 0 }];
}

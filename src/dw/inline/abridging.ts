// The size of a long listing, from a layout in which one line stands for each run of lines. Lines
// in one font between two newlines are equally high, and all of them fit if the widest does.
import type { Rect } from "../../lout/geometry.ts";
import { isVertical } from "../style/writing_modes.ts";
import { Fragment } from "../tree/fragment.ts";
import type { Space } from "../tree/space.ts";
import { overflowOf } from "../paint/overflow.ts";
import { mayBeRightToLeft } from "./bidi.ts";
import { favoursBreaks } from "./break_cost.ts";
import { mayNeedLevels } from "./content_bidi.ts";
import type { InlineStyle } from "./inline_style.ts";
import { linesOf } from "./line_box.ts";
import { shapeOriented } from "./orientation.ts";
import type { Paragraph } from "./paragraph.ts";
import { layOutParagraph } from "./paragraph_layout.ts";
import { addSpacing } from "./spacing.ts";

/** Hardly any page fits a longer line. */
const advances = new Float32Array(2000);
/** Tabs and spaces of other kinds take room by rules of their own. */
const IRREGULAR = /[^\S \n]|\u00ad/;

interface Run {
  readonly widest: string;
  readonly count: number;
}

function measureRun(text: string, style: InlineStyle): Run | null {
  if (IRREGULAR.test(text) || mayBeRightToLeft(text)) return null;
  let [count, most, widest] = [0, 0, ""];
  for (let start = 0, end; start <= text.length; start = end + 1, count++) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (end - start > advances.length) return null;
    if (end === start) continue;
    if (shapeOriented(style.font, text, start, end, style.shapingMode, advances, 0, null)) {
      return null;
    }
    addSpacing(style, text, start, end, advances, 0);
    let width = 0;
    for (let at = 0; at < end - start; at++) width += advances[at];
    if (width <= most) continue;
    most = width;
    widest = text.slice(start, end);
  }
  // Spaces at the end may hang over the edge, where a narrower line's last word does not fit.
  return widest.endsWith(" ") ? null : { widest, count };
}

/** A fragment with the paragraph's size and overflow, but not its lines. */
export function layOutAbridged(
  paragraph: Paragraph,
  space: Space,
): { fragment: Fragment; lineCount: number } | null {
  const { block, layout, style } = paragraph;
  const isRegular = !space.floats && !block.firstLineStyle && block.style.lineClamp === 0 &&
    style.textWrapStyle !== "balance" && !favoursBreaks(layout.breaking) &&
    !isVertical(style.writingMode);
  if (!isRegular) return null;
  const runs = new Map<number, Run>();
  let isMeasured = true;
  const content = paragraph.abridgedContent((text, style, offset) => {
    const run = isMeasured ? measureRun(text, style) : null;
    if (run) runs.set(offset, run);
    else isMeasured = false;
    return run?.widest ?? "";
  });
  if (!isMeasured || runs.size === 0 || mayNeedLevels(content)) return null;
  const fragment = paragraph.withContent(content, () => layOutParagraph(paragraph, space));
  let added = 0;
  let lineCount = linesOf(fragment).length;
  for (const { start, end, blockStart, blockEnd } of linesOf(fragment)) {
    const run = runs.get(start);
    if (!run || end <= start + run.widest.length) continue;
    runs.delete(start);
    lineCount += run.count - 1;
    added += (run.count - 1) * (blockEnd - blockStart);
  }
  return runs.size === 0 ? { fragment: lengthen(fragment, added), lineCount } : null;
}

function lengthen(fragment: Fragment, added: number): Fragment {
  const longer = (rect: Rect | null): Rect | null =>
    rect && { ...rect, height: rect.height + added };
  const overflow = overflowOf(fragment);
  const draft = fragment.toDraft();
  draft.overflow = {
    ...overflow,
    ink: longer(overflow.ink),
    outerInk: longer(overflow.outerInk),
    content: longer(overflow.content),
    outerContent: longer(overflow.outerContent),
  };
  draft.blockSize = draft.intrinsicBlockSize += added;
  if (draft.lastBaseline !== null) draft.lastBaseline += added;
  return new Fragment(draft);
}

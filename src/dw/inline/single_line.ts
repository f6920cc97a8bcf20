// The short way for a paragraph that is one horizontal left-to-right line on one baseline, as most
// table cells, list items and headings are. It needs no break opportunities, and no line records.
// Without it a whole load takes more CPU time: 3% for a table of 40,000 cells, 4 to 8% for a long
// manual, and 5 to 15% for a long table of contents.
import { NO_EDGES, vertical } from "../../lout/geometry.ts";
import type { InlineBox } from "../tree/box.ts";
import { bordersOf, resolveMargins, resolvePadding } from "../tree/box_edges.ts";
import { isVertical } from "../style/writing_modes.ts";
import { Fragment } from "../tree/fragment.ts";
import type { FragmentItem } from "../tree/fragment_items.ts";
import type { Space } from "../tree/space.ts";
import { favoursBreaks } from "./break_cost.ts";
import { isOtherSpace, SPACE } from "./characters.ts";
import { CLOSE, type InlineContent, OPEN, TEXT } from "./content.ts";
import { PlacedInline } from "./inline_fragment.ts";
import type { InlineStyle } from "./inline_style.ts";
import { tagWidth } from "./item_sizes.ts";
import { alignmentOf, leadingRoom } from "./line_alignment.ts";
import { TOLERANCE } from "./line_breaker.ts";
import { shape } from "./measurement.ts";
import type { Paragraph } from "./paragraph.ts";
import { MAX_FRAGMENT, PlacedText } from "./text_fragment.ts";

const NOT_SIMPLE = Infinity;

function findWidth(paragraph: Paragraph): number {
  const { content, layout: { quirksMode, breaking } } = paragraph;
  const { text, items, style: { computed } } = content;
  const last = text.charCodeAt(text.length - 1);
  const isSimple = text.length > 0 && text.length <= MAX_FRAGMENT && !content.isBidi &&
    last !== SPACE && !isOtherSpace(last) && computed.textIndent === 0 &&
    !isVertical(computed.writingMode) &&
    computed.textAlignLast !== "justify" && !paragraph.firstLineContent && !favoursBreaks(breaking);
  if (!isSimple) return NOT_SIMPLE;
  let depth = 0;
  for (const { kind, style } of items) {
    if (kind === TEXT) continue;
    if ((kind !== OPEN && kind !== CLOSE) || !style.isPlainBox) return NOT_SIMPLE;
    if (isVertical(style.computed.writingMode)) return NOT_SIMPLE;
    if (style.hasEdges && quirksMode !== "none") return NOT_SIMPLE;
    depth += kind === OPEN ? 1 : -1;
  }
  if (depth !== 0) return NOT_SIMPLE;
  shape(content);
  let width = 0;
  for (const item of items) {
    if (item.usesFallback) return NOT_SIMPLE;
    width += item.kind === TEXT ? item.width : tagWidth(item, 0);
  }
  return width;
}

/** The paragraph's width on one line; Infinity where the short way does not apply. */
export function singleLineWidth(paragraph: Paragraph): number {
  return paragraph.content.singleLineWidth ??= findWidth(paragraph);
}

/** The next item to place, and where. */
let index = 0;
let x = 0;

/** The fragments up to the end of the box whose corner is at (left, top), with `y` the baseline. */
function placeItems(content: InlineContent, left: number, top: number, y: number): FragmentItem[] {
  const { items } = content;
  let children: FragmentItem[] | null = null;
  while (index < items.length) {
    const item = items[index++];
    if (item.kind === CLOSE) break;
    let child: PlacedText | PlacedInline;
    if (item.kind === TEXT) {
      child = new PlacedText(content, item, item.start, item.end, item.width);
      child.x = x;
      child.y = y - item.style.ascent;
      x += item.width;
    } else child = placeBox(content, item.box as InlineBox, item.style, y);
    child.x -= left;
    child.y -= top;
    // An array that has grown keeps spare room, so the usual lone child gets an exact one.
    if (children) children.push(child);
    else children = [child];
  }
  return children && children.length > 1 ? children.slice() : children ?? [];
}

function placeBox(
  content: InlineContent,
  box: InlineBox,
  { computed, ascent, descent, hasEdges }: InlineStyle,
  baseline: number,
): PlacedInline {
  const fragment = new PlacedInline(box, false);
  const margin = hasEdges ? resolveMargins(computed, 0) : NO_EDGES;
  const border = fragment.border = hasEdges ? bordersOf(computed) : NO_EDGES;
  const padding = fragment.padding = hasEdges ? resolvePadding(computed, 0) : NO_EDGES;
  fragment.hasLeftEdge = fragment.hasRightEdge = true;
  fragment.x = x += margin.left;
  fragment.y = baseline - ascent - border.top - padding.top;
  fragment.height = ascent + descent + vertical(border) + vertical(padding);
  x += border.left + padding.left;
  fragment.children = placeItems(content, fragment.x, fragment.y, baseline);
  x += border.right + padding.right;
  fragment.width = fragment.sliceWidth = Math.max(0, x - fragment.x);
  x += margin.right;
  return fragment;
}

/** Null unless the short way applies, and the line fits. */
export function layOutSingleLine(paragraph: Paragraph, space: Space): Fragment | null {
  if (space.floats) return null;
  const free = space.availableInline - singleLineWidth(paragraph);
  if (!(free >= -TOLERANCE)) return null;
  const { content } = paragraph;
  const { computed } = content.style;
  const hasQuirks = paragraph.layout.quirksMode !== "none";
  const hasStrut = !hasQuirks || paragraph.fillsListItem;
  let above = hasStrut ? content.style.above : -Infinity;
  let below = hasStrut ? content.style.below : -Infinity;
  for (const { kind, style } of content.items) {
    if (hasQuirks && kind !== TEXT) continue;
    above = Math.max(above, style.above);
    below = Math.max(below, style.below);
  }
  const draft = paragraph.draftIn(space);
  draft.inlineSize = space.availableInline;
  draft.blockSize = draft.intrinsicBlockSize = Math.max(0, above + below);
  draft.firstBaseline = draft.lastBaseline = above;
  index = 0;
  x = leadingRoom(alignmentOf(computed, true), free, false);
  draft.flowItems = placeItems(content, 0, 0, above);
  return new Fragment(draft);
}

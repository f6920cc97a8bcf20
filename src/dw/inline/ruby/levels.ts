// Stacks annotations over and under their line (css-ruby-1 §3.2). As in Chromium, the annotations of
// one level share a baseline, and text counts by its em box, so that the levels lie close together.
import type { FontMetrics } from "../../graphics/font.ts";
import { blockSum, flipsLines } from "../../style/writing_modes.ts";
import { edgesOfStyle } from "../../tree/box_edges.ts";
import type { LayoutBounds } from "../inline_style.ts";
import type { Leaf, Line } from "../line.ts";
import type { PlacedText } from "../text_fragment.ts";
import { ColumnPart, type RubyLine, type Stretch } from "./ruby_line.ts";

const NOTHING: LayoutBounds = { above: 0, below: 0 };

const unite = (a: LayoutBounds, b: LayoutBounds): LayoutBounds => ({
  above: Math.max(a.above, b.above),
  below: Math.max(a.below, b.below),
});

/** The em box of a font, in whole pixels. */
export function emBoxOf(metrics: FontMetrics, size: number, isCentral: boolean): LayoutBounds {
  const { ascent, descent, emAscent = size * ascent / (ascent + descent || 1) } = metrics;
  const above = Math.round(64 * (isCentral ? size / 2 : emAscent)) / 64;
  // Lines round the central baseline down, but the em box keeps to the middle of the text.
  const lift = isCentral ? (ascent + descent) % 2 / 2 : 0;
  const below = Math.round(64 * size) / 64 - above;
  return { above: Math.ceil(above) + lift, below: Math.ceil(below) - lift };
}

function emBoundsOfText(text: PlacedText): LayoutBounds {
  const { usesFallback, style: { font, computed, isCentral, ascent, descent } } = text.item;
  let bounds = NOTHING;
  for (const { metrics } of usesFallback ? text.shape().faces() : [font]) {
    bounds = unite(bounds, emBoxOf(metrics, computed.fontSize, isCentral));
  }
  return { above: Math.min(bounds.above, ascent), below: Math.min(bounds.below, descent) };
}

function emBoundsOfLeaf({ text, atomic, owner }: Leaf): LayoutBounds {
  const bounds = text ? emBoundsOfText(text) : atomic;
  if (!bounds) return NOTHING;
  const { drop } = atomic ?? owner;
  return { above: bounds.above - drop, below: bounds.below + drop };
}

function emBoundsOf({ parts }: Stretch): LayoutBounds {
  return parts.map((part) => part instanceof ColumnPart ? emBoundsOf(part) : emBoundsOfLeaf(part))
    .reduce(unite, NOTHING);
}

/** How far the text and the atomic inlines of a line reach from its baseline, in whole pixels. */
export function contentBoundsOf({ leaves }: Line): LayoutBounds {
  const { above, below } = leaves.map(emBoundsOfLeaf).reduce(unite, NOTHING);
  return { above: Math.ceil(above), below: Math.ceil(below) };
}

/** An annotation with margins, borders or padding across the line counts by its margin box. */
function boundsOfAnnotation(annotation: RubyLine): LayoutBounds {
  const { computed, ascent, descent } = annotation.content.style;
  const { flowMargin, flowBorder, flowPadding } = edgesOfStyle(computed, computed.writingMode, 0);
  const edges = [flowMargin, flowBorder, flowPadding];
  const inner = stackAnnotations(annotation);
  if (edges.every((edge) => edge.blockStart === 0 && blockSum(edge) === 0)) {
    return unite(inner, emBoundsOf(annotation));
  }
  const sumOf = (isOver: boolean): number => {
    const side = isOver === flipsLines(computed.writingMode) ? "blockEnd" : "blockStart";
    return edges.reduce((sum, edge) => sum + edge[side], 0);
  };
  return unite(inner, { above: ascent + sumOf(true), below: descent + sumOf(false) });
}

/** Sorts the columns on one side into levels, and answers how many the stretch has. */
function findLevels({ parts }: Stretch, isUnder: boolean, levels: ColumnPart[][]): number {
  let count = 0;
  for (const part of parts) {
    if (!(part instanceof ColumnPart)) continue;
    let inner = findLevels(part, isUnder, levels);
    if (part.annotation && part.column.isUnder === isUnder) (levels[inner++] ??= []).push(part);
    count = Math.max(count, inner);
  }
  return count;
}

function stackSide(ruby: RubyLine, isUnder: boolean): number {
  const levels: ColumnPart[][] = [];
  if (findLevels(ruby, isUnder, levels) === 0) return 0;
  const [outward, inward] = isUnder ? ["below", "above"] as const : ["above", "below"] as const;
  const bases = levels[0].map(emBoundsOf).reduce(unite);
  let distance = (bases.above + bases.below > 0 ? bases : ruby.line.root)[outward];
  for (const level of levels) {
    const bounds = level.map(({ annotation }) => boundsOfAnnotation(annotation as RubyLine))
      .reduce(unite);
    distance += bounds[inward];
    for (const part of level) part.drop = isUnder ? distance : -distance;
    distance += bounds[outward];
  }
  return distance;
}

/** Sets each column's `drop`. Answers how far the annotations reach: 0 on a side that has none. */
export function stackAnnotations(ruby: RubyLine): LayoutBounds {
  return { above: stackSide(ruby, false), below: stackSide(ruby, true) };
}

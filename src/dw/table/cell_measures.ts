// What a cell or a column box asks of its columns (css-tables-3 §3.8.2).
import { BoxSizes } from "../sizing/box_sizes.ts";
import { blockSum, toFlowEdges } from "../style/writing_modes.ts";
import { edgesOfStyle } from "../tree/box_edges.ts";
import { type FlowStyle, flowStyleOf } from "../tree/flow_style.ts";
import type { Space } from "../tree/space.ts";
import { isRelative, type Length, quantise } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { Paragraph } from "../inline/paragraph.ts";
import type { TableCell } from "./cell.ts";

/** Inline sizes are border boxes. */
export interface Measure {
  min: number;
  max: number;
  percent: number | null;
  /** The border and padding that a fixed table adds to the percentage. */
  percentInset: number;
  /** Whether `max` comes from a specified length. */
  isConstrained: boolean;
}

/** A pure percentage; a `calc()` that mixes in a length counts as `auto` in a table. */
export function percentageOf(size: Length | string): number | null {
  return isRelative(size) && size.px === 0 && !size.evaluate ? size.percent : null;
}

/** The border box that a length asks for; null for any other value. */
export function outerLength(size: Length | string, style: Style, inset: number): number | null {
  if (typeof size !== "number") return null;
  const length = quantise(size);
  return style.boxSizing === "border-box" ? Math.max(length, inset) : length + inset;
}

export function inlineSizePercentage({ inlineSize, maxInlineSize }: FlowStyle): number | null {
  const percent = percentageOf(inlineSize);
  return percent === null ? null : Math.min(percent, percentageOf(maxInlineSize) ?? percent);
}

const isScaledImage = ({ naturalSize, flowStyle }: Widget): boolean =>
  naturalSize !== null && (isRelative(flowStyle.blockSize) || isRelative(flowStyle.maxBlockSize));

/**
 * The cell's specified content block size, if it holds an image with a percentage block size. As in
 * Chromium, only replaced boxes resolve against that before the rows are sized.
 */
export function imageBase(
  cell: TableCell,
  { surroundings: { writingMode } }: Space,
): number | null {
  const { style, children } = cell;
  const { blockSize, isOrthogonal } = flowStyleOf(style, writingMode);
  if (typeof blockSize !== "number" || isOrthogonal) return null;
  const hasImage = children.some((child) =>
    child instanceof Paragraph ? child.children.some(isScaledImage) : isScaledImage(child)
  );
  if (!hasImage) return null;
  const inset = blockSum(toFlowEdges(cell.borderWidths, writingMode)) +
    blockSum(edgesOfStyle(style, writingMode, 0).flowPadding);
  return (outerLength(blockSize, style, inset) ?? inset) - inset;
}

/** `space` is one without any size, in the table's writing mode. */
export function measureCell(cell: TableCell, space: Space, isFixedTable: boolean): Measure {
  const { style } = cell;
  const sizes = new BoxSizes(cell, space, null);
  const { flowStyle, inlineInset: inset } = sizes;
  const inlineSize = outerLength(flowStyle.inlineSize, style, inset);
  const lowest = isFixedTable ? 0 : outerLength(flowStyle.minInlineSize, style, inset) ?? 0;
  const highest = outerLength(flowStyle.maxInlineSize, style, inset) ?? Infinity;
  const contentBlockSize = imageBase(cell, space);
  let min = isFixedTable ? 0 : sizes.contentExtremes(contentBlockSize).min + inset;
  if (cell.hasNowrapAttribute && !isFixedTable && cell.layout.quirksMode === "full") {
    min = Math.max(min, inlineSize ?? 0);
  }
  min = Math.max(lowest, Math.min(min, highest));
  const max = Math.max(
    min,
    Math.min(inlineSize ?? sizes.contentExtremes(contentBlockSize).max + inset, highest),
  );
  const percent = inlineSizePercentage(flowStyle);
  const addsInset = isFixedTable && percent !== null && style.boxSizing === "content-box";
  return {
    min,
    max,
    percent,
    percentInset: addsInset ? inset : 0,
    isConstrained: inlineSize !== null,
  };
}

/** Widens `measure` to hold `other`. Beside a specified size, automatic ones give their minimum. */
export function encompass(measure: Measure, other: Measure): void {
  measure.min = Math.max(measure.min, other.min);
  const own = other.isConstrained && !measure.isConstrained ? 0 : measure.max;
  const others = measure.isConstrained && !other.isConstrained ? 0 : other.max;
  measure.max = Math.max(measure.min, own, others);
  measure.isConstrained ||= other.isConstrained;
  encompassPercent(measure, other);
}

export function encompassPercent(measure: Measure, other: Measure): void {
  if (other.percent === null || other.percent <= (measure.percent ?? -1)) return;
  measure.percent = other.percent;
  measure.percentInset = other.percentInset;
}

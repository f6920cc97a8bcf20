// What a cell or a column box asks of its columns (css-tables-3 §3.8.2).
import { horizontal, vertical } from "../../lout/geometry.ts";
import { resolvePadding } from "../tree/box_edges.ts";
import { isRelative, type Length, quantise } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "../tree/widget.ts";
import { Paragraph } from "../inline/paragraph.ts";
import type { TableCell } from "./cell.ts";

/** Widths are border boxes. */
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

export function widthPercentage({ width, maxWidth }: Style): number | null {
  const percent = percentageOf(width);
  return percent === null ? null : Math.min(percent, percentageOf(maxWidth) ?? percent);
}

const isScaledImage = ({ naturalSize, style }: Widget): boolean =>
  naturalSize !== null && (isRelative(style.height) || isRelative(style.maxHeight));

/**
 * The cell's specified content height, if it holds an image with a percentage height. As in
 * Chromium, only replaced boxes resolve against that before the rows are sized.
 */
export function imageBase(cell: TableCell): number | null {
  const { style, children } = cell;
  if (typeof style.height !== "number") return null;
  const hasImage = children.some((child) =>
    child instanceof Paragraph ? child.children.some(isScaledImage) : isScaledImage(child)
  );
  const inset = vertical(cell.borderWidths) + vertical(resolvePadding(style, 0));
  return hasImage ? (outerLength(style.height, style, inset) ?? inset) - inset : null;
}

export function measureCell(cell: TableCell, isFixedTable: boolean): Measure {
  const { style } = cell;
  const inset = horizontal(cell.borderWidths) + horizontal(resolvePadding(style, 0));
  const width = outerLength(style.width, style, inset);
  const lowest = isFixedTable ? 0 : outerLength(style.minWidth, style, inset) ?? 0;
  const highest = outerLength(style.maxWidth, style, inset) ?? Infinity;
  const contentHeight = imageBase(cell);
  let min = isFixedTable ? 0 : cell.getExtremes(contentHeight).min + inset;
  if (cell.hasNowrapAttribute && !isFixedTable && cell.layout.quirksMode === "full") {
    min = Math.max(min, width ?? 0);
  }
  min = Math.max(lowest, Math.min(min, highest));
  const max = Math.max(
    min,
    Math.min(width ?? cell.getExtremes(contentHeight).max + inset, highest),
  );
  const percent = widthPercentage(style);
  const addsInset = isFixedTable && percent !== null && style.boxSizing === "content-box";
  return { min, max, percent, percentInset: addsInset ? inset : 0, isConstrained: width !== null };
}

/** Widens `measure` to hold `other`. Beside a specified width, automatic ones give their minimum. */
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

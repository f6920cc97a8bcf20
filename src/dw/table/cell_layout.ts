// A cell is laid out once to find its height, and that fragment is then stretched over its rows.
import { NO_EDGES, vertical } from "../../lout/geometry.ts";
import {
  DEPENDS_ON_HEIGHT,
  type Fragment,
  type FragmentItem,
  type PlacedBox,
} from "../tree/fragment.ts";
import { FragmentBuilder, shiftItems, stretchFragment } from "../sizing/fragment_builder.ts";
import { isRelative, quantise } from "../style/length.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import { imposedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { TableCell } from "./cell.ts";
import { imageBase, outerLength } from "./cell_measures.ts";

type CellAlignment = "top" | "middle" | "bottom" | "baseline" | "by-align-content";

/** CSS 2.1 §17.5.3. `align-content` wins over `vertical-align`, and block layout applies it. */
function alignmentOf({ alignContent, verticalAlign }: Style): CellAlignment {
  if (alignContent.keyword === "baseline") return "baseline";
  if (alignContent.keyword !== "normal") return "by-align-content";
  const isEdge = verticalAlign === "top" || verticalAlign === "middle" ||
    verticalAlign === "bottom";
  return isEdge ? verticalAlign : "baseline";
}

/** The baseline that the cell shares with its row, or null if it takes no part. */
export function sharedBaseline(cell: Fragment): number | null {
  if (cell.children.length === 0 || alignmentOf(cell.widget.style) !== "baseline") return null;
  return cell.firstBaseline ?? cell.intrinsicHeight - cell.border.bottom - cell.padding.bottom;
}

/** The cell laid out in `space`. Its `intrinsicHeight` is what the content asks for. */
export function measureCellHeight(cell: TableCell, space: Space): Fragment {
  const base = imageBase(cell);
  if (base === null) return cell.sizeRequest(space);
  const { width, insetHeight } = cell.sizesIn(space);
  return cell.sizeRequest(imposedSpace(width, base + insetHeight, space.percentInline, null));
}

/** Whether the box has a percentage height and scrolls, and so fits whatever its cell gives it. */
function yieldsToCell(item: FragmentItem): item is PlacedBox {
  if (item.kind !== "box" || item.role !== "block") return false;
  const { height, overflowY } = item.fragment.widget.style;
  return isRelative(height) && (overflowY === "auto" || overflowY === "scroll");
}

/** The children that count only with their minimum height (css-tables-3 §3.10.2). */
function yieldingChildren({ widget, children }: Fragment, table: Style): PlacedBox[] {
  const isRestricted = typeof widget.style.height === "number" || table.height !== "auto";
  return isRestricted ? children.filter(yieldsToCell) : [];
}

/** The border-box height that the cell's content needs. */
export function neededHeight(cell: Fragment, table: Style): number {
  let height = cell.intrinsicHeight;
  if (!(cell.flags & DEPENDS_ON_HEIGHT)) return height;
  for (const { fragment } of yieldingChildren(cell, table)) {
    height -= fragment.height - new BoxSizes(fragment.widget, fragment.space).minHeight;
  }
  return height;
}

/** The least height of the cell's border box. */
export function wantedHeight(cell: Fragment, table: Style): number {
  const { widget, border, padding } = cell;
  const { style } = widget;
  const height = neededHeight(cell, table);
  if (typeof style.height !== "number") return height;
  // Quirks Mode §3.13: a cell's height is that of its border box.
  const inset = widget.layout.quirksMode === "full" ? 0 : vertical(border) + vertical(padding);
  return Math.max(height, outerLength(style.height, style, inset) ?? 0);
}

/** Lays the cell out again if it has lost a collapsed column, or its content depends on its height. */
export function resizeCell(
  measured: Fragment,
  width: number,
  height: number,
  table: Style,
): Fragment {
  const { widget, space, flags } = measured;
  if (width === measured.width && !(flags & DEPENDS_ON_HEIGHT)) return measured;
  const isDefinite = typeof widget.style.height === "number" ||
    (table.height !== "auto" && height > measured.height) ||
    yieldingChildren(measured, table).length > 0;
  return widget.sizeRequest(imposedSpace(width, height, space.percentInline, null, isDefinite));
}

/** The cell at its final height, with its content where `vertical-align` wants it. */
export function alignCell(
  cell: TableCell,
  fragment: Fragment,
  height: number,
  rowBaseline: number,
): Fragment {
  const shift = contentShift(fragment, height, rowBaseline);
  if (shift === 0 && fragment.height === height) return fragment;
  if (fragment.positioned) return shiftAndPlaceAgain(cell, fragment, shift);
  return stretchFragment(fragment, fragment.space, height, shift);
}

function contentShift(
  cell: Fragment,
  height: number,
  rowBaseline: number,
): number {
  const alignment = alignmentOf(cell.widget.style);
  const free = Math.max(0, height - cell.intrinsicHeight);
  if (alignment === "middle") return quantise(free / 2);
  if (alignment === "bottom") return free;
  return rowBaseline - (sharedBaseline(cell) ?? rowBaseline);
}

/** Absolutely positioned boxes follow the content only where they keep their static position. */
function shiftAndPlaceAgain(cell: TableCell, fragment: Fragment, shift: number): Fragment {
  const builder = new FragmentBuilder(cell.sizesIn(fragment.space));
  builder.fragment.margin = NO_EDGES;
  for (const item of shiftItems(fragment.children, shift)) builder.items.push(item);
  return builder.finish(fragment.intrinsicHeight - builder.sizes.insetHeight, fragment.height);
}

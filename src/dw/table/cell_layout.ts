// A cell is laid out once to find its height, and that fragment is then stretched over its rows.
import { NO_EDGES, vertical } from "../../lout/geometry.ts";
import { DEPENDS_ON_HEIGHT, type Fragment } from "../core/fragment.ts";
import { FragmentBuilder, shiftItems, stretchFragment } from "../core/fragment_builder.ts";
import { quantise } from "../core/length.ts";
import { imposedSpace } from "../core/space.ts";
import type { Style } from "../core/style.ts";
import type { TableCell } from "./cell.ts";
import { outerLength } from "./cell_measures.ts";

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

/** The least height of the cell's border box. */
export function wantedHeight({ widget, height, border, padding }: Fragment): number {
  const { style } = widget;
  if (typeof style.height !== "number") return height;
  // Quirks Mode §3.13: a cell's height is that of its border box.
  const inset = widget.layout.quirksMode === "full" ? 0 : vertical(border) + vertical(padding);
  return Math.max(height, outerLength(style.height, style, inset) ?? 0);
}

/** The cell at its final height. `measured` is its fragment at the height of its content. */
export function fitCell(
  cell: TableCell,
  measured: Fragment,
  height: number,
  rowBaseline: number,
  tableHasHeight: boolean,
): Fragment {
  const alignment = alignmentOf(cell.style);
  let fragment = measured;
  if (measured.flags & DEPENDS_ON_HEIGHT || alignment === "by-align-content") {
    const isDefinite = typeof cell.style.height === "number" ||
      (tableHasHeight && height > measured.height);
    const { percentInline } = measured.space;
    const space = imposedSpace(measured.width, height, percentInline, null, isDefinite);
    fragment = cell.sizeRequest(space);
  }
  const shift = contentShift(fragment, alignment, height, rowBaseline);
  if (shift === 0 && fragment.height === height) return fragment;
  if (fragment.positioned) return shiftAndPlaceAgain(cell, fragment, shift);
  return stretchFragment(fragment, fragment.space, height, shift);
}

function contentShift(
  cell: Fragment,
  alignment: CellAlignment,
  height: number,
  rowBaseline: number,
): number {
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

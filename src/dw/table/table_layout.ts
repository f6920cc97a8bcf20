// Table layout (css-tables-3 §3): column widths, row heights, then the fragments of all parts.
import { horizontal, type Rect, vertical } from "../../lout/geometry.ts";
import { DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import type { Journal } from "../tree/journal.ts";
import { quantise } from "../style/length.ts";
import type { BoxSizes } from "../sizing/box_sizes.ts";
import { containedSpace } from "../tree/space.ts";
import type { PlacedBorders } from "./collapsed_painting.ts";
import { automaticWidths, fixedWidths } from "./column_widths.ts";
import { addAnchors, PartPlacer } from "./part_placer.ts";
import { growGroups } from "./row_heights.ts";
import { measureRows } from "./row_measures.ts";
import { sumOf } from "../items/shares.ts";
import type { TableModel } from "./table_model.ts";
import { Tracks } from "./tracks.ts";

export interface TableDetail {
  /** The border box without the captions. */
  readonly grid: Rect;
  readonly collapsed: PlacedBorders | null;
}

/** The height that a table's captions take, with their margins. */
export const captionsHeight = (table: Fragment): number =>
  table.height - (table.detail as TableDetail).grid.height;

export function layOutTable(model: TableModel, sizes: BoxSizes, journal: Journal): Fragment {
  const { structure, spacing } = model;
  const widths = sizeColumns(model, sizes);
  const columns = new Tracks(
    widths.map((width, index) => model.columns[index].isCollapsed ? null : width),
    spacing.x,
  );
  if (columns.count > 0) sizes.width = columns.extent + 2 * spacing.x + sizes.insetWidth;
  const captions = structure.captions.map((caption) =>
    caption.sizeRequest(containedSpace(sizes.width, null, true))
  );
  const rowWidth = Math.max(0, sizes.contentWidth - 2 * spacing.x);
  const groups = measureRows(model, new Tracks(widths, spacing.x), rowWidth, journal);
  const leastHeight = specifiedHeight(model, sizes, sumOf(captions, outerHeight));
  journal.step(() => growGroups(groups, leastHeight - sizes.insetHeight, spacing.y));

  const builder = journal.step(() => new FragmentBuilder(sizes));
  const top = journal.step(() => addCaptions(builder, captions, "top", 0));
  const placer = journal.step(() =>
    new PartPlacer(model, builder, columns, rowWidth, top, journal)
  );
  const rowsHeight = journal.step(() => placer.addParts(groups));
  const height = Math.max(rowsHeight + sizes.insetHeight, leastHeight - placer.collapsedHeight);
  const bottom = journal.step(() => addCaptions(builder, captions, "bottom", top + height));
  journal.step(() => addAnchors(builder, sizes.contentX, top + sizes.contentY));

  const grid = { x: 0, y: top, width: sizes.width, height };
  builder.fragment.detail = { grid, collapsed: placer.placeBorders() } satisfies TableDetail;
  builder.fragment.flags |= DEPENDS_ON_HEIGHT;
  return builder.finish(bottom - sizes.insetHeight, bottom);
}

/** Shares the table's width among its columns. A merged column gets null. */
function sizeColumns(model: TableModel, sizes: BoxSizes): (number | null)[] {
  const { totalSpacingX } = model;
  const used = model.columns.filter((column) => !column.isMerged);
  const assignable = Math.max(0, sizes.contentWidth - totalSpacingX);
  const widths = model.structure.isFixed
    ? fixedWidths(used, assignable)
    : automaticWidths(used, assignable, true);
  let next = 0;
  return model.columns.map((column) => column.isMerged ? null : widths[next++]);
}

/** The least height of the grid's border box. A height from the parent includes the captions. */
function specifiedHeight({ structure }: TableModel, sizes: BoxSizes, captions: number): number {
  if (sizes.space.fixedBlock !== null) return sizes.space.fixedBlock - captions;
  const ignoresHeight = structure.groups.length === 0 && sizes.widget.layout.quirksMode === "full";
  return ignoresHeight ? 0 : sizes.height ?? sizes.minHeight;
}

const outerHeight = (caption: Fragment): number => caption.height + vertical(caption.margin);

/** Stacks the captions of one side from `y` down, and returns where they end. */
function addCaptions(
  builder: FragmentBuilder,
  captions: readonly Fragment[],
  side: "top" | "bottom",
  y: number,
): number {
  for (const caption of captions) {
    if (caption.widget.style.captionSide !== side) continue;
    builder.addBox(caption, captionLeft(caption, builder.sizes), y + caption.margin.top, "block");
    y += outerHeight(caption);
  }
  return y;
}

/** CSS 2.1 §10.3.3. */
function captionLeft({ widget, width, margin }: Fragment, table: BoxSizes): number {
  const { marginLeft, marginRight } = widget.style;
  const free = table.width - width - horizontal(margin);
  if (free > 0 && marginLeft === "auto") return marginRight === "auto" ? quantise(free / 2) : free;
  const hugsLeft = table.widget.style.direction === "ltr" || (free > 0 && marginRight === "auto");
  return margin.left + (hugsLeft ? 0 : free);
}

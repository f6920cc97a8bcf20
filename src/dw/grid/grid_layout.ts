// The grid layout algorithm (css-grid-2 §12): size the tracks, then align each item in its area.
import { horizontal, type Rect, vertical } from "../../lout/geometry.ts";
import { DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import type { Journal } from "../tree/journal.ts";
import { viewportFillHeight } from "../sizing/quirks.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes } from "../tree/space.ts";
import { containsAbsolute, containsFixed, isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { selfAlignment, staticEdge } from "../items/alignment.ts";
import { baselineOf } from "../items/baselines.ts";
import { heightOnly, inOrder } from "../items/item.ts";
import type { Room } from "./explicit_grid.ts";
import { GridAreas } from "./grid_areas.ts";
import type { GridItem } from "./grid_item.ts";
import { GridSizing, type Inheritance } from "./grid_sizing.ts";
import { RowBaselines } from "./row_baselines.ts";

/** An item's border box in the grid's. */
interface PlacedItem {
  readonly item: GridItem;
  readonly fragment: Fragment;
  readonly x: number;
  readonly y: number;
  readonly sharesBaseline: boolean;
}

export function layOutGrid(sizes: BoxSizes, journal: Journal, inherited?: Inheritance): Fragment {
  const rooms = roomsOf(sizes, true);
  const grid = journal.step(() => new GridSizing(sizes.widget, ...rooms, journal, inherited)); // §7, §8
  grid.sizeColumns(); // §12.1 step 1
  grid.sizeRows(); // Step 2
  const contentHeight = journal.step(() => grid.rows.extent);
  if (sizes.space.measuresContentBlock) return heightOnly(sizes, contentHeight);
  const height = sizes.usedHeight(contentHeight) - sizes.insetHeight;
  const needsRoom = grid.rows.dependsOnRoom || viewportFillHeight(sizes) !== null;
  if (height + sizes.insetHeight !== sizes.height && needsRoom) grid.sizeRows(height);
  if (journal.step(() => grid.columnsFollowRows)) {
    grid.sizeColumns(); // Step 3
    grid.sizeRows(); // Step 4
  }
  journal.step(() => grid.rows.align(height)); // Step 5

  const content = { x: sizes.contentX, y: sizes.contentY, width: sizes.contentWidth, height };
  const areas = journal.step(() => new GridAreas(grid.columns, grid.rows, content));
  const placed = alignItems(grid, areas, journal); // §11
  const builder = new FragmentBuilder(sizes);
  addChildren(builder, grid, areas, placed);
  builder.fragment.firstBaseline = gridBaseline(placed, false); // §11.6
  builder.fragment.lastBaseline = gridBaseline(placed, true);
  builder.fragment.detail = areas;
  builder.fragment.flags |= DEPENDS_ON_HEIGHT;
  return builder.finish(contentHeight);
}

export function gridExtremes(
  widget: Widget,
  contentHeight: number | null,
  journal: Journal,
): Extremes {
  const [width, height] = roomsOf(
    new BoxSizes(widget, containedSpace(0, null, false), null),
    false,
  );
  const room = { ...height, size: contentHeight };
  const grid = journal.step(() => new GridSizing(widget, width, room, journal));
  const min = journal.step(() => grid.widthUnder("min-content"));
  const max = grid.widthUnder("max-content");
  return { min, max: Math.max(min, max) };
}

/** What `sizes` says of the content box's width and height. */
export function roomsOf(sizes: BoxSizes, hasWidth: boolean): [width: Room, height: Room] {
  const { widget: { style }, insetWidth, insetHeight, height, minHeight, maxHeight } = sizes;
  // A keyword would ask for the very extremes that are being found.
  const limit = (size: typeof style.maxWidth | "auto"): number | null =>
    typeof size === "string" ? null : sizes.resolveWidth(size);
  const min = (limit(style.minWidth) ?? insetWidth) - insetWidth;
  const max = Math.max(min, (limit(style.maxWidth) ?? Infinity) - insetWidth);
  return [{ size: hasWidth ? sizes.contentWidth : null, min, max }, {
    size: height === null ? null : height - insetHeight,
    min: minHeight - insetHeight,
    max: maxHeight - insetHeight,
  }];
}

function alignItems(
  { items, columns, rows }: GridSizing,
  areas: GridAreas,
  journal: Journal,
): PlacedItem[] {
  const areaOf = (item: GridItem): Rect => areas.rectOf(item.columns, item.rows);
  const layOut = (item: GridItem): Fragment => {
    const { width, height } = areaOf(item);
    return item.layOut(item.spaceIn(width, height));
  };
  const baselines = RowBaselines.of(items, layOut, journal);
  return journal.map(items, (item) => {
    const area = areaOf(item);
    const fragment = baselines.fragmentOf(item) ?? layOut(item);
    const { margin, widget: { style } } = fragment;
    if (style.position === "sticky") areas.sticky.set(item.widget, area);
    const freeX = area.width - fragment.width - horizontal(margin);
    const freeY = area.height - fragment.height - vertical(margin);
    const onBaseline = baselines.offsetOf(item, freeY);
    const x = area.x + margin.left + columns.flow.alignSelf(item.justification, style, freeX);
    const y = area.y + margin.top +
      (onBaseline ?? rows.flow.alignSelf(item.alignment, style, freeY));
    return { item, fragment, x, y, sharesBaseline: onBaseline !== null };
  });
}

function addChildren(
  builder: FragmentBuilder,
  grid: GridSizing,
  areas: GridAreas,
  placed: readonly PlacedItem[],
): void {
  let next = 0;
  for (const widget of inOrder(builder.sizes.widget.children)) {
    if (isOutOfFlow(widget.style)) addAnchor(builder, grid, areas, widget);
    else {
      const { fragment, x, y } = placed[next++];
      builder.addBox(fragment, x, y, "atomic");
    }
  }
}

/** The static position is that of a sole item in the box's grid area or the content box (§10.2). */
function addAnchor(
  builder: FragmentBuilder,
  grid: GridSizing,
  areas: GridAreas,
  widget: Widget,
): void {
  const { width, border, insetHeight, widget: { style: container } } = builder.sizes;
  const { style } = widget;
  const isContained = (style.position === "fixed" ? containsFixed : containsAbsolute)(container);
  const height = areas.content.height + insetHeight;
  const area = isContained ? areas.positionedArea(style, { width, height, border }) : areas.content;
  const across = grid.columns.flow.edgeOf(
    selfAlignment(style.justifySelf, container.justifyItems),
    style,
  );
  const down = grid.rows.flow.edgeOf(selfAlignment(style.alignSelf, container.alignItems), style);
  builder.addAnchor({ widget, ...area, alignX: staticEdge(across), alignY: staticEdge(down) });
}

/** The baseline shared in the first (or last) row with items, or else that of its first item. */
function gridBaseline(placed: readonly PlacedItem[], isLast: boolean): number | null {
  const rowOf = ({ item }: PlacedItem): number => isLast ? -item.rows.end : item.rows.start;
  const columnOf = ({ item }: PlacedItem): number =>
    isLast ? -item.columns.end : item.columns.start;
  const usesLast = ({ item, sharesBaseline }: PlacedItem): boolean =>
    sharesBaseline ? item.alignment.keyword === "last-baseline" : isLast;
  const rankOf = (each: PlacedItem): number =>
    !each.sharesBaseline ? 2 : usesLast(each) === isLast ? 0 : 1;
  let best: PlacedItem | null = null;
  for (const each of placed) {
    const order = best &&
      (rowOf(each) - rowOf(best) || rankOf(each) - rankOf(best) || columnOf(each) - columnOf(best));
    if (order === null || order < 0 || (order === 0 && isLast)) best = each;
  }
  return best && best.y + baselineOf(best.fragment, usesLast(best));
}

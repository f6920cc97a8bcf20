import { type Edges, horizontal, type Rect, translate } from "../../lout/geometry.ts";
import { resolvePadding } from "../tree/box_edges.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { Container } from "../tree/container.ts";
import type { Fragment } from "../tree/fragment.ts";
import { isRelative } from "../style/length.ts";
import { BoxSizes, contribution } from "../sizing/box_sizes.ts";
import type { Extremes, Space } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";
import { sumOf } from "../items/shares.ts";
import { paintBoxDecorations } from "../paint/mod.ts";
import { drawCollapsedBorders } from "./collapsed_painting.ts";
import { WIDEST_TABLE } from "./column_measures.ts";
import { paintWithoutBorder } from "./part_backgrounds.ts";
import { layOutTable, type TableDetail } from "./table_layout.ts";
import { TableModel } from "./table_model.ts";

/** Holds captions, TableColumns and TableRowGroups. Its border box includes the captions. */
export class Table extends Container {
  private knownModel: TableModel | null = null;

  override get shrinksToFit(): boolean {
    return true;
  }

  override get keepsMinContentWidth(): boolean {
    return true;
  }

  override get ignoresPadding(): boolean {
    return this.style.borderCollapse === "collapse";
  }

  override get borderWidths(): Edges {
    return this.model.collapsed?.tableBorder ?? super.borderWidths;
  }

  override drawBackground(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const { grid, collapsed } = fragment.detail as TableDetail;
    const shape = { ...translate(grid, x, y), border: fragment.border, padding: fragment.padding };
    (collapsed ? paintWithoutBorder : paintBoxDecorations)(canvas, this, shape);
  }

  override drawOverBackgrounds(
    canvas: Canvas,
    table: Fragment,
    x: number,
    y: number,
    area: Rect,
  ): void {
    const { collapsed } = table.detail as TableDetail;
    if (collapsed) drawCollapsedBorders(canvas, collapsed, x, y, area);
  }

  /** The content box's extremes, which are wide enough for the captions too. */
  contentExtremes(honoursPercentages: boolean): Extremes {
    const { model, style } = this;
    const grid = model.gridExtremes(honoursPercentages && style.width !== "max-content");
    const padding = this.ignoresPadding ? 0 : horizontal(resolvePadding(style, 0));
    const inset = horizontal(this.borderWidths) + padding;
    let { min } = grid;
    for (const caption of model.structure.captions) {
      min = Math.max(min, contribution(caption).min - inset);
    }
    return { min, max: Math.max(min, grid.max) };
  }

  protected override getExtremesImpl(): Extremes {
    const { min, max } = this.contentExtremes(!isMeasuredForTracks(this));
    const isGreedy = this.model.structure.isFixed && isRelative(this.style.width);
    return { min, max: isGreedy ? Math.max(min, WIDEST_TABLE) : max };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return layOutTable(
      this.model,
      new TableSizes(this, space).resolve(),
      this.journalFor(space, this.cellCount),
    );
  }

  protected override forgetSizes(): void {
    super.forgetSizes();
    this.knownModel = null;
  }

  private get model(): TableModel {
    return this.knownModel ??= new TableModel(this, this.journalFor("model", this.cellCount));
  }

  /** Roughly: each row group counts as if all its rows were like its first. */
  private get cellCount(): number {
    return sumOf(
      this.children,
      ({ children: rows }) => rows.length * (1 + (rows[0]?.children.length ?? 0)),
    );
  }
}

/** Column percentages always widen the table itself, though not always the boxes around it. */
class TableSizes extends BoxSizes {
  constructor(private readonly table: Table, space: Space) {
    super(table, space);
  }

  override intrinsicWidths(): Extremes {
    const { min, max } = this.table.contentExtremes(true);
    return { min: min + this.insetWidth, max: max + this.insetWidth };
  }
}

/** In a cell, a flex or a grid container, percentages would blow up the outer tracks (Chromium). */
function isMeasuredForTracks(table: Widget): boolean {
  for (let outer = table.parent; outer; outer = outer.parent) {
    if (/cell|flex|grid/.test(outer.style.display)) return true;
  }
  return false;
}

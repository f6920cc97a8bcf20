// Resolves the conflicts between borders in the collapsing model (CSS 2.1 §17.6.2).
import { type Edges, NO_EDGES } from "../../lout/geometry.ts";
import type { Color } from "../graphics/color.ts";
import type { Journal } from "../tree/journal.ts";
import type { BorderStyle, WritingMode } from "../style/values.ts";
import { type FlowSides, PHYSICAL_SIDES, toPhysicalEdges } from "../style/writing_modes.ts";
import type { BorderGrid, CollapsedBorder } from "../tree/fragment_details.ts";
import type { Widget } from "../tree/widget.ts";
import type { StructureRow, TableStructure } from "./structure.ts";

type Side = keyof Edges;

const RANK: Record<BorderStyle, number> = {
  none: 0,
  outset: 1,
  groove: 1,
  inset: 2,
  ridge: 2,
  dotted: 3,
  dashed: 4,
  solid: 5,
  double: 6,
  hidden: 7,
};

const PROPERTIES = {
  top: { width: "borderTopWidth", style: "borderTopStyle", color: "borderTopColor" },
  right: { width: "borderRightWidth", style: "borderRightStyle", color: "borderRightColor" },
  bottom: { width: "borderBottomWidth", style: "borderBottomStyle", color: "borderBottomColor" },
  left: { width: "borderLeftWidth", style: "borderLeftStyle", color: "borderLeftColor" },
} as const;

/** One side of one box, as a candidate for the edges that it runs along. */
class Border implements CollapsedBorder {
  readonly width: number;
  /** Greater for a border that wins. */
  readonly strength: number;

  /** Between borders of one strength, the box with the lower `order` wins. */
  constructor(readonly owner: Widget, private readonly side: Side, readonly order: number) {
    const style = owner.style[PROPERTIES[side].style];
    this.width = owner.style[PROPERTIES[side].width];
    this.strength = style === "hidden" ? Infinity : this.width * 8 + RANK[style];
  }

  get style(): BorderStyle {
    const style = this.owner.style[PROPERTIES[this.side].style];
    return style === "inset" ? "ridge" : style === "outset" ? "groove" : style;
  }

  get color(): Color {
    return this.owner.style[PROPERTIES[this.side].color];
  }
}

/** Marks an edge within a spanning cell, which has no border. */
const INSIDE_CELL = false;
type Edge = Border | null | typeof INSIDE_CELL;

/** The winning border on each edge of each slot. Columns count from the table's start side. */
export class CollapsedBorders implements BorderGrid {
  readonly rowCount: number;
  /** The table's own half of its outer borders. */
  tableBorder: Edges = NO_EDGES;
  widest = 0;
  /** Two for each slot, and for a further row and column: its inline-start and block-start edge. */
  private readonly edges: Edge[];
  private readonly isRightToLeft: boolean;
  private readonly mode: WritingMode;
  private readonly sides: FlowSides<Side>;
  private boxCount = 0;
  /** Most cells have the same borders as the one before, and then share its object. */
  private lastHalves = NO_EDGES;

  private constructor({ table, rows }: TableStructure, readonly columnCount: number) {
    this.rowCount = rows.length;
    this.isRightToLeft = table.style.direction === "rtl";
    this.mode = table.style.writingMode;
    this.sides = PHYSICAL_SIDES[this.mode];
    this.edges = new Array<Edge>((rows.length + 1) * (columnCount + 1) * 2).fill(null);
  }

  static of(structure: TableStructure, columnCount: number, journal: Journal): CollapsedBorders {
    const borders = journal.step(() => new CollapsedBorders(structure, columnCount));
    journal.map(structure.rows, ({ cells }, row) => borders.addCells(cells, row));
    journal.step(() => borders.addParts(structure));
    return borders;
  }

  private addCells(cells: StructureRow["cells"], row: number): void {
    for (const cell of cells) {
      const end = Math.min(cell.column + cell.columnCount, this.columnCount);
      this.addBox(cell, row, row + cell.rowCount, cell.column, end);
      this.markInside(row, row + cell.rowCount, cell.column, end);
    }
  }

  private addParts({ table, rows, groups, columnRanges }: TableStructure): void {
    const { rowCount, columnCount } = this;
    rows.forEach(({ widget }, row) => this.addBox(widget, row, row + 1, 0, columnCount));
    for (const { widget, start, end } of groups) this.addBox(widget, start, end, 0, columnCount);
    const columns = columnRanges.flatMap((range) => isGroup(range.widget) ? range.inner : range);
    const columnGroups = columnRanges.filter((range) => isGroup(range.widget));
    for (const { widget, start, end } of [...columns, ...columnGroups]) {
      // A column with a span stands for that many columns, each with all four borders.
      const step = isGroup(widget) ? end - start : 1;
      for (let column = start; column < Math.min(end, columnCount); column += step) {
        this.addBox(widget, 0, rowCount, column, Math.min(column + step, columnCount));
      }
    }
    this.addBox(table, 0, rowCount, 0, columnCount);
    // The widest border along each side counts (css-tables-3), not just the first row's.
    this.tableBorder = this.halvesAround(0, rowCount, 0, columnCount);
  }

  atInlineStart(row: number, column: number): Border | null {
    return this.isInGrid(row, column) && this.edges[this.indexOf(row, column)] || null;
  }

  atBlockStart(row: number, column: number): Border | null {
    return this.isInGrid(row, column) && this.edges[this.indexOf(row, column) + 1] || null;
  }

  /** Half the widest border on each side of a rectangle of slots. */
  halvesAround(firstRow: number, endRow: number, start: number, end: number): Edges {
    end = Math.min(end, this.columnCount);
    const rowStride = this.indexOf(1, 0);
    const before = this.widestAlong(this.indexOf(firstRow, start) + 1, 2, end - start);
    const after = this.widestAlong(this.indexOf(endRow, start) + 1, 2, end - start);
    const first = this.widestAlong(this.indexOf(firstRow, start), rowStride, endRow - firstRow);
    const last = this.widestAlong(this.indexOf(firstRow, end), rowStride, endRow - firstRow);
    const [left, right] = this.isRightToLeft ? [last, first] : [first, last];
    const known = this.lastHalves;
    const { blockStart, lineRight, blockEnd, lineLeft } = this.sides;
    const isSame = known[blockStart] * 2 === before && known[lineRight] * 2 === right &&
      known[blockEnd] * 2 === after && known[lineLeft] * 2 === left;
    return isSame ? known : this.lastHalves = toPhysicalEdges(
      { blockStart: before / 2, lineRight: right / 2, blockEnd: after / 2, lineLeft: left / 2 },
      this.mode,
    );
  }

  private widestAlong(index: number, stride: number, count: number): number {
    let widest = 0;
    for (; count > 0; count--, index += stride) {
      const edge = this.edges[index];
      if (edge && edge.width > widest) widest = edge.width;
    }
    return widest;
  }

  private isInGrid(row: number, column: number): boolean {
    return row >= 0 && row <= this.rowCount && column >= 0 && column <= this.columnCount;
  }

  private indexOf(row: number, column: number): number {
    return (row * (this.columnCount + 1) + column) * 2;
  }

  /** Boxes must come in order of precedence: on a tie, the border that is there stays. */
  private addBox(box: Widget, firstRow: number, endRow: number, start: number, end: number): void {
    this.boxCount++;
    if (firstRow === endRow) return;
    const rowStride = this.indexOf(1, 0);
    const { blockStart, lineRight, blockEnd, lineLeft } = this.sides;
    const startSide = this.isRightToLeft ? lineRight : lineLeft;
    const endSide = this.isRightToLeft ? lineLeft : lineRight;
    this.addSide(box, blockStart, this.indexOf(firstRow, start) + 1, 2, end - start);
    this.addSide(box, blockEnd, this.indexOf(endRow, start) + 1, 2, end - start);
    this.addSide(box, startSide, this.indexOf(firstRow, start), rowStride, endRow - firstRow);
    this.addSide(box, endSide, this.indexOf(firstRow, end), rowStride, endRow - firstRow);
  }

  private addSide(box: Widget, side: Side, index: number, stride: number, count: number): void {
    if (box.style[PROPERTIES[side].style] === "none") return;
    const border = new Border(box, side, this.boxCount);
    this.widest = Math.max(this.widest, border.width);
    for (; count > 0; count--, index += stride) {
      const known = this.edges[index];
      if (known === null || (known && border.strength > known.strength)) this.edges[index] = border;
    }
  }

  private markInside(firstRow: number, endRow: number, start: number, end: number): void {
    for (let row = firstRow; row < endRow; row++) {
      for (let column = start; column < end; column++) {
        if (column > start) this.edges[this.indexOf(row, column)] ??= INSIDE_CELL;
        if (row > firstRow) this.edges[this.indexOf(row, column) + 1] ??= INSIDE_CELL;
      }
    }
  }
}

const isGroup = (column: Widget): boolean => column.style.display === "table-column-group";

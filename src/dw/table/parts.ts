// The boxes between a table and its cells. The table makes their fragments.
import { type Edges, NO_EDGES, type Rect } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { Container } from "../tree/container.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Style } from "../style/style.ts";
import { drawPartBackground } from "./part_backgrounds.ts";

export abstract class TablePart extends Container {
  override get borderWidths(): Edges {
    return NO_EDGES;
  }

  override get ignoresMargins(): boolean {
    return true;
  }

  override get ignoresPadding(): boolean {
    return true;
  }

  override drawBackground(canvas: Canvas, part: Fragment, x: number, y: number, area: Rect): void {
    drawPartBackground(canvas, part, x, y, area);
  }

  protected override getExtremesImpl(): never {
    throw new Error(`A ${this.style.display} box can only be laid out as part of a Table.`);
  }

  protected override sizeRequestImpl(): never {
    this.getExtremesImpl();
  }
}

/** A row group, header group or footer group, as its style says. It holds TableRows. */
export class TableRowGroup extends TablePart {}

/** Holds TableCells. */
export class TableRow extends TablePart {}

/** A column, or a column group, which holds columns. A group's `span` counts while it is empty. */
export class TableColumn extends TablePart {
  constructor(style: Style, readonly span = 1) {
    super(style);
  }
}

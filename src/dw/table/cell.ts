import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Textblock } from "../block/textblock.ts";
import type { Style } from "../core/style.ts";

export class TableCell extends Textblock {
  readonly colSpan: number;
  readonly rowSpan: number;

  /** A `rowSpan` of 0 reaches to the end of the row group. */
  constructor(style: Style, colSpan = 1, rowSpan = 1) {
    super(style);
    this.colSpan = clamp(colSpan, 1, LIMITS.columnSpan.value);
    this.rowSpan = clamp(rowSpan || Infinity, 1, LIMITS.rowSpan.value);
  }
}

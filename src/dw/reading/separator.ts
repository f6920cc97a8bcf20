import { Paragraph } from "../inline/paragraph.ts";
import { isFloating, isInlineLevel } from "../style/queries.ts";
import { PHYSICAL_SIDES } from "../style/writing_modes.ts";
import { MARGINS } from "../tree/axes.ts";
import type { Widget } from "../tree/widget.ts";

/** Works out what stands between two pieces of plain text, from the widgets that start and end. */
export class Separator {
  private newlines = 0;
  private tabs = 0;
  /** Within a cell or an inline block that has no text yet, blocks start no new line. */
  private isAtInnerStart = false;
  private endsInNewline = true;
  private isAtStart = true;
  private joiner: string | null = null;

  start(widget: Widget): void {
    if (!staysOnLine(widget)) return this.breakLine(hasMargin(widget, "blockStart"));
    const isCell = widget.style.display === "table-cell";
    if (isCell && widget.parent?.children[0] !== widget) this.tabs++;
    this.isAtInnerStart = true;
  }

  end(widget: Widget): void {
    this.joiner = widget instanceof Paragraph ? widget.joiner : null;
    if (staysOnLine(widget)) {
      if (!this.isAtInnerStart) this.newlines = 0;
      this.isAtInnerStart = false;
    } else {
      if (widget.style.display === "table-row") this.tabs = 0;
      this.breakLine(hasMargin(widget, "blockEnd"));
    }
  }

  /** What goes before `text`, which is the next piece. */
  before(text: string): string {
    const newlines = this.isAtStart ? 0 : Math.max(0, this.newlines - Number(this.endsInNewline));
    const separator = this.joiner ?? "\n".repeat(newlines) + "\t".repeat(this.tabs);
    this.newlines = this.tabs = 0;
    this.joiner = null;
    this.isAtStart = this.isAtInnerStart = false;
    this.endsInNewline = text.endsWith("\n");
    return separator;
  }

  private breakLine(leavesBlankLine: boolean): void {
    if (!this.isAtInnerStart) this.newlines = Math.max(this.newlines, leavesBlankLine ? 2 : 1);
  }
}

function hasMargin({ style, parent }: Widget, side: "blockStart" | "blockEnd"): boolean {
  const { writingMode } = parent?.style ?? style;
  return style[MARGINS[PHYSICAL_SIDES[writingMode][side]]] !== 0;
}

function staysOnLine({ style, parent }: Widget): boolean {
  return style.display === "table-cell" ||
    (parent instanceof Paragraph && (isInlineLevel(style) || isFloating(style)));
}

// Where the children of a box go. Sinks make the anonymous boxes of tables (CSS 2.1 §17.2.1), and
// those around text in flex and grid containers.
import { Textblock } from "../../dw/block/textblock.ts";
import type { InlineBox } from "../../dw/tree/box.ts";
import type { Container } from "../../dw/tree/container.ts";
import { isTablePart } from "../../dw/style/display.ts";
import { anonymousStyle, type Style } from "../../dw/style/style.ts";
import { isInlineLevel } from "../../dw/style/queries.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { TableCell } from "../../dw/table/cell.ts";
import { TableColumn, TableRow, TableRowGroup } from "../../dw/table/parts.ts";
import { Table } from "../../dw/table/table.ts";
import { isBlank } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { HAS_DERIVED_STYLES } from "../dom/flags.ts";

export interface Sink {
  /** `parent` gives the text its style. */
  addText(text: string, parent: Element): void;
  startInline(box: InlineBox): void;
  endInline(): void;
  /** Null only allows a break. */
  addBreak(box: InlineBox | null): void;
  addWidget(widget: Widget): void;
  finish(): void;
}

/** The style of text whose parent has `display: contents`, and so no box to give it one. */
export function unboxedTextStyle(parent: Element): Style | undefined {
  const style = parent.computed?.box;
  return style?.display === "contents" ? anonymousStyle(style, "inline") : undefined;
}

class FlowSink implements Sink {
  private inline: InlineBox | null = null;
  /** The anonymous table around a run of table parts. */
  private table: Sink | null = null;
  /** White space after a table part, which vanishes if another part follows. */
  private heldSpace = "";

  constructor(private readonly block: Textblock, private readonly owner: Element) {}

  addText(text: string, parent: Element): void {
    if (this.table && isBlank(text)) {
      this.heldSpace += text;
      return;
    }
    this.endTable();
    this.block.addText(text, unboxedTextStyle(parent));
  }

  startInline(box: InlineBox): void {
    this.endTable();
    this.block.startInline(box);
    this.inline = box;
  }

  endInline(): void {
    this.endTable();
    this.block.endInline();
    this.inline = this.inline?.inlineParent ?? null;
  }

  addBreak(box: InlineBox | null): void {
    this.endTable();
    if (box) this.block.addLinebreak(box);
    else this.block.addBreakOpportunity();
  }

  addWidget(widget: Widget): void {
    if (isTablePart(widget.style.display)) {
      this.heldSpace = "";
      (this.table ??= this.startTable()).addWidget(widget);
    } else {
      this.endTable();
      this.block.addWidget(widget);
    }
  }

  finish(): void {
    this.endTable();
    this.block.flush();
  }

  private startTable(): Sink {
    const { inline, block } = this;
    const table = new Table(
      anonymousStyle((inline ?? block).style, inline ? "inline-table" : "table"),
    );
    ((inline?.source as Element | null) ?? this.owner).flags |= HAS_DERIVED_STYLES;
    block.addWidget(table);
    return sinkFor(table, this.owner);
  }

  private endTable(): void {
    if (!this.table) return;
    this.table.finish();
    this.table = null;
    if (this.heldSpace) this.block.addText(this.heldSpace);
    this.heldSpace = "";
  }
}

/** What a container may hold, and the anonymous box in which it holds the rest. */
interface Wrapping {
  accepts(widget: Widget): boolean;
  createWrapper(parent: Style): Container | null;
}

const IN_TABLE: Wrapping = {
  accepts: (widget) =>
    widget instanceof TableRowGroup || widget instanceof TableColumn ||
    widget.style.display === "table-caption",
  createWrapper: (parent) => new TableRowGroup(anonymousStyle(parent, "table-row-group")),
};
const IN_ROW_GROUP: Wrapping = {
  accepts: (widget) => widget instanceof TableRow,
  createWrapper: (parent) => new TableRow(anonymousStyle(parent, "table-row")),
};
const IN_ROW: Wrapping = {
  accepts: (widget) => widget instanceof TableCell,
  createWrapper: (parent) => new TableCell(anonymousStyle(parent, "table-cell")),
};
const IN_COLUMN_GROUP: Wrapping = {
  accepts: (widget) => widget.style.display === "table-column",
  createWrapper: () => null,
};
const IN_FLEX_OR_GRID: Wrapping = {
  accepts: () => true,
  createWrapper: (parent) => new Textblock(anonymousStyle(parent, "block")),
};

class WrappingSink implements Sink {
  private wrapper: Sink | null = null;
  private openInlines = 0;
  /** White space matters only between inline things. */
  private followsInline = false;

  constructor(
    private readonly container: Container,
    private readonly wrapping: Wrapping,
    private readonly owner: Element,
  ) {}

  addText(text: string, parent: Element): void {
    if (this.followsInline || !isBlank(text)) this.inlineSink()?.addText(text, parent);
  }

  startInline(box: InlineBox): void {
    this.openInlines++;
    this.inlineSink()?.startInline(box);
  }

  endInline(): void {
    this.openInlines--;
    this.inlineSink()?.endInline();
  }

  addBreak(box: InlineBox | null): void {
    this.inlineSink()?.addBreak(box);
  }

  addWidget(widget: Widget): void {
    if (this.openInlines === 0 && this.wrapping.accepts(widget)) {
      this.endWrapper();
      this.container.addWidget(widget);
    } else {
      this.inlineSink()?.addWidget(widget);
      this.followsInline = this.openInlines > 0 || isInlineLevel(widget.style);
    }
  }

  finish(): void {
    this.endWrapper();
    this.container.flush();
  }

  private inlineSink(): Sink | null {
    this.followsInline = true;
    if (this.wrapper) return this.wrapper;
    const wrapper = this.wrapping.createWrapper(this.container.style);
    if (!wrapper) return null;
    this.owner.flags |= HAS_DERIVED_STYLES;
    this.container.addWidget(wrapper);
    return this.wrapper = sinkFor(wrapper, this.owner);
  }

  private endWrapper(): void {
    this.wrapper?.finish();
    this.wrapper = null;
    this.followsInline = false;
  }
}

function wrappingOf(container: Container): Wrapping {
  if (container instanceof TableRow) return IN_ROW;
  if (container instanceof TableRowGroup) return IN_ROW_GROUP;
  if (container instanceof Table) return IN_TABLE;
  return container instanceof TableColumn ? IN_COLUMN_GROUP : IN_FLEX_OR_GRID;
}

/** `owner` is the element that the container belongs to. */
export function sinkFor(container: Container, owner: Element): Sink {
  return container instanceof Textblock
    ? new FlowSink(container, owner)
    : new WrappingSink(container, wrappingOf(container), owner);
}

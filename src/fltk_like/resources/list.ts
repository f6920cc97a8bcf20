import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, PointerInput } from "../../dw/tree/events.ts";
import { quantise } from "../../dw/style/length.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import { createStyle, type Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import { clamp, EMPTY_RECT, intersection } from "../../lout/geometry.ts";
import { RowScroller } from "../controls/row_scroller.ts";
import { drawLabel, rowsNear } from "../labels.ts";
import { drawClipped, fillRect } from "../shapes.ts";
import { fade } from "../theme.ts";
import { alignedRow, alignmentOf } from "./base_resource.ts";
import { paletteOf } from "./native_look.ts";
import { isChoosable, labelOf, type OptionRow, SelectionBase } from "./selection_resource.ts";

const SIDE_PADDING = 2;
const GROUP_INDENT = 18;
const boldStyles = new WeakMap<Style, Style>();

function styleOfRow(row: OptionRow, style: Style): Style {
  if (row.isHeading && !boldStyles.has(style)) {
    boldStyles.set(style, createStyle({ fontWeight: 700 }, style));
  }
  return row.isHeading ? boldStyles.get(style)! : style;
}

export class List extends SelectionBase {
  private readonly scroller = new RowScroller(() => ({
    frame: this.host?.resourceBox?.content ?? EMPTY_RECT,
    contentHeight: this.rows.length * this.currentRowHeight,
  }));
  /** The row that keys move from, and the fixed end of a range. */
  private cursor = -1;
  private anchor = -1;
  private isDraggingBar = false;
  /** What stays selected while a drag with Ctrl adds a range. */
  private kept: readonly OptionRow[] | null = [];

  constructor(
    platform: Platform,
    protected override readonly multiple: boolean,
    private readonly shownRows: number,
  ) {
    super(platform);
  }

  private get currentRowHeight(): number {
    return this.host ? this.rowHeight(this.host.style) : 1;
  }

  override measure(style: Style): UI.ResourceMetrics {
    const width = this.widestRow(style, (row) => styleOfRow(row, style)) + 2 * SIDE_PADDING;
    const count = style.fieldSizing === "content" ? this.rows.length : this.shownRows;
    const { ascent, descent } = this.platform.getFont(style).metrics;
    const row = { height: ascent + descent, baseline: ascent };
    const baseline = count > 0 ? alignedRow(this.platform, style, row).baseline : null;
    const height = count * this.rowHeight(style);
    return { width, height, baseline, lastBaseline: null, staysAtTop: true };
  }

  override draw(canvas: Canvas, { content, padding }: UI.ResourceBox, style: Style): void {
    this.findCursor();
    const { selection, idleSelection, border } = paletteOf(style);
    const height = this.rowHeight(style);
    const top = content.y - this.scroller.offset;
    const area = intersection(padding, canvas.visibleArea());
    const { first, end } = rowsNear(area, top, height, this.rows.length, style);
    drawClipped(canvas, padding, () =>
      this.rows.slice(first, end).forEach((row, index) => {
        const rect = { ...content, y: top + (first + index) * height, height };
        if (this.selected.has(row)) {
          fillRect(canvas, rect, this.isFocused ? selection : idleSelection);
        }
        if (this.isFocused && this.multiple && first + index === this.cursor) {
          fillRect(canvas, { ...rect, width: 1 }, style.color);
        }
        const indent = SIDE_PADDING + this.indentOf(row);
        const text = {
          ...rect,
          x: rect.x + indent,
          width: rect.width - indent,
          height: height - 1,
        };
        drawLabel(canvas, this.platform, labelOf(row, style), text, {
          style: styleOfRow(row, style),
          color: row.enabled ? style.color : fade(style.color, 0.4),
          alignment: alignmentOf(style),
        });
      }));
    this.scroller.draw(canvas, fade(border, 0.7));
  }

  override pointerDown(event: PointerInput): boolean {
    if (event.button !== "left") return false;
    this.isDraggingBar = this.scroller.isOnBar(event.x);
    const index = this.rowAt(event.y);
    this.kept = this.multiple && event.ctrl ? [...this.selected] : [];
    if (this.isDraggingBar) this.pointerDrag(event);
    else if (this.kept.includes(this.rows[index])) this.toggle(index);
    else this.moveTo(index, event.shift);
    return true;
  }

  override pointerDrag({ y }: PointerInput): void {
    if (this.isDraggingBar) this.scroller.dragTo(y);
    else if (this.kept) this.moveTo(clamp(this.rowAt(y), 0, this.rows.length - 1), true);
    this.host?.queueDraw();
  }

  override scrollBy(_dx: number, dy: number): boolean {
    this.host?.queueDraw();
    return this.scroller.scrollTo(this.scroller.offset + dy);
  }

  override keyDown(event: KeyInput): boolean {
    const { key, ctrl, shift } = event;
    this.findCursor();
    if (this.multiple && ctrl && key === "a") this.choose(this.rows.filter(isChoosable));
    else if (this.multiple && key === "Space" && !this.typeAhead.isActive) this.toggle(this.cursor);
    else {
      const index = this.rowForKey(event, this.cursor, Math.max(1, this.shownRows - 1));
      if (index === null) return super.keyDown(event);
      this.kept = [];
      if (this.multiple && ctrl) this.setCursor(index);
      else this.moveTo(index, shift && !event.text);
    }
    return true;
  }

  protected override indentOf(row: OptionRow): number {
    return row.isGrouped ? GROUP_INDENT : 0;
  }

  /** Chromium gives each row a pixel of padding below, and at least 1.2 em. */
  private rowHeight(style: Style): number {
    const { ascent, descent } = this.platform.getFont(style).metrics;
    return Math.max(ascent + descent, quantise(1.2 * style.fontSize + 0.001)) + 1;
  }

  private rowAt(y: number): number {
    const top = this.host?.resourceBox?.content.y ?? 0;
    return Math.floor((y - top + this.scroller.offset) / this.currentRowHeight);
  }

  /** Starts at the first selected row, with that row in view. */
  private findCursor(): void {
    if (this.cursor >= 0 || this.selected.size === 0) return;
    this.anchor = this.cursor = this.rows.findIndex((row) => this.selected.has(row));
    this.scroller.reveal(this.cursor * this.currentRowHeight, this.currentRowHeight);
  }

  private setCursor(index: number): void {
    if (index < 0) return;
    this.cursor = index;
    this.scroller.reveal(index * this.currentRowHeight, this.currentRowHeight);
    this.host?.queueDraw();
  }

  private moveTo(index: number, extend: boolean): void {
    if (!isChoosable(this.rows[index])) return;
    if (!extend || !this.multiple || this.anchor < 0) this.anchor = index;
    this.setCursor(index);
    const range = this.rows.slice(Math.min(index, this.anchor), Math.max(index, this.anchor) + 1);
    this.choose([...new Set([...this.kept ?? [], ...range.filter(isChoosable)])]);
  }

  private toggle(index: number): void {
    const row = this.rows[index];
    if (!isChoosable(row)) return;
    this.kept = null;
    this.anchor = this.cursor = index;
    if (!this.selected.delete(row)) this.selected.add(row);
    this.userChanged();
  }
}

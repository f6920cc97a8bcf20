import type { Canvas } from "../../dw/graphics/canvas.ts";
import { isTyping, type KeyInput } from "../../dw/tree/events.ts";
import type { PointerInput, WheelInput } from "../../dw/tree/events.ts";
import type { Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { Control } from "../controls/control.ts";
import { RowScroller } from "../controls/row_scroller.ts";
import { drawIcon } from "../icons.ts";
import { drawClipped, fillRounded, shrink, strokeRounded } from "../shapes.ts";
import { rowAfterKey, TypeAhead } from "../type_ahead.ts";
import type { FolderEntry } from "./folders.ts";

const ROW_HEIGHT = 26;
const SHOWN_ROWS = 11;
const PADDING = 3;
const TOUCH_SLOP = 8;

/** The entries of a folder, in a file chooser. */
export class FileList extends Control {
  readonly selectionChanged = new Signal();
  /** A double click, or Enter. */
  readonly opened = new Signal();
  private entries: readonly FolderEntry[] = [];
  private chosen = new Set<number>();
  private cursor = -1;
  private anchor = 0;
  private press: { readonly y: number; readonly offset: number; readonly isOnBar: boolean } | null =
    null;
  private readonly typeAhead = new TypeAhead();
  private readonly scroller = new RowScroller(() => ({
    frame: shrink(this.bounds, PADDING),
    contentHeight: this.entries.length * ROW_HEIGHT,
  }));

  constructor(private readonly multiple: boolean) {
    super({ grow: 1 });
  }

  get selection(): FolderEntry[] {
    return this.entries.filter((_, index) => this.chosen.has(index));
  }

  protected override get isTabStop(): boolean {
    return true;
  }

  setEntries(entries: readonly FolderEntry[]): void {
    this.entries = entries;
    this.cursor = -1;
    this.anchor = 0;
    this.scroller.scrollTo(0);
    this.clearSelection();
  }

  clearSelection(): void {
    this.chosen.clear();
    this.queueDraw();
  }

  override preferredSize(width: number): Size {
    return { width, height: SHOWN_ROWS * ROW_HEIGHT + 2 * PADDING };
  }

  override pointerDown(event: PointerInput): boolean {
    const { scroller } = this;
    this.focus();
    this.press = { y: event.y, offset: scroller.offset, isOnBar: scroller.isOnBar(event.x) };
    const index = Math.floor((event.y - this.bounds.y - PADDING + scroller.offset) / ROW_HEIGHT);
    if (this.press.isOnBar) this.pointerDrag(event);
    else if (event.button === "left" && this.entries[index]) {
      this.select(index, event.shift, event.ctrl);
      if (event.clicks % 2 === 0 && !event.ctrl) this.opened.emit();
    }
    return true;
  }

  override pointerDrag({ y, isTouch }: PointerInput): void {
    const { press, scroller } = this;
    if (press?.isOnBar) scroller.dragTo(y);
    else if (press && isTouch && Math.abs(y - press.y) > TOUCH_SLOP) {
      scroller.scrollTo(press.offset + press.y - y);
    }
    this.queueDraw();
  }

  override wheel({ deltaY }: WheelInput): boolean {
    if (this.scroller.scrollTo(this.scroller.offset + 3 * ROW_HEIGHT * deltaY)) this.queueDraw();
    return true;
  }

  override keyDown(event: KeyInput): boolean {
    const { entries, cursor } = this;
    if (event.alt) return false;
    if (this.multiple && event.ctrl && event.key === "a") {
      this.anchor = 0;
      this.select(entries.length - 1, true, false);
      return true;
    }
    const index = isTyping(event)
      ? this.typeAhead.find(event.text, entries.map((entry) => entry.name), cursor)
      : rowAfterKey(event.key, cursor, entries.length, SHOWN_ROWS - 1, (at) => at in entries);
    if (index !== null) this.select(index, event.shift && !event.text, false);
    return index !== null;
  }

  protected override draw(canvas: Canvas): void {
    const { bounds, theme, scroller: { offset } } = this;
    const frame = shrink(bounds, PADDING);
    fillRounded(canvas, bounds, 6, theme.textBackground);
    strokeRounded(canvas, bounds, 6, this.isFocused ? theme.accent : theme.border);
    const first = Math.floor(offset / ROW_HEIGHT);
    const shown = this.entries.slice(first, first + Math.ceil(frame.height / ROW_HEIGHT) + 1);
    drawClipped(canvas, frame, () =>
      shown.forEach(({ name, isFolder }, index) => {
        const row = {
          ...frame,
          y: frame.y + (first + index) * ROW_HEIGHT - offset,
          height: ROW_HEIGHT,
        };
        if (this.chosen.has(first + index)) fillRounded(canvas, row, 4, theme.selection);
        const color = isFolder ? theme.accent : theme.muted;
        drawIcon(canvas, isFolder ? "folder" : "file", { ...row, width: 28 }, 16, color);
        this.drawText(
          canvas,
          name,
          { ...row, x: row.x + 28, width: row.width - 36 },
          theme.foreground,
        );
      }));
    if (shown.length === 0) this.drawText(canvas, "Nothing here", frame, theme.muted, "center");
    this.scroller.draw(canvas, theme.disabled);
  }

  private select(index: number, extend: boolean, toggle: boolean): void {
    if (index < 0) return;
    if (!this.multiple || !extend) this.anchor = index;
    if (!this.multiple || !toggle) {
      const [from, length] = [Math.min(index, this.anchor), Math.abs(index - this.anchor) + 1];
      this.chosen = new Set(Array.from({ length }, (_, step) => from + step));
    } else if (!this.chosen.delete(index)) this.chosen.add(index);
    this.cursor = index;
    this.scroller.reveal(index * ROW_HEIGHT, ROW_HEIGHT);
    this.queueDraw();
    this.selectionChanged.emit();
  }
}

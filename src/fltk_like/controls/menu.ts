import type { Canvas } from "../../dw/graphics/canvas.ts";
import { isTyping, type KeyInput, type MenuEntry } from "../../dw/tree/events.ts";
import type { MenuItem, PointerInput, WheelInput } from "../../dw/tree/events.ts";
import { countWhile } from "../../lout/bisect.ts";
import { clamp, contains, intersects, type Point, type Rect } from "../../lout/geometry.ts";
import type { Size } from "../../lout/geometry.ts";
import { drawIcon } from "../icons.ts";
import { drawClipped, fillRounded, lineWidth, shrink } from "../shapes.ts";
import { rowAfterKey, TypeAhead } from "../type_ahead.ts";
import type { Window } from "../window.ts";
import type { Click } from "./button.ts";
import { Overlay, popupBounds } from "./overlay.ts";
import { RowScroller } from "./row_scroller.ts";

const ROW_HEIGHT = 26;
const SEPARATOR_HEIGHT = 9;
const PADDING = 4;
const MARK_WIDTH = 26;
const INDENT = 14;
const [MIN_WIDTH, MAX_WIDTH] = [120, 520];
/** Only this many of the longest labels are shaped to find the width. */
const MEASURED_ROWS = 60;
/** The pointer must go this far before a release chooses, or a press scrolls. */
const SLOP = 6;
/** Lets the pointer cross other rows on its way to an open submenu. */
const SUBMENU_DELAY_MS = 180;

const isItem = (entry: MenuEntry | undefined): entry is MenuItem => typeof entry === "object";
const isChoosable = (entry: MenuEntry | undefined): entry is MenuItem =>
  isItem(entry) && entry.enabled !== false && !entry.isHeading;

/** A popup menu. Open one with `Window.showMenu`. */
export class Menu extends Overlay {
  override readonly isModal = true;
  /** Where each row starts, and then where the last one ends. */
  private readonly tops = [0];
  private readonly scroller = new RowScroller(() => ({
    frame: shrink(this.bounds, 0, PADDING),
    contentHeight: this.tops.at(-1)!,
  }));
  private readonly typeAhead = new TypeAhead();
  private submenu: Menu | null = null;
  private submenuTimer: ReturnType<typeof setTimeout> | undefined;
  /** Where the pointer was at opening; null once it has moved on, or been pressed again. */
  private openedAt: Point | null = null;
  private press: { y: number; offset: number; kind: "choose" | "bar" | "scroll" } | null = null;

  constructor(
    private readonly entries: readonly MenuEntry[],
    private readonly anchor: Rect,
    private current = -1,
    private readonly owner: Menu | null = null,
  ) {
    super();
    for (const entry of entries) {
      this.tops.push(this.tops.at(-1)! + (isItem(entry) ? ROW_HEIGHT : SEPARATOR_HEIGHT));
    }
  }

  private get outermost(): Menu {
    return this.owner?.outermost ?? this;
  }

  override preferredSize(): Size {
    const items = this.entries.filter(isItem).sort((a, b) => b.label.length - a.label.length);
    const widths = items.slice(0, MEASURED_ROWS).map((item) =>
      this.textWidth(item.label, item.isHeading ? this.theme.boldStyle : this.theme.style) +
      (item.indent ?? 0) * INDENT + (item.shortcut ? this.textWidth(item.shortcut) + 24 : 0)
    );
    const width = clamp(Math.max(0, ...widths) + 2 * (MARK_WIDTH + PADDING), MIN_WIDTH, MAX_WIDTH);
    return { width, height: this.tops.at(-1)! + 2 * PADDING };
  }

  override boundsIn(window: Size): Rect {
    const { anchor } = this;
    const { width, height } = this.preferredSize();
    if (!this.owner) {
      return popupBounds(
        { width: Math.max(width, Math.ceil(anchor.width)), height },
        anchor,
        window,
      );
    }
    const right = anchor.x + anchor.width;
    const x = right + width > window.width && anchor.x >= width ? anchor.x - width : right;
    const y = Math.min(anchor.y - PADDING, window.height - height - 2);
    return popupBounds({ width, height }, { x, y, width: 0, height: 0 }, window);
  }

  override open(window: Window): void {
    super.open(window);
    this.openedAt = window.pointer;
    this.reveal(this.current);
  }

  override close(): void {
    clearTimeout(this.submenuTimer);
    this.submenu?.close();
    if (this.owner) this.owner.submenu = null;
    super.close();
  }

  override pointerMove(event: PointerInput): void {
    const menu = this.menuAt(event);
    if (menu && menu !== this) return menu.pointerMove(event);
    const { openedAt } = this.outermost;
    if (openedAt && Math.hypot(event.x - openedAt.x, event.y - openedAt.y) < SLOP) return;
    this.outermost.openedAt = null;
    if (!menu) return;
    this.owner?.keepSubmenu();
    const index = this.rowAt(event);
    if (index === this.current) return;
    this.setCurrent(index);
    clearTimeout(this.submenuTimer);
    this.submenuTimer = setTimeout(() => this.openSubmenu(false), SUBMENU_DELAY_MS);
  }

  override pointerDown(event: PointerInput): boolean {
    const menu = this.menuAt(event);
    this.outermost.openedAt = null;
    if (!menu) this.outermost.close();
    else if (menu === this) {
      const kind = this.scroller.isOnBar(event.x) ? "bar" : "choose";
      this.press = { y: event.y, offset: this.scroller.offset, kind };
      this.pointerDrag(event);
    }
    return true;
  }

  override pointerDrag(event: PointerInput): void {
    const { press, scroller } = this;
    if (press?.kind === "choose" && event.isTouch && Math.abs(event.y - press.y) > SLOP) {
      press.kind = "scroll";
    }
    if (!press || press.kind === "choose") return this.pointerMove(event);
    if (press.kind === "bar") scroller.dragTo(event.y);
    else scroller.scrollTo(press.offset + press.y - event.y);
    this.queueDraw();
  }

  override pointerUp(event: PointerInput): void {
    const kind = this.press?.kind ?? "choose";
    this.press = null;
    const menu = this.menuAt(event);
    if (!menu || kind !== "choose" || this.outermost.openedAt) return;
    menu.setCurrent(menu.rowAt(event));
    menu.choose(event, false);
  }

  override wheel(event: WheelInput): boolean {
    const menu = this.menuAt(event) ?? this;
    if (menu.scroller.scrollTo(menu.scroller.offset + 3 * ROW_HEIGHT * event.deltaY)) {
      menu.submenu?.close();
      menu.setCurrent(menu.rowAt(event));
      menu.queueDraw();
    }
    return true;
  }

  override keyDown(event: KeyInput): boolean {
    const { key, shift, ctrl } = event;
    if (key === "Esc" || (key === "Left" && this.owner)) this.close();
    else if (key === "Tab") this.outermost.close();
    else if (key === "Right") this.openSubmenu(true);
    else if (key === "Return" || (key === "Space" && !this.typeAhead.isActive)) {
      this.choose({ button: ctrl ? "middle" : "left", shift, ctrl }, true);
    } else {
      const index = this.rowForKey(event);
      if (index >= 0) this.setCurrent(index);
      this.reveal(index);
    }
    return true;
  }

  protected override draw(canvas: Canvas, area: Rect): void {
    const frame = shrink(this.bounds, 1, PADDING);
    this.drawCard(canvas, 8, this.theme.card);
    drawClipped(canvas, frame, () => {
      for (let index = Math.max(0, this.indexAt(frame.y)); index < this.entries.length; index++) {
        const row = this.rowRect(index);
        if (row.y > frame.y + frame.height) break;
        if (intersects(row, area)) this.drawRow(canvas, index, row);
      }
    });
    this.scroller.draw(canvas, this.theme.disabled);
  }

  private drawRow(canvas: Canvas, index: number, row: Rect): void {
    const { theme } = this;
    const item = this.entries[index];
    if (!isItem(item)) {
      return canvas.fillRect(row.x + 6, row.y + 4, row.width - 12, lineWidth(canvas), theme.border);
    }
    if (index === this.current) fillRounded(canvas, row, 5, theme.selection);
    const color = item.enabled === false ? theme.disabled : theme.foreground;
    if (item.isHeading) {
      return this.drawText(canvas, item.label, shrink(row, 8, 0), color, "left", theme.boldStyle);
    }
    const mark = { ...row, width: MARK_WIDTH };
    if (item.checked) drawIcon(canvas, item.isRadio ? "dot" : "check", mark, 14, color);
    const arrow = { ...mark, x: row.x + row.width - MARK_WIDTH };
    if (item.submenu) drawIcon(canvas, "chevron-right", arrow, 14, color);
    const x = row.x + MARK_WIDTH + (item.indent ?? 0) * INDENT;
    const text = { ...row, x, width: row.x + row.width - x - (item.submenu ? MARK_WIDTH : 10) };
    this.drawText(canvas, item.label, text, color);
    if (item.shortcut && this.textWidth(item.label + item.shortcut) + 12 < text.width) {
      const shade = item.enabled === false ? theme.disabled : theme.muted;
      this.drawText(canvas, item.shortcut, text, shade, "right");
    }
  }

  private rowForKey(event: KeyInput): number {
    const { entries, current } = this;
    if (isTyping(event)) {
      const labels = entries.map((entry) => isChoosable(entry) ? entry.label : null);
      return this.typeAhead.find(event.text, labels, current);
    }
    const page = Math.floor(this.bounds.height / ROW_HEIGHT);
    const after = (from: number): number | null =>
      rowAfterKey(event.key, from, entries.length, page, (index) => isChoosable(entries[index]));
    const wraps = after(current) === current && (event.key === "Up" || event.key === "Down");
    return after(wraps ? -1 : current) ?? -1;
  }

  private choose(click: Click, byKeyboard: boolean): void {
    const item = this.entries[this.current];
    if (!isChoosable(item)) return;
    if (item.submenu) return this.openSubmenu(byKeyboard);
    this.outermost.close();
    item.action?.(click);
  }

  /** Opens that of the current row, and closes any other. */
  private openSubmenu(byKeyboard: boolean): void {
    clearTimeout(this.submenuTimer);
    const item = this.entries[this.current];
    const entries = isChoosable(item) ? item.submenu : undefined;
    if (this.submenu?.entries === entries) return;
    this.submenu?.close();
    if (!entries?.length || !this.window) return;
    const first = byKeyboard ? entries.findIndex(isChoosable) : -1;
    this.submenu = new Menu(entries, this.rowRect(this.current), first, this);
    this.submenu.open(this.window);
  }

  /** The pointer has reached the open submenu, so its row is the current one after all. */
  private keepSubmenu(): void {
    clearTimeout(this.submenuTimer);
    const open = this.submenu?.entries;
    this.setCurrent(this.entries.findIndex((entry) => isItem(entry) && entry.submenu === open));
  }

  private setCurrent(index: number): void {
    const current = isChoosable(this.entries[index]) ? index : -1;
    if (current !== this.current) this.queueDraw();
    this.current = current;
  }

  private reveal(index: number): void {
    if (index < 0) return;
    this.scroller.reveal(this.tops[index] - ROW_HEIGHT, 3 * ROW_HEIGHT);
    this.queueDraw();
  }

  /** This menu, or the one among its owners that the point is over. */
  private menuAt({ x, y }: Point): Menu | null {
    return contains(this.bounds, x, y) ? this : this.owner?.menuAt({ x, y }) ?? null;
  }

  private rowAt({ x, y }: Point): number {
    return contains(shrink(this.bounds, 0, PADDING), x, y) ? this.indexAt(y) : -1;
  }

  private indexAt(y: number): number {
    const offset = y - this.bounds.y - PADDING + this.scroller.offset;
    return countWhile(this.tops.length, (index) => this.tops[index] <= offset) - 1;
  }

  private rowRect(index: number): Rect {
    const { x, y, width } = shrink(this.bounds, PADDING);
    const height = this.tops[index + 1] - this.tops[index];
    return { x, y: y + this.tops[index] - this.scroller.offset, width, height };
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, PointerInput, WheelInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import { contains, type Point, type Rect, type Size } from "../../lout/geometry.ts";
import type { Control } from "../controls/control.ts";
import { Entry } from "../controls/entry.ts";
import { Overlay, popupBounds } from "../controls/overlay.ts";
import { RowScroller } from "../controls/row_scroller.ts";
import { drawTabIcon, type TabIcon } from "../controls/tab_icon.ts";
import { drawClipped, fillRounded, shrink } from "../shapes.ts";
import { rowAfterKey } from "../type_ahead.ts";
import type { Window } from "../window.ts";

export interface SearchRow {
  readonly title: string;
  /** Shown below the title, and searched with it. */
  readonly detail: string;
  readonly icon: TabIcon;
  /** The row that is chosen before anything is typed. */
  readonly isCurrent: boolean;
  action(): void;
}

const [WIDTH, PADDING, ROW_HEIGHT, LINE_HEIGHT, MOST_ROWS] = [420, 8, 42, 17, 12];

/** A popup list with a field that narrows it to the rows that hold every word typed. */
export class SearchList extends Overlay {
  override readonly isModal = true;
  override readonly holdsFocus = true;
  private readonly entry: Entry;
  private shown: readonly SearchRow[];
  private cursor: number;
  private isOnBar = false;
  private readonly scroller = new RowScroller(() => ({
    frame: this.frame,
    contentHeight: this.shown.length * ROW_HEIGHT,
  }));

  constructor(
    platform: Platform,
    placeholder: string,
    private readonly rows: readonly SearchRow[],
    private readonly anchor: Rect,
  ) {
    super();
    this.shown = rows;
    this.cursor = Math.max(0, rows.findIndex((row) => row.isCurrent));
    this.entry = new Entry(platform, { placeholder });
    this.entry.parent = this;
    this.entry.changed.connect(() => this.narrow());
    this.entry.keyFilter.connect((event) => this.keyDown(event));
  }

  override get children(): readonly Control[] {
    return [this.entry];
  }

  private get frame(): Rect {
    const inner = shrink(this.bounds, PADDING);
    const above = this.entry.bounds.height + PADDING;
    return { ...inner, y: inner.y + above, height: inner.height - above };
  }

  override open(window: Window): void {
    super.open(window);
    this.entry.focus();
    this.moveTo(this.cursor);
  }

  override preferredSize(): Size {
    const rows = Math.min(this.rows.length, MOST_ROWS) * ROW_HEIGHT;
    return { width: WIDTH, height: this.entry.preferredSize().height + rows + 3 * PADDING };
  }

  override boundsIn(window: Size): Rect {
    return popupBounds(this.preferredSize(), this.anchor, window);
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    this.entry.place({ ...shrink(bounds, PADDING), height: this.entry.preferredSize().height });
  }

  override keyDown({ key }: KeyInput): boolean {
    const { shown, cursor } = this;
    if (key === "Esc") this.close();
    else if (key === "Return") this.choose(cursor);
    else if (/^(Page)?(Up|Down)$/.test(key)) {
      this.moveTo(rowAfterKey(key, cursor, shown.length, MOST_ROWS - 1, (at) => at in shown) ?? -1);
    } else return false;
    return true;
  }

  override pointerMove(event: PointerInput): void {
    super.pointerMove(event);
    const index = this.indexAt(event);
    if (index === this.cursor || !this.shown[index]) return;
    this.cursor = index;
    this.queueDraw();
  }

  override pointerDown(event: PointerInput): boolean {
    this.isOnBar = this.scroller.isOnBar(event.x);
    if (!contains(this.bounds, event.x, event.y)) this.close();
    else if (this.isOnBar) this.pointerDrag(event);
    else if (event.button === "left") this.choose(this.indexAt(event));
    return true;
  }

  override pointerDrag({ y }: PointerInput): void {
    if (this.isOnBar) this.scroller.dragTo(y);
    this.queueDraw();
  }

  override wheel({ deltaY }: WheelInput): boolean {
    if (this.scroller.scrollTo(this.scroller.offset + 2 * ROW_HEIGHT * deltaY)) this.queueDraw();
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { frame, theme, shown, scroller: { offset } } = this;
    this.drawCard(canvas, 10, theme.card);
    if (shown.length === 0) {
      this.drawText(
        canvas,
        "Nothing matches",
        { ...frame, height: ROW_HEIGHT },
        theme.muted,
        "center",
      );
    }
    const end = Math.min(shown.length, (offset + frame.height) / ROW_HEIGHT);
    drawClipped(canvas, frame, () => {
      for (let index = Math.floor(offset / ROW_HEIGHT); index < end; index++) {
        const row = { ...frame, y: frame.y + index * ROW_HEIGHT - offset, height: ROW_HEIGHT };
        if (index === this.cursor) fillRounded(canvas, row, 6, theme.selection);
        this.drawRow(canvas, shown[index], shrink(row, 10, 4));
      }
    });
    this.scroller.draw(canvas, theme.disabled);
  }

  private drawRow(canvas: Canvas, { title, detail, icon, isCurrent }: SearchRow, row: Rect): void {
    const { foreground, muted, style, boldStyle } = this.theme;
    const line = { ...drawTabIcon(canvas, icon, row, muted), height: LINE_HEIGHT };
    this.drawText(canvas, title, line, foreground, "left", isCurrent ? boldStyle : style);
    this.drawText(canvas, detail, { ...line, y: line.y + LINE_HEIGHT }, muted);
  }

  private indexAt({ x, y }: Point): number {
    const { frame, scroller } = this;
    return contains(frame, x, y) ? Math.floor((y - frame.y + scroller.offset) / ROW_HEIGHT) : -1;
  }

  private narrow(): void {
    const words = this.entry.text.toLowerCase().split(/\s+/);
    this.shown = this.rows.filter(({ title, detail }) => {
      const text = `${title}\n${detail}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    this.moveTo(0);
  }

  private moveTo(index: number): void {
    if (index < 0) return;
    this.cursor = index;
    this.scroller.reveal(index * ROW_HEIGHT, ROW_HEIGHT);
    this.queueDraw();
  }

  private choose(index: number): void {
    const row = this.shown[index];
    if (!row) return;
    this.close();
    row.action();
  }
}

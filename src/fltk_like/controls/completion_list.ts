import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { PointerInput } from "../../dw/tree/events.ts";
import type { Rect, Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { fillRounded, shrink } from "../shapes.ts";
import type { Control } from "./control.ts";
import { Overlay, popupBounds } from "./overlay.ts";

export interface Completion {
  /** What goes into the entry. */
  readonly text: string;
  /** Shown after it, such as a page's title. */
  readonly detail?: string;
}

const ROW_HEIGHT = 28;
const PADDING = 4;
const MIN_WIDTH = 340;

/** The suggestions under an entry. The keyboard stays in the entry. */
export class CompletionList extends Overlay {
  readonly chosen = new Signal<[completion: Completion, click: PointerInput]>();
  /** The row that the keys have gone to; -1 for none. */
  current = -1;
  private pointed = -1;

  constructor(private readonly entry: Control, private readonly all: readonly Completion[]) {
    super();
  }

  /** Those that there is room for. */
  get completions(): readonly Completion[] {
    return this.all.slice(0, Math.floor((this.bounds.height - 2 * PADDING) / ROW_HEIGHT));
  }

  override preferredSize(): Size {
    const width = Math.max(MIN_WIDTH, this.entry.bounds.width);
    return { width, height: this.all.length * ROW_HEIGHT + 2 * PADDING };
  }

  override boundsIn(window: Size): Rect {
    return popupBounds(this.preferredSize(), shrink(this.entry.bounds, 0, -3), window);
  }

  override setHovered(): void {
    this.pointed = -1;
    this.queueDraw();
  }

  override pointerMove(event: PointerInput): void {
    super.pointerMove(event);
    const index = Math.floor((event.y - this.bounds.y - PADDING) / ROW_HEIGHT);
    if (index !== this.pointed) this.queueDraw();
    this.pointed = index;
  }

  override pointerDown(event: PointerInput): boolean {
    const completion = this.completions[this.pointed];
    if (completion && event.button !== "right") this.chosen.emit(completion, event);
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { theme } = this;
    const inner = shrink(this.bounds, PADDING);
    this.drawCard(canvas, 8, theme.textBackground);
    this.completions.forEach(({ text, detail = "" }, index) => {
      const row = { ...inner, y: inner.y + index * ROW_HEIGHT, height: ROW_HEIGHT };
      if (index === this.current) fillRounded(canvas, row, 5, theme.selection);
      else if (index === this.pointed) fillRounded(canvas, row, 5, theme.buttonHighlight);
      const room = shrink(row, 6, 0);
      const forDetail = detail ? Math.min(this.textWidth(detail) + 14, 0.4 * room.width) : 0;
      const width = Math.min(this.textWidth(text), room.width - forDetail);
      this.drawText(canvas, text, { ...room, width }, theme.foreground);
      const rest = { ...room, x: room.x + width + 14, width: room.width - width - 14 };
      this.drawText(canvas, detail, rest, theme.muted);
    });
  }
}

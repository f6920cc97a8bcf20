import type { Canvas } from "../../dw/core/canvas.ts";
import type { Point, Rect, Size } from "../../lout/geometry.ts";
import { shrink } from "../shapes.ts";
import type { Window } from "../window.ts";
import type { Control } from "./control.ts";
import { Label } from "./label.ts";
import { Overlay, popupBounds } from "./overlay.ts";

const DELAY_MS = 600;
const MAX_WIDTH = 420;
const [PAD_X, PAD_Y] = [8, 4];
const POINTER_HEIGHT = 22;

class Tooltip extends Overlay {
  private readonly label: Label;

  constructor(text: string, private readonly at: Point) {
    super();
    this.label = new Label(text, { wraps: true });
    this.label.parent = this;
  }

  override get children(): readonly Control[] {
    return [this.label];
  }

  override preferredSize(width: number): Size {
    const inner = this.label.preferredSize(Math.min(width, MAX_WIDTH) - 2 * PAD_X);
    return { width: inner.width + 2 * PAD_X, height: inner.height + 2 * PAD_Y };
  }

  override boundsIn(window: Size): Rect {
    const anchor = { x: this.at.x, y: this.at.y - 4, width: 0, height: POINTER_HEIGHT + 4 };
    return popupBounds(this.preferredSize(window.width - 4), anchor, window);
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    this.label.place(shrink(bounds, PAD_X, PAD_Y));
  }

  override controlAt(): null {
    return null;
  }

  protected override draw(canvas: Canvas): void {
    this.drawCard(canvas, 5, this.theme.activeTabBackground);
  }
}

/** Shows a window's tooltip once the pointer has rested. */
export class TooltipTimer {
  private text: string | null = null;
  private shown: Tooltip | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly window: Window) {}

  set(text: string | null): void {
    if (text === this.text) return;
    this.dismiss();
    this.text = text;
    if (!text?.trim()) return;
    this.timer = setTimeout(() => {
      this.shown = new Tooltip(text.trim(), this.window.pointer);
      this.window.application.guard(() => this.shown?.open(this.window));
    }, DELAY_MS);
  }

  /** Hides it until the pointer is over something else. */
  dismiss(): void {
    clearTimeout(this.timer);
    this.shown?.close();
    this.shown = null;
  }
}

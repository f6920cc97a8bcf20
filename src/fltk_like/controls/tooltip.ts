import type { Point, Rect, Size } from "../../lout/geometry.ts";
import type { Window } from "../window.ts";
import { Bubble } from "./bubble.ts";
import { Label } from "./label.ts";
import { popupBounds } from "./overlay.ts";

const DELAY_MS = 600;
const MAX_WIDTH = 420;
const POINTER_HEIGHT = 22;

class Tooltip extends Bubble {
  constructor(text: string, private readonly at: Point) {
    super(new Label(text, { wraps: true }));
  }

  override boundsIn(window: Size): Rect {
    const anchor = { x: this.at.x, y: this.at.y - 4, width: 0, height: POINTER_HEIGHT + 4 };
    return popupBounds(this.preferredSize(Math.min(window.width - 4, MAX_WIDTH)), anchor, window);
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

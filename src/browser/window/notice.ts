import type { Canvas } from "../../dw/core/canvas.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Overlay } from "../../fltk_like/controls/overlay.ts";
import { shrink } from "../../fltk_like/shapes.ts";
import type { Window } from "../../fltk_like/window.ts";
import type { Rect, Size } from "../../lout/geometry.ts";
import { Timer } from "../../lout/timer.ts";

const SHOWN_MS = 5000;
const [MARGIN, PAD_X, PAD_Y] = [4, 8, 4];

/** Stands in for the hidden status bar. It floats, so that the page keeps its size. */
export class Notice extends Overlay {
  private readonly label = new Label();
  private readonly timer = new Timer();

  /** It stays clear of whatever lies below `page`, such as a prompt. */
  constructor(private readonly page: Control) {
    super();
    this.label.parent = this;
  }

  /** Shows `text` for a few seconds; "" hides what is on show. */
  show(window: Window, text: string): void {
    this.close();
    if (text === "" || window.isClosed) return;
    this.label.text = text;
    this.open(window);
    this.timer.start(SHOWN_MS, () => this.close());
  }

  override get children(): readonly Control[] {
    return [this.label];
  }

  override preferredSize(width: number): Size {
    const inner = this.label.preferredSize(width - 2 * PAD_X);
    return { width: inner.width + 2 * PAD_X, height: inner.height + 2 * PAD_Y };
  }

  override boundsIn(): Rect {
    const room = shrink(this.page.bounds, MARGIN);
    const size = this.preferredSize(room.width);
    return { x: room.x, y: room.y + room.height - size.height, ...size };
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

import { Bubble } from "../../fltk_like/controls/bubble.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { shrink } from "../../fltk_like/shapes.ts";
import type { Window } from "../../fltk_like/window.ts";
import type { Rect } from "../../lout/geometry.ts";
import { Timer } from "../../lout/timer.ts";

const SHOWN_MS = 5000;
const MARGIN = 4;

/** Stands in for the hidden status bar. It floats, so that the page keeps its size. */
export class Notice extends Bubble {
  private readonly timer = new Timer();

  /** It stays clear of whatever lies below `page`, such as a prompt. */
  constructor(private readonly page: Control) {
    super(new Label());
  }

  /** Shows `text` for a few seconds; "" hides what is on show. */
  show(window: Window, text: string): void {
    this.close();
    if (text === "" || window.isClosed) return;
    this.label.text = text;
    this.open(window);
    this.timer.start(SHOWN_MS, () => this.close());
  }

  override boundsIn(): Rect {
    const room = shrink(this.page.bounds, MARGIN);
    const size = this.preferredSize(room.width);
    return { x: room.x, y: room.y + room.height - size.height, ...size };
  }
}

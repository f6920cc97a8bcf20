import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import { clamp, type Rect } from "../../lout/geometry.ts";
import { fillRounded } from "../shapes.ts";

/** How wide a strip at the right edge takes a drag of the thumb. */
const GRIP_WIDTH = 10;
const LEAST_THUMB = 16;

/** The vertical scrolling of a menu, list or text within its frame, with a thin thumb. */
export class RowScroller {
  private position = 0;

  /** `measure` gives the frame, and the height of all that scrolls in it. */
  constructor(private readonly measure: () => { frame: Rect; contentHeight: number }) {}

  get offset(): number {
    return clamp(this.position, 0, this.range);
  }

  private get range(): number {
    const { frame, contentHeight } = this.measure();
    return Math.max(0, contentHeight - frame.height);
  }

  /** Answers whether it moved. */
  scrollTo(position: number): boolean {
    const before = this.offset;
    this.position = clamp(Math.round(position), 0, this.range);
    return this.position !== before;
  }

  /** Scrolls as little as will show that stretch of the content. */
  reveal(top: number, height: number): void {
    this.scrollTo(Math.min(top, Math.max(this.offset, top + height - this.measure().frame.height)));
  }

  isOnBar(x: number): boolean {
    const { frame } = this.measure();
    return this.range > 0 && x >= frame.x + frame.width - GRIP_WIDTH &&
      x < frame.x + frame.width + 4;
  }

  /** Puts the middle of the thumb at `y`. */
  dragTo(y: number): void {
    const { frame } = this.measure();
    const length = this.thumbLength();
    this.scrollTo((y - frame.y - length / 2) / Math.max(1, frame.height - length) * this.range);
  }

  draw(canvas: Canvas, color: Color): void {
    if (this.range === 0) return;
    const { frame } = this.measure();
    const height = this.thumbLength();
    const y = frame.y + (frame.height - height) * this.offset / this.range;
    fillRounded(canvas, { x: frame.x + frame.width - 5, y, width: 4, height }, 2, color);
  }

  private thumbLength(): number {
    const { frame, contentHeight } = this.measure();
    return Math.min(frame.height, Math.max(LEAST_THUMB, frame.height ** 2 / contentHeight));
  }
}

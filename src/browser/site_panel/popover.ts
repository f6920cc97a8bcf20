import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, PointerInput, WheelInput } from "../../dw/tree/events.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Overlay, popupBounds } from "../../fltk_like/controls/overlay.ts";
import { RowScroller } from "../../fltk_like/controls/row_scroller.ts";
import { Column } from "../../fltk_like/controls/stack.ts";
import { drawClipped, shrink } from "../../fltk_like/shapes.ts";
import { contains, type Rect, type Size } from "../../lout/geometry.ts";

const WIDTH = 360;
const [PADDING, RADIUS] = [6, 10];
const WHEEL_STEP = 56;

/** A card of controls below a button. It scrolls in a low window; Esc or a press outside closes it. */
export class Popover extends Overlay {
  override readonly isModal = true;
  override readonly holdsFocus = true;
  private readonly column = new Column([], { padding: [PADDING, 0] });
  private readonly scroller = new RowScroller(() => ({
    frame: this.frame,
    contentHeight: this.contentHeight,
  }));
  private contentHeight = 0;
  private isDraggingThumb = false;

  constructor(private readonly anchor: () => Rect) {
    super();
    this.column.parent = this;
  }

  override get children(): readonly Control[] {
    return [this.column];
  }

  private get frame(): Rect {
    return shrink(this.bounds, 0, PADDING);
  }

  /** Takes the place of what it showed. */
  show(controls: readonly Control[]): void {
    this.column.setChildren(controls);
    this.scroller.scrollTo(0);
    this.queueResize();
  }

  override preferredSize(room: number): Size {
    const width = Math.min(room, WIDTH);
    return { width, height: this.column.preferredSize(width).height + 2 * PADDING };
  }

  override boundsIn(window: Size): Rect {
    return popupBounds(this.preferredSize(window.width), this.anchor(), window);
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    const height = this.contentHeight = this.column.preferredSize(bounds.width).height;
    this.column.place({ ...this.frame, y: this.frame.y - this.scroller.offset, height });
  }

  override pointerDown(event: PointerInput): boolean {
    if (!contains(this.bounds, event.x, event.y)) this.close();
    this.isDraggingThumb = this.window !== null && this.scroller.isOnBar(event.x);
    this.pointerDrag(event);
    return true;
  }

  override pointerDrag({ y }: PointerInput): void {
    if (!this.isDraggingThumb) return;
    this.scroller.dragTo(y);
    this.queueResize();
  }

  override wheel({ deltaY }: WheelInput): boolean {
    this.scrollBy(deltaY * WHEEL_STEP);
    return true;
  }

  override keyDown({ key, shift }: KeyInput): boolean {
    if (key === "Esc") this.close();
    else if (key === "Up" || (key === "Tab" && shift)) this.moveFocus(-1);
    else if (key === "Down" || key === "Tab") this.moveFocus(1);
    else if (key === "PageUp") this.scrollBy(-this.frame.height);
    else if (key === "PageDown") this.scrollBy(this.frame.height);
    return true;
  }

  override paint(canvas: Canvas, area: Rect): void {
    this.draw(canvas);
    drawClipped(canvas, this.frame, () => this.column.paint(canvas, area));
    this.scroller.draw(canvas, this.theme.disabled);
  }

  protected override draw(canvas: Canvas): void {
    this.drawCard(canvas, RADIUS, this.theme.card);
  }

  private scrollBy(distance: number): void {
    if (this.scroller.scrollTo(this.scroller.offset + distance)) this.queueResize();
  }

  private moveFocus(step: 1 | -1): void {
    const stops = this.tabStops();
    if (step < 0) stops.reverse();
    const next = stops.at((stops.findIndex(({ hasFocus }) => hasFocus) + 1) % stops.length);
    if (!next) return;
    next.focus(true);
    this.scroller.reveal(next.bounds.y - this.column.bounds.y, next.bounds.height);
    this.queueResize();
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { PointerInput, WheelInput } from "../../dw/tree/events.ts";
import { canScroll, endDrift, scrollBy, type ScrollManner } from "../../dw/input/scrolling.ts";
import { isVertical, runsLeftward } from "../../dw/style/writing_modes.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Axis } from "../../dw/paint/mod.ts";
import { clamp, contains, isEmpty, type Point, type Rect, type Size } from "../../lout/geometry.ts";
import { Control } from "../controls/control.ts";
import { drawIcon } from "../icons.ts";
import { fillRect, fillRounded, shrink } from "../shapes.ts";
import { mix } from "../theme.ts";
import { MANNERS, scrollDistance, type ScrollUnit, type ViewportOptions } from "./options.ts";

export const SCROLLBAR_WIDTH = 14;
const LEAST_THUMB = 28;
const [REPEAT_DELAY_MS, REPEAT_INTERVAL_MS] = [350, 60];
const ARROWS = { x: ["chevron-left", "chevron-right"], y: ["chevron-up", "chevron-down"] } as const;

interface ScrollbarOwner {
  readonly layout: Layout | null;
  readonly options: ViewportOptions;
}

/** One of a viewport's two scrollbars. */
export class ViewportScrollbar extends Control {
  private readonly side: "width" | "height";
  /** Where on the thumb it is held. */
  private grip: number | null = null;
  private pointer: Point = { x: 0, y: 0 };
  private repeatTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly owner: ScrollbarOwner, private readonly axis: Axis) {
    super();
    this.side = axis === "x" ? "width" : "height";
  }

  /** In the window; null when there is nothing to scroll, or the bar has no room. */
  get thumb(): Rect | null {
    const { track, axis, side, owner: { layout } } = this;
    const { shown, range, offset } = this.extent;
    if (!layout || !canScroll({ layout, widget: null }, axis) || isEmpty(this.bounds)) return null;
    const length = Math.min(
      track[side],
      Math.max(LEAST_THUMB, track[side] * shown / (shown + range)),
    );
    const start = track[axis] + (track[side] - length) * offset / range;
    return { ...track, [axis]: start, [side]: length };
  }

  /** Between the arrows. */
  private get track(): Rect {
    const [dx, dy] = this.axis === "x" ? [SCROLLBAR_WIDTH, 0] : [0, SCROLLBAR_WIDTH];
    return shrink(this.bounds, dx, dy);
  }

  private get extent(): { shown: number; range: number; offset: number } {
    const { axis, side, owner: { layout } } = this;
    if (!layout) return { shown: 0, range: 0, offset: 0 };
    const shown = layout.viewport[side];
    const offset = (axis === "x" ? layout.scrollX : layout.scrollY) - layout.canvasArea[axis];
    return { shown, range: layout.canvasArea[side] - shown, offset };
  }

  override preferredSize(): Size {
    return { width: SCROLLBAR_WIDTH, height: SCROLLBAR_WIDTH };
  }

  override setHovered(hovered: boolean): void {
    super.setHovered(hovered);
    this.queueDraw();
  }

  override pointerDown(event: PointerInput): boolean {
    const { thumb, axis, side } = this;
    if (!thumb) return true;
    this.pointer = event;
    const direction = event[axis] < thumb[axis] ? -1 : 1;
    const isOnThumb = contains(thumb, event.x, event.y);
    const pageMode = axis === "y" && this.owner.options.scrollbarPageMode !== event.shift;
    if (event.button === "middle") {
      this.grip = isOnThumb ? event[axis] - thumb[axis] : thumb[side] / 2;
      this.pointerDrag(event);
    } else if (pageMode) this.repeat("page", event.button === "left" ? 1 : -1, () => true);
    else if (!contains(this.track, event.x, event.y)) this.repeat("line", direction, () => true);
    else if (isOnThumb) this.grip = event[axis] - thumb[axis];
    else this.repeat("page", direction, () => this.sideOfPointer() === direction);
    this.queueDraw();
    return true;
  }

  override pointerDrag(event: PointerInput): void {
    const { grip, thumb, track, axis, side } = this;
    this.pointer = event;
    if (grip === null || !thumb) return;
    const { range, offset } = this.extent;
    const share = (event[axis] - grip - track[axis]) / Math.max(1, track[side] - thumb[side]);
    this.scrollBy(clamp(share, 0, 1) * range - offset);
  }

  override pointerUp(): void {
    this.pointerCancel();
  }

  override pointerCancel(): void {
    clearTimeout(this.repeatTimer);
    this.grip = null;
    if (this.owner.layout) endDrift(this.owner.layout);
    this.queueDraw();
  }

  override wheel({ deltaX, deltaY }: WheelInput): boolean {
    const mode = this.owner.layout?.writingMode ?? "horizontal-tb";
    const onward = this.axis === "x" && runsLeftward(mode) ? -deltaY : deltaY;
    this.step((this.axis === "x") === isVertical(mode) ? "page" : "line", onward || deltaX);
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { bounds, thumb, axis, side, theme } = this;
    fillRect(canvas, bounds, theme.background);
    if (!thumb) return;
    const strength = this.grip !== null ? 0.65 : this.isHovered ? 0.5 : 0.34;
    const color = mix(theme.background, theme.foreground, strength);
    fillRounded(canvas, axis === "x" ? shrink(thumb, 0, 3) : shrink(thumb, 3, 0), 4, color);
    const first = { ...bounds, [side]: SCROLLBAR_WIDTH };
    const last = { ...first, [axis]: bounds[axis] + bounds[side] - SCROLLBAR_WIDTH };
    drawIcon(canvas, ARROWS[axis][0], first, 14, theme.muted);
    drawIcon(canvas, ARROWS[axis][1], last, 14, theme.muted);
  }

  /** -1 before the thumb, 1 after it and 0 on it. */
  private sideOfPointer(): number {
    const { thumb, axis, side } = this;
    const at = thumb ? this.pointer[axis] - thumb[axis] : 0;
    return at < 0 ? -1 : thumb && at > thumb[side] ? 1 : 0;
  }

  /** Steps now, and again and again while the button is held and `goesOn` agrees. */
  private repeat(
    unit: ScrollUnit,
    direction: number,
    goesOn: () => boolean,
    delay = REPEAT_DELAY_MS,
  ) {
    if (goesOn() && !this.step(unit, direction)) return;
    this.repeatTimer = setTimeout(
      () => this.repeat(unit, direction, goesOn, REPEAT_INTERVAL_MS),
      delay,
    );
  }

  private step(unit: ScrollUnit, count: number): boolean {
    const { layout, options } = this.owner;
    const shown = layout?.viewingRegion[this.side] ?? 0;
    return this.scrollBy(count * scrollDistance(unit, shown, options), MANNERS[unit]);
  }

  private scrollBy(distance: number, manner?: ScrollManner): boolean {
    const { layout } = this.owner;
    return !!layout &&
      scrollBy({ layout, widget: null }, { x: 0, y: 0, [this.axis]: distance }, manner);
  }
}

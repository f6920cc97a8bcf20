// The rows of the site panel that are pressed as a whole.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, PointerInput } from "../../dw/tree/events.ts";
import { Control } from "../../fltk_like/controls/control.ts";
import { drawIcon } from "../../fltk_like/icons.ts";
import { fillRounded, shrink, strokeRounded } from "../../fltk_like/shapes.ts";
import { contains, type Rect, type Size } from "../../lout/geometry.ts";

/** From a row's edge to its text. */
export const ROW_INSET = 8;
const [ROW_HEIGHT, RADIUS] = [28, 6];
const [TRACK_WIDTH, TRACK_HEIGHT] = [30, 16];
const ARROW = 16;

abstract class PressedRow extends Control {
  constructor(private readonly label: string, private readonly action: () => void) {
    super();
  }

  protected override get isTabStop(): boolean {
    return true;
  }

  override preferredSize(): Size {
    return { width: this.textWidth(this.label), height: ROW_HEIGHT };
  }

  override setHovered(hovered: boolean): void {
    super.setHovered(hovered);
    this.queueDraw();
  }

  override pointerDown(): boolean {
    return true;
  }

  override pointerUp({ x, y, button }: PointerInput): void {
    if (button === "left" && contains(this.bounds, x, y)) this.press();
  }

  override keyDown({ key }: KeyInput): boolean {
    if (key !== "Space" && key !== "Return") return false;
    this.press();
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { bounds, theme } = this;
    if (this.isHovered) fillRounded(canvas, bounds, RADIUS, theme.buttonHighlight);
    if (this.isFocused) strokeRounded(canvas, bounds, RADIUS, theme.accent, 2);
    const inner = shrink(bounds, ROW_INSET, 0);
    const width = inner.width - this.drawEnd(canvas, inner) - ROW_INSET;
    this.drawText(canvas, this.label, { ...inner, width }, theme.foreground);
  }

  /** Draws at the right of `room`, and answers how much of it that took. */
  protected abstract drawEnd(canvas: Canvas, room: Rect): number;

  private press(): void {
    this.action();
    this.queueDraw();
  }
}

export class SwitchRow extends PressedRow {
  constructor(label: string, private readonly isOn: () => boolean, toggle: () => void) {
    super(label, toggle);
  }

  protected drawEnd(canvas: Canvas, { x, y, width, height }: Rect): number {
    const { accent, disabled, onAccent, card } = this.theme;
    const isOn = this.isOn();
    const track = {
      x: x + width - TRACK_WIDTH,
      y: y + (height - TRACK_HEIGHT) / 2,
      width: TRACK_WIDTH,
      height: TRACK_HEIGHT,
    };
    const end = { ...track, x: track.x + (isOn ? TRACK_WIDTH - TRACK_HEIGHT : 0) };
    fillRounded(canvas, track, TRACK_HEIGHT, isOn ? accent : disabled);
    const knob = shrink({ ...end, width: TRACK_HEIGHT }, 2);
    fillRounded(canvas, knob, TRACK_HEIGHT, isOn ? onAccent : card);
    return TRACK_WIDTH;
  }
}

/** Leads to another view of the panel. */
export class LinkRow extends PressedRow {
  constructor(label: string, private readonly summary: () => string, follow: () => void) {
    super(label, follow);
  }

  protected drawEnd(canvas: Canvas, room: Rect): number {
    const { muted } = this.theme;
    const summary = this.summary();
    const arrow = { ...room, x: room.x + room.width - ARROW, width: ARROW };
    const width = this.textWidth(summary) + 4;
    drawIcon(canvas, "chevron-right", arrow, ARROW, muted);
    this.drawText(canvas, summary, { ...room, x: arrow.x - width, width }, muted);
    return ARROW + width;
  }
}

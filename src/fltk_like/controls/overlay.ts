import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import { clamp, type Rect, type Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { drawShadow, fillRounded, SHADOW_REACH, shrink, strokeRounded } from "../shapes.ts";
import type { Window } from "../window.ts";
import { Control } from "./control.ts";

const EDGE_MARGIN = 2;
/** With less room than this beside its anchor, a popup covers the anchor. */
const LEAST_HEIGHT = 120;

/** Places a popup below `anchor`, or above where there is more room, and inside the window. */
export function popupBounds(size: Size, anchor: Rect, window: Size): Rect {
  const room = shrink({ x: 0, y: 0, ...window }, EDGE_MARGIN);
  const bottom = room.y + room.height;
  const below = bottom - anchor.y - anchor.height;
  const above = anchor.y - room.y;
  const mayCover = anchor.height === 0 || Math.max(above, below) < LEAST_HEIGHT;
  const width = Math.min(size.width, room.width);
  const height = Math.min(size.height, room.height, mayCover ? Infinity : Math.max(above, below));
  const y = height > below && height <= above ? anchor.y - height : anchor.y + anchor.height;
  return {
    x: Math.round(clamp(anchor.x, room.x, room.x + room.width - width)),
    y: Math.round(clamp(y, room.y, bottom - height)),
    width,
    height,
  };
}

/** A control that floats over a window's content. It is drawn inside the window on any system. */
export abstract class Overlay extends Control {
  readonly closed = new Signal();
  /** Whether it takes all of the window's pointer events and keys. */
  readonly isModal: boolean = false;
  /** Whether the focus stays among its own controls while it is open. */
  readonly holdsFocus: boolean = false;
  /** What gets the focus when it closes. */
  focusAfter: Control | null = null;

  override get inkBounds(): Rect {
    return shrink(this.bounds, -SHADOW_REACH);
  }

  abstract boundsIn(window: Size): Rect;

  open(window: Window): void {
    if (this.holdsFocus) this.focusAfter = window.focus;
    window.addOverlay(this);
    if (this.holdsFocus) window.input.setFocus(null);
  }

  close(): void {
    if (!this.window) return;
    this.window.removeOverlay(this);
    this.focusAfter?.focus();
    this.closed.emit();
  }

  protected drawCard(canvas: Canvas, radius: number, color: Color): void {
    drawShadow(canvas, this.bounds, radius);
    fillRounded(canvas, this.bounds, radius, color);
    strokeRounded(canvas, this.bounds, radius, this.theme.border);
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import { clamp, type Size } from "../../lout/geometry.ts";
import { fillRounded } from "../shapes.ts";
import { Control, type ControlOptions } from "./control.ts";

const THICKNESS = 4;

export class ProgressBar extends Control {
  private readonly width: number;
  private done = 0;

  constructor(options: ControlOptions & { readonly width?: number } = {}) {
    super(options);
    this.width = options.width ?? 80;
  }

  /** From 0 to 1. */
  get fraction(): number {
    return this.done;
  }

  set fraction(fraction: number) {
    const done = clamp(fraction || 0, 0, 1);
    if (done !== this.done) this.queueDraw();
    this.done = done;
  }

  override preferredSize(): Size {
    return { width: this.width, height: THICKNESS };
  }

  override minimumWidth(): number {
    return Math.min(this.width, 32);
  }

  protected override draw(canvas: Canvas): void {
    const { bounds, theme } = this;
    fillRounded(canvas, bounds, THICKNESS, theme.border);
    fillRounded(canvas, { ...bounds, width: bounds.width * this.done }, THICKNESS, theme.accent);
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Rect, Size } from "../../lout/geometry.ts";
import { shrink } from "../shapes.ts";
import type { Control } from "./control.ts";
import type { Label } from "./label.ts";
import { Overlay } from "./overlay.ts";

const [PAD_X, PAD_Y] = [8, 4];

/** A label on a small floating card, which the pointer passes through. */
export abstract class Bubble extends Overlay {
  constructor(protected readonly label: Label) {
    super();
    label.parent = this;
  }

  override get children(): readonly Control[] {
    return [this.label];
  }

  override preferredSize(width: number): Size {
    const inner = this.label.preferredSize(width - 2 * PAD_X);
    return { width: inner.width + 2 * PAD_X, height: inner.height + 2 * PAD_Y };
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    this.label.place(shrink(bounds, PAD_X, PAD_Y));
  }

  override controlAt(): null {
    return null;
  }

  protected override draw(canvas: Canvas): void {
    this.drawCard(canvas, 5, this.theme.card);
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Fragment } from "../../dw/tree/fragment.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { Image } from "../../dw/image/image.ts";
import { horizontal } from "../../lout/geometry.ts";

/** An image with `sizes=auto`: it is laid out without its picture, and its width then chooses one. */
export class AutoSizedImage extends Image {
  constructor(style: Style, private readonly tellWidth: (width: number) => void) {
    super(style);
  }

  override sizeAllocate(fragment: Fragment, x: number, y: number, container: Widget | null): void {
    super.sizeAllocate(fragment, x, y, container);
    this.tellWidth(fragment.width - horizontal(fragment.border) - horizontal(fragment.padding));
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    if (this.imageSource) super.drawContent(canvas, fragment, x, y);
  }
}

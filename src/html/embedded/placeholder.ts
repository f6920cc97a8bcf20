import type { NaturalSize } from "../../dw/core/image_source.ts";
import { Replaced } from "../../dw/core/replaced.ts";
import { modifyStyle, type Style } from "../../dw/core/style.ts";
import type { Gradient } from "../../dw/core/style_values.ts";

const NO_SIZE: NaturalSize = { width: null, height: null, ratio: null };

/** A replaced box that shows nothing but its background, which may be a gradient in its place. */
export class Placeholder extends Replaced {
  constructor(style: Style, private readonly size: NaturalSize | null, gradient?: Gradient) {
    super(gradient ? modifyStyle(style, { backgroundImage: [gradient] }) : style);
  }

  override get naturalSize(): NaturalSize {
    return this.size ?? NO_SIZE;
  }
}

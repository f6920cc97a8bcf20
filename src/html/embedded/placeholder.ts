import type { NaturalSize } from "../../dw/graphics/image_source.ts";
import { Replaced } from "../../dw/sizing/replaced.ts";
import { modifyStyle, type Style } from "../../dw/style/style.ts";
import type { Gradient } from "../../dw/style/values.ts";

export const NO_ROOM: NaturalSize = { width: 0, height: 0, ratio: null };
export const NO_SIZE: NaturalSize = { width: null, height: null, ratio: null };

/** A replaced box that shows nothing but its background, which may be a gradient in its place. */
export class Placeholder extends Replaced {
  constructor(style: Style, private readonly size: NaturalSize, gradient?: Gradient) {
    super(gradient ? modifyStyle(style, { backgroundImage: [gradient] }) : style);
  }

  override get naturalSize(): NaturalSize {
    return this.size;
  }
}

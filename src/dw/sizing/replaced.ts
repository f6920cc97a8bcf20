import { DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "./fragment_builder.ts";
import type { NaturalSize } from "../graphics/image_source.ts";
import { BoxSizes, resolveSizes } from "./box_sizes.ts";
import { containedSpace, type Extremes, type Space } from "../tree/space.ts";
import { Widget } from "../tree/widget.ts";

/** A box whose content lies outside CSS: it has a natural size, and draws itself. */
export abstract class Replaced extends Widget {
  abstract override get naturalSize(): NaturalSize;

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    const space = containedSpace(0, null, false, null, Infinity);
    const sizes = new BoxSizes(this, { ...space, measuresContentBlock: true }, null);
    if (contentHeight !== null) sizes.height = contentHeight + sizes.insetHeight;
    const width = sizes.intrinsicWidths().max - sizes.insetWidth;
    return { min: width, max: width };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    const sizes = resolveSizes(this, space);
    const natural = sizes.ratio === null
      ? this.naturalSize.height ?? (sizes.height ?? 0) - sizes.insetHeight
      : sizes.heightFromRatio(sizes.width) - sizes.insetHeight;
    const builder = new FragmentBuilder(sizes);
    builder.fragment.flags |= DEPENDS_ON_HEIGHT;
    return builder.finish(natural);
  }
}

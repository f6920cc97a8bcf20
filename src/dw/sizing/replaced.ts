import { DEPENDS_ON_BLOCK_SIZE, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "./fragment_builder.ts";
import type { NaturalSize } from "../graphics/image_source.ts";
import { BoxSizes, resolveSizes } from "./box_sizes.ts";
import { containedSpace, type Extremes, type Space } from "../tree/space.ts";
import { NO_SURROUNDINGS, turnSurroundings } from "../tree/surroundings.ts";
import { naturalSizeAlong } from "./replaced_size.ts";
import { Widget } from "../tree/widget.ts";

/** A box whose content lies outside CSS: it has a natural size, and draws itself. */
export abstract class Replaced extends Widget {
  abstract override get naturalSize(): NaturalSize;

  /** Null lets a line or a track make one up. */
  protected baselineIn(_sizes: BoxSizes): number | null {
    return null;
  }

  protected override getExtremesImpl(contentBlockSize: number | null): Extremes {
    const around = turnSurroundings(NO_SURROUNDINGS, this.style.writingMode);
    const space = containedSpace(around, 0, null, false, Infinity);
    const sizes = new BoxSizes(this, { ...space, measuresContentBlock: true }, null);
    if (contentBlockSize !== null) sizes.blockSize = contentBlockSize + sizes.blockInset;
    const inlineSize = sizes.intrinsicInlineSizes().max - sizes.inlineInset;
    return { min: inlineSize, max: inlineSize };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    const sizes = resolveSizes(this, space);
    const natural = sizes.ratio === null
      ? naturalSizeAlong(sizes, false) ?? (sizes.blockSize ?? 0) - sizes.blockInset
      : sizes.blockSizeFromRatio(sizes.inlineSize) - sizes.blockInset;
    const builder = new FragmentBuilder(sizes);
    builder.draft.flags |= DEPENDS_ON_BLOCK_SIZE;
    builder.draft.firstBaseline = builder.draft.lastBaseline = this.baselineIn(sizes);
    return builder.finish(natural);
  }
}

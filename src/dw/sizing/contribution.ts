import { isRelative } from "../style/length.ts";
import { inlineSum } from "../style/writing_modes.ts";
import { containedSpace, type Extremes, withFixedSize } from "../tree/space.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import type { Widget } from "../tree/widget.ts";
import { BoxSizes } from "./box_sizes.ts";

/**
 * What `widget`'s margin box adds to its parent's intrinsic sizes (css-sizing-3 §5.2).
 * `percentBlock` is the parent's content block size, if definite; `fixedBlock` a stretched one.
 * Percentage margins and padding have a base only in an orthogonal flow.
 */
export function contribution(
  widget: Widget,
  surroundings: Surroundings,
  percentBlock: number | null = null,
  fixedBlock: number | null = null,
  percentEdges: number = 0,
): Extremes {
  const sizesIn = (availableInline: number): BoxSizes => {
    const space = containedSpace(surroundings, percentEdges, percentBlock, false, availableInline);
    const imposed = fixedBlock === null ? space : withFixedSize(space, null, fixedBlock);
    return new BoxSizes(widget, imposed, null).resolve();
  };
  const narrow = sizesIn(-Infinity);
  const margins = inlineSum(narrow.flowMargin);
  const max = sizesIn(Infinity).inlineSize + margins;
  const { inlineSize, minInlineSize, maxInlineSize } = narrow.flowStyle;
  if (widget.isCompressible && (isRelative(inlineSize) || isRelative(maxInlineSize))) {
    return { min: (narrow.resolveInlineSize(minInlineSize) ?? narrow.inlineInset) + margins, max };
  }
  return { min: narrow.inlineSize + margins, max };
}

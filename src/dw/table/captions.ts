// Captions lie before and after a table's grid, within its border box (CSS 2.1 §17.4).
import { clamp } from "../../lout/geometry.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import type { FragmentBuilder } from "../sizing/fragment_builder.ts";
import { quantise } from "../style/length.ts";
import { blockSum, inlineSum } from "../style/writing_modes.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import type { Fragment } from "../tree/fragment.ts";
import { containedSpace, withFixedSize } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";

/** Departure: as in Chromium, even an orthogonal caption fills the table's inline size. */
export function layOutCaption(caption: Widget, table: BoxSizes): Fragment {
  const space = containedSpace(table.inside, table.inlineSize, null, true);
  const style = flowStyleOf(caption.style, space.surroundings.writingMode);
  if (!style.isOrthogonal || style.inlineSize !== "auto") return caption.sizeRequest(space);
  const sizes = new BoxSizes(caption, space);
  const inlineSize = clamp(
    sizes.stretchedInlineSize(),
    sizes.resolveInlineSize(style.minInlineSize) ?? 0,
    sizes.resolveInlineSize(style.maxInlineSize) ?? Infinity,
  );
  return caption.sizeRequest(withFixedSize(space, inlineSize, null));
}

export const outerBlockSize = (caption: Fragment): number =>
  caption.blockSize + blockSum(caption.flowMargin);

/** Stacks the captions of one side from `blockOffset` on, and returns where they end. */
export function addCaptions(
  builder: FragmentBuilder,
  captions: readonly Fragment[],
  side: "top" | "bottom",
  blockOffset: number,
): number {
  for (const caption of captions) {
    if (caption.widget.style.captionSide !== side) continue;
    builder.addBox(
      caption,
      captionLineLeft(caption, builder.sizes),
      blockOffset + caption.flowMargin.blockStart,
      "block",
    );
    blockOffset += outerBlockSize(caption);
  }
  return blockOffset;
}

/** CSS 2.1 §10.3.3. */
function captionLineLeft(
  { flowStyle, inlineSize, flowMargin: margin }: Fragment,
  table: BoxSizes,
): number {
  const { lineLeft, lineRight } = flowStyle.margin;
  const free = table.inlineSize - inlineSize - inlineSum(margin);
  if (free > 0 && lineLeft === "auto") return lineRight === "auto" ? quantise(free / 2) : free;
  const hugsLeft = table.widget.style.direction === "ltr" || (free > 0 && lineRight === "auto");
  return margin.lineLeft + (hugsLeft ? 0 : free);
}

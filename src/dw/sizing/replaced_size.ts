import { clamp } from "../../lout/geometry.ts";
import { quantise } from "../style/length.ts";
import { type FlowSize, isVertical } from "../style/writing_modes.ts";
import type { BoxSizes } from "./box_sizes.ts";

/** The default object size (CSS 2.1 §10.3.2, §10.6.2). */
const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** The content's own size along the inline axis of `sizes`, or along its block axis. */
export function naturalSizeAlong(
  { widget, flowStyle }: BoxSizes,
  isInline: boolean,
): number | null {
  const isWidth = isInline !== isVertical(flowStyle.writingMode);
  return (isInline ? flowStyle.containedInlineSize : flowStyle.containedBlockSize) ??
    (isWidth ? widget.naturalSize?.width : widget.naturalSize?.height) ?? null;
}

/** The border box of a replaced widget. `inlineSize` is its specified inline size, if any. */
export function replacedSize(
  sizes: BoxSizes,
  inlineSize: number | null,
  minInlineSize: number,
  maxInlineSize: number,
): FlowSize {
  const { blockSize, minBlockSize, maxBlockSize, inlineInset, blockInset, ratio } = sizes;
  const naturalInlineSize = naturalSizeAlong(sizes, true);
  const naturalBlockSize = naturalSizeAlong(sizes, false);
  const isTurned = isVertical(sizes.flowStyle.writingMode);
  const { effectiveZoom } = sizes.widget.style;
  const defaultInlineSize = (isTurned ? DEFAULT_HEIGHT : DEFAULT_WIDTH) * effectiveZoom;
  const defaultBlockSize = (isTurned ? DEFAULT_WIDTH : DEFAULT_HEIGHT) * effectiveZoom;
  const fitInlineSize = (value: number): number => clamp(value, minInlineSize, maxInlineSize);
  const fitBlockSize = (value: number): number => clamp(value, minBlockSize, maxBlockSize);

  if (ratio === null) {
    return {
      inlineSize: fitInlineSize(
        inlineSize ?? quantise(naturalInlineSize ?? defaultInlineSize) + inlineInset,
      ),
      blockSize: blockSize ??
        fitBlockSize(quantise(naturalBlockSize ?? defaultBlockSize) + blockInset),
    };
  }
  if (inlineSize !== null) {
    const used = fitInlineSize(inlineSize);
    return {
      inlineSize: used,
      blockSize: blockSize ?? fitBlockSize(sizes.blockSizeFromRatio(used)),
    };
  }
  if (blockSize !== null) {
    return { inlineSize: fitInlineSize(sizes.inlineSizeFromRatio(blockSize)), blockSize };
  }

  let automatic: number;
  if (naturalInlineSize !== null) automatic = quantise(naturalInlineSize) + inlineInset;
  else if (naturalBlockSize !== null) {
    automatic = sizes.inlineSizeFromRatio(naturalBlockSize + blockInset);
  } else automatic = Math.min(sizes.stretchedInlineSize(), Number.MAX_VALUE);
  if (automatic === Number.MAX_VALUE) automatic = defaultInlineSize + inlineInset;
  // The table in CSS 2.1 §10.4 amounts to carrying the block size's limits over to the inline size.
  const widest = maxBlockSize === Infinity ? Infinity : sizes.inlineSizeFromRatio(maxBlockSize);
  const used = fitInlineSize(clamp(automatic, sizes.inlineSizeFromRatio(minBlockSize), widest));
  if (automatic > widest && used === widest) return { inlineSize: used, blockSize: maxBlockSize };
  return { inlineSize: used, blockSize: fitBlockSize(sizes.blockSizeFromRatio(used)) };
}

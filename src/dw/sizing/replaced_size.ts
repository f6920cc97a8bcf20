import { clamp, type Size } from "../../lout/geometry.ts";
import { quantise } from "../style/length.ts";
import type { BoxSizes } from "./box_sizes.ts";

/** The default object size (CSS 2.1 §10.3.2, §10.6.2). */
const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** The border box of a replaced widget. `width` is its specified width, if any. */
export function replacedSize(
  sizes: BoxSizes,
  width: number | null,
  minWidth: number,
  maxWidth: number,
): Size {
  const { height, minHeight, maxHeight, insetWidth, insetHeight, ratio, widget } = sizes;
  const { containWidth, containHeight, containIntrinsicWidth, containIntrinsicHeight } =
    widget.style;
  const naturalWidth = containWidth
    ? containIntrinsicWidth ?? 0
    : widget.naturalSize?.width ?? null;
  const naturalHeight = containHeight
    ? containIntrinsicHeight ?? 0
    : widget.naturalSize?.height ?? null;
  const fitWidth = (value: number): number => clamp(value, minWidth, maxWidth);
  const fitHeight = (value: number): number => clamp(value, minHeight, maxHeight);

  if (ratio === null) {
    return {
      width: fitWidth(width ?? quantise(naturalWidth ?? DEFAULT_WIDTH) + insetWidth),
      height: height ?? fitHeight(quantise(naturalHeight ?? DEFAULT_HEIGHT) + insetHeight),
    };
  }
  if (width !== null) {
    const used = fitWidth(width);
    return { width: used, height: height ?? fitHeight(sizes.heightFromRatio(used)) };
  }
  if (height !== null) return { width: fitWidth(sizes.widthFromRatio(height)), height };

  let automatic: number;
  if (naturalWidth !== null) automatic = quantise(naturalWidth) + insetWidth;
  else if (naturalHeight !== null) automatic = sizes.widthFromRatio(naturalHeight + insetHeight);
  else automatic = Math.min(sizes.stretchedWidth(), Number.MAX_VALUE);
  if (automatic === Number.MAX_VALUE) automatic = DEFAULT_WIDTH + insetWidth;
  // The table in CSS 2.1 §10.4 amounts to carrying the height's limits over to the width.
  const widest = maxHeight === Infinity ? Infinity : sizes.widthFromRatio(maxHeight);
  const used = fitWidth(clamp(automatic, sizes.widthFromRatio(minHeight), widest));
  if (automatic > widest && used === widest) return { width: used, height: maxHeight };
  return { width: used, height: fitHeight(sizes.heightFromRatio(used)) };
}

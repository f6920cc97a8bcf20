import { quantise } from "../style/length.ts";
import { usesCentralBaseline } from "../style/queries.ts";
import type { Style } from "../style/style.ts";
import type { WritingMode } from "../style/values.ts";
import { flipsLines } from "../style/writing_modes.ts";

/**
 * The baseline of a box that has none, from its block-start edge: its line-under edge, or its
 * middle in vertical text (css-align-3 §9.1). `container` is the style of what aligns it.
 */
export function synthesisedBaseline(
  blockSize: number,
  container: Style,
  mode: WritingMode = container.writingMode,
): number {
  if (usesCentralBaseline(container)) return quantise(blockSize / 2);
  return flipsLines(mode) ? 0 : blockSize;
}

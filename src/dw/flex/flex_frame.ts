import { containedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import { AxisFlow } from "../items/alignment.ts";
import { BLOCK_AXIS, INLINE_AXIS, resolveGap } from "../items/axis.ts";

/** A flex container as its items see it: its axes and its content box (css-flexbox-1 §2, §9.2). */
export class FlexFrame {
  readonly isRow: boolean;
  readonly isMultiLine: boolean;
  readonly wrapsBackward: boolean;
  readonly main: AxisFlow;
  readonly cross: AxisFlow;
  readonly mainGap: number;
  readonly crossGap: number;
  readonly itemSpace: Space;

  /** A size is null where it is not definite. */
  constructor(
    readonly style: Style,
    inside: Surroundings,
    readonly inlineSize: number | null,
    readonly blockSize: number | null,
    percentBlock: number | null = blockSize,
  ) {
    const { flexDirection, flexWrap } = style;
    const isRow = this.isRow = flexDirection === "row" || flexDirection === "row-reverse";
    this.isMultiLine = flexWrap !== "nowrap";
    this.wrapsBackward = flexWrap === "wrap-reverse";
    this.main = new AxisFlow(
      isRow ? INLINE_AXIS : BLOCK_AXIS,
      style,
      flexDirection.endsWith("reverse"),
    );
    this.cross = new AxisFlow(isRow ? BLOCK_AXIS : INLINE_AXIS, style, this.wrapsBackward);
    this.mainGap = resolveGap(style, this.main.axis, isRow ? inlineSize : blockSize);
    this.crossGap = resolveGap(style, this.cross.axis, isRow ? blockSize : inlineSize);
    this.itemSpace = containedSpace(
      inside,
      inlineSize ?? 0,
      percentBlock,
      false,
      inlineSize ?? Infinity,
    );
  }

  /** The only line's cross size, where that is known before the items are (§9.8, rule 1). */
  get definiteLineSize(): number | null {
    return this.isMultiLine ? null : this.isRow ? this.blockSize : this.inlineSize;
  }
}

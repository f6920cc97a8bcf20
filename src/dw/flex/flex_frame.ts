import { containedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { Flow } from "../items/alignment.ts";
import { HORIZONTAL, resolveGap, VERTICAL } from "../items/axis.ts";

/** A flex container as its items see it: its axes and its content box (css-flexbox-1 §2, §9.2). */
export class FlexFrame {
  readonly isRow: boolean;
  readonly isMultiLine: boolean;
  readonly main: Flow;
  readonly cross: Flow;
  readonly mainGap: number;
  readonly crossGap: number;
  readonly itemSpace: Space;

  /** A size is null where it is not definite. */
  constructor(
    readonly style: Style,
    readonly width: number | null,
    readonly height: number | null,
    percentBlock: number | null = height,
  ) {
    const { flexDirection, flexWrap } = style;
    const isRow = this.isRow = flexDirection === "row" || flexDirection === "row-reverse";
    this.isMultiLine = flexWrap !== "nowrap";
    this.main = new Flow(isRow ? HORIZONTAL : VERTICAL, style, flexDirection.endsWith("reverse"));
    this.cross = new Flow(isRow ? VERTICAL : HORIZONTAL, style, flexWrap === "wrap-reverse");
    this.mainGap = resolveGap(style, this.main.axis, isRow ? width : height);
    this.crossGap = resolveGap(style, this.cross.axis, isRow ? height : width);
    this.itemSpace = containedSpace(width ?? 0, percentBlock, false, null, width ?? Infinity);
  }

  /** In a column, items fit their line, which may be wider than the container. */
  spaceInLine(lineSize: number): Space {
    return this.isRow ? this.itemSpace : { ...this.itemSpace, availableInline: lineSize };
  }

  /** The only line's cross size, where that is known before the items are (§9.8, rule 1). */
  get definiteLineSize(): number | null {
    return this.isMultiLine ? null : this.isRow ? this.height : this.width;
  }
}

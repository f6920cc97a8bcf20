import { translate } from "../../lout/geometry.ts";
import { type FlowRect, isVertical } from "../style/writing_modes.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { DEPENDS_ON_BLOCK_SIZE, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import { quantise, resolveLength } from "../style/length.ts";
import { BoxSizes, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes, type Space, withFixedSize } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { isInFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { paintBorderSide } from "../paint/mod.ts";
import { BlockFlow } from "./block_layout.ts";
import { breakIntoColumns } from "./column_breaks.ts";
import { moveIntoColumns } from "./column_placement.ts";
import { alignedOffset } from "./inline_alignment.ts";
import { Textblock } from "./textblock.ts";

interface Columns {
  readonly count: number;
  readonly inlineSize: number;
  readonly gap: number;
}

const gapOf = ({ columnGap, fontSize }: Style, inlineSize: number): number =>
  resolveLength(columnGap === "normal" ? fontSize : columnGap, inlineSize);

/** css-multicol-1 §3.4. */
function columnsFor(style: Style, room: number): Columns {
  const gap = gapOf(style, room);
  const fitting = style.columnWidth === "auto"
    ? Infinity
    : Math.floor((room + gap) / (Math.max(1, style.columnWidth) + gap));
  const wanted = Math.min(fitting, style.columnCount === "auto" ? Infinity : style.columnCount);
  const count = wanted === Infinity ? 1 : Math.max(1, Math.min(wanted, LIMITS.columnCount.value));
  return { count, gap, inlineSize: Math.max(0, quantise((room + gap) / count - gap)) };
}

const spansColumns = ({ style }: Widget): boolean => style.columnSpan === "all" && isInFlow(style);

/** A block whose content is laid out as one narrow strip, and then cut into columns. */
export class Multicol extends Textblock {
  override get sharesFloats(): boolean {
    return false;
  }

  override drawOverBackgrounds(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const { columnRuleWidth: inlineSize, columnRuleStyle, columnRuleColor } = this.style;
    if (!inlineSize || fragment.detail?.kind !== "columns") return;
    const side = isVertical(this.style.writingMode) ? "top" : "left";
    for (const gap of fragment.detail.gaps) {
      const inlineOffset = gap.inlineOffset + (gap.inlineSize - inlineSize) / 2;
      const rule = translate(fragment.toPhysical({ ...gap, inlineOffset, inlineSize }), x, y);
      paintBorderSide(canvas, rule, side, columnRuleStyle, columnRuleColor);
    }
  }

  protected override getExtremesImpl(blockSize: number | null, around?: Surroundings): Extremes {
    const { min, max } = super.getExtremesImpl(blockSize, around);
    const { columnCount, columnWidth } = this.style;
    const count = columnCount === "auto" ? 1 : Math.min(columnCount, LIMITS.columnCount.value);
    const gaps = (count - 1) * gapOf(this.style, 0);
    if (columnWidth === "auto") return { min: min * count + gaps, max: max * count + gaps };
    return { min: Math.min(min, columnWidth), max: Math.max(max, columnWidth) * count + gaps };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    const sizes = resolveSizes(this, space);
    const builder = new FragmentBuilder(sizes);
    const gaps: FlowRect[] = [];
    let blockOffset = sizes.contentBlockStart;
    let run: Widget[] = [];
    for (const child of this.children) {
      if (!spansColumns(child)) {
        run.push(child);
        continue;
      }
      blockOffset = this.addSpanner(
        builder,
        child,
        this.addColumns(builder, run, blockOffset, gaps),
      );
      run = [];
    }
    blockOffset = this.addColumns(builder, run, blockOffset, gaps);
    builder.draft.detail = { kind: "columns", gaps };
    builder.draft.flags |= DEPENDS_ON_BLOCK_SIZE;
    return builder.finish(blockOffset - sizes.contentBlockStart);
  }

  private addSpanner(builder: FragmentBuilder, child: Widget, blockStart: number): number {
    const { contentLineLeft, contentInlineSize, definiteContentBlockSize, inside } = builder.sizes;
    const fragment = child.sizeRequest(
      containedSpace(inside, contentInlineSize, definiteContentBlockSize, true),
    );
    const blockOffset = blockStart + fragment.flowMargin.blockStart;
    builder.addBox(
      fragment,
      contentLineLeft + alignedOffset(fragment, contentInlineSize, this.style),
      blockOffset,
      "block",
    );
    return blockOffset + fragment.blockSize + fragment.flowMargin.blockEnd;
  }

  /** Adds a row of columns at `blockStart`, and returns where it ends. */
  private addColumns(
    builder: FragmentBuilder,
    run: Widget[],
    blockStart: number,
    gaps: FlowRect[],
  ): number {
    if (run.length === 0) return blockStart;
    const { sizes } = builder;
    const { count, inlineSize, gap } = columnsFor(this.style, sizes.contentInlineSize);
    const stripSpace = withFixedSize(
      { ...sizes.space, percentBlock: null },
      inlineSize + sizes.inlineInset,
      null,
    );
    const flow = new BlockFlow(this, new BoxSizes(this, stripSpace).resolve()).addChildren(run);
    const { items, draft: strip } = flow.builder;
    const limit = (sizes.blockSize ?? sizes.maxBlockSize) - sizes.blockInset -
      (blockStart - sizes.contentBlockStart);
    const balances = this.style.columnFill === "balance";
    const { starts, blockSize } = breakIntoColumns(
      { items, blockStart: sizes.contentBlockStart, blockEnd: flow.contentBlockEnd(false) },
      { count, limit: Math.max(0, limit), balances },
    );
    const isRtl = this.style.direction === "rtl";
    const shifts = starts.map((start, index) => ({
      from: start,
      inlineShift: isRtl
        ? sizes.contentInlineSize - inlineSize - index * (inlineSize + gap)
        : index * (inlineSize + gap),
      blockShift: blockStart - start,
    }));
    for (const item of moveIntoColumns(items, shifts)) builder.items.push(item);
    for (const { inlineShift } of shifts.slice(1)) {
      gaps.push({
        inlineOffset: sizes.contentLineLeft +
          (isRtl ? inlineShift + inlineSize : inlineShift - gap),
        blockOffset: blockStart,
        inlineSize: gap,
        blockSize,
      });
    }
    if (strip.firstBaseline !== null) {
      builder.draft.firstBaseline ??= strip.firstBaseline + shifts[0].blockShift;
    }
    return blockStart + blockSize;
  }
}

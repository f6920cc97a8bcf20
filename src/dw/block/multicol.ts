import type { Rect } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import { quantise, resolveLength } from "../style/length.ts";
import { BoxSizes, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes, imposedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { isFloating, isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { paintBorderSide } from "../paint/mod.ts";
import { BlockFlow } from "./block_layout.ts";
import { breakIntoColumns } from "./column_breaks.ts";
import { moveIntoColumns } from "./column_placement.ts";
import { inlineOffset } from "./inline_alignment.ts";
import { Textblock } from "./textblock.ts";

interface Columns {
  readonly count: number;
  readonly width: number;
  readonly gap: number;
}

const gapOf = ({ columnGap, fontSize }: Style, width: number): number =>
  resolveLength(columnGap === "normal" ? fontSize : columnGap, width);

/** css-multicol-1 §3.4. */
function columnsFor(style: Style, room: number): Columns {
  const gap = gapOf(style, room);
  const fitting = style.columnWidth === "auto"
    ? Infinity
    : Math.floor((room + gap) / (Math.max(1, style.columnWidth) + gap));
  const wanted = Math.min(fitting, style.columnCount === "auto" ? Infinity : style.columnCount);
  const count = wanted === Infinity ? 1 : Math.max(1, Math.min(wanted, LIMITS.columnCount.value));
  return { count, gap, width: Math.max(0, quantise((room + gap) / count - gap)) };
}

const spansColumns = ({ style }: Widget): boolean =>
  style.columnSpan === "all" && !isOutOfFlow(style) && !isFloating(style);

/** A block whose content is laid out as one narrow strip, and then cut into columns. */
export class Multicol extends Textblock {
  override get sharesFloats(): boolean {
    return false;
  }

  override drawOverBackgrounds(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const { columnRuleWidth: width, columnRuleStyle, columnRuleColor } = this.style;
    for (const gap of width ? fragment.detail as Rect[] : []) {
      const rule = {
        x: x + gap.x + (gap.width - width) / 2,
        y: y + gap.y,
        width,
        height: gap.height,
      };
      paintBorderSide(canvas, rule, "left", columnRuleStyle, columnRuleColor);
    }
  }

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    const { min, max } = super.getExtremesImpl(contentHeight);
    const { columnCount, columnWidth } = this.style;
    const count = columnCount === "auto" ? 1 : Math.min(columnCount, LIMITS.columnCount.value);
    const gaps = (count - 1) * gapOf(this.style, 0);
    if (columnWidth === "auto") return { min: min * count + gaps, max: max * count + gaps };
    return { min: Math.min(min, columnWidth), max: Math.max(max, columnWidth) * count + gaps };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    const sizes = resolveSizes(this, space);
    const builder = new FragmentBuilder(sizes);
    const gaps: Rect[] = [];
    let y = sizes.contentY;
    let run: Widget[] = [];
    for (const child of this.children) {
      if (!spansColumns(child)) {
        run.push(child);
        continue;
      }
      y = this.addSpanner(builder, child, this.addColumns(builder, run, y, gaps));
      run = [];
    }
    y = this.addColumns(builder, run, y, gaps);
    builder.fragment.detail = gaps;
    builder.fragment.flags |= DEPENDS_ON_HEIGHT;
    return builder.finish(y - sizes.contentY);
  }

  private addSpanner(builder: FragmentBuilder, child: Widget, top: number): number {
    const { contentX, contentWidth, definiteContentHeight } = builder.sizes;
    const fragment = child.sizeRequest(containedSpace(contentWidth, definiteContentHeight, true));
    const y = top + fragment.margin.top;
    builder.addBox(
      fragment,
      contentX + inlineOffset(fragment, contentWidth, this.style),
      y,
      "block",
    );
    return y + fragment.height + fragment.margin.bottom;
  }

  /** Adds a row of columns at `top`, and returns its bottom. */
  private addColumns(builder: FragmentBuilder, run: Widget[], top: number, gaps: Rect[]): number {
    if (run.length === 0) return top;
    const { sizes } = builder;
    const { count, width, gap } = columnsFor(this.style, sizes.contentWidth);
    const stripSpace = imposedSpace(
      width + sizes.insetWidth,
      null,
      sizes.space.percentInline,
      null,
    );
    const flow = new BlockFlow(this, new BoxSizes(this, stripSpace).resolve()).addChildren(run);
    const { items, fragment: strip } = flow.builder;
    const limit = (sizes.height ?? sizes.maxHeight) - sizes.insetHeight - (top - sizes.contentY);
    const balances = this.style.columnFill === "balance";
    const { starts, height } = breakIntoColumns(
      { items, top: sizes.contentY, bottom: flow.contentBottom(false) },
      { count, limit: Math.max(0, limit), balances },
    );
    const isRtl = this.style.direction === "rtl";
    const shifts = starts.map((start, index) => ({
      from: start,
      dx: isRtl ? sizes.contentWidth - width - index * (width + gap) : index * (width + gap),
      dy: top - start,
    }));
    for (const item of moveIntoColumns(items, shifts)) builder.items.push(item);
    for (const { dx } of shifts.slice(1)) {
      gaps.push({
        x: sizes.contentX + (isRtl ? dx + width : dx - gap),
        y: top,
        width: gap,
        height,
      });
    }
    if (strip.firstBaseline !== null) {
      builder.fragment.firstBaseline ??= strip.firstBaseline + shifts[0].dy;
    }
    return top + height;
  }
}

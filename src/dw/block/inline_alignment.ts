import { inlineSum } from "../style/writing_modes.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import { alignedEdge } from "../sizing/aligned_edge.ts";
import type { StaticEdge } from "../tree/fragment_items.ts";
import { quantise } from "../style/length.ts";
import type { BoxSizes } from "../sizing/box_sizes.ts";
import type { Style } from "../style/style.ts";
import type { Alignment } from "../style/values.ts";

const justification = (style: Style, parent: Style): Alignment =>
  style.justifySelf.keyword === "auto" ? parent.justifyItems : style.justifySelf;

/** The side that a block keeps to in its parent; "start" is line-left. */
export function justifiedEdge(style: Style, parent: Style): StaticEdge {
  return alignedEdge(
    justification(style, parent),
    parent.direction === "rtl",
    flowStyleOf(style, parent.writingMode).startsAtLineRight,
  );
}

/** Whether an automatic inline size fills the parent, which `justify-self` can turn off. */
export function fillsParent(style: Style, parent: Style): boolean {
  const { keyword } = justification(style, parent);
  return keyword === "normal" || keyword === "stretch";
}

/** A fragment, or the sizes that it will have. */
export type SizedBox = Pick<BoxSizes, "widget" | "flowStyle" | "flowMargin" | "inlineSize">;

/** How far from line-left in `room` a block's border box starts (CSS 2.1 §10.3.3). */
export function alignedOffset(
  child: SizedBox,
  room: number,
  parent: Style,
): number {
  const { flowMargin: margin, widget: { style } } = child;
  const free = room - child.inlineSize - inlineSum(margin);
  if (free === 0) return margin.lineLeft;
  const { lineLeft, lineRight } = child.flowStyle.margin;
  let edge = justifiedEdge(style, parent);
  if (lineLeft === "auto" || lineRight === "auto") {
    if (free < 0) edge = parent.direction === "rtl" ? "end" : "start";
    else if (lineLeft !== "auto") edge = "start";
    else edge = lineRight === "auto" ? "center" : "end";
  } else if (free > 0 && fillsParent(style, parent)) {
    if (parent.textAlign === "-webkit-center") edge = "center";
    else if (parent.textAlign === "-webkit-left") edge = "start";
    else if (parent.textAlign === "-webkit-right") edge = "end";
  }
  return margin.lineLeft + (edge === "start" ? 0 : edge === "end" ? free : quantise(free / 2));
}

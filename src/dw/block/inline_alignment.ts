import { horizontal } from "../../lout/geometry.ts";
import { alignedEdge } from "../sizing/aligned_edge.ts";
import type { StaticEdge } from "../tree/fragment.ts";
import { quantise } from "../style/length.ts";
import type { BoxSizes } from "../sizing/box_sizes.ts";
import type { Style } from "../style/style.ts";
import type { Alignment } from "../style/values.ts";

const justification = (style: Style, parent: Style): Alignment =>
  style.justifySelf.keyword === "auto" ? parent.justifyItems : style.justifySelf;

/** The side that a block keeps to in its parent; "start" is the left. */
export function blockEdge(style: Style, parent: Style): StaticEdge {
  return alignedEdge(
    justification(style, parent),
    parent.direction === "rtl",
    style.direction === "rtl",
  );
}

/** Whether an automatic width fills the parent, which `justify-self` can turn off. */
export function fillsParent(style: Style, parent: Style): boolean {
  const { keyword } = justification(style, parent);
  return keyword === "normal" || keyword === "stretch";
}

/** How far from the left of `room` a block's border box starts (CSS 2.1 §10.3.3). */
export function inlineOffset(
  child: Pick<BoxSizes, "widget" | "margin" | "width">,
  room: number,
  parent: Style,
): number {
  const { margin, widget: { style } } = child;
  const free = room - child.width - horizontal(margin);
  if (free === 0) return margin.left;
  let edge = blockEdge(style, parent);
  if (style.marginLeft === "auto" || style.marginRight === "auto") {
    if (free < 0) edge = parent.direction === "rtl" ? "end" : "start";
    else if (style.marginLeft !== "auto") edge = "start";
    else edge = style.marginRight === "auto" ? "center" : "end";
  } else if (free > 0 && fillsParent(style, parent)) {
    if (parent.textAlign === "-webkit-center") edge = "center";
    else if (parent.textAlign === "-webkit-left") edge = "start";
    else if (parent.textAlign === "-webkit-right") edge = "end";
  }
  return margin.left + (edge === "start" ? 0 : edge === "end" ? free : quantise(free / 2));
}

import { horizontal, vertical } from "../../lout/geometry.ts";
import type { FloatContext } from "../tree/float_context.ts";
import type { Fragment, PlacedBox } from "../tree/fragment.ts";
import { placeBox } from "./fragment_builder.ts";
import { containedSpace, type Space } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";

/** A float's size does not depend on where it lands in `space` (CSS 2.1 §10.3.5). */
export function layOutFloat(widget: Widget, space: Space): Fragment {
  const own = containedSpace(space.availableInline, space.percentBlock, false);
  return widget.sizeRequest(
    space.borrowsPercentBlock ? { ...own, borrowsPercentBlock: true } : own,
  );
}

/** Places a float no higher than `top`, in a containing block that runs from `left` to `right`. */
export function placeFloat(
  floats: FloatContext,
  fragment: Fragment,
  top: number,
  left: number,
  right: number,
): { placed: PlacedBox; floats: FloatContext } {
  const { margin, widget: { style } } = fragment;
  const side = style.float === "right" ? "right" : "left";
  const width = fragment.width + horizontal(margin);
  const { x, y } = floats.findPlace(side, style.clear, width, top, left, right);
  return {
    placed: placeBox(fragment, x + margin.left, y + margin.top, "float"),
    floats: floats.with(side, x, y, width, fragment.height + vertical(margin)),
  };
}

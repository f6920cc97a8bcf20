import { horizontal } from "../../lout/geometry.ts";
import { placeBox } from "../sizing/fragment_builder.ts";
import type { Fragment } from "../tree/fragment.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Space } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";
import { BlockFlow } from "./block_layout.ts";
import { Textblock } from "./textblock.ts";

const MARKER_SPACE = containedSpace(0, null, false, null, Infinity);

/** A block with a marker outside it, on the baseline of its first line. */
export class ListItem extends Textblock {
  private outsideMarker: Widget | null = null;

  get marker(): Widget | null {
    return this.outsideMarker;
  }

  /** A Bullet, an Image or a Textblock. It is not one of `children`. Call `flush` afterwards. */
  set marker(widget: Widget | null) {
    if (widget) widget.parent = this;
    this.outsideMarker = widget;
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    if (!this.outsideMarker) return super.sizeRequestImpl(space);
    const marker = this.outsideMarker.sizeRequest(MARKER_SPACE);
    const sizes = resolveSizes(this, space);
    const flow = new BlockFlow(this, sizes).addChildren(this.children);
    const { fragment, items } = flow.builder;
    const ascent = marker.firstBaseline ?? marker.height;
    let y = sizes.contentY;
    if (fragment.firstBaseline === null) {
      flow.reachDownTo(y + marker.height);
      fragment.firstBaseline = fragment.lastBaseline = y + ascent;
    } else if (fragment.firstBaseline - ascent >= y) y = fragment.firstBaseline - ascent;
    else flow.shiftContent(y + ascent - fragment.firstBaseline);

    // The marker moves with the line when a float from outside pushes that in.
    const left = sizes.contentX;
    const right = left + sizes.contentWidth;
    const band = space.floats?.band(y, 0, left, right) ?? { left, right };
    const x = this.style.direction === "ltr"
      ? band.left - left - marker.width - horizontal(marker.margin)
      : sizes.width - (right - band.right);
    items.unshift(placeBox(marker, x + marker.margin.left, y, "atomic"));
    return flow.finish();
  }
}

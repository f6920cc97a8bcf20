import { Image } from "../../dw/image/image.ts";
import type { Layout } from "../../dw/layout.ts";
import { boundingRect } from "../../dw/paint/mod.ts";
import { intersects } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import { isTuckedAway } from "../render/sketch/steadiness.ts";

/** Has the pictures in view decoded while the rest of the view is styled, laid out and painted. */
export function decodeAhead(element: Element, layout: Layout, pixelRatio: number): void {
  const { box, computed } = element;
  if (!computed || isTuckedAway(computed.box)) return;
  if (box instanceof Image && box.style.visibility === "visible") {
    const place = boundingRect(layout, box);
    if (place && intersects(place, layout.shownArea)) box.anticipate(place, pixelRatio);
  }
  for (let child = element.firstFlatElement; child; child = child.nextFlatElement) {
    decodeAhead(child, layout, pixelRatio);
  }
}

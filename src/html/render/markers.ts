// List markers. A plain bullet needs no pseudo-element, which long lists are glad of.
import type { ComputedStyle } from "../../css/mod.ts";
import { Bullet, type BulletShape } from "../../dw/block/bullet.ts";
import { ListItem } from "../../dw/block/list_item.ts";
import { type Element, PSEUDO } from "../dom/node.ts";
import type { RenderContext } from "./context.ts";
import { markerImage } from "./generated.ts";

export const hasOutsideMarker = ({ isListItem, box }: ComputedStyle): boolean =>
  isListItem && box.display !== "inline-list-item" && box.listStylePosition === "outside";

function bulletShape(type: ComputedStyle["listStyleType"] | undefined): BulletShape | null {
  return type === "disc" || type === "circle" || type === "square" ||
      type === "disclosure-open" || type === "disclosure-closed"
    ? type
    : null;
}

export function markerNeedsElement(
  page: RenderContext,
  item: Element,
  marker: ComputedStyle,
): boolean {
  if (marker.content !== "normal") return marker.content !== "none";
  const type = item.computed?.listStyleType;
  return markerImage(page, item) !== null || (type !== "none" && bulletShape(type) === null);
}

/** The marker of a list item that has no `::marker` element. */
export function createBullet(page: RenderContext, item: Element): Bullet | null {
  const { computed } = item;
  const shape = bulletShape(computed?.listStyleType);
  if (!computed || !shape) return null;
  const origin = item.namespace === PSEUDO ? item.parentElement ?? item : item;
  const marker = page.engine.pseudoStyle(origin, computed, "marker");
  return marker?.content === "normal" ? new Bullet(marker.box, shape) : null;
}

/** Gives an outside bullet its new style. False if the item has gained or lost one. */
export function restyleBullet({ box, computed }: Element, marker: ComputedStyle): boolean {
  if (!(box instanceof ListItem) || !computed || !hasOutsideMarker(computed)) return true;
  const bullet = box.marker instanceof Bullet ? box.marker : null;
  if (bullet && bullet.style !== marker.box) bullet.setStyle(marker.box);
  return !!bullet === (marker.content === "normal" && bulletShape(computed.listStyleType) !== null);
}

// Keeps the flat tree, and what is marked for rendering, in step with the shadow trees.
import { childrenChanged, forgetRendering } from "./flags.ts";
import type { Element } from "./node.ts";
import type { ShadowRoot } from "./shadow_root.ts";
import { childElements } from "./traversal.ts";

/** To be called before the host's children in the flat tree are exchanged for others. */
export function emptySlots(host: Element): void {
  if (host.computed) {
    forgetRendering(host);
    if (host.flatParent) childrenChanged(host.flatParent);
  }
  if (host.shadowRoot?.places.size) host.shadowRoot.places = new Map();
}

export function assignSlots(root: ShadowRoot): void {
  const [before, places] = [root.places, root.findPlaces()];
  const { host } = root;
  const hasMoved = before.entries().some(([node, { slot }]) => places.get(node)?.slot !== slot);
  if (hasMoved) emptySlots(host);
  root.places = places;
  for (const [node, { slot }] of host.computed ? places : []) {
    if (node !== slot) continue;
    if (slot.computed) childrenChanged(slot);
    if (before.has(slot)) continue;
    // Its fallback content goes.
    for (const child of childElements(slot)) forgetRendering(child);
  }
}

// A shadow tree, and which of its host's children each of its slots shows (DOM §4.2.2).
import { isCustomElementName, State, type StyleShadowRoot } from "../../css/mod.ts";
import { Element, NO_ATTRIBUTES, type Node, PSEUDO } from "./node.ts";
import { subtree } from "./traversal.ts";

const HOST_TAGS =
  /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

/** Whether a `<template>` at the end of `parent` stands for its shadow root (HTML §13.2.6.4.4). */
export const declaresShadowRoot = (template: Element, parent: Element): boolean =>
  /^(?:open|closed)$/.test(template.keyword("shadowrootmode")) && !parent.shadowRoot &&
  (HOST_TAGS.test(parent.tag) || isCustomElementName(parent.tag));

/** A place in the list of a slot's nodes. The slot's own comes before the first. */
export class SlotPlace {
  nextNode: Node | null = null;
  nextElement: Element | null = null;

  constructor(readonly slot: Element) {}
}

/** The parent of the tree's top elements. It has no parent itself, and is never rendered. */
export class ShadowRoot extends Element implements StyleShadowRoot {
  readonly delegatesFocus: boolean;
  /** Only a script could fill its slots. */
  private readonly isManual: boolean;
  /** Of the host's children that have a slot, and of the slots that have some. */
  places: ReadonlyMap<Node, SlotPlace> = new Map();

  constructor(private readonly owner: Element, template: Element) {
    super("#shadow-root", PSEUDO, NO_ATTRIBUTES);
    this.scope = this;
    this.lang = owner.lang;
    this.state = owner.state & State.rightToLeft | State.unfinished;
    this.delegatesFocus = template.has("shadowrootdelegatesfocus");
    this.isManual = template.keyword("shadowrootslotassignment") === "manual";
  }

  override get host(): Element {
    return this.owner;
  }

  /** What `places` should be, now that the host or the tree has changed. */
  findPlaces(): Map<Node, SlotPlace> {
    const places = new Map<Node, SlotPlace>();
    if (this.isManual || !this.owner.firstChild) return places;
    const lists = new Map<string, { first: SlotPlace; last: SlotPlace; unlinked: SlotPlace[] }>();
    for (const slot of subtree(this)) {
      const name = slot.tag === "slot" ? slot.attribute("name") ?? "" : null;
      if (name === null || lists.has(name)) continue;
      const first = new SlotPlace(slot);
      lists.set(name, { first, last: first, unlinked: [first] });
    }
    for (let node: Node | null = this.owner.firstChild; node; node = node.nextSibling) {
      const list = lists.get(node instanceof Element && node.attribute("slot") || "");
      if (!list) continue;
      const { first, last, unlinked } = list;
      last.nextNode = node;
      if (node instanceof Element) {
        for (const before of unlinked.splice(0)) before.nextElement = node;
      }
      unlinked.push(list.last = new SlotPlace(first.slot));
      places.set(first.slot, first).set(node, list.last);
    }
    return places;
  }
}

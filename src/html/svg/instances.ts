// The copy that a <use> shows (SVG 2 §5.6.1). Selectors see nothing around it.
import { State } from "../../css/mod.ts";
import { Element, NO_ATTRIBUTES, PSEUDO, Text } from "../dom/node.ts";
import type { Build } from "./build.ts";

/** Nothing in a copy depends on the `<use>`, so all share one. */
const instances = new WeakMap<Element, Element>();

function copyInto(parent: Element, original: Element, build: Build): Element {
  build.spend(1);
  const { localName, namespace, attrs, id, classes, lang, scope } = original;
  const copy = Object.assign(new Element(localName, namespace, attrs), {
    id,
    classes,
    lang,
    scope,
  });
  copy.state = original.state & State.link;
  build.keepElement(copy);
  parent.insert(copy);
  for (let node = original.firstChild; node; node = node.nextSibling) {
    if (node instanceof Text) copy.insertText(node.data);
    else copyInto(copy, node, build);
  }
  return copy;
}

export function instanceOf(original: Element, build: Build): Element {
  const known = instances.get(original);
  if (known) return known;
  const root = new Element("instance", PSEUDO, NO_ATTRIBUTES);
  [root.lang, root.scope] = [original.lang, original.scope];
  const copy = copyInto(root, original, build);
  if (!(original.state & State.unfinished)) instances.set(original, copy);
  return copy;
}

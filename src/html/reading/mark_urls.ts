// Turns the addresses in a page's text into links.
import { State } from "../../css/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { flatNodes, nextFlatOutside, nextInFlatTree } from "../dom/flat_tree.ts";
import { type Element, HTML, Text } from "../dom/node.ts";
import type { StyledTree } from "../dom/styled_tree.ts";
import type { Tree } from "../dom/tree.ts";
import { REPLACED } from "../dom/flags.ts";
import type { Renderer } from "../render/renderer.ts";
import type { Activity } from "../work/activity.ts";

/** The tree must keep its shape while the renderer runs. */
export interface EditableTree extends StyledTree {
  readonly renderer: Renderer;
  readonly activity: Activity;
}

const ADDRESS = /\b[a-z][a-z0-9+.-]{0,30}:\/\/[^\s"'<>]*[^\s"'<>.,;:!?)]/gi;

function holdsPlainText(element: Element): boolean {
  const { computed, flags, state, tag } = element;
  return computed !== null && computed.box.display !== "none" && !(flags & REPLACED) &&
    !(state & State.link) && tag !== "button";
}

function* shownTexts(tree: Tree): Generator<[parent: Element, text: Text]> {
  for (let at = tree.root; at;) {
    const isPlain = holdsPlainText(at);
    const parent = at.shadowRoot ?? (at.scope?.places.has(at) ? at.scope.host : at);
    for (const node of isPlain ? flatNodes(at) : []) {
      if (node instanceof Text && node.data.includes("://")) yield [parent, node];
    }
    at = isPlain ? nextInFlatTree(at) : nextFlatOutside(at);
  }
}

const addressesIn = ({ data }: Text): RegExpExecArray[] =>
  [...data.matchAll(ADDRESS)].filter(([href]) => URL.canParse(href));

function linkAddresses(tree: Tree, parent: Element, text: Text): void {
  const { data } = text;
  let from = 0;
  for (const { 0: href, index } of addressesIn(text)) {
    if (tree.elementCount >= LIMITS.elements.value) break;
    if (index > from) tree.insertText(parent, data.slice(from, index), text);
    const link = tree.createElement("a", HTML, [{ name: "href", value: href }]);
    tree.insert(parent, link, text, 0);
    tree.insertText(link, href);
    tree.announce(link);
    from = index + href.length;
  }
  text.data = data.slice(from);
}

/** Answers how many there are. */
export function markUrls(page: EditableTree): number {
  const { tree, renderer } = page;
  const mark = (): void => {
    if (renderer.running) return page.activity.track(renderer.running.then(mark));
    for (const [parent, text] of [...shownTexts(tree)]) linkAddresses(tree, parent, text);
    page.engine.treeChanged();
    page.update();
  };
  const count = shownTexts(tree).reduce((sum, [, text]) => sum + addressesIn(text).length, 0);
  mark();
  return count;
}

// The fragment of a page's URL: where it scrolls to, and `:target` (HTML §7.4.6.3).
import { State } from "../css/mod.ts";
import type { Box } from "../dw/core/box.ts";
import type { Element } from "./dom/node.ts";
import { nextElement } from "./dom/traversal.ts";
import type { Page } from "./page.ts";
import { reveal } from "./render/details.ts";

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export class Anchors {
  target: Element | null = null;
  /** Whether the target is yet to be looked for. */
  private isWanted = true;

  constructor(private readonly page: Page) {
    page.receiver.listen(page.layout.anchorWanted, () => this.targetBox());
    page.receiver.listen(page.renderer.starting, () => this.findTarget());
  }

  private get fragment(): string {
    return this.page.document.url.hash.slice(1);
  }

  urlChanged(): void {
    if (this.target) this.page.setState(this.target, State.target, false);
    this.target = null;
    this.isWanted = true;
    this.findTarget();
    this.page.update();
  }

  scrollToFragment(): void {
    const { layout } = this.page;
    const isTop = !this.target && /^(top)?$/i.test(this.fragment);
    if (isTop) layout.setScrollPosition(0, 0);
    if (this.fragment !== "") layout.setAnchor(this.fragment);
  }

  private findTarget(): void {
    const { page, fragment } = this;
    if (!this.isWanted || fragment === "") return;
    const decoded = percentDecoded(fragment);
    this.target = this.lookUp(fragment) ?? (decoded === fragment ? null : this.lookUp(decoded));
    this.isWanted = !this.target && !page.isParsed;
    if (!this.target) return;
    page.setState(this.target, State.target, true);
    reveal(page, this.target);
  }

  private lookUp(name: string): Element | null {
    const { tree } = this.page;
    return tree.find(({ id }) => id === name) ??
      tree.find((element) => element.tag === "a" && element.attribute("name") === name);
  }

  /** A target with `display: contents` is where its first box is. */
  private targetBox(): Box | null {
    const { target } = this;
    let at = target;
    while (at && !at.box) at = nextElement(at, target);
    return at && at.box;
  }
}

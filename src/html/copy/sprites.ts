// What inline SVG uses from files of sprites. Browsers do not let `<use>` name a `data:` address,
// so these elements move into the document, under ids and classes that nothing else has.
import { withoutFragment } from "../../lout/urls.ts";
import { type Element, SVG } from "../dom/node.ts";
import { ancestry, subtree, textContent } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import type { DocumentParts } from "../document/parts.ts";
import { hrefOf } from "../navigation/links.ts";
import { runInSlices } from "../style/sheet_queue.ts";
import { idIn } from "../svg/context.ts";
import { statementsOf } from "./css.ts";

const REFERENCE = /(url\(\s*["']?#)([^"')\s]+)/g;

export class SpriteFile {
  private readonly taken = new Set<Element>();

  constructor(readonly url: URL, private readonly tree: Tree, private readonly prefix: string) {}

  /** Those that are used, and what they use in turn, without one that another holds. */
  get elements(): Element[] {
    const { taken, tree } = this;
    this.takeReferred(this.ownSheet);
    for (const root of taken) {
      for (const element of subtree(root)) {
        const href = hrefOf(element);
        if (href?.startsWith("#")) this.take(href);
        for (const { value } of element.attrs) this.takeReferred(value);
      }
    }
    return subtree(tree.root).filter((element) =>
      taken.has(element) && !ancestry(element.parentElement).some((outer) => taken.has(outer))
    ).toArray();
  }

  /** A rule that names no class and no id would reach the whole page, and is left out. */
  get sheet(): string {
    const rename = (selectors: string): string =>
      selectors.split(",").filter((each) => /[.#]/.test(each))
        .map((each) => each.replace(/[.#]/g, `$&${this.prefix}`)).join(",") || ":not(*)";
    return statementsOf(this.renamed("", this.ownSheet)).map(([text, end]) =>
      (end === "{" && !text.includes("@") ? rename(text) : text) + end
    ).toArray().join("");
  }

  /** The new reference; null if there is no such element. */
  take(href: string): string | null {
    const element = href.includes("#") ? this.tree.byId(idIn(href)) : this.tree.root;
    if (element?.namespace !== SVG) return null;
    this.taken.add(element);
    return `#${this.prefix}${element.id}`;
  }

  renamed(attribute: string, value: string): string {
    if (attribute === "id") return this.prefix + value;
    if (attribute === "class") return value.replace(/\S+/g, `${this.prefix}$&`);
    return value.replace(REFERENCE, `$1${this.prefix}$2`);
  }

  private get ownSheet(): string {
    const styles = subtree(this.tree.root).filter(({ localName }) => localName === "style");
    return styles.map(textContent).toArray().join("\n");
  }

  private takeReferred(css: string): void {
    for (const [, , id] of css.matchAll(REFERENCE)) this.take(`#${id}`);
  }
}

/** For the document's own tree, or for one shadow tree. */
export class Sprites {
  private readonly byAddress = new Map<string, SpriteFile>();

  constructor(private readonly page: DocumentParts) {}

  get files(): Iterable<SpriteFile> {
    return this.byAddress.values();
  }

  /** Null if the page cannot use it either. */
  async take(url: URL): Promise<string | null> {
    const address = withoutFragment(url);
    if (!this.byAddress.has(address)) {
      const tree = await runInSlices(this.page.svgs.spriteTree(url));
      if (!tree) return null;
      this.byAddress.set(address, new SpriteFile(url, tree, `sprite${this.byAddress.size}-`));
    }
    return this.byAddress.get(address)!.take(url.hash);
  }
}

// Hides what the filter lists name, and the pictures and frames that they have blocked.
import { parseSelectorText, StyleSheet } from "../../css/mod.ts";
import { attributeKey, type HidingRules, KEYED_BY_VALUE } from "../../lout/hiding.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Element } from "../dom/node.ts";
import { parseSrcset } from "../dom/srcset.ts";
import { nextElement } from "../dom/traversal.ts";
import { runInSlices } from "../style/sheet_queue.ts";
import type { AmendedPage } from "./context.ts";

const BLOCKED = "data-mulita-blocked";
const EMBEDDERS = new Set(["img", "iframe", "embed", "source"]);

export class Hiding {
  readonly sheets: StyleSheet[] = [];
  private readonly keys = new Set<string>();
  private readonly attributeNames = new Set<string>();
  private readonly selectors: string[];
  private parsedCount = 0;
  private seen = { elements: 0, names: 0 };
  /** They are filed in `embedders`, by address, only once anything has been blocked. */
  private readonly newEmbedders = new Set<Element>();
  private readonly embedders = new Map<string, Set<Element>>();
  private readonly newlyBlocked: string[] = [];

  /** `changed` is called when `sheets` has grown. */
  constructor(
    private readonly page: AmendedPage,
    private readonly rules: HidingRules,
    private readonly blocked: ReadonlySet<string>,
    private readonly changed: () => void,
  ) {
    this.selectors = [`[${BLOCKED}]`, ...rules.always];
  }

  /** A selector that leaves a string, a comment or a bracket open would swallow what follows. */
  get css(): string {
    const count = (text: string): number => parseSelectorText(text)?.length ?? NaN;
    return this.selectors
      .filter((text) => count(`${text} ,x`) === count(text) + 1)
      .map((text) => `${text} { display: none !important }\n`).join("");
  }

  /** `blocked` has grown. */
  noteBlocked(href: string): void {
    this.newlyBlocked.push(href);
    this.page.queueUpdate();
  }

  /** Before styling: brings in the rules for what the parser has added. */
  update(): void {
    const { tree } = this.page;
    if (tree.elementCount !== this.seen.elements || tree.names.size !== this.seen.names) {
      for (const name of tree.names.values().drop(this.seen.names)) this.look(name);
      this.survey(tree.root);
      this.seen = { elements: tree.elementCount, names: tree.names.size };
      if (this.rules.isCutShort) this.page.limitReached(LIMITS.hidingRules);
    }
    if (this.blocked.size > 0) this.collapse();
    const added = this.selectors.slice(this.parsedCount);
    this.parsedCount = this.selectors.length;
    if (added.length === 0) return;
    const add = (sheet: StyleSheet): void => {
      this.sheets.push(sheet);
      this.changed();
    };
    const sheet = runInSlices(StyleSheet.hiding(added));
    if (sheet instanceof Promise) this.page.sheets.await(sheet.then(add), true);
    else add(sheet);
  }

  private survey(root: Element | null): void {
    for (let at = root; at; at = nextElement(at, root)) {
      const { attrs } = at;
      this.look(at.localName);
      for (let index = 0; index < attrs.length; index++) {
        const { name, value } = attrs[index];
        if (KEYED_BY_VALUE.has(name)) this.look(attributeKey(name, value));
        if (this.attributeNames.has(name)) continue;
        this.attributeNames.add(name);
        this.look(attributeKey(name));
      }
      if (EMBEDDERS.has(at.localName)) this.newEmbedders.add(at);
      if (at.shadowRoot) this.survey(at.shadowRoot);
    }
  }

  private look(key: string): void {
    if (this.keys.has(key)) return;
    this.keys.add(key);
    for (const selector of this.rules.selectorsUnder(key.toLowerCase())) {
      this.selectors.push(selector);
    }
  }

  private collapse(): void {
    const { page, embedders } = this;
    const gone = new Set(this.newlyBlocked.splice(0));
    for (const element of this.newEmbedders) {
      const candidates = parseSrcset(element.attribute("srcset") ?? "", () => 1);
      for (const address of [element.attribute("src"), ...candidates.map(({ href }) => href)]) {
        const href = address && page.links.resolve(address)?.href;
        if (!href) continue;
        embedders.set(href, (embedders.get(href) ?? new Set()).add(element));
        if (this.blocked.has(href)) gone.add(href);
      }
    }
    this.newEmbedders.clear();
    const elements = [...gone].flatMap((href) => [...embedders.get(href) ?? []])
      .map((element) => element.parentElement?.tag === "picture" ? element.parentElement : element)
      .filter((element) => !element.has(BLOCKED));
    for (const element of elements) element.setAttribute(BLOCKED, "");
    page.restyle(elements);
  }
}

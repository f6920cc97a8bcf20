import { defaultTreeAdapter, parseFragment } from "parse5";
import { SaxesParser, type SaxesTagNS } from "saxes";
import { type Attribute, State } from "../../css/mod.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { Element, HTML, NO_ATTRIBUTES } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import { type DocumentParser, IllFormed } from "./parser.ts";

const PREDEFINED = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const DECLARATION = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)')\s*>/g;
/** Without the look behind, a long word would be tried from each of its letters. */
const PSEUDO_ATTRIBUTE = /(?<![\w-])([\w-]+)\s*=\s*(["'])(.*?)\2/g;
const REFERENCE = /&(?:#x([0-9a-f]+)|#(\d+)|([^\s&;]+));/gi;

/** What HTML's `&name;` stands for. */
function htmlEntity(name: string): string | undefined {
  if (!/^[a-z0-9]+$/i.test(name)) return undefined;
  // In an attribute, a known name is not taken for the start of an unknown one.
  const [element] = parseFragment(`<a b="&${name};">`).childNodes;
  const value = defaultTreeAdapter.isElementNode(element) ? element.attrs[0].value : undefined;
  return value === `&${name};` ? undefined : value;
}

/** Throws `IllFormed` at the first error. Entities stand for text only, and none is fetched. */
export class XmlParser implements DocumentParser {
  private readonly parser = new SaxesParser({ xmlns: true });
  /** The open elements. Inside a template, its detached contents stand in for it. */
  private readonly open: Element[] = [];
  private templateDepth = 0;
  private readonly declared = new Map<string, string>();
  private readonly known = new Map<string, string | undefined>(Object.entries(PREDEFINED));
  private expandedLength = 0;

  constructor(private readonly tree: Tree) {
    const { parser } = this;
    parser.ENTITIES = new Proxy({}, { get: (_, name) => this.entity(String(name), 0) });
    parser.on("doctype", (doctype) => {
      for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
        if (!this.declared.has(name)) this.declared.set(name, double ?? single);
      }
    });
    parser.on("processinginstruction", ({ target, body }) => {
      if (target !== "xml-stylesheet" || this.open.length > 0) return;
      const pairs = [...body.matchAll(PSEUDO_ATTRIBUTE)];
      tree.listener.styleSheetLinked(pairs.map(([, name, , value]) => ({ name, value })));
    });
    parser.on("opentag", (tag) => this.openElement(tag));
    parser.on("closetag", () => this.closeElement());
    parser.on("text", (text) => this.addText(text));
    parser.on("cdata", (text) => this.addText(text));
    parser.on("error", ({ message }) => this.fail(message.replace(/^\d+:\d+: |\.$/g, "")));
  }

  write(text: string): void {
    this.parser.write(text);
  }

  flush(): void {}

  end(): void {
    this.parser.close();
  }

  private fail(message: string): never {
    throw new IllFormed(this.parser.line, message);
  }

  private openElement(tag: SaxesTagNS): void {
    const { tree, open } = this;
    const attrs = Object.values(tag.attributes).map(({ local, value, uri }): Attribute =>
      uri ? { name: local, value, namespace: uri } : { name: local, value }
    );
    // The constant compares faster than an equal string.
    const element = tree.createElement(tag.local, tag.uri === HTML ? HTML : tag.uri, attrs);
    element.state |= State.unfinished;
    const parent = open[Math.min(open.length, LIMITS.elementDepth.value + 1) - 1] ?? null;
    tree.insert(parent, element, null, open.length);
    if (this.templateDepth === 0) tree.announce(element);
    if (element.tag === "template") {
      tree.finish(element);
      this.templateDepth++;
      open.push(new Element("#fragment", HTML, NO_ATTRIBUTES));
    } else open.push(element);
  }

  private closeElement(): void {
    const element = this.open.pop();
    if (element?.localName === "#fragment") this.templateDepth--;
    else if (element && this.templateDepth === 0) this.tree.finish(element);
  }

  private addText(text: string): void {
    const parent = this.open.at(-1);
    if (parent && text !== "") this.tree.insertText(parent, text);
  }

  private entity(name: string, depth: number): string | undefined {
    const declared = this.declared.get(name);
    if (declared === undefined) {
      if (!this.known.has(name)) this.known.set(name, htmlEntity(name));
      return this.known.get(name);
    }
    this.expandedLength += declared.length + 1;
    if (this.expandedLength > LIMITS.entityExpansion.value) {
      this.fail(`entities exceed ${describeLimit(LIMITS.entityExpansion)}`);
    }
    if (depth > this.declared.size || depth > LIMITS.elementDepth.value) {
      this.fail(`the entity ${name} refers to itself`);
    }
    return declared.replace(REFERENCE, (reference, hex, decimal, inner) => {
      if (inner) return this.entity(inner, depth + 1) ?? reference;
      return String.fromCodePoint(Math.min(hex ? parseInt(hex, 16) : Number(decimal), 0x10ffff));
    });
  }
}

// The elements of a feed, built from whatever tokens come, since many feeds are not well-formed.
import { decodeHTMLStrict } from "entities/decode";
import { type Limit, LIMITS } from "../../../lout/limits.ts";
import { escapeHtml } from "../../../net/html_text.ts";
import { attributesOf, type MarkupToken, tagNameOf } from "../data/markup_tokens.ts";
import type { FeedBase } from "./addresses.ts";

/** The usual prefix of each vocabulary, which stands for whichever one a feed has declared. */
const PREFIXES: readonly [RegExp, string][] = [
  [/\/2005\/Atom$|purl\.org\/atom\/ns#$/i, "atom:"],
  [/purl\.org\/rss\/1\.0\/modules\/content\/?$/, "content:"],
  [/purl\.org\/dc\/(elements\/1\.1|terms)\/?$/, "dc:"],
  [/search\.yahoo\.com\/mrss\/?$/, "media:"],
  [/itunes\.com\/dtds\/podcast-1\.0\.dtd$/i, "itunes:"],
];
const DEEPEST = 100;

export class FeedElement {
  readonly children: FeedElement[] = [];
  /** Text as it reads, and child elements. */
  readonly nodes: (string | FeedElement)[] = [];
  /** With the usual prefix, in lower case. */
  readonly name: string;
  readonly attributes = new Map<string, string>();
  readonly base: FeedBase;

  constructor(readonly tag: MarkupToken, readonly parent: FeedElement | null, outer: FeedBase) {
    for (const [name, value] of attributesOf(tag)) {
      this.attributes.set(name, decodeHTMLStrict(value));
    }
    this.base = (parent?.base ?? outer).within(this.attributes.get("xml:base"));
    const [local, prefix] = tagNameOf(tag).split(":").reverse();
    const namespace = this.inherited(prefix ? `xmlns:${prefix}` : "xmlns") ?? "";
    const usual = PREFIXES.find(([pattern]) => pattern.test(namespace))?.[1];
    this.name = ((usual ?? (prefix ? `${prefix}:` : "")) + local).toLowerCase();
  }

  get text(): string {
    return this.nodes.map((node) => typeof node === "string" ? node : node.text).join("").trim();
  }

  /** Its content as HTML, whether that was escaped or is made of elements. */
  get html(): string {
    return this.children.length > 0 ? this.innerMarkup : this.text;
  }

  get innerMarkup(): string {
    return this.nodes.map((node) => {
      if (typeof node === "string") return escapeHtml(node);
      const start = node.tag.source.replace(/^<[^\s/>:]*:/, "<");
      return `${start}${node.innerMarkup}</${node.name.split(":").at(-1)}>`;
    }).join("");
  }

  addText(text: string): void {
    const { nodes } = this;
    nodes.push(typeof nodes.at(-1) === "string" ? nodes.pop() + text : text);
  }

  /** The first child with the first of these names that is not empty. */
  filled(...names: string[]): FeedElement | undefined {
    return this.all(...names).find(({ text, children }) => text !== "" || children.length > 0);
  }

  all(...names: string[]): FeedElement[] {
    return names.flatMap((wanted) => this.children.filter(({ name }) => name === wanted));
  }

  inherited(attribute: string): string | undefined {
    return this.attributes.get(attribute) ?? this.parent?.inherited(attribute);
  }
}

export class FeedTree {
  root: FeedElement | null = null;
  /** The limit at which it stopped. */
  passed: Limit | null = null;
  private elementCount = 0;
  private length = 0;
  private readonly open: FeedElement[] = [];

  constructor(private readonly base: FeedBase) {}

  /** Answers the entries that the token ends. They are not kept in the tree. */
  add(token: MarkupToken): FeedElement[] {
    const { kind, source } = token;
    if ((this.length += source.length) > LIMITS.documentBytes.value) {
      this.passed = LIMITS.documentBytes;
    }
    if (this.elementCount > LIMITS.elements.value) this.passed = LIMITS.elements;
    if (this.passed) return [];
    const parent = this.open.at(-1) ?? this.root;
    if (kind === "text") parent?.addText(decodeHTMLStrict(source));
    if (kind === "cdata") parent?.addText(source.slice("<![CDATA[".length).replace(/]]>$/, ""));
    if (kind === "end") {
      const name = tagNameOf(token);
      const index = this.open.findLastIndex(({ tag }) =>
        tag.source.startsWith(name, 1) &&
        /[\s/>]/.test(tag.source[name.length + 1])
      );
      return index < 0 ? [] : this.closeFrom(index);
    }
    if ((kind !== "start" && kind !== "empty") || this.open.length >= DEEPEST) return [];
    const element = new FeedElement(token, parent, this.base);
    this.root ??= element;
    this.elementCount++;
    if (!isEntry(element)) {
      parent?.nodes.push(element);
      parent?.children.push(element);
    }
    if (kind === "start") this.open.push(element);
    return [];
  }

  closeFrom(index: number): FeedElement[] {
    return this.open.splice(index).filter(isEntry);
  }
}

function isEntry({ name }: FeedElement): boolean {
  return /^(rss:)?item$|^atom:entry$/.test(name);
}

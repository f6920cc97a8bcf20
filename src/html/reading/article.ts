// Reader mode's extraction, by Mozilla's Readability on a copy of the page in its own small DOM.
import { Readability } from "@mozilla/readability";
import JSDOMParser from "@mozilla/readability/JSDOMParser.js";
import { flatNodes } from "../dom/flat_tree.ts";
import { type Element, Text } from "../dom/node.ts";
import { escapeMarkup, isXmlName, serializeAttribute } from "../dom/serialize.ts";
import type { Tree } from "../dom/tree.ts";
import type { UrlResolver } from "../navigation/links.ts";
import type { Article } from "../page_info.ts";
import type { ContentPolicy } from "../policy/content_policy.ts";
import { idNamesSubject, roleClasses } from "./role_hints.ts";

export interface ArticleSource {
  readonly tree: Tree;
  readonly url: URL;
  readonly links: UrlResolver;
  readonly policy: ContentPolicy;
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const DROPPED = /^(script|style|template|base|iframe|object|embed)$/;
const URL_ATTRIBUTES = /^(href|src|poster)$/;
/** Holds an id that Readability must not see. */
const HIDDEN_ID = "data-mulita-id";

function serialize(page: ArticleSource, element: Element): string {
  const { localName: name, computed, flatParent } = element;
  const isHidden = computed?.box.display === "none" && flatParent?.flatParent;
  // Such as a heading's permalink, which shows only under the pointer.
  const isUnseenLink = name === "a" && computed?.box.visibility === "hidden" &&
    flatParent?.computed?.box.visibility === "visible";
  if (isHidden || isUnseenLink || DROPPED.test(name) || !isXmlName(name)) return "";
  const attributes = element.attrs.map((attribute) => {
    if (attribute.name === HIDDEN_ID) return "";
    if (attribute.name === "class") {
      return serializeAttribute({ ...attribute, value: roleClasses(element).join(" ") });
    }
    if (attribute.name === "id" && idNamesSubject(element)) {
      return serializeAttribute({ ...attribute, name: HIDDEN_ID });
    }
    const url = URL_ATTRIBUTES.test(attribute.name) ? page.links.resolve(attribute.value) : null;
    const isKept = url === null || attribute.value.startsWith("#");
    return serializeAttribute(isKept ? attribute : { ...attribute, value: url.href });
  }).join("");
  if (VOID.test(name)) return `<${name}${attributes}/>`;
  let content = "";
  for (const node of flatNodes(element)) {
    content += node instanceof Text ? escapeMarkup(node.data) : serialize(page, node);
  }
  // Without scripts, what is in <noscript> is part of the page.
  return name === "noscript" || name === "slot"
    ? content
    : `<${name}${attributes}>${content}</${name}>`;
}

export function extractArticle(page: ArticleSource, pageTitle: string): Article | null {
  const { root, body } = page.tree;
  if (!root || body?.tag !== "body") return null;
  const copy = new JSDOMParser().parse(serialize(page, root), page.url.href);
  const article = new Readability(copy).parse();
  if (!article?.content || !article.textContent?.trim()) return null;
  const title = article.title || pageTitle;
  const html = article.content.replaceAll(` ${HIDDEN_ID}="`, ' id="');
  return { title, byline: article.byline ?? "", html, policy: page.policy.text };
}

// The HTML of an entry, written anew from a list of what only formats. No source is passed through.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { escapeHtml } from "../../../net/html_text.ts";
import { attributesOf, type MarkupToken, markupTokens, tagNameOf } from "../data/markup_tokens.ts";
import { link } from "../html_page.ts";
import type { FeedBase } from "./addresses.ts";

const KEPT =
  /^(a|abbr|audio|b|bd[io]|blockquote|br|caption|cite|code|d[dlt]|del|details|div|em|figure|figcaption|h[1-6]|hr|i|img|ins|kbd|li|mark|[ou]l|p|pre|q|r[pt]|ruby|s|samp|small|source|span|strong|su[bp]|summary|table|t[dhrt]|tbody|tfoot|thead|u|var|video)$/;
/** The page uses some of these itself, and an entry must not be able to close them. */
const BLOCKS = /^(address|article|aside|center|footer|header|main|nav|section)$/;
const DROPPED_WHOLE = /^(script|style|title|template|textarea|select|svg|annotation|iframe)$/;
const VOID = /^(br|hr|img|source)$/;
const PLAIN_ATTRIBUTES = /^(alt|colspan|dir|height|lang|open|reversed|rowspan|start|title|width)$/;
const ADDRESS_ATTRIBUTES = /^(href|src|poster)$/;
const EXTRAS = new Map([["img", ' loading="lazy"'], ["audio", " controls"], [
  "video",
  " controls",
]]);
const DEEPEST = 100;

/** Every element that it opens, it closes. */
export function* safeHtml(html: string, base: FeedBase): Generator<string> {
  const open: string[] = [];
  const closeFrom = (index: number): string =>
    open.splice(index).reverse().map((name) => `</${name}>`).join("");
  for (const token of shownTokens(html)) {
    if (token.kind === "text") {
      yield escapeHtml(decodeHTML(token.source));
      continue;
    }
    const name = nameOf(token);
    if (token.kind === "end") yield open.includes(name) ? closeFrom(open.lastIndexOf(name)) : "";
    else if (name === "iframe") {
      const address = base.resolve(decodeHTMLAttribute(attributesOf(token).get("src") ?? ""));
      yield address ? `<p>${link(address, address)}</p>` : "";
    } else if (KEPT.test(name) && open.length < DEEPEST) {
      // HTML lets these go without an end tag, and they must not count as ever deeper.
      if (/^(p|li|d[dt]|t[dh])$/.test(name) && open.at(-1) === name) yield closeFrom(-1);
      yield `<${name}${attributesFor(token, base)}${EXTRAS.get(name) ?? ""}>`;
      if (!VOID.test(name)) open.push(name);
    } else yield "";
  }
  yield closeFrom(0);
}

export function textOfHtml(html: string): string {
  const texts = shownTokens(html).filter(({ kind }) => kind === "text");
  return texts.map(({ source }) => decodeHTML(source)).toArray().join("");
}

/** Text and tags, without what lies within a script or the like. */
function* shownTokens(html: string): Generator<MarkupToken> {
  let awaited = "";
  for (const token of markupTokens(html, true)) {
    const { kind } = token;
    if (kind === "other" || kind === "cdata") continue;
    const name = kind === "text" ? "" : nameOf(token);
    if (awaited === "") yield token;
    if (kind === "end" && name === awaited) awaited = "";
    else if (kind === "start" && DROPPED_WHOLE.test(name)) awaited ||= name;
  }
}

/** The titles of the feed and of the entry are the first two levels of heading. */
function nameOf(tag: MarkupToken): string {
  const name = tagNameOf(tag).toLowerCase();
  return BLOCKS.test(name) ? "div" : /^h[12]$/.test(name) ? "h3" : name;
}

function attributesFor(tag: MarkupToken, base: FeedBase): string {
  let kept = "";
  for (const [written, source] of attributesOf(tag)) {
    const [name, text] = [written.toLowerCase(), decodeHTMLAttribute(source)];
    const isText = PLAIN_ATTRIBUTES.test(name) || (name === "src" && /^data:image\//.test(text));
    const value = isText ? text : ADDRESS_ATTRIBUTES.test(name) ? base.resolve(text) : null;
    if (value !== null) kept += ` ${name}="${escapeHtml(value)}"`;
  }
  return kept;
}

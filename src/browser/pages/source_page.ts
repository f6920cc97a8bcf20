import type { Content } from "../../html/mod.ts";
import { decoderFor } from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import { withoutFragment } from "../../net/urls.ts";
import { displayUrl } from "../address.ts";
import { htmlContent, Markup, ownPage } from "./markup.ts";

export const SOURCE_PREFIX = "dpi:/vsource/:";
/** Colour costs an element for each tag, which makes a long listing heavier than its page. */
const LONGEST_HIGHLIGHTED = 500_000;
const COMMENT_OR_TAG = /(<!--.*?(?:-->|$)|<[/!?]?[a-z][^<>]*>)/is;

export function sourceUrl(url: URL): URL {
  return new URL(SOURCE_PREFIX + withoutFragment(url));
}

/** The text with numbered lines. The number of a line is its anchor. */
export function sourcePage(url: URL, text: string, isMarkup: boolean): string {
  const plain = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const lines =
    (isMarkup && plain.length <= LONGEST_HIGHLIGHTED ? highlight(plain) : escapeHtml(plain)).split(
      "\n",
    );
  const numbered = lines.map((line, at) => `<div id="${at + 1}">${line}\n</div>`);
  const body = new Markup(`<pre>${numbered.join("")}</pre>`);
  return ownPage(`Source of ${displayUrl(url)}`, "source", body);
}

/** `shownAs` is the address of the listing, and `encoding` that in which the page was read. */
export async function sourceContent(
  shownAs: URL,
  page: Content,
  encoding?: string,
): Promise<Content> {
  const decoder = decoderFor(encoding ?? page.charset ?? "utf-8");
  let text = "";
  for await (const chunk of page.body) text += decoder.decode(chunk, { stream: true });
  text += decoder.decode();
  return htmlContent(shownAs, sourcePage(page.url, text, /html|xml/.test(page.mimeType)));
}

/** A tag or comment over several lines is marked again on each, so that lines stand alone. */
function highlight(text: string): string {
  return text.split(COMMENT_OR_TAG).map((part, at) => {
    if (at % 2 === 0) return escapeHtml(part);
    const name = part.startsWith("<!--") ? "i" : "b";
    return `<${name}>${escapeHtml(part).replaceAll("\n", `</${name}>\n<${name}>`)}</${name}>`;
  }).join("");
}

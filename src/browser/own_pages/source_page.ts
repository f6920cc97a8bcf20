import { limited } from "../../dpi/content.ts";
import type { Content } from "../../html/mod.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { decoderFor } from "../../net/bytes.ts";
import { displayUrl } from "../address.ts";
import { htmlContent, ownPageStart } from "./markup.ts";

export const SOURCE_PREFIX = "dpi:/vsource/:";
/** Colour costs an element for each tag, which makes a long listing heavier than its page. */
const LONGEST_HIGHLIGHTED = 500_000;
const COMMENT_OR_TAG = /(<!--.*?(?:-->|$)|<[/!?]?[a-z][^<>]*>)/is;
/** As much as is converted in one go. */
const PIECE_LENGTH = 16_000;
const PIECE = new RegExp(`.{1,${PIECE_LENGTH}}`, "gsu");

export function sourceUrl(url: URL): URL {
  return new URL(SOURCE_PREFIX + withoutFragment(url));
}

/** The address whose source `url` lists, if it is such a listing's. */
export function listedUrl({ href }: URL): URL | null {
  return href.startsWith(SOURCE_PREFIX) ? URL.parse(href.slice(SOURCE_PREFIX.length)) : null;
}

/** The text as a list of lines, in pieces. The number of a line is its anchor. */
export function* sourcePage(url: URL, text: string, isMarkup: boolean): Generator<string> {
  const plain = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const isHighlighted = isMarkup && plain.length <= LONGEST_HIGHLIGHTED;
  let line = 1;
  let markup = `${ownPageStart(`Source of ${displayUrl(url)}`, "source")}<ol><li id="1">`;
  for (const [at, part] of (isHighlighted ? plain.split(COMMENT_OR_TAG) : [plain]).entries()) {
    const name = part.startsWith("<!--") ? "i" : "b";
    // A tag or comment over several lines is marked again on each.
    const [open, close] = at % 2 === 0 ? ["", ""] : [`<${name}>`, `</${name}>`];
    for (const [piece] of part.matchAll(PIECE)) {
      const lines = piece.replaceAll("&", "&amp;").replaceAll("<", "&lt;")
        .replaceAll("\n", () => `${close}\n</li><li id="${++line}">${open}`);
      markup += open + lines + close;
      if (markup.length < PIECE_LENGTH) continue;
      yield markup;
      markup = "";
    }
  }
  yield `${markup}\n</li></ol>`;
}

/** `shownAs` is the address of the listing, and `encoding` that in which the page was read. */
export async function sourceContent(
  shownAs: URL,
  page: Content,
  encoding?: string,
): Promise<Content> {
  const decoder = decoderFor(encoding ?? page.charset ?? "utf-8");
  let text = "";
  for await (const chunk of limited(page.body)) text += decoder.decode(chunk, { stream: true });
  text += decoder.decode();
  return htmlContent(shownAs, sourcePage(page.url, text, /html|xml/.test(page.mimeType)));
}

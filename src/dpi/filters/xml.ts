// XML is a feed, a page that the engine can show, or else data to be indented.
import { type Content, withBody } from "../content.ts";
import { indented } from "./data/indented.ts";
import { attributesOf, markupTokens, tagNameOf } from "./data/markup_tokens.ts";
import { readSource, scanned } from "./data/source_text.ts";

/** Enough to hold the root element. */
const TELLING_BYTES = 2048;
const SHOWN_NAMESPACE = /^http:\/\/www\.w3\.org\/(1999\/xhtml|2000\/svg|1998\/Math\/MathML)$/;
const RSS_IN_RDF = /purl\.org\/rss\/1\.0\/["']|netscape\.com\/rdf\/simple\/0\.9\//;

export async function convertXml(content: Content): Promise<Content> {
  const source = await readSource(content, TELLING_BYTES);
  const kind = kindOf(source.start);
  if (kind === "page") return { ...content, body: source.bytes };
  if (kind === "feed") {
    const { FeedPage } = await import("./feed/feed_page.ts");
    return withBody(
      content,
      scanned(source.texts, new FeedPage(content.url)),
      "text/html",
      "utf-8",
    );
  }
  return indented(content, source, new (await import("./data/xml_indenter.ts")).XmlIndenter());
}

function kindOf(start: string): "feed" | "page" | "data" {
  const shownPrefixes = new Set<string>();
  let [isStyled, isRoot] = [false, true];
  for (const token of markupTokens(start, true)) {
    const { kind, source } = token;
    isStyled ||= isRoot && /^<\?xml-stylesheet\s/.test(source) &&
      /^(text\/css|$)/i.test(attributesOf(token).get("type") ?? "");
    if (kind !== "start" && kind !== "empty") continue;
    const [name, prefix = ""] = tagNameOf(token).split(":").reverse();
    if (isRoot && isFeed(name, source, start)) return "feed";
    if (isStyled || (isRoot && name === "html")) return "page";
    isRoot = false;
    for (const [attribute, value] of source.includes("xmlns") ? attributesOf(token) : []) {
      if (/^xmlns(:|$)/.test(attribute) && SHOWN_NAMESPACE.test(value)) {
        shownPrefixes.add(attribute.slice("xmlns:".length));
      }
    }
    // A site map names a page's translations with XHTML's <link>.
    if (shownPrefixes.has(prefix) && (name !== "link" || /stylesheet/.test(source))) return "page";
  }
  return isStyled ? "page" : "data";
}

function isFeed(rootName: string, rootTag: string, start: string): boolean {
  if (rootName === "RDF") return RSS_IN_RDF.test(start) && /[<:]channel[\s>]/.test(start);
  return rootName === "rss" || (rootName === "feed" && /\/(2005\/Atom|atom\/ns#)/i.test(rootTag));
}

// What a feed or an entry says, whichever of RSS and Atom (RFC 4287) it is written in.
import { escapeHtml } from "../../../net/html_text.ts";
import type { FeedElement } from "./feed_tree.ts";
import { textOfHtml } from "./safe_html.ts";

const MONTHS =
  "January February March April May June July August September October November December"
    .split(" ");
const LONGEST_LINE = 1000;

export interface Enclosure {
  readonly address: string;
  readonly type: string;
  /** 0 if it is not known. */
  readonly bytes: number;
}

export function titleOf(element: FeedElement): string {
  const title = element.filled("title", "atom:title", "dc:title");
  if (!title) return "";
  const source = htmlOf(title).slice(0, 4 * LONGEST_LINE);
  // RSS does not say whether a title is HTML. "Use <br> less" is not, and "A &amp; B" is.
  const isText = !title.name.startsWith("atom:") && !/<\/\w+>|&#?\w+;/.test(source);
  return oneLine(isText ? source : textOfHtml(source));
}

export function addressOf(element: FeedElement): string | null {
  const alternate = linksOf(element, "alternate")[0];
  const id = element.filled("guid", "atom:id");
  const isLink = id && /^https?:/.test(id.text) && id.attributes.get("isPermaLink") !== "false";
  return element.base.resolve(element.filled("link")?.text) ??
    alternate?.base.resolve(alternate.attributes.get("href")) ??
    (isLink ? element.base.resolve(id.text) : null);
}

/** The element with the fullest text of an entry, or with a feed's description. */
export function bodyOf(element: FeedElement): FeedElement | undefined {
  return element.filled("content:encoded", "atom:content", "description", "atom:summary") ??
    element.filled("atom:subtitle", "atom:tagline", "dc:description", "itunes:summary") ??
    (element.filled("media:group") ?? element).filled("media:description");
}

/** Not yet safe. */
export function htmlOf(element: FeedElement): string {
  const type = element.attributes.get("type") ?? "text";
  const isTyped = /^(atom|media):/.test(element.name);
  if (isTyped && type.includes("xhtml") && element.attributes.get("mode") !== "escaped") {
    return element.innerMarkup;
  }
  if (!isTyped || type.includes("html")) return element.html;
  return escapeHtml(element.text).replaceAll("\n", "\n<br>");
}

export function authorOf(entry: FeedElement): string {
  const authors = entry.all("atom:author", "dc:creator");
  const names = (authors.length > 0 ? authors : entry.all("author", "itunes:author").slice(0, 1))
    .map((author) => oneLine((author.filled("atom:name", "name") ?? author).text))
    // RSS has "address (name)".
    .map((name) => /^\S+@\S+ \((.+)\)$/.exec(name)?.[1] ?? name);
  return oneLine(names.filter(Boolean).join(", "));
}

/** The day as its author gave it, in the author's own time zone. */
export function dateOf(entry: FeedElement): string {
  const date = entry.filled("pubdate", "atom:published", "atom:issued", "dc:date", "atom:updated");
  const text = oneLine(date?.text ?? "");
  const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)/.exec(text) ?? [];
  const [, dayOfMail, short, yearOfMail] = /\b(\d\d?) ([a-z]{3})[a-z]* (\d{4})\b/i.exec(text) ?? [];
  const name = MONTHS[Number(month) - 1] ??
    MONTHS.find((each) => short && each.toLowerCase().startsWith(short.toLowerCase()));
  return name ? `${Number(day ?? dayOfMail)} ${name} ${year ?? yearOfMail}` : text;
}

export function enclosuresOf(entry: FeedElement): Enclosure[] {
  const found = new Map<string, Enclosure>();
  const files = entry.all("enclosure", "enc:enclosure", "media:content", "atom:content");
  for (const { attributes, base } of [...linksOf(entry, "enclosure"), ...files]) {
    const first = (...names: string[]): string | undefined =>
      names.map((name) => attributes.get(name)).find(Boolean);
    const address = base.resolve(first("url", "href", "src", "rdf:resource"));
    const bytes = Number(/^\d{1,15}$/.exec(first("length", "fileSize", "enc:length") ?? ""));
    const type = oneLine(first("type", "medium", "enc:type") ?? "");
    if (address && !found.has(address)) found.set(address, { address, type, bytes });
  }
  return [...found.values()];
}

function linksOf(element: FeedElement, relation: string): FeedElement[] {
  return element.all("atom:link").filter(({ attributes }) =>
    (attributes.get("rel") ?? "alternate") === relation
  );
}

function oneLine(text: string): string {
  return text.slice(0, LONGEST_LINE).toWellFormed().replace(/\s+/g, " ").trim();
}

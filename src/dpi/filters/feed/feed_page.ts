// A feed as a page, entry by entry as it arrives.
import { describeLimit } from "../../../lout/limits.ts";
import { describeBytes } from "../../../net/bytes.ts";
import { escapeHtml } from "../../../net/html_text.ts";
import { CheckedXml } from "../data/checked_xml.ts";
import type { Scanner } from "../data/source_text.ts";
import { link, PAGE_END, pageStart, problemNote, titleFromUrl } from "../html_page.ts";
import { FeedBase } from "./addresses.ts";
import SHEET from "./feed.css" with { type: "text" };
import { type FeedElement, FeedTree } from "./feed_tree.ts";
import {
  addressOf,
  authorOf,
  bodyOf,
  dateOf,
  type Enclosure,
  enclosuresOf,
  htmlOf,
  titleOf,
} from "./fields.ts";
import { safeHtml } from "./safe_html.ts";

export class FeedPage implements Scanner<string> {
  private readonly xml = new CheckedXml();
  private readonly tree: FeedTree;
  /** Atom lets the feed's title come after its entries, which then wait for it. */
  private readonly waiting: FeedElement[] = [];
  private isStarted = false;
  private isEmpty = true;

  constructor(private readonly url: URL) {
    this.tree = new FeedTree(new FeedBase(url));
  }

  *scan(text: string, isEnd: boolean): Generator<string, number> {
    const { tree, waiting, xml } = this;
    const tokens = xml.scan(text, isEnd);
    let step = tokens.next();
    for (; !step.done; step = tokens.next()) {
      waiting.push(...tree.add(step.value));
      yield "";
    }
    if (isEnd) waiting.push(...tree.closeFrom(0));
    if (!this.isStarted && (isEnd || waiting.length > 0)) yield* this.header(isEnd);
    for (const entry of this.isStarted ? waiting.splice(0) : []) {
      this.isEmpty = false;
      yield* article(entry);
    }
    if (isEnd && this.isEmpty) yield '<p class="faint">This feed has no entries.</p>\n';
    const cut = tree.passed && `The rest is past ${describeLimit(tree.passed)}.`;
    if (isEnd) yield problemNote(cut ?? xml.problem) + PAGE_END;
    return step.value;
  }

  private *header(isEnd: boolean): Generator<string> {
    const { root } = this.tree;
    const channel = root?.all("channel", "rss:channel")[0] ?? root;
    const title = (channel && titleOf(channel)) || (isEnd && titleFromUrl(this.url));
    if (title === false) return;
    this.isStarted = true;
    yield pageStart(title, "feed", SHEET);
    yield `<header><p class="faint">${root?.name === "atom:feed" ? "Atom" : "RSS"} feed</p>\n`;
    if (channel) yield* titled("h1", title, channel);
    if (channel) yield* body(channel);
    yield "</header>\n";
  }
}

function* article(entry: FeedElement): Generator<string> {
  const date = dateOf(entry);
  const title = titleOf(entry);
  yield "<article>";
  yield* titled("h2", title || date || "Untitled", entry);
  const byline = [title && date, authorOf(entry)].filter(Boolean).join(" · ");
  if (byline) yield `<p class="byline faint">${escapeHtml(byline)}</p>\n`;
  yield* body(entry);
  for (const enclosure of enclosuresOf(entry)) yield enclosureLine(enclosure);
  yield "</article>\n";
}

function* titled(tag: string, title: string, element: FeedElement): Generator<string> {
  const address = addressOf(element);
  yield `<${tag} dir="auto">${address ? link(address, title) : escapeHtml(title)}</${tag}>\n`;
}

function* body(owner: FeedElement): Generator<string> {
  const element = bodyOf(owner);
  if (!element) return;
  // RSS names no base, and its authors mean their page.
  const hasBase = element.name.startsWith("atom:") || element.inherited("xml:base");
  yield '<section dir="auto">';
  yield* safeHtml(htmlOf(element), hasBase ? element.base : element.base.within(addressOf(owner)));
  yield "</section>\n";
}

function enclosureLine({ address, type, bytes }: Enclosure): string {
  const facts = [type, bytes > 0 && describeBytes(bytes)].filter(Boolean).join(", ");
  return `<p class="enclosure">${link(address, titleFromUrl(new URL(address)) || address)} ` +
    `<span class="faint">${escapeHtml(facts)}</span></p>\n`;
}

// A selection as HTML for other programs. It is made from the text that is laid out, and from a short
// list of tags and attributes, so nothing hidden or active can get into it.
import { ATOMIC, FORCED_BREAK } from "../../dw/inline/content.ts";
import { Paragraph } from "../../dw/inline/paragraph.ts";
import { Reach } from "../../dw/reading/reach.ts";
import { toPlainText } from "../../dw/reading/selection.ts";
import type { Span } from "../../dw/reading/text_index.ts";
import { isInlineLevel } from "../../dw/style/queries.ts";
import type { Box } from "../../dw/tree/box.ts";
import { frameAround } from "../../dw/ui/layout_frame.ts";
import { countWhile } from "../../lout/bisect.ts";
import { Element } from "../dom/node.ts";
import { escapeMarkup } from "../dom/serialize.ts";
import { elementOf, pictureOf } from "../input/interaction.ts";

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));
/** Kept also around a selection that lies wholly within them. */
const MEANINGFUL = setOf(
  "a b strong i em u s del ins mark small sub sup code kbd samp var cite dfn pre h1 h2 h3 h4 h5 h6",
);
const LISTS = setOf("ul ol dl table");
const ROWS = setOf("thead tbody tfoot tr");
const BLOCKS = setOf("p blockquote li dt dd caption td th figure figcaption");
const SAFE_LINK = /^(https?|ftp|sftp|file|gemini|gopher|spartan|mailto|tel):/;
const SAFE_IMAGE = /^(https?|file):|^data:image\/(png|jpeg|gif|webp|avif)[;,]/;

interface CopiedElement {
  readonly tag: string;
  readonly attributes: string;
  /** Strings are markup. */
  readonly children: (CopiedElement | string)[];
}

/** As an attribute, without any password; "" for an address that could run something. */
function addressAttribute(name: string, href: string | undefined, safe: RegExp): string {
  const url = URL.parse(href ?? "");
  if (!url || !safe.test(url.href)) return "";
  url.username = url.password = "";
  return ` ${name}="${escapeMarkup(url.href)}"`;
}

function copyOf(source: Element): CopiedElement | null {
  const { tag, computed, box } = source;
  const copy = (tag: string, attributes = "") => ({ tag, attributes, children: [] });
  const href = addressAttribute("href", box?.link?.url, SAFE_LINK);
  if (href) return copy("a", href);
  if (tag !== "a" && [MEANINGFUL, LISTS, ROWS, BLOCKS].some((tags) => tags.has(tag))) {
    const counts = ["colspan", "rowspan", "start"].filter((name) =>
      /^\d+$/.test(source.keyword(name))
    );
    return copy(tag, counts.map((name) => ` ${name}="${source.keyword(name)}"`).join(""));
  }
  const isBlock = computed && computed.box.display !== "contents" && !isInlineLevel(computed.box);
  return isBlock ? copy("div") : null;
}

/** The element around, which for the root of a frame is the frame. */
function outerElement(element: Element): Element | null {
  const layout = !element.flatParent && element.box?.parent?.attachedLayout;
  return layout ? elementOf(frameAround(layout)) : element.flatParent;
}

class Copy {
  readonly root: CopiedElement = { tag: "", attributes: "", children: [] };
  length = 0;
  private hasText = false;
  /** Where the content of each element goes: to its copy, or else to that of one around it. */
  private readonly places = new Map<Element | null, CopiedElement>([[null, this.root]]);

  add(box: Box, markup: string): void {
    if (markup === "" || isInListMarker(box)) return;
    this.placeFor(elementOf(box)).children.push(markup);
    this.length += markup.length;
    this.hasText = true;
  }

  private placeFor(element: Element | null): CopiedElement {
    const known = this.places.get(element);
    if (known || !element) return known ?? this.root;
    const outer = this.placeFor(outerElement(element));
    const copy = copyOf(element);
    if (copy && outer.tag === "tr") this.addEmptyCells(outer, element);
    if (copy) outer.children.push(copy);
    this.length += copy ? copy.attributes.length + 2 * copy.tag.length : 0;
    this.places.set(element, copy ?? outer);
    return copy ?? outer;
  }

  /** Those before `cell` that gave no text, so that it stays in its column. */
  private addEmptyCells(row: CopiedElement, cell: Element): void {
    const empty: CopiedElement[] = [];
    for (let at = cell.previousElement; at && !this.places.has(at); at = at.previousElement) {
      const copy = at.box && copyOf(at);
      if (copy) empty.push(copy);
    }
    // The selection's first row starts where the selection does.
    if (this.hasText) { for (const copy of empty.reverse()) row.children.push(copy); }
  }
}

/** The other program makes its own. */
function isInListMarker(box: Box): boolean {
  const element = elementOf(box);
  return element?.tag === "li" && box.source instanceof Element &&
    box.source.localName === "marker";
}

function imageMarkup(box: Box): string {
  const source = addressAttribute("src", pictureOf(box)?.url, SAFE_IMAGE);
  return source && `<img${source} alt="${escapeMarkup(elementOf(box)?.attribute("alt") ?? "")}">`;
}

function addSpan(copy: Copy, span: Span, reach: Reach): void {
  const { paragraph, text } = span;
  if (!(paragraph instanceof Paragraph)) {
    if (span.end > span.start && reach.showsRange(span)) {
      copy.add(paragraph, imageMarkup(paragraph));
    }
    return;
  }
  const { items } = paragraph.outline;
  const first = countWhile(items.length, (at) => items[at].end <= span.start);
  for (let at = first; at < items.length && items[at].start < span.end; at++) {
    const { kind, box, subject } = items[at];
    const [start, end] = [Math.max(span.start, items[at].start), Math.min(span.end, items[at].end)];
    if (kind > FORCED_BREAK || end <= start) continue;
    const part = text.slice(start, end);
    // White space at the end of a line has no width.
    const isShown = part.trim() === ""
      ? reach.shareOf(paragraph) !== "none"
      : reach.showsRange({ paragraph, start, end });
    if (!isShown) continue;
    if (kind === ATOMIC) copy.add(subject!, imageMarkup(subject!));
    else copy.add(box, kind === FORCED_BREAK ? "<br>" : escapeMarkup(toPlainText(part)));
  }
}

function serialize({ tag, attributes, children }: CopiedElement): string {
  const content = children.map((child) => typeof child === "string" ? child : serialize(child));
  return tag ? `<${tag}${attributes}>${content.join("")}</${tag}>` : content.join("");
}

/** Drops the blocks that merely lie around the whole selection. */
function unwrapped(element: CopiedElement): { copy: CopiedElement; needsParent: boolean } {
  const { tag, children: [only, second] } = element;
  const inner = only && !second && typeof only !== "string" ? unwrapped(only) : null;
  const isNeeded = inner ? inner.needsParent : LISTS.has(tag) || ROWS.has(tag);
  return {
    copy: {
      ...element,
      children: inner ? [inner.copy] : element.children,
      tag: isNeeded || MEANINGFUL.has(tag) ? tag : "",
    },
    needsParent: isNeeded && ROWS.has(tag),
  };
}

/** Null if it would be longer than `maxLength`. */
export function selectionMarkup(spans: readonly Span[], maxLength: number): string | null {
  const [copy, reach] = [new Copy(), new Reach()];
  for (const span of spans) {
    if (span.isSelectable) addSpan(copy, span, reach);
    if (copy.length > maxLength) return null;
  }
  return serialize(unwrapped(copy.root).copy);
}

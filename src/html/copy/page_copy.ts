// A page as one HTML file, which shows the same with no network and has no script.
import { pause } from "../../lout/timer.ts";
import type { HtmlDocument } from "../document/document.ts";
import type { DocumentParts } from "../document/parts.ts";
import { splitOnSpaces } from "../dom/microsyntax.ts";
import { type Element, HTML, PSEUDO, Text } from "../dom/node.ts";
import { textContent } from "../dom/traversal.ts";
import { encodingOf } from "../parse/encoding.ts";
import { AttributeCopier, type Attributes, takesSrcdoc } from "./attributes.ts";
import { CssCopier, NOSCRIPT } from "./css.ts";
import { type Copy, type Fetch, Files, NO_FILE, textAddress } from "./files.ts";
import { Sources } from "./sources.ts";
import { type SpriteFile, Sprites } from "./sprites.ts";

/** For what a page is still loading, which may never end. */
const PATIENCE_MS = 5000;
/** Whatever has slipped through can neither run nor fetch. */
const POLICY = "default-src 'none'; img-src data:; font-src data:; " +
  "style-src 'unsafe-inline' data:; frame-src data:; object-src data:; base-uri 'none'; " +
  // As a local file, it could otherwise post to the user's plugins.
  "form-action http: https: mailto:";
const DOCTYPES = {
  none: "<!DOCTYPE html>",
  limited: '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" ' +
    '"http://www.w3.org/TR/xhtml1/DTD/xhtml1-transitional.dtd">',
  full: "",
};
const VOID =
  /^(area|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
/** Their text would be read as it is, without its escapes. */
const RAW_TEXT = /^(iframe|noembed|noframes)$/;
const RENAMED = new Map([["noscript", NOSCRIPT], ["xmp", "pre"], ["plaintext", "pre"]]);
const HARMLESS_RELATIONS = /^(alternate|author|canonical|license|next|prev)$/;
const HIDDEN_SVG = 'aria-hidden="true" style="position:absolute;width:0;height:0;margin:0"';
const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
};

const escape = (text: string, which: RegExp): string =>
  text.replace(which, (character) => ESCAPES[character]);

export async function copyOf(document: HtmlDocument, fetch: Fetch): Promise<Copy> {
  await loadFrames(document);
  const files = new Files(fetch);
  return await files.fillIn(await new DocumentCopier(document.parts, files).copy());
}

/** Those too that wait for the user to scroll to them. */
async function loadFrames(document: HtmlDocument): Promise<void> {
  await soon(document.whole());
  const { frames, lazyLoads } = document.parts;
  for (const { element } of frames.all) lazyLoads.noteInView(element);
  if (document.isLoading) await soon(document.loaded());
  await Promise.all(document.frames.map(loadFrames));
}

function soon(work: Promise<void> | null): Promise<void> | null {
  return work && Promise.race([work, pause(PATIENCE_MS)]);
}

class DocumentCopier {
  private readonly output: string[] = [];
  private readonly sources: Sources;
  private readonly css: CssCopier;
  private readonly attributes: AttributeCopier;
  private readonly sheets = new Map<Element, string>();
  private readonly frames: ReadonlyMap<Element, HtmlDocument | null>;

  constructor(private readonly page: DocumentParts, private readonly files: Files) {
    this.sources = new Sources(page, files);
    this.css = new CssCopier(this.sources);
    this.attributes = new AttributeCopier(this.sources, this.css);
    this.frames = new Map(page.frames.all.map(({ element, document }) => [element, document]));
  }

  async copy(): Promise<string> {
    const { page, page: { tree, tree: { root } } } = this;
    // First, since their selectors decide which attributes must be kept as they were.
    await this.readSheets();
    const amendments = await this.css.embedded(page.amendments.css);
    const sprites = new Sprites(page);
    const html = root?.tag === "html" ? root : null;
    const attributes = html ? await this.attributes.copy(html, sprites) : new Map();
    if (!attributes.has("lang") && root?.lang) attributes.set("lang", root.lang);
    this.output.push(DOCTYPES[tree.quirksMode]);
    this.writeTag("html", attributes);
    this.output.push(
      `<head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    );
    // What is important in the first layer outranks all that the page says.
    if (amendments !== "") this.writeSheet(`@layer{${amendments}}`, new Map());
    if (!page.embedding) this.writeSheet(`:root{${this.files.variables}}`, new Map());
    if (html) await this.writeChildren(html, sprites);
    else if (root) {
      this.output.push('<body style="margin:0;display:grid">');
      await this.write(root, sprites);
    }
    return `${this.output.join("")}</html>`;
  }

  private async readSheets(): Promise<void> {
    const { page, css, sources } = this;
    for (const { owner, url } of page.sheets.applied) {
      if (!url) {
        this.sheets.set(owner, await css.embedded(textContent(owner)));
        continue;
      }
      const request = {
        ...sources.request(url, "stylesheet", "sheet"),
        ...page.sheets.requesterFor(owner),
      };
      const encoding = encodingOf(owner.attribute("charset")) ?? page.encoding;
      this.sheets.set(owner, await css.linked(request, encoding));
    }
  }

  private async writeChildren(parent: Element, sprites: Sprites, from?: SpriteFile): Promise<void> {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (this.sources.isPauseDue) await this.sources.pause();
      if (node instanceof Text) this.output.push(escape(node.data, /[&<>\r]/g));
      else await this.write(node, sprites, from);
    }
  }

  private async write(element: Element, sprites: Sprites, from?: SpriteFile): Promise<void> {
    const { output, page: { tree } } = this;
    // In XML any element may have a name that means more once it is read as HTML.
    const name = element.localName.toLowerCase();
    const isOurs = name === "summary" && tree.impliedElements.has(element);
    if (isOurs || element.namespace === PSEUDO) return;
    const sheet = this.sheets.get(element);
    if (sheet !== undefined) return this.writeOwnedSheet(element, sheet);
    if (isDropped(element, name)) {
      // Selectors count the siblings.
      const isCounted = element.namespace === HTML && element.parentElement?.tag !== "head";
      return void output.push(isCounted ? "<template></template>" : "");
    }
    if (name === "head" || (name === "noscript" && element.parentElement?.tag === "head")) {
      await this.writeChildren(element, sprites);
      return void output.push(name === "head" ? "</head>" : "");
    }
    const attributes = await this.attributes.copy(element, sprites, from);
    if (from && element.localName === "svg") attributes.set("id", from.renamed("id", element.id));
    await this.addEmbedded(element, attributes);
    // A <pre> would end the SVG or MathML around it.
    const mayRename = element.namespace === HTML || name === "noscript";
    const tag = (mayRename && RENAMED.get(name)) || element.localName;
    this.writeTag(tag, attributes);
    if (VOID.test(element.tag)) return;
    // The parser drops a first line break there.
    if (/^(pre|listing|textarea)$/.test(tag)) output.push("\n");
    if (element.shadowRoot) await this.writeShadow(element.shadowRoot);
    if (!RAW_TEXT.test(name)) await this.writeChildren(element, sprites, from);
    if (element === tree.body || element === tree.root) await this.writeSprites(sprites);
    output.push(`</${tag}>`);
  }

  private async writeShadow(root: Element): Promise<void> {
    const sprites = new Sprites(this.page);
    this.output.push('<template shadowrootmode="open">');
    await this.writeChildren(root, sprites);
    await this.writeSprites(sprites);
    this.output.push("</template>");
  }

  private async writeSprites(sprites: Sprites): Promise<void> {
    for (const file of sprites.files) {
      this.output.push(`<svg ${HIDDEN_SVG}><style>${escape(file.sheet, /[&<>]/g)}</style><defs>`);
      for (const element of file.elements) await this.write(element, sprites, file);
      this.output.push("</defs></svg>");
    }
  }

  /** A frame's document, or the picture of an `<object>`. */
  private async addEmbedded(element: Element, attributes: Attributes): Promise<void> {
    if (!/^(i?frame|object|embed)$/.test(element.tag)) return;
    const name = element.tag === "object" ? "data" : "src";
    const inner = this.frames.get(element)?.parts;
    if (inner) {
      const text = await new DocumentCopier(inner, this.files).copy();
      if (takesSrcdoc(element, inner)) attributes.set("srcdoc", text);
      else attributes.set(name, textAddress("text/html", text));
      if (attributes.has("type")) attributes.set("type", "text/html");
      return;
    }
    const href = element.attribute(name);
    const url = href === null ? null : this.page.links.resolve(href);
    if (!url || element.tag.endsWith("frame")) return;
    const isPicture = this.page.images.stateOf(url, "object") === "ready";
    attributes.set(
      name,
      isPicture ? this.sources.imageAddress(url.href, { use: "object" }) : NO_FILE,
    );
  }

  private writeOwnedSheet(owner: Element, text: string): void {
    const kept = ["media", "id", "class"].filter((name) => owner.has(name));
    const attributes = new Map(kept.map((name) => [name, owner.attribute(name)!]));
    this.writeSheet(text, attributes, owner.namespace === HTML);
  }

  private writeSheet(text: string, attributes: Attributes, isHtml = true): void {
    this.writeTag("style", attributes);
    this.output.push(
      isHtml ? text.replace(/<\/(?=style)/gi, "<\\/") : escape(text, /[&<>]/g),
      "</style>",
    );
  }

  private writeTag(tag: string, attributes: Attributes): void {
    let text = `<${tag}`;
    for (const [name, value] of attributes) {
      // A frame's text would grow by a third at each level.
      text += ` ${name}="${escape(value, name === "srcdoc" ? /[&"]/g : /[&"<>\r]/g)}"`;
    }
    this.output.push(`${text}>`);
  }
}

/** A sheet that does not apply is among them. */
function isDropped(element: Element, name: string): boolean {
  if (name === "meta") {
    return element.attrs.some(({ name }) => /^(http-equiv|charset)$/i.test(name));
  }
  if (name !== "link") return /^(script|style|base|track)$/.test(name);
  return !splitOnSpaces(element.keyword("rel")).every((each) => HARMLESS_RELATIONS.test(each));
}

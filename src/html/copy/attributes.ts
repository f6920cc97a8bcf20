// An element's attributes in a copy: pictures are inside it, links lead back to the web, and
// nothing is left that runs, fetches or is secret.
import { withoutFragment } from "../../lout/urls.ts";
import { type Element, SVG, XLINK, XML } from "../dom/node.ts";
import { sizingSourceOf } from "../dom/srcset.ts";
import { hrefOf } from "../navigation/links.ts";
import { corsModeOf } from "../policy/cors_attribute.ts";
import { type CssCopier, ORIGINAL_PREFIX } from "./css.ts";
import type { Sources } from "./sources.ts";
import type { SpriteFile, Sprites } from "./sprites.ts";

/** Each that names a file is put back where it is known to be harmless. */
const DROPPED =
  /^(on.*|href|src|srcset|srcdoc|data|poster|background|action|formaction|ping|manifest|codebase|archive|lowsrc|nonce|integrity|crossorigin|autoplay|preload|shadowrootmode|attributionsrc)$|[\s"'<>/=]/;
/** A hidden field mostly holds the key of a session. */
const SECRET_INPUT = /^(password|hidden)$/;
const SECRET_AUTOCOMPLETE = /password|one-time-code/;
const LONGEST_ORIGINAL = 2000;

export type Attributes = Map<string, string>;

export class AttributeCopier {
  constructor(private readonly sources: Sources, private readonly css: CssCopier) {}

  /** `from` is the file of an element that is not the page's own. */
  async copy(element: Element, sprites: Sprites, from?: SpriteFile): Promise<Attributes> {
    const { host, inlineStyles } = this.sources.page;
    const copied: Attributes = new Map();
    for (const { name, value, namespace } of element.attrs) {
      const lowerName = name.toLowerCase();
      if (this.css.testedAttributes.has(lowerName) && !namespace) {
        copied.set(ORIGINAL_PREFIX + lowerName, value.slice(0, LONGEST_ORIGINAL));
      }
      const prefix = !namespace ? "" : namespace === XML ? "xml:" : namespace === XLINK && "xlink:";
      if (prefix === false || DROPPED.test(lowerName)) continue;
      const text = from?.renamed(name, value) ?? value;
      if (lowerName !== "style") copied.set(prefix + name, text);
      else if (from || (host.settings.parseEmbeddedCss && inlineStyles.allowsAttribute(value))) {
        copied.set(name, await this.css.embedded(text));
      }
    }
    if (element.namespace === SVG) await this.addSvgReference(element, copied, sprites, from);
    else this.addAddresses(element, copied);
    if (copied.has("xml:lang") && !copied.has("lang")) copied.set("lang", element.lang);
    return copied;
  }

  private addAddresses(element: Element, copied: Attributes): void {
    const { sources } = this;
    const put = (name: string, change: (href: string) => string): void => {
      const href = element.attribute(name);
      if (href !== null) copied.set(name, change(href));
    };
    const picture = (href: string): string => sources.imageAddress(href);
    const absolute = (href: string): string => this.absolute(href);
    put("background", picture);
    put("formaction", absolute);
    switch (element.tag) {
      case "a":
      case "area":
        return this.addLink(element, copied);
      case "link":
        return put("href", absolute);
      case "form":
        // The page's own query may hold what was sent to it.
        return void copied.set("action", absolute(element.attribute("action") || "?"));
      case "img":
        return this.addPicture(element, copied);
      case "input": {
        const type = element.keyword("type");
        if (type === "image") put("src", picture);
        const isSecret = SECRET_AUTOCOMPLETE.test(element.keyword("autocomplete"));
        if (isSecret || SECRET_INPUT.test(type)) copied.delete("value");
        return;
      }
      case "video":
      case "audio":
        put("poster", picture);
        copied.set("preload", "none");
        return put("src", absolute);
      case "source":
        return put("src", absolute);
    }
  }

  /** Only the source that the page has chosen, since the others would multiply the size. */
  private addPicture(image: Element, copied: Attributes): void {
    const candidate = this.sources.page.images.candidateFor(image);
    if (!candidate) return;
    const how = { cors: corsModeOf(image), referrerPolicy: image.attribute("referrerpolicy") };
    const address = this.sources.imageAddress(candidate.href, how);
    const { density } = candidate;
    if (density === 1 || !Number.isFinite(density)) copied.set("src", address);
    else copied.set("srcset", `${address.replaceAll(" ", "%20")} ${density}x`);
    const sizing = sizingSourceOf(image);
    for (const name of sizing ? ["width", "height"] : []) {
      const value = sizing!.attribute(name);
      if (value === null) copied.delete(name);
      else copied.set(name, value);
    }
  }

  private addLink(anchor: Element, copied: Attributes): void {
    const href = hrefOf(anchor);
    if (href === null) return;
    const { page } = this.sources;
    const fragment = this.fragmentWithin(href);
    const isInSrcdoc = page.embedding !== null && takesSrcdoc(page.embedding.frame.element, page);
    // Within a srcdoc, "#a" would mean the page around it.
    const own = isInSrcdoc ? "about:srcdoc" : "";
    copied.set("href", fragment === null ? this.absolute(href) : own + fragment);
    // A frame of the copy may not load anything.
    const hasFrames = page.embedding !== null || page.frames.all.length > 0;
    if (fragment === null && hasFrames && anchor.keyword("target") !== "_blank") {
      copied.set("target", "_top");
    }
  }

  private async addSvgReference(
    element: Element,
    copied: Attributes,
    sprites: Sprites,
    from?: SpriteFile,
  ): Promise<void> {
    const href = hrefOf(element)?.trim();
    if (href === undefined) return;
    if (element.localName === "a" && !from) return this.addLink(element, copied);
    const url = from ? URL.parse(href, from.url) : this.sources.page.links.resolve(href);
    const address = href.startsWith("#")
      ? from ? from.take(href) : href
      : /^(image|feImage)$/.test(element.localName)
      ? url && this.sources.imageAddress(url.href)
      : this.fragmentWithin(href) ?? (url && await sprites.take(url));
    if (address) copied.set("href", address);
  }

  /** Null unless it leads to a place in this very document. */
  private fragmentWithin(href: string): string | null {
    const { links, url: own } = this.sources.page;
    const url = href.includes("#") ? links.resolve(href) : null;
    return url && withoutFragment(url) === withoutFragment(own) ? url.hash || "#" : null;
  }

  /** A link to a script keeps its look, and leads nowhere. */
  private absolute(href: string): string {
    const url = this.sources.page.links.resolve(href);
    return url && !url.protocol.endsWith("script:") ? url.href : "#!";
  }
}

/** A srcdoc has no limit on its length, as an address has, but it cannot be in quirks mode. */
export function takesSrcdoc(frame: Element, { tree }: Sources["page"]): boolean {
  return frame.tag === "iframe" && tree.quirksMode !== "full";
}

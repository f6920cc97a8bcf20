// An inline <svg> is written out as a document of its own, with the page's styles, and shown as an image.
import type { ComputedStyle } from "../../css/mod.ts";
import type { Box } from "../../dw/core/box.ts";
import { alphaOf, blueOf, type Color, greenOf, redOf } from "../../dw/core/color.ts";
import type { ImageSource, NaturalSize } from "../../dw/core/image_source.ts";
import type { Style } from "../../dw/core/style.ts";
import { Image } from "../../dw/image.ts";
import { LIMITS } from "../../lout/limits.ts";
import { cssString, parseNumber } from "../dom/microsyntax.ts";
import { type Element, SVG, Text, XLINK } from "../dom/node.ts";
import { escapeMarkup, isXmlName, serializeAttribute } from "../dom/serialize.ts";
import { ancestry, subtree } from "../dom/traversal.ts";
import type { Page } from "../page.ts";
import { HAS_DERIVED_STYLES, requestRefill } from "../render/flags.ts";
import { NO_SIZE } from "./placeholder.ts";

const OMITTED = new Set(["script", "style", "foreignObject", "title", "desc", "metadata"]);

const cssColor = (color: Color): string =>
  `rgba(${redOf(color)},${greenOf(color)},${blueOf(color)},${alphaOf(color) / 255})`;

/** The inherited properties that SVG shares with CSS, where they differ from the parent's. */
function inheritedDeclarations(style: Style, parent: Style | null): string {
  let text = "";
  if (style.color !== parent?.color) text += `color:${cssColor(style.color)};`;
  if (style.fontSize !== parent?.fontSize) text += `font-size:${style.fontSize}px;`;
  if (style.fontFamily !== parent?.fontFamily) {
    const names = style.fontFamily.map(({ name, generic }) => generic ? name : cssString(name));
    text += `font-family:${names.join()};`;
  }
  if (!parent) return text;
  if (style.fontWeight !== parent.fontWeight) text += `font-weight:${style.fontWeight};`;
  if (style.fontStyle !== parent.fontStyle) text += `font-style:${style.fontStyle};`;
  if (style.visibility !== parent.visibility) text += `visibility:${style.visibility};`;
  if (style.opacity !== 1) text += `opacity:${style.opacity};`;
  return style.display === "none" ? `${text}display:none;` : text;
}

/** The `fill` and the like that HTML ancestors set, and that no attribute of the <svg> overrides. */
function inheritedPaint(svg: Element): string {
  return ancestry(svg.parentElement).toArray().reverse()
    .flatMap(({ computed }) => computed?.svgStyle.match(/[^;]+/g) ?? [])
    .filter((declaration) => !svg.has(declaration.split(":")[0].trim()))
    .map((declaration) => `${declaration};`).join("");
}

function viewBoxOf(svg: Element): { width: number; height: number } | null {
  const [, , width, height] = (svg.attribute("viewBox") ?? "").trim().split(/[\s,]+/).map(Number);
  return width > 0 && height > 0 ? { width, height } : null;
}

class Serializer {
  readonly referenced = new Set<string>();
  readonly defined = new Set<string>();

  constructor(private readonly page: Page) {}

  element(element: Element, parent: ComputedStyle): string {
    const { localName } = element;
    if (element.namespace !== SVG || OMITTED.has(localName) || !isXmlName(localName)) return "";
    const computed = this.page.engine.styleOf(element, parent);
    const style = (element.attribute("style")?.replace(/[^;]*var\([^;]*/g, "").concat(";") ?? "") +
      inheritedDeclarations(computed.box, parent.box) + computed.svgStyle;
    return `<${localName}${this.attributes(element, style, /^style$/)}>` +
      `${this.children(element, computed)}</${localName}>`;
  }

  attributes(element: Element, style: string, omitted: RegExp): string {
    let text = style === "" ? "" : ` style="${escapeMarkup(style)}"`;
    if (element.id) this.defined.add(element.id);
    for (const attribute of element.attrs) {
      const { name, value } = attribute;
      if (name === "href" && value.startsWith("#")) this.referenced.add(value.slice(1));
      if (!omitted.test(name)) text += serializeAttribute(attribute);
    }
    for (const [, id] of text.matchAll(/url\((?:&quot;|')?#([^)&']+)/g)) this.referenced.add(id);
    return text;
  }

  children(element: Element, computed: ComputedStyle): string {
    let text = "";
    for (let node = element.firstChild; node; node = node.nextSibling) {
      text += node instanceof Text ? escapeMarkup(node.data) : this.element(node, computed);
    }
    return text;
  }
}

/** CSS has its size from the attributes, so the picture gives only a ratio, and is made to fit. */
class SvgBox extends Image {
  override readonly spills = true;
  size = NO_SIZE;

  override get naturalSize(): NaturalSize {
    return this.size;
  }
}

export class InlineSvgs {
  /** Equal icons share one picture. */
  private readonly pictures = new Map<string, ImageSource>();
  /** Those that refer to something which the parser had not reached. */
  private readonly incomplete = new Set<Element>();
  private writtenLength = 0;

  constructor(private readonly page: Page) {}

  createBox(svg: Element, style: Style): Box {
    const box = svg.box instanceof SvgBox ? svg.box : new SvgBox(style);
    const viewBox = viewBoxOf(svg);
    const [width, height] = ["width", "height"].map((name) =>
      parseNumber(svg.attribute(name)?.trim().replace(/px$/, "") ?? null)
    );
    const ratio = width && height ? width / height : viewBox && viewBox.width / viewBox.height;
    box.size = { width, height, ratio };
    box.setStyle(style);
    if (this.writtenLength > LIMITS.inlineSvgText.value) {
      this.page.limitReached(LIMITS.inlineSvgText);
    } else if (svg.computed) {
      const markup = this.markup(svg, svg.computed);
      if (box !== svg.box || !this.pictures.has(markup)) this.writtenLength += markup.length;
      box.setSource(this.pictureOf(markup));
    }
    svg.flags |= HAS_DERIVED_STYLES;
    return box;
  }

  refreshWithin(ancestor: Element): void {
    for (const element of subtree(ancestor)) {
      if (element.box instanceof SvgBox) requestRefill(element);
    }
  }

  retryReferences(): void {
    for (const svg of this.incomplete) requestRefill(svg);
    this.incomplete.clear();
  }

  private pictureOf(markup: string): ImageSource {
    const { host, activity } = this.page;
    let picture = this.pictures.get(markup);
    if (!picture) {
      picture = host.decodeImage(new TextEncoder().encode(markup), activity.signal);
      this.pictures.set(markup, picture);
    }
    return picture;
  }

  private markup(svg: Element, computed: ComputedStyle): string {
    const serializer = new Serializer(this.page);
    const style = inheritedDeclarations(computed.box, null) + inheritedPaint(svg) +
      computed.svgStyle;
    const attributes = serializer.attributes(svg, style, /^(style|width|height|x|y|transform)$/);
    const content = serializer.children(svg, computed);
    // Icons often use symbols that are defined in another <svg> of the page.
    let definitions = "";
    for (const id of serializer.referenced) {
      if (serializer.defined.has(id)) continue;
      const element = this.page.tree.byId(id);
      if (element) definitions += serializer.element(element, computed);
      if (!this.page.isParsed) this.incomplete.add(svg);
    }
    return `<svg xmlns="${SVG}" xmlns:xlink="${XLINK}"${attributes}>` +
      `<defs>${definitions}</defs>${content}</svg>`;
  }
}

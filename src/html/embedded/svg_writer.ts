// Writes an inline <svg> out as a document of its own, with the page's styles and symbols.
import type { Attribute, ComputedStyle, StyleEngine } from "../../css/mod.ts";
import { alphaOf, blueOf, type Color, greenOf, redOf } from "../../dw/graphics/color.ts";
import type { Style } from "../../dw/style/style.ts";
import { cssString } from "../dom/microsyntax.ts";
import { type Element, SVG, Text, XLINK } from "../dom/node.ts";
import { escapeMarkup, isXmlName, serializeAttribute } from "../dom/serialize.ts";
import { ancestry } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import type { InlineStyles } from "../policy/inline_styles.ts";

const ELEMENT_COST = 32;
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

/** Sizes that a style sheet gives beat those of the attributes (SVG 2 §7.8). */
function withStyledSize({ attrs, localName }: Element, style: Style): readonly Attribute[] {
  if (localName !== "rect" && localName !== "image") return attrs;
  const styled = (["width", "height"] as const).flatMap((name) =>
    typeof style[name] === "number" ? [{ name, value: `${style[name]}` }] : []
  );
  return [...attrs.filter(({ name }) => !styled.some((size) => size.name === name)), ...styled];
}

/** Where the elements of an inline SVG, and their styles, come from. */
export interface SvgStyles {
  readonly tree: Tree;
  readonly engine: StyleEngine;
  readonly inlineStyles: InlineStyles;
}

export class SvgWriter {
  /** In characters, of which an element that is left out costs some too. */
  cost = 0;
  hasLinks = false;
  /** Whether it needs something from outside the <svg>. */
  refersOutside = false;
  private readonly referenced = new Set<string>();
  private readonly defined = new Set<string>();

  /** The writing stops once it has cost more than `allowance`. */
  constructor(private readonly page: SvgStyles, private readonly allowance: number) {}

  get isOverspent(): boolean {
    return this.cost > this.allowance;
  }

  document(svg: Element, computed: ComputedStyle): string {
    const style = inheritedDeclarations(computed.box, null) + inheritedPaint(svg) +
      computed.svgStyle;
    const attributes = this.attributes(svg.attrs, style, /^(style|width|height|x|y|transform)$/);
    const content = this.children(svg, computed);
    // Icons often use symbols that are defined in another <svg> of the page.
    let definitions = "";
    for (const id of this.referenced) {
      if (this.defined.has(id)) continue;
      this.refersOutside = true;
      const element = this.page.tree.byId(id);
      if (element && !this.isOverspent) definitions += this.element(element, computed);
    }
    return `<svg xmlns="${SVG}" xmlns:xlink="${XLINK}"${attributes}>` +
      `<defs>${definitions}</defs>${content}</svg>`;
  }

  private element(element: Element, parent: ComputedStyle): string {
    const { localName } = element;
    this.cost += ELEMENT_COST + localName.length;
    if (element.namespace !== SVG || OMITTED.has(localName) || !isXmlName(localName)) return "";
    this.hasLinks ||= localName === "a";
    const computed = this.page.engine.styleOf(element, parent);
    const written = element.attribute("style");
    const own = written !== null && this.page.inlineStyles.allowsAttribute(written) &&
      written.split(";").filter((part) => !part.includes("var("));
    const style = (own ? `${own.join(";")};` : "") +
      inheritedDeclarations(computed.box, parent.box) + computed.svgStyle;
    const attributes = this.attributes(withStyledSize(element, computed.box), style, /^style$/);
    return `<${localName}${attributes}>${this.children(element, computed)}</${localName}>`;
  }

  private attributes(attributes: readonly Attribute[], style: string, omitted: RegExp): string {
    let text = style === "" ? "" : ` style="${escapeMarkup(style)}"`;
    this.cost += text.length;
    for (const attribute of attributes) {
      const { name, value } = attribute;
      this.cost += name.length + value.length;
      if (name === "id") this.defined.add(value);
      if (name === "href" && value.startsWith("#")) this.referenced.add(value.slice(1));
      if (!omitted.test(name)) text += serializeAttribute(attribute);
    }
    for (const [, id] of text.matchAll(/url\((?:&quot;|')?#([^)&']+)/g)) this.referenced.add(id);
    return text;
  }

  private children(element: Element, computed: ComputedStyle): string {
    let text = "";
    for (let node = element.firstChild; node && !this.isOverspent; node = node.nextSibling) {
      if (node instanceof Text) this.cost += node.data.length;
      text += node instanceof Text ? escapeMarkup(node.data) : this.element(node, computed);
    }
    return text;
  }
}

// The characters of a <text>, with the element and the written position of each (SVG 2 §11.2).
import { type Baseline, type ComputedStyle, declares } from "../../css/mod.ts";
import type { Font } from "../../dw/graphics/font.ts";
import { transformText } from "../../dw/inline/text_transform.ts";
import { evaluateLength } from "../../dw/style/length.ts";
import { modifyStyle, type Style } from "../../dw/style/style.ts";
import { isVertical } from "../../dw/style/writing_modes.ts";
import { LIMITS } from "../../lout/limits.ts";
import { type Element, SVG, Text, XML } from "../dom/node.ts";
import { ancestry } from "../dom/traversal.ts";
import { parseLength } from "./attributes.ts";
import { type Build, PastLimit, type Site } from "./build.ts";

const POSITIONS = ["x", "y", "dx", "dy", "rotate"] as const;
const TEXT_CHILDREN = new Set(["tspan", "textPath", "a"]);
/** Fonts round their metrics to pixels, so text outside these sizes is set at another, and scaled. */
const [LEAST_SIZE, GREATEST_SIZE, STAND_IN_SIZE] = [8, 256, 64];

export interface Span {
  readonly site: Site;
  readonly font: Font;
  /** User units for each of the font's pixels. */
  readonly scale: number;
  /** From the text's position down to the alphabetic baseline, and how much of that is a shift. */
  readonly drop: number;
  readonly shift: number;
  readonly baseline: Baseline;
  readonly keepsSpaces: boolean;
  /** Its own lines, and those of the spans around it. */
  readonly decorations: readonly string[];
  readonly onPath: Site | null;
}

/** An element's part of the text. */
interface Extent {
  readonly site: Site;
  readonly start: number;
  readonly end: number;
}

const standIns = new WeakMap<ComputedStyle, Style>();

function fontStyleOf(style: ComputedStyle): Style {
  const wanted = style.unscaledFontSize.size;
  const fontSize = wanted >= LEAST_SIZE && wanted <= GREATEST_SIZE ? wanted : STAND_IN_SIZE;
  if (fontSize === style.box.fontSize) return style.box;
  if (!standIns.has(style)) standIns.set(style, modifyStyle(style.box, { fontSize }));
  return standIns.get(style)!;
}

function dropOf(baseline: Baseline, { metrics: { ascent, descent, xHeight } }: Font): number {
  const drops: Partial<Record<Baseline, number>> = {
    hanging: 0.8 * ascent,
    mathematical: ascent / 2,
    middle: xHeight / 2,
    central: (ascent - descent) / 2,
    "text-top": ascent,
    "text-bottom": -descent,
    ideographic: -descent,
  };
  return drops[baseline] ?? 0;
}

/** `white-space` from HTML around the drawing does not count. */
function keepsSpaces({ element, style }: Site, outer: Span | null): boolean {
  if (declares(style, "white-space-collapse")) return style.box.whiteSpaceCollapse !== "collapse";
  const spaceOf = (at: Element): string | null => at.attribute("space", XML);
  const written = outer ? spaceOf(element) : ancestry(element).map(spaceOf).find(Boolean);
  return written ? written === "preserve" : outer?.keepsSpaces ?? false;
}

export class TextContent {
  text = "";
  /** For each code unit. */
  readonly spans: Span[] = [];
  /** By offset. */
  readonly positions = {
    x: new Map<number, number>(),
    y: new Map<number, number>(),
    dx: new Map<number, number>(),
    dy: new Map<number, number>(),
    rotate: new Map<number, number>(),
  };
  /** Inner ones first. */
  readonly extents: Extent[] = [];
  private endsInSpace = true;

  constructor(private readonly build: Build, root: Site) {
    this.add(root, null, 0);
    if (this.endsInSpace && this.text !== "") {
      this.text = this.text.slice(0, -1);
      this.spans.pop();
    }
    for (const extent of this.extents) this.position(extent);
  }

  private spanOf(site: Site, outer: Span | null): Span {
    const { style, style: { svg, ownSvg: { alignmentBaseline, baselineShift } } } = site;
    const attrs = fontStyleOf(style);
    const font = this.build.host.platform.getFont(attrs);
    const { size } = style.unscaledFontSize;
    const scale = size / attrs.fontSize;
    const height = (font.metrics.ascent + font.metrics.descent) * scale;
    const raise = typeof baselineShift === "string"
      ? (baselineShift === "super" ? height : -height) / 2
      : evaluateLength(baselineShift, size);
    const shift = (outer?.shift ?? 0) - raise;
    const baseline = [alignmentBaseline, svg.dominantBaseline, outer?.baseline]
      .find((it) => it !== "auto") ?? (isVertical(style.box.writingMode) ? "central" : "auto");
    return {
      site,
      font,
      scale,
      drop: shift + dropOf(baseline, font) * scale,
      shift,
      baseline,
      keepsSpaces: keepsSpaces(site, outer),
      decorations: [...new Set([...outer?.decorations ?? [], ...style.textDecorationLine])],
      onPath: site.element.localName === "textPath" ? site : outer?.onPath ?? null,
    };
  }

  private add(site: Site, outer: Span | null, depth: number): void {
    if (depth > LIMITS.svgDepth.value) throw new PastLimit(LIMITS.svgDepth);
    const span = this.spanOf(site, outer);
    const start = this.text.length;
    for (let node = site.element.firstChild; node; node = node.nextSibling) {
      if (node instanceof Text) this.addText(node.data, span);
      else if (node.namespace === SVG && TEXT_CHILDREN.has(node.localName)) {
        const child = this.build.enter(node, site);
        if (child.style.box.display !== "none") this.add(child, span, depth + 1);
      } else this.build.spend(1);
    }
    this.extents.push({ site, start, end: this.text.length });
  }

  private addText(data: string, span: Span): void {
    const room = LIMITS.svgText.value - this.text.length;
    this.build.spend(Math.min(data.length, 16 * LIMITS.svgText.value) >> 4);
    let text = data.slice(0, 16 * room)
      .replace(span.keepsSpaces ? /[\t\n\r]/g : /[ \t\n\r]+/g, " ");
    if (this.endsInSpace && !span.keepsSpaces && text[0] === " ") text = text.slice(1);
    text = transformText(text, span.site.style.box, this.text.slice(-1));
    if (text.length > room) this.build.host.limitReached(LIMITS.svgText);
    text = text.slice(0, room);
    if (text === "") return;
    this.endsInSpace = !span.keepsSpaces && text.endsWith(" ");
    this.text += text;
    for (let count = text.length; count > 0; count--) this.spans.push(span);
  }

  /** Each list gives a value to each character that an inner element has not given one. */
  private position({ site, start, end }: Extent): void {
    if (site.element.localName !== "text" && site.element.localName !== "tspan") return;
    for (const name of POSITIONS) {
      const list = site.element.attribute(name)?.trim().split(/[\s,]+/, end - start);
      const base = site.viewport[name.endsWith("x") ? "width" : "height"];
      const values = this.positions[name];
      for (let at = start, index = 0; list && at < end; index++) {
        // The last angle holds for the rest.
        const word = list[name === "rotate" ? Math.min(index, list.length - 1) : index];
        const value = parseLength(word, site, base);
        if (value === null) break;
        if (!values.has(at)) values.set(at, value);
        at += this.text.codePointAt(at)! > 0xffff ? 2 : 1;
      }
    }
  }
}

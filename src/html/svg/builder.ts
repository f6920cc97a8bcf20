// Turns SVG elements into a drawing (SVG 2 §3 and §5).
import type { ComputedStyle } from "../../css/mod.ts";
import { translation } from "../../dw/paint/matrix.ts";
import { group, NOTHING, type Part, type Steps } from "../../dw/vector/drawing.ts";
import { LIMITS } from "../../lout/limits.ts";
import { type Element, HTML, MATHML, SVG } from "../dom/node.ts";
import { ancestry } from "../dom/traversal.ts";
import { hrefOf } from "../navigation/links.ts";
import { Build, PastLimit, type Site } from "./build.ts";
import { withEffects } from "./effects.ts";
import { buildForeignObject } from "./foreign_object.ts";
import { instanceOf } from "./instances.ts";
import { cornerOf, SHAPES } from "./outlines.ts";
import { buildShape } from "./shapes.ts";
import { buildText } from "./text.ts";
import { buildImage, buildViewport } from "./viewports.ts";

const IN_CLIPS = new Set([...SHAPES, "text", "use"]);
const DRAWN = new Set([...IN_CLIPS, "g", "a", "svg", "switch", "image", "foreignObject"]);

/** §5.7. A page's language stands in for the reader's, which is not known. */
function passesConditions(element: Element): boolean {
  const extensions = element.attribute("requiredExtensions")?.trim().split(/\s+/);
  if (extensions?.some((name) => name !== HTML && name !== MATHML)) return false;
  const wanted = (element.parentElement?.lang || "en").split("-")[0].toLowerCase();
  return element.attribute("systemLanguage")?.toLowerCase().split(",")
    .some((tag) => tag.trim().split("-")[0] === wanted) ?? true;
}

const isDrawn = (element: Element, isClip: boolean): boolean =>
  element.namespace === SVG && (isClip ? IN_CLIPS : DRAWN).has(element.localName) &&
  passesConditions(element);

export class Builder extends Build {
  /** What has been made of each element's children, by the style that they inherit. */
  private readonly made = new Map<Element, Map<ComputedStyle, { site: Site; part: Part }>>();

  /** Refuses a drawing that would take too long to draw, as one that uses each part twice does. */
  checked(part: Part): Part {
    if (!(part.cost <= LIMITS.svgSegments.value)) throw new PastLimit(LIMITS.svgSegments);
    return part;
  }

  override *part(site: Site, user: Site | null = null): Steps<Part | null> {
    const { element, element: { localName }, style } = site;
    if (style.box.display === "none" && localName !== "symbol") return null;
    const content = SHAPES.includes(localName)
      ? yield* buildShape(this, site)
      : yield* this.within(element, this.inside(site, user));
    yield;
    if (!content || style.box.display === "contents") return content;
    const corner = localName === "use" ? cornerOf(site) : null;
    const offset = corner && (corner.x || corner.y) ? translation(corner.x, corner.y) : null;
    return this.checked(yield* withEffects(this, site, content, offset));
  }

  override *content(site: Site): Steps<Part> {
    const { element, style, viewport, isClip, context } = site;
    const known = this.made.get(element)?.get(style);
    if (
      known?.site.isClip === isClip && known.site.context?.style === context?.style &&
      known.site.viewport.width === viewport.width && known.site.viewport.height === viewport.height
    ) return known.part;
    const parts: Part[] = [];
    for (let child = element.firstElement; child; child = child.nextElement) {
      if (!isDrawn(child, isClip)) {
        this.spend(1);
        continue;
      }
      // A <switch> then goes on to the plain text that files offer in its place.
      if (child.localName === "foreignObject" && !site.scope.foreignContent) continue;
      const part = yield* this.part(this.enter(child, site));
      if (part) parts.push(part);
      if (element.localName === "switch") break;
    }
    const part = parts.length === 1 ? parts[0] : parts.length > 0 ? group(parts) : NOTHING;
    this.made.set(element, (this.made.get(element) ?? new Map()).set(style, { site, part }));
    return this.checked(part);
  }

  private *inside(site: Site, user: Site | null): Steps<Part | null> {
    switch (site.element.localName) {
      case "svg":
      case "symbol":
        return yield* buildViewport(this, site, user);
      case "use":
        return yield* this.used(site);
      case "text":
        return yield* buildText(this, site);
      case "image":
        return buildImage(this, site);
      case "foreignObject":
        return yield* buildForeignObject(this, site);
      default:
        return yield* this.content(site);
    }
  }

  private *used(use: Site): Steps<Part | null> {
    const found = yield* use.scope.locate(hrefOf(use.element)?.trim() ?? "", use.element, this);
    if (!found || ancestry(use.element).some((outer) => outer === found.element)) return null;
    const { element, scope } = found;
    const isSymbol = element.namespace === SVG && element.localName === "symbol" && !use.isClip;
    if (!isSymbol && !isDrawn(element, use.isClip)) return null;
    const instance = this.enter(instanceOf(element, this), { ...use, scope, context: use });
    const part = yield* this.part(instance, use);
    return part && group([part], {}, use.element);
  }
}

// An inline <svg> is shown as an image.
import type { ComputedStyle } from "../../css/mod.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { ImageSource, NaturalSize } from "../../dw/graphics/image_source.ts";
import type { Style } from "../../dw/style/style.ts";
import { Image } from "../../dw/image/image.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { parseNumber } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { subtree } from "../dom/traversal.ts";
import { HAS_DERIVED_STYLES, requestRefill } from "../dom/flags.ts";
import type { HostServices } from "../host.ts";
import type { Activity } from "../work/activity.ts";
import type { LimitReporter } from "../work/limit_reporter.ts";
import { NO_SIZE } from "./placeholder.ts";
import type { Region } from "./region.ts";
import type { findSvgLinks } from "./svg_links.ts";
import { type SvgStyles, SvgWriter } from "./svg_writer.ts";

export interface SvgContext extends SvgStyles, LimitReporter {
  readonly host: HostServices;
  readonly layout: Layout;
  readonly activity: Activity;
  readonly isParsed: boolean;
}

function viewBoxRatio(svg: Element): number | null {
  const [, , width, height] = (svg.attribute("viewBox") ?? "").trim().split(/[\s,]+/).map(Number);
  return width > 0 && height > 0 ? width / height : null;
}

/** CSS has its size from the attributes, so the picture gives only a ratio, and is made to fit. */
class SvgBox extends Image {
  override readonly spills = true;
  size = NO_SIZE;
  hasLinks = false;
  /** Where its links were last found to be, and at what size. */
  links: (Size & { readonly regions: readonly Region[] }) | null = null;

  override get naturalSize(): NaturalSize {
    return this.size;
  }
}

export class InlineSvgs {
  /** Equal icons share one picture. */
  private readonly pictures = new Map<string, ImageSource>();
  /** Those that refer to something which the parser had not reached. */
  private readonly incomplete = new Set<Element>();
  private allowance: number = LIMITS.inlineSvgText.value;
  private findLinks: typeof findSvgLinks | null = null;

  constructor(private readonly page: SvgContext) {}

  createBox(svg: Element, style: Style): Box {
    const box = svg.box instanceof SvgBox ? svg.box : new SvgBox(style);
    const [width, height] = ["width", "height"].map((name) =>
      parseNumber(svg.attribute(name)?.trim().replace(/px$/, "") ?? null)
    );
    const ratio = width && height ? width / height : viewBoxRatio(svg);
    box.size = { width, height, ratio };
    box.setStyle(style);
    if (svg.computed) this.draw(svg, svg.computed, box);
    svg.flags |= HAS_DERIVED_STYLES;
    return box;
  }

  /** The parts that are links, topmost first, in a content box of that size. */
  linksOf(svg: Element, { width, height }: Size): readonly Region[] {
    const { box, computed } = svg;
    if (!(box instanceof SvgBox) || !box.hasLinks || !computed || !this.findLinks) return [];
    if (box.links?.width !== width || box.links.height !== height) {
      const { engine, layout } = this.page;
      const regions = this.findLinks(engine, layout.platform, svg, computed, { width, height });
      box.links = { width, height, regions };
    }
    return box.links.regions;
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

  dispose(): void {
    for (const picture of this.pictures.values()) picture.dispose?.();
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

  private draw(svg: Element, computed: ComputedStyle, box: SvgBox): void {
    const { page } = this;
    const writer = new SvgWriter(page, this.allowance);
    const markup = this.allowance > 0 ? writer.document(svg, computed) : "";
    // A restyle that gives a known picture is free, or hovering would use the allowance up.
    if (box !== svg.box || !this.pictures.has(markup)) this.allowance -= writer.cost;
    if (this.allowance <= 0) return page.limitReached(LIMITS.inlineSvgText);
    box.setSource(this.pictureOf(markup));
    if (writer.refersOutside && !page.isParsed) this.incomplete.add(svg);
    box.hasLinks = writer.hasLinks;
    box.links = null;
    if (writer.hasLinks && !this.findLinks) {
      page.activity.track(
        import("./svg_links.ts").then((module) => void (this.findLinks = module.findSvgLinks)),
      );
    }
  }
}

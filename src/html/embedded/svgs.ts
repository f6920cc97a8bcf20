// A page's way to its SVG, whose code is loaded only once there is some.
import { State, type Steps } from "../../css/mod.ts";
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { ReferenceResolver } from "../../dw/paint/references.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Point, Size } from "../../lout/geometry.ts";
import { HAS_DERIVED_STYLES } from "../dom/flags.ts";
import { parseNumber } from "../dom/microsyntax.ts";
import { Element } from "../dom/node.ts";
import { ancestry } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import { hrefOf } from "../navigation/links.ts";
import type { SvgContext } from "../svg/context.ts";
import type { InlineDrawing } from "../svg/inline_drawing.ts";
import type { PageSvg } from "../svg/page_svg.ts";
import type { Region } from "./region.ts";
import { SvgBox } from "./svg_box.ts";

let Loaded: typeof PageSvg | null = null;

function viewBoxRatio(svg: Element): number | null {
  const [, , width, height] = (svg.attribute("viewBox") ?? "").trim().split(/[\s,]+/).map(Number);
  return width > 0 && height > 0 ? width / height : null;
}

export class Svgs {
  private loaded: PageSvg | null = null;
  private loading: Promise<void> | null = null;
  private hasLinks = false;

  constructor(private readonly page: SvgContext) {}

  /** The parser has made an SVG element. What it needs is asked for now, before any of it shows. */
  add(element: Element): void {
    const { localName } = element;
    const href = /^(a|use|image)$/.test(localName) ? hrefOf(element)?.trim() : null;
    if (localName === "svg") this.prepare();
    this.hasLinks ||= localName === "foreignObject";
    if (!href) return;
    if (localName === "a") this.hasLinks = true;
    else if (localName === "image") this.page.images.forElement(href);
    else if (!href.startsWith("#")) {
      this.page.activity.track(this.prepare().then(() => this.open()?.scope.prefetch(href)));
    }
  }

  prepare(): Promise<void> {
    if (this.loading || Loaded) return this.loading ??= Promise.resolve();
    this.loading = import("../svg/page_svg.ts").then(({ PageSvg }) => {
      Loaded = PageSvg;
      if (!this.page.isDisposed) this.page.layout.queueDraw();
    });
    this.page.activity.track(this.loading);
    return this.loading;
  }

  createBox(svg: Element, style: Style): Box {
    const box = svg.box instanceof SvgBox
      ? svg.box
      : new SvgBox(style, (canvas) => this.drawingOf(svg, canvas));
    const [width, height] = ["width", "height"].map((name) =>
      parseNumber(svg.attribute(name)?.trim().replace(/px$/, "") ?? null)
    );
    box.size = { width, height, ratio: width && height ? width / height : viewBoxRatio(svg) };
    if (box.style !== style) box.setStyle(style);
    this.loaded?.invalidate(svg);
    box.queueDraw();
    // Any change of style may show within, be it only that of a variable.
    svg.flags |= HAS_DERIVED_STYLES;
    return box;
  }

  /** Draws `source`, which has markup and came from `url`. */
  drawFile(source: ImageSource, url: string, ...how: Parameters<ImageSource["draw"]>): void {
    this.open(how[0])?.fileOf(source, url).draw(...how);
  }

  readonly resolveReference: ReferenceResolver = ({ source }, kind, url, size, canvas) =>
    source instanceof Element
      ? this.open(canvas)?.referent(source, kind, url, size, canvas) ?? null
      : null;

  /** The element of `svg`'s drawing at a point of its content box. */
  elementAt(svg: Element, size: Size, point: Point): Element | null {
    return svg.box instanceof SvgBox ? this.drawingOf(svg)?.elementAt(size, point) ?? null : null;
  }

  /** The parts that are links, in a content box of that size. */
  linksOf(svg: Element, size: Size): readonly Region[] {
    const drawing = this.hasLinks && svg.box instanceof SvgBox ? this.drawingOf(svg) : null;
    return [...drawing?.links(size) ?? []].map(([anchor, bounds]) => ({
      anchor,
      bounds,
      contains: (x, y) => this.linkAt(svg, size, { x, y }) === anchor,
    }));
  }

  linkAt(svg: Element, size: Size, point: Point): Element | null {
    const found = this.hasLinks ? this.elementAt(svg, size, point) : null;
    const stop = ancestry(found).find((it) => it === svg || it.state & State.link);
    return stop && stop !== svg ? stop : null;
  }

  /** The elements of a file that `<use>` has asked for. */
  *spriteTree(url: URL): Steps<Tree | null> {
    return this.loaded && (yield* this.loaded.scope.spriteTree(url));
  }

  /** The parser has ended, so references that found nothing may now. */
  retryReferences(): void {
    if (this.loaded) this.page.layout.queueDraw();
  }

  dispose(): void {
    this.loaded?.dispose();
  }

  private drawingOf(svg: Element, canvas: Canvas | null = null): InlineDrawing | null {
    const isShown = this.page.host.settings.showsSvg !== false;
    return isShown ? this.open(canvas)?.drawingOf(svg) ?? null : null;
  }

  private open(canvas: Canvas | null = null): PageSvg | null {
    if (this.page.isDisposed) return null;
    if (Loaded) return this.loaded ??= new Loaded(this.page);
    const loading = this.prepare();
    canvas?.expect(loading);
    return null;
  }
}

// All the SVG of one document. This folder is loaded when a page first has any.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { ReferenceKind, Referent } from "../../dw/paint/references.ts";
import type { Size } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import { referentOf } from "./box_references.ts";
import type { BuildHost } from "./build.ts";
import type { SvgContext } from "./context.ts";
import { Derived } from "./derived.ts";
import { SvgImageFile } from "./image_file.ts";
import { InlineDrawing } from "./inline_drawing.ts";
import { PageScope } from "./page_scope.ts";

export class PageSvg {
  readonly scope: PageScope;
  private readonly host: BuildHost;
  private readonly drawings = new Map<Element, InlineDrawing>();
  private readonly files = new Map<ImageSource, SvgImageFile>();
  private readonly referents = new Map<Element, Map<string, Derived<Referent>>>();

  constructor(private readonly page: SvgContext) {
    this.host = {
      platform: page.layout.platform,
      budget: page.host.budget,
      memory: page.memory,
      limitReached: (limit) => page.limitReached(limit),
    };
    this.scope = new PageScope(page, this.host);
  }

  drawingOf(svg: Element): InlineDrawing {
    let drawing = this.drawings.get(svg);
    if (!drawing) {
      this.drawings.set(svg, drawing = new InlineDrawing(this.page, this.host, this.scope, svg));
    }
    return drawing;
  }

  invalidate(svg: Element): void {
    this.drawings.get(svg)?.invalidate();
  }

  fileOf(source: ImageSource, url: string): SvgImageFile {
    let file = this.files.get(source);
    if (!file) this.files.set(source, file = new SvgImageFile(this.page, this.host, source, url));
    return file;
  }

  referent(
    element: Element,
    kind: ReferenceKind,
    url: string,
    { width, height }: Size,
    canvas: Canvas | null,
  ): Referent | null {
    const { page, scope } = this;
    const style = element.computed;
    if (!style) return null;
    // An inline box has a part on each line. The pointer asks about the same ones.
    const name = `${kind} ${element.box?.style.display === "inline" ? width : ""} ${url}`;
    const own = this.referents.get(element) ?? new Map<string, Derived<Referent>>();
    const derived = own.get(name) ?? new Derived(page, this.host, () => page.layout.queueDraw());
    this.referents.set(element, own.set(name, derived));
    const bounds = { x: 0, y: 0, width, height };
    const site = { element, scope, style, viewport: bounds, isClip: false, context: null };
    const key = [style, width, height];
    return derived.get(key, (build) => referentOf(build, site, kind, url, bounds), canvas);
  }

  dispose(): void {
    const referents = this.referents.values().flatMap((own) => own.values());
    for (const held of [...this.drawings.values(), ...this.files.values(), ...referents]) {
      held.dispose();
    }
    this.scope.dispose();
  }
}

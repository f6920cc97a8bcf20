import type { Canvas } from "../dw/graphics/canvas.ts";
import type { ImageOptions, NaturalSize, VectorView } from "../dw/graphics/image_source.ts";
import type { Rect } from "../lout/geometry.ts";
import type { SvgFonts } from "./jobs.ts";
import type { Slot } from "./pixel_cache.ts";
import type { Drawable, Listener, Services } from "./services.ts";
import { findSvgFonts } from "./svg_fonts.ts";
import { drawsNothing, svgNaturalSize, type SvgRoot } from "./svg_root.ts";
import { VectorImage } from "./vector_image.ts";

/** An SVG file, which resvg renders in a worker. */
export class SvgImage extends VectorImage implements Drawable {
  readonly size: NaturalSize;
  private fonts: SvgFonts | null | undefined;

  constructor(
    readonly markup: string,
    private readonly root: SvgRoot,
    services: Services,
    listener: Listener,
  ) {
    super(services, listener);
    this.size = svgNaturalSize(root);
  }

  override draw(canvas: Canvas, target: Rect, options: ImageOptions): void {
    if (!drawsNothing(this.root)) super.draw(canvas, target, options);
  }

  protected override fill(slot: Slot, view: VectorView): Promise<unknown> {
    const { markup, services } = this;
    if (this.fonts === undefined) this.fonts = findSvgFonts(markup, services.platform);
    const job = { kind: "svg", markup, fonts: this.fonts, ...view } as const;
    return services.decode(slot, { isUrgent: true, prepare: () => job });
  }
}

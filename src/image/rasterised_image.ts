import type { Canvas } from "../dw/graphics/canvas.ts";
import type { KeptRenderings, Rasteriser, VectorView } from "../dw/graphics/image_source.ts";
import type { Imgbuf } from "../dw/graphics/imgbuf.ts";
import type { Slot } from "./pixel_cache.ts";
import type { Services } from "./services.ts";
import { VectorImage } from "./vector_image.ts";

/** A drawing that its owner renders, and whose pixels are kept like those of any image. */
export class RasterisedImage extends VectorImage implements KeptRenderings {
  constructor(private readonly owner: Rasteriser, services: Services) {
    super(services, owner);
  }

  protected override fill(slot: Slot, view: VectorView, canvas: Canvas): Promise<unknown> | null {
    const { cache, owner: { sight } } = this.services;
    const keep = (buffer: Imgbuf | null): void => {
      if (buffer && slot.isInSight) cache.fill(slot, buffer);
      if (buffer && cache.isOverfull) sight.survey();
    };
    const rendered = this.owner.rasterise(canvas, view, () => slot.isInSight);
    if (rendered instanceof Promise) return rendered.then(keep);
    keep(rendered);
    return null;
  }
}

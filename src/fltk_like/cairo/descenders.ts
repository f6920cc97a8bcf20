import type { FontFace } from "../../dw/graphics/font.ts";
import type { Matrix } from "../../lout/geometry.ts";
import type { PlacedGlyphs } from "./glyph_blending.ts";
import { MAX_IMAGE_SIZE, strikeOf } from "./glyph_cache.ts";

const MIN_COVERAGE = 64;
/** In ems. A glyph this wide is an ideograph or a symbol, which an underline runs through. */
const IDEOGRAPH_WIDTH = 0.85;

/** Finds where glyphs cross a band along the line. `matrix` is that of the band's space. */
export class DescenderProbe {
  readonly spans: [number, number][] = [];

  constructor(
    readonly matrix: Matrix,
    private readonly top: number,
    private readonly bottom: number,
  ) {}

  /** `unit` is device pixels for each unit: the images that drawing needs anyway serve here too. */
  addRun(face: FontFace, { glyphs, positions, count }: PlacedGlyphs, unit: number): void {
    const size = Math.min(face.size * unit, MAX_IMAGE_SIZE);
    const strike = size > 0 ? strikeOf(face, size) : null;
    const scale = size / face.size;
    for (let index = 0; strike && index < count; index++) {
      const image = strike.imageOf(glyphs[index], 0);
      // One that lies wholly below the baseline is an underscore.
      if (!image || image.isColored || image.top >= 0 || image.width >= size * IDEOGRAPH_WIDTH) {
        continue;
      }
      const rowAt = (y: number): number =>
        Math.floor((y - positions[index * 2 + 1]) * scale) - image.top;
      const last = Math.min(image.height - 1, rowAt(this.bottom));
      let left = Infinity, right = -Infinity;
      for (let row = Math.max(0, rowAt(this.top)); row <= last; row++) {
        for (let column = 0; column < image.width; column++) {
          if (image.data[row * image.width + column] < MIN_COVERAGE) continue;
          left = Math.min(left, column);
          right = Math.max(right, column + 1);
        }
      }
      const origin = positions[index * 2] + image.left / scale;
      if (left < right) this.spans.push([origin + left / scale, origin + right / scale]);
    }
  }
}

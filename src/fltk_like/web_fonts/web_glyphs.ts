import type { Path } from "../../dw/graphics/canvas.ts";
import type { FontFace } from "../../dw/graphics/font.ts";
import type { ColorFont } from "../cairo/colr/painter.ts";
import type { ColrTable } from "../cairo/colr/table.ts";
import { type GlyphImage, type GlyphSource, OUTLINE_SIZE } from "../cairo/freetype.ts";
import { HeightFitter } from "./hinting/heights.ts";
import type { WidthFitter } from "./hinting/widths.ts";
import type { SandboxedFont } from "./sandboxed_font.ts";
import { ScaledOutline } from "./scaled_outline.ts";

/** Draws a web font at one setting of its axes, and in one palette. */
export class WebGlyphs implements GlyphSource {
  readonly hasImages: boolean;
  readonly colorFont: ColorFont | null;
  private heights: HeightFitter | null = null;

  constructor(
    private readonly font: SandboxedFont,
    private readonly unitsPerEm: number,
    table: ColrTable | null,
    private readonly widths: WidthFitter | null,
  ) {
    const scale = unitsPerEm / OUTLINE_SIZE;
    this.colorFont = table && { table, unitsPerEm, outlineMatrix: [scale, 0, 0, -scale, 0, 0] };
    this.hasImages = table !== null;
  }

  render(face: FontFace, glyph: number, size: number, shift: number): GlyphImage | null {
    const { font, unitsPerEm } = this;
    const outline = font.outlineOf(glyph, unitsPerEm);
    if (outline.xs.length === 0) return null;
    const ys = (this.heights ??= new HeightFitter(font, unitsPerEm)).heightsOf(outline, size);
    // Scaled text is not on whole pixels along the line.
    const xs = this.widths && size === face.size && !face.syntheticItalic
      ? this.widths.placesOf(glyph, outline, size)
      : outline.xs.map((x) => x * size / unitsPerEm);
    return new ScaledOutline(outline, xs, ys).synthesize(face, size)
      .render(size, shift);
  }

  trace(face: FontFace, glyph: number): Path {
    const outline = this.font.outlineOf(glyph, this.unitsPerEm);
    if (outline.xs.length === 0) return [];
    const scale = OUTLINE_SIZE / this.unitsPerEm;
    const [xs, ys] = [outline.xs, outline.ys].map((all) => all.map((each) => each * scale));
    const scaled = new ScaledOutline(outline, xs, ys);
    return (this.hasImages ? scaled : scaled.synthesize(face, OUTLINE_SIZE)).trace();
  }
}

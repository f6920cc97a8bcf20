import type { Path } from "../../dw/graphics/canvas.ts";
import type { FontFace } from "../../dw/graphics/font.ts";
import type { ColorFont } from "../cairo/colr/painter.ts";
import type { ColrTable } from "../cairo/colr/table.ts";
import { type GlyphImage, type GlyphSource, OUTLINE_SIZE } from "../cairo/freetype.ts";
import { Hinter } from "./hinting.ts";
import type { SandboxedFont } from "./sandboxed_font.ts";
import { ScaledOutline } from "./scaled_outline.ts";

/** Draws a web font at one setting of its axes, and in one palette. */
export class WebGlyphs implements GlyphSource {
  readonly hasImages: boolean;
  readonly colorFont: ColorFont | null;
  private hinter: Hinter | null = null;

  constructor(
    private readonly font: SandboxedFont,
    private readonly unitsPerEm: number,
    table: ColrTable | null,
  ) {
    const scale = unitsPerEm / OUTLINE_SIZE;
    this.colorFont = table && { table, unitsPerEm, outlineMatrix: [scale, 0, 0, -scale, 0, 0] };
    this.hasImages = table !== null;
  }

  render(face: FontFace, glyph: number, size: number, shift: number): GlyphImage | null {
    const { font, unitsPerEm } = this;
    const outline = font.outlineOf(glyph, unitsPerEm);
    if (outline.xs.length === 0) return null;
    const heights = (this.hinter ??= new Hinter(font, unitsPerEm)).heightsOf(outline, size);
    return new ScaledOutline(outline, size / unitsPerEm, heights).synthesize(face, size)
      .render(size, shift);
  }

  trace(face: FontFace, glyph: number): Path {
    const outline = this.font.outlineOf(glyph, this.unitsPerEm);
    if (outline.xs.length === 0) return [];
    const scale = OUTLINE_SIZE / this.unitsPerEm;
    const scaled = new ScaledOutline(outline, scale, outline.ys.map((y) => y * scale));
    return (this.hasImages ? scaled : scaled.synthesize(face, OUTLINE_SIZE)).trace();
  }
}

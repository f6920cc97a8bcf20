import type { FontFace, FontMetrics } from "../../dw/graphics/font.ts";
import type { FontFile, FontRequest } from "./fontconfig.ts";
import { LATIN_END, type Typeface } from "./typeface.ts";

export const BOLD_THRESHOLD = 600;

/** A typeface at one size: turns font units into pixels as Chromium on Linux does. */
export class Face implements FontFace {
  readonly file: string;
  readonly index: number;
  /** The size that glyphs are drawn at, which hinting may have rounded. */
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly isFullyHinted: boolean;
  readonly metrics: FontMetrics;
  /** By character code; negative until `learnLatinAdvance` has been called for it. */
  readonly latinAdvances = new Float32Array(LATIN_END).fill(-1);
  private readonly scale: number;

  constructor(
    readonly typeface: Typeface,
    readonly source: FontFile,
    request: FontRequest,
    size: number,
    private readonly hasWholeAdvances: boolean,
  ) {
    this.file = source.file;
    this.index = source.index;
    this.isFullyHinted = hasWholeAdvances && source.isFullyHinted;
    const roundsSize = this.isFullyHinted && typeface.needsWholeSize;
    this.size = roundsSize && size >= 1 ? Math.round(size) : size;
    this.syntheticBold = request.weight >= BOLD_THRESHOLD && !source.isBold;
    this.syntheticItalic = request.italic && !source.isItalic;
    this.scale = size / typeface.unitsPerEm;
    this.metrics = this.scaleMetrics();
  }

  /** The glyph's own advance. FreeType rounds twice: to 1/64 px, and then to a pixel. */
  advanceOf(glyph: number): number {
    const exact = this.typeface.advanceOf(glyph) * this.size / this.typeface.unitsPerEm;
    return this.hasWholeAdvances ? Math.round(Math.round(exact * 64) / 64) : exact;
  }

  learnLatinAdvance(code: number): number {
    return this.latinAdvances[code] = this.advanceOf(this.typeface.latinGlyph(code));
  }

  /** A change to an advance, such as kerning. */
  adjustment(units: number): number {
    return this.hasWholeAdvances ? Math.round(units * this.scale) : units * this.scale;
  }

  toPixels(units: number): number {
    return units * this.scale;
  }

  private scaleMetrics(): FontMetrics {
    const { scale, typeface } = this;
    const { design } = typeface;
    const zero = typeface.latinGlyph(0x30);
    return {
      ascent: Math.round(design.ascent * scale),
      descent: Math.round(design.descent * scale),
      lineGap: Math.round(design.lineGap * scale),
      emAscent: design.emAscent * scale,
      xHeight: design.xHeight * scale,
      capHeight: design.capHeight * scale,
      spaceWidth: this.advanceOf(typeface.latinGlyph(0x20)),
      zeroWidth: zero ? this.advanceOf(zero) : this.size / 2,
      averageCharWidth: design.averageCharWidth * scale,
      maxCharWidth: Math.round(design.maxCharWidth * scale),
      underlinePosition: design.underlinePosition * scale,
      underlineThickness: design.underlineThickness * scale,
    };
  }
}

import type { Path } from "../../dw/graphics/canvas.ts";
import type { FontMetrics } from "../../dw/graphics/font.ts";
import { mapPath } from "../../dw/graphics/path_geometry.ts";
import type { FaceDescription } from "../../dw/graphics/web_font.ts";
import { MAX_LENGTH } from "../../dw/style/length.ts";
import { type DrawableFace, type GlyphSource, OUTLINE_SIZE } from "../cairo/freetype.ts";
import { strikeOf } from "../cairo/glyph_cache.ts";
import type { FontFile } from "./fontconfig.ts";
import { ShapingSettings } from "./harfbuzz.ts";
import { LATIN_END, type Typeface } from "./typeface.ts";

export const BOLD_THRESHOLD = 600;

export interface Synthesis {
  readonly bold: boolean;
  readonly italic: boolean;
}

/** What hinting does to the measures, where the system asks for more than the light kind. */
export interface FullHinting {
  readonly needsWholeSize: boolean;
  /** In pixels, in place of the scaled ones. */
  readonly heights?: { readonly ascent: number; readonly descent: number };
  readonly advanceOf?: (glyph: number) => number;
}

export interface FaceRecipe {
  readonly typeface: Typeface;
  readonly size: number;
  readonly synthesis: Synthesis;
  readonly hasWholeAdvances: boolean;
  /** An installed font has a `source`, and a web font a `glyphSource`. */
  readonly source?: FontFile;
  readonly glyphSource?: GlyphSource;
  readonly description?: FaceDescription;
  readonly hinting?: FullHinting;
}

/** A typeface at one size: turns font units into pixels as Chromium on Linux does. */
export class Face implements DrawableFace {
  readonly typeface: Typeface;
  readonly file: string;
  readonly index: number;
  readonly glyphSource: GlyphSource | undefined;
  /** The size that glyphs are drawn at, which hinting may have rounded. */
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly isFullyHinted: boolean;
  readonly metrics: FontMetrics;
  /** By character code; negative until `learnLatinAdvance` has been called for it. */
  readonly latinAdvances = new Float32Array(LATIN_END).fill(-1);
  private readonly scale: number;
  private readonly hasWholeAdvances: boolean;
  private ownSettings: WeakMap<ShapingSettings, ShapingSettings> | null = null;

  constructor(readonly recipe: FaceRecipe) {
    const { typeface, source, size, synthesis, hasWholeAdvances, hinting } = recipe;
    this.typeface = typeface;
    this.file = source?.file ?? "";
    this.index = source?.index ?? 0;
    this.glyphSource = recipe.glyphSource;
    this.hasWholeAdvances = hasWholeAdvances;
    this.isFullyHinted = hinting !== undefined;
    this.size = hinting?.needsWholeSize && size >= 1 ? Math.round(size) : size;
    this.syntheticBold = synthesis.bold;
    this.syntheticItalic = synthesis.italic;
    this.scale = size / typeface.unitsPerEm;
    this.metrics = this.scaleMetrics();
  }

  outlineOf(glyph: number): Path {
    const scale = this.size / OUTLINE_SIZE;
    const outline = strikeOf(this, OUTLINE_SIZE)?.outlineOf(glyph) ?? [];
    return mapPath([scale, 0, 0, scale, 0, 0], outline);
  }

  /** `settings`, after the features that the face's rule asks for. */
  withOwnFeatures(settings: ShapingSettings): ShapingSettings {
    const features = this.recipe.description?.features;
    if (!features?.length) return settings;
    let own = this.ownSettings?.get(settings);
    if (!own) {
      own = new ShapingSettings(settings.lang, [...features, ...settings.features]);
      (this.ownSettings ??= new WeakMap()).set(settings, own);
    }
    return own;
  }

  /** The glyph's own advance. FreeType rounds twice: to 1/64 px, and then to a pixel. */
  advanceOf(glyph: number): number {
    const fitted = this.recipe.hinting?.advanceOf;
    if (fitted) return fitted(glyph);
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
    const { scale, typeface, recipe: { description, hinting, size } } = this;
    const rounded = (own: number, override: number | null = null): number =>
      Math.round(override === null ? own : Math.min(override * size, MAX_LENGTH));
    const { design } = typeface;
    const zero = typeface.latinGlyph(0x30);
    return {
      ascent: rounded(hinting?.heights?.ascent ?? design.ascent * scale, description?.ascent),
      descent: rounded(hinting?.heights?.descent ?? design.descent * scale, description?.descent),
      lineGap: rounded(design.lineGap * scale, description?.lineGap),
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

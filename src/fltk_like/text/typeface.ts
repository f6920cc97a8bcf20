import type { FontSizeAdjust } from "../../dw/style/values.ts";
import { DIRECTION_LTR, DIRECTION_TTB, type ShapingFont, ShapingSettings } from "./harfbuzz.ts";

/** Entries of a `PairTable`. Any other is a kerning distance, plus `KERNING_BIAS`. */
export const UNKNOWN_PAIR = 0;
export const COMPLEX_PAIR = 1;
export const KERNING_BIAS = 0x8000;
/** Pair tables cover the characters below this. */
export const LATIN_END = 256;

/** Substitutions that are on by default, and may look further than the next character. */
const CONTEXTUAL_FEATURES = ["calt", "clig", "rclt"];
const WATER_IDEOGRAPH = 0x6c34;
export const FORCES_WHOLE_SIZES = 1 << 3;

/**
 * What HarfBuzz does to each pair of Latin-1 characters, learnt when the pair is first met. Nearly
 * all pairs are only kerned, and text made of those is shaped by look-ups alone, at any size.
 */
export class PairTable {
  /** Indexed by `first << 8 | second`; a second character of 0 is the end of the text. */
  readonly entries = new Uint16Array(LATIN_END * LATIN_END);

  constructor(private readonly typeface: Typeface, private readonly settings: ShapingSettings) {}

  learn(first: number, second: number): number {
    return this.entries[first << 8 | second] = this.classify(second ? [first, second] : [first]);
  }

  private classify(codes: number[]): number {
    const { typeface } = this;
    const text = String.fromCharCode(...codes);
    const glyphs = typeface.native.shape(text, 0, text.length, DIRECTION_LTR, this.settings);
    if (glyphs.length !== codes.length || glyphs[0].dx !== 0) return COMPLEX_PAIR;
    let kerning = 0;
    for (let at = 0; at < codes.length; at++) {
      const { id, advance, dy } = glyphs[at];
      if (id === 0 || id !== typeface.latinGlyph(codes[at]) || dy !== 0) return COMPLEX_PAIR;
      if (advance === 0) return COMPLEX_PAIR;
      kerning += advance - typeface.advanceOf(id);
    }
    return Math.abs(kerning) < KERNING_BIAS - COMPLEX_PAIR ? kerning + KERNING_BIAS : COMPLEX_PAIR;
  }
}

/** One face of a font file, at no particular size. Measures are in font units. */
export class Typeface {
  readonly unitsPerEm: number;
  /** Whether its hinting instructions only work at a whole number of pixels. */
  readonly needsWholeSize: boolean;
  readonly hasVerticalMetrics: boolean;
  readonly design: Readonly<ReturnType<typeof readDesign>>;
  private readonly latinGlyphs = new Int32Array(LATIN_END).fill(-1);
  private readonly advances = new Map<number, number>();
  private readonly pairTables = new Map<string, PairTable>();
  private readonly substitutions = new Map<string, boolean>();

  constructor(readonly native: ShapingFont) {
    this.unitsPerEm = Math.max(16, this.native.readField("head", 18) || 1000);
    this.needsWholeSize = (this.native.readField("head", 16) & FORCES_WHOLE_SIZES) !== 0 &&
      this.native.readField("maxp", 26) > 0;
    this.hasVerticalMetrics = this.native.readField("vhea", 34) !== 0;
    this.design = readDesign(this.native, this.unitsPerEm);
  }

  latinGlyph(code: number): number {
    const known = this.latinGlyphs[code];
    return known >= 0 ? known : this.latinGlyphs[code] = this.native.glyphOf(code);
  }

  advanceOf(glyph: number): number {
    let advance = this.advances.get(glyph);
    if (advance === undefined) this.advances.set(glyph, advance = this.native.advanceOf(glyph));
    return advance;
  }

  /** A measure as a share of the em, for `font-size-adjust`. */
  aspect(metric: FontSizeAdjust["metric"]): number {
    const { design, native, unitsPerEm } = this;
    if (metric === "ex-height") return design.xHeight / unitsPerEm;
    if (metric === "cap-height") return design.capHeight / unitsPerEm;
    const glyph = native.glyphOf(metric === "ch-width" ? 0x30 : WATER_IDEOGRAPH);
    if (glyph === 0) return metric === "ch-width" ? 0.5 : 1;
    if (metric !== "ic-height") return this.advanceOf(glyph) / unitsPerEm;
    const text = String.fromCharCode(WATER_IDEOGRAPH);
    const [upright] = native.shape(text, 0, 1, DIRECTION_TTB, new ShapingSettings("", []));
    return upright && this.hasVerticalMetrics ? upright.advance / unitsPerEm : 1;
  }

  hasSubstitution(feature: string): boolean {
    let has = this.substitutions.get(feature);
    if (has === undefined) {
      this.substitutions.set(feature, has = this.native.hasSubstitution(feature));
    }
    return has;
  }

  /** Null where pairs do not tell the whole story, and every word must be shaped. */
  pairTable(settings: ShapingSettings): PairTable | null {
    if (settings.features.some(([tag, value]) => value !== 0 && this.hasSubstitution(tag))) {
      return null;
    }
    if (CONTEXTUAL_FEATURES.some((feature) => this.hasSubstitution(feature))) return null;
    const key = settings.features.findLast(([tag]) => tag === "kern")?.[1] === 0 ? "plain" : "kern";
    let table = this.pairTables.get(key);
    if (!table) this.pairTables.set(key, table = new PairTable(this, kerningOnly(settings)));
    return table;
  }
}

/** A pair that could be a ligature is shaped as part of its word, whatever turns ligatures off. */
function kerningOnly(settings: ShapingSettings): ShapingSettings {
  return new ShapingSettings("", settings.features.filter(([tag]) => tag === "kern"));
}

/** Where `hhea` gives no height, FreeType takes the typographic one, and then that for Windows. */
function readExtents(font: ShapingFont): ReturnType<ShapingFont["verticalExtents"]> {
  const extents = font.verticalExtents();
  if (extents.ascent !== 0 || extents.descent !== 0) return extents;
  const [ascent, descent, lineGap, winAscent, winDescent] = [68, 70, 72, 74, 76]
    .map((offset) => font.readField("OS/2", offset));
  return ascent !== 0 || descent !== 0
    ? { ascent, descent: -descent, lineGap }
    : { ascent: winAscent, descent: winDescent, lineGap: 0 };
}

/** Field offsets are those of the OpenType specification. */
function readDesign(font: ShapingFont, unitsPerEm: number) {
  const extents = readExtents(font);
  const topOf = (character: string): number => {
    const glyph = font.glyphOf(character.charCodeAt(0));
    return glyph && font.topOf(glyph);
  };
  const typoAscent = font.readField("OS/2", 68);
  const [over, under] = typoAscent > 0
    ? [typoAscent, -font.readField("OS/2", 70)]
    : [extents.ascent, extents.descent];
  return {
    ...extents,
    emAscent: over + under > 0 ? unitsPerEm * over / (over + under) : unitsPerEm,
    xHeight: font.readField("OS/2", 86) || topOf("x") || extents.ascent * 0.56,
    capHeight: font.readField("OS/2", 88) || topOf("H") || extents.ascent,
    averageCharWidth: font.readField("OS/2", 2) || unitsPerEm / 2,
    maxCharWidth: font.readField("head", 40) - font.readField("head", 36),
    underlinePosition: -font.readField("post", 8),
    underlineThickness: font.readField("post", 10),
  };
}

// Under full hinting, a font without instructions has its upright strokes put on pixels too, which
// changes its advances by up to two pixels.
import type { Outline } from "../outline.ts";
import type { SandboxedFont } from "../sandboxed_font.ts";
import { AxisMap } from "./axis_map.ts";
import { type Line, onGrid, PIXEL, placeLines } from "./stem_placement.ts";
import { findSides, type Side } from "./upright_sides.ts";

/** The usual width of stems is that in the first of these that the font has. */
const ROUND_LETTERS = "oO0оοœọ";
/** Fonts with these keep their square cells. */
const EAST_ASIAN_LETTERS = "一あ가";
const DIGITS = "0123456789";
/** In ems: stems that differ by less are of one width. */
const SAME_WIDTH = 1 / 100;
/** In 1/64 px: a side bearing below the first is rounded up more readily, by the second. */
const TIGHT_BEARING = 24;
const TIGHT_BONUS = 8;
const FIXED_PITCH_FIELD = 14;

interface Fit {
  readonly lines: readonly Line[];
  /** Where the glyph's cell now starts and ends, in 1/64 px. */
  readonly start: number;
  readonly end: number;
}

export class WidthFitter {
  private readonly sides = new Map<number, Side[]>();
  /** The glyphs that must stay as wide as each other; null for all. */
  private readonly evenGlyphs: readonly number[] | null;

  /** The widths are those of the narrowest and the widest usual stem. */
  private constructor(
    private readonly font: SandboxedFont,
    private readonly unitsPerEm: number,
    private readonly widths: readonly [number, number],
  ) {
    const digits = glyphsOf(font, DIGITS);
    const isTabular = new Set(digits.map((glyph) => font.advanceOf(glyph))).size === 1;
    const isFixedPitch = font.readField("post", FIXED_PITCH_FIELD) !== 0;
    this.evenGlyphs = isFixedPitch ? null : isTabular ? digits : [];
  }

  /** Null for a font of icons or ideographs. */
  static of(font: SandboxedFont, unitsPerEm: number): WidthFitter | null {
    const [round] = glyphsOf(font, ROUND_LETTERS);
    if (!round || glyphsOf(font, EAST_ASIAN_LETTERS).length > 0) return null;
    const widths = findSides(font.outlineOf(round, unitsPerEm), 0, unitsPerEm)
      .flatMap(({ x, isLeft, partner }) => isLeft && partner ? partner.x - x : []);
    if (widths.length === 0) return null;
    const [least, most] = [Math.min(...widths), Math.max(...widths)];
    const mean = least + most >> 1;
    const isEven = most - least <= SAME_WIDTH * unitsPerEm;
    return new WidthFitter(font, unitsPerEm, isEven ? [mean, mean] : [least, most]);
  }

  /** In whole pixels. */
  advanceOf(glyph: number, size: number): number {
    const exact = this.exactAdvance(glyph, size);
    if (exact === 0 || (this.evenGlyphs?.includes(glyph) ?? true)) return onGrid(exact) / PIXEL;
    const { start, end } = this.fit(glyph, size);
    return (end - start) / PIXEL;
  }

  /** The places of the glyph's points along the line, in pixels. */
  placesOf(glyph: number, outline: Outline, size: number): number[] {
    const { lines, start } = this.fit(glyph, size);
    const map = new AxisMap();
    for (const { original, fitted } of lines) map.add(original, fitted);
    const scale = PIXEL * size / this.unitsPerEm;
    return outline.xs.map((x) => (map.apply(x * scale) - start) / PIXEL);
  }

  private exactAdvance(glyph: number, size: number): number {
    return Math.round(this.font.advanceOf(glyph) * PIXEL * size / this.unitsPerEm);
  }

  /** The side bearings are kept as far as whole pixels allow, and none is lost altogether. */
  private fit(glyph: number, size: number): Fit {
    const { font, unitsPerEm, widths: [usualWidth, widest] } = this;
    let sides = this.sides.get(glyph);
    if (!sides) {
      this.sides.set(
        glyph,
        sides = findSides(font.outlineOf(glyph, unitsPerEm), widest, unitsPerEm),
      );
    }
    const lines = placeLines(sides, { scale: PIXEL * size / unitsPerEm, usualWidth }, size);
    const advance = this.exactAdvance(glyph, size);
    if (lines.length < 2) return { lines, start: 0, end: onGrid(advance) };
    const [first, last] = [lines[0], lines[lines.length - 1]];
    const [before, after] = [first.original, advance - last.original];
    const eased = (bearing: number) => bearing + (bearing < TIGHT_BEARING ? TIGHT_BONUS : 0);
    const [start, end] = [onGrid(first.fitted - eased(before)), onGrid(last.fitted + eased(after))];
    return {
      lines,
      start: before > 0 && start >= first.fitted ? start - PIXEL : start,
      end: after > 0 && end <= last.fitted ? end + PIXEL : end,
    };
  }
}

const glyphsOf = (font: SandboxedFont, letters: string): number[] =>
  [...letters].map((letter) => font.glyphOf(letter.charCodeAt(0))).filter((glyph) => glyph !== 0);

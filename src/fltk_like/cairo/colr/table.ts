// Finds a glyph's paints in OpenType's COLR table, and its colours in CPAL.
import { type Color, rgba } from "../../../dw/graphics/color.ts";
import type { FontPalette } from "../../../dw/graphics/web_font.ts";
import { countWhile } from "../../../lout/bisect.ts";
import type { Rect } from "../../../lout/geometry.ts";

const HEADER = { baseGlyphs: 14, layers: 18, clips: 22, length: 34 };
const BASE_GLYPH_LENGTH = 6;
const CLIP = { first: 5, length: 7 };
const VERSION_0 = { baseGlyphCount: 2, baseGlyphs: 4, layers: 8, length: 14, layerLength: 4 };
const CPAL = { entryCount: 2, paletteCount: 4, records: 8, firstIndex: 12 };
const PALETTE_TYPES = { light: 1, dark: 2 };

export const uint24At = (view: DataView, at: number): number =>
  view.getUint16(at) << 8 | view.getUint8(at + 2);

/** The index of the last of `count` ascending keys that is at most `wanted`; -1 if none is. */
function search(count: number, keyAt: (index: number) => number, wanted: number): number {
  return countWhile(count, (index) => keyAt(index) <= wanted) - 1;
}

const hasPaints = (colr: DataView): boolean =>
  colr.byteLength >= HEADER.length && colr.getUint16(0) >= 1 &&
  colr.getUint32(HEADER.baseGlyphs) !== 0;

/** A paint is known by its offset in `view`. Reading a damaged table throws a RangeError. */
export class ColrTable {
  private readonly overrides: ReadonlyMap<number, Color>;
  private paletteIndex: number | null = null;

  private constructor(
    readonly view: DataView,
    private readonly cpal: DataView,
    private readonly palette?: FontPalette,
  ) {
    this.overrides = new Map(palette?.overrides);
  }

  /** Without a `palette`, null for version 0 too, which FreeType draws. */
  static from(colr: DataView, cpal: DataView, palette?: FontPalette): ColrTable | null {
    const isWanted = palette ? colr.byteLength >= VERSION_0.length : hasPaints(colr);
    return isWanted ? new ColrTable(colr, cpal, palette) : null;
  }

  /** Version 0: where each layer's glyph lies, which its index in the palette follows. */
  layerRecords(glyph: number): number[] {
    const { view } = this;
    const recordAt = (index: number): number =>
      view.getUint32(VERSION_0.baseGlyphs) + index * BASE_GLYPH_LENGTH;
    const count = view.getUint16(VERSION_0.baseGlyphCount);
    const index = search(count, (each) => view.getUint16(recordAt(each)), glyph);
    if (index < 0 || view.getUint16(recordAt(index)) !== glyph) return [];
    const [first, length] = [2, 4].map((field) => view.getUint16(recordAt(index) + field));
    const layers = view.getUint32(VERSION_0.layers);
    return Array.from({ length }, (_, layer) => layers + (first + layer) * VERSION_0.layerLength);
  }

  rootPaint(glyph: number): number | null {
    const { view } = this;
    if (!hasPaints(view)) return null;
    const list = view.getUint32(HEADER.baseGlyphs);
    const recordAt = (index: number): number => list + 4 + index * BASE_GLYPH_LENGTH;
    const index = search(view.getUint32(list), (each) => view.getUint16(recordAt(each)), glyph);
    const isListed = index >= 0 && view.getUint16(recordAt(index)) === glyph;
    return isListed ? list + view.getUint32(recordAt(index) + 2) : null;
  }

  layerPaint(index: number): number {
    const list = this.view.getUint32(HEADER.layers);
    return list + this.view.getUint32(list + 4 + 4 * index);
  }

  /** In font units, with y pointing up. */
  clipBox(glyph: number): Rect | null {
    const { view } = this;
    const list = view.getUint32(HEADER.clips);
    if (list === 0) return null;
    const recordAt = (index: number): number => list + CLIP.first + index * CLIP.length;
    const index = search(view.getUint32(list + 1), (each) => view.getUint16(recordAt(each)), glyph);
    if (index < 0 || view.getUint16(recordAt(index) + 2) < glyph) return null;
    const box = list + uint24At(view, recordAt(index) + 4);
    const [x, y, right, top] = [1, 3, 5, 7].map((at) => view.getInt16(box + at));
    return { x, y, width: right - x, height: top - y };
  }

  /** Null for the colour of the text. */
  color(index: number): Color | null {
    const { cpal } = this;
    if (index === 0xffff || index >= cpal.getUint16(CPAL.entryCount)) return null;
    const override = this.overrides.get(index);
    if (override !== undefined) return override;
    const first = cpal.getUint16(CPAL.firstIndex + 2 * (this.paletteIndex ??= this.findPalette()));
    const at = cpal.getUint32(CPAL.records) + 4 * (first + index);
    const [blue, green, red, alpha] = [0, 1, 2, 3].map((channel) => cpal.getUint8(at + channel));
    return rgba(red, green, blue, alpha);
  }

  /** The first stands in for one that the font lacks. */
  private findPalette(): number {
    const { cpal } = this;
    const base = this.palette?.base ?? 0;
    const count = cpal.getUint16(CPAL.paletteCount);
    if (typeof base === "number") return base < count ? base : 0;
    const types = cpal.getUint16(0) >= 1 ? cpal.getUint32(CPAL.firstIndex + 2 * count) : 0;
    for (let index = 0; types !== 0 && index < count; index++) {
      if (cpal.getUint32(types + 4 * index) & PALETTE_TYPES[base]) return index;
    }
    return 0;
  }
}

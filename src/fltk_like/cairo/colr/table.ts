// Finds a glyph's paints in version 1 of OpenType's COLR table, and its colours in CPAL.
import { type Color, rgba } from "../../../dw/graphics/color.ts";
import { countWhile } from "../../../lout/bisect.ts";
import type { Rect } from "../../../lout/geometry.ts";

const HEADER = { baseGlyphs: 14, layers: 18, clips: 22, length: 34 };
const BASE_GLYPH_LENGTH = 6;
const CLIP = { first: 5, length: 7 };
const CPAL = { entryCount: 2, records: 8, firstIndex: 12 };

export const uint24At = (view: DataView, at: number): number =>
  view.getUint16(at) << 8 | view.getUint8(at + 2);

/** The index of the last of `count` ascending keys that is at most `wanted`; -1 if none is. */
function search(count: number, keyAt: (index: number) => number, wanted: number): number {
  return countWhile(count, (index) => keyAt(index) <= wanted) - 1;
}

/** A paint is known by its offset in `view`. Reading a damaged table throws a RangeError. */
export class ColrTable {
  private constructor(readonly view: DataView, private readonly cpal: DataView) {}

  /** Null for version 0, which FreeType draws. */
  static from(colr: DataView, cpal: DataView): ColrTable | null {
    const hasPaints = colr.byteLength >= HEADER.length && colr.getUint16(0) >= 1 &&
      colr.getUint32(HEADER.baseGlyphs) !== 0;
    return hasPaints ? new ColrTable(colr, cpal) : null;
  }

  rootPaint(glyph: number): number | null {
    const { view } = this;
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

  /** From the first palette. Null for the colour of the text. */
  color(index: number): Color | null {
    const { cpal } = this;
    if (index === 0xffff || index >= cpal.getUint16(CPAL.entryCount)) return null;
    const at = cpal.getUint32(CPAL.records) + 4 * (cpal.getUint16(CPAL.firstIndex) + index);
    const [blue, green, red, alpha] = [0, 1, 2, 3].map((channel) => cpal.getUint8(at + channel));
    return rgba(red, green, blue, alpha);
  }
}

import type { Path } from "../../dw/graphics/canvas.ts";
import { BLACK, type Color } from "../../dw/graphics/color.ts";
import type { FontFace } from "../../dw/graphics/font.ts";
import type { Imgbuf } from "../../dw/graphics/imgbuf.ts";
import type { Rect } from "../../lout/geometry.ts";
import { paintGlyph } from "./colr/painter.ts";
import {
  type DrawableFace,
  freeTypeFaceOf,
  type GlyphImage,
  type GlyphSource,
} from "./freetype.ts";
import { createImgbuf } from "./imgbuf.ts";
import { type Turn, turnImage } from "./quarter_turn.ts";

/** A glyph is kept at this many positions within a pixel, as in Chromium. */
export const SUBPIXELS = 4;
/** Larger glyphs are filled as outlines. */
export const MAX_IMAGE_SIZE = 256;
const MAX_CACHED_BYTES = 6 << 20;
const BYTES_PER_ENTRY = 200;

/** A glyph with colours of its own. `area` is from its origin, for a font size of 1. */
export interface GlyphPicture {
  readonly image: Imgbuf;
  readonly area: Rect;
  /** The colour of the text that it was made for, if that matters. */
  readonly foreground: Color | null;
}

const strikes = new Map<FontFace, Map<number, (Strike | null)[]>>();
let cachedBytes = 0;

/** The glyphs of one face at one size in device pixels. Its images are turned; outlines are not. */
export class Strike {
  private readonly images = new Map<number, GlyphImage | null>();
  private readonly pictures = new Map<number, GlyphPicture>();
  private readonly outlines = new Map<number, Path>();

  constructor(
    readonly typeface: GlyphSource,
    private readonly face: FontFace,
    private readonly size: number,
    readonly turn: Turn,
  ) {}

  imageOf(glyph: number, subpixel: number): GlyphImage | null {
    const key = glyph * SUBPIXELS + subpixel;
    let image = this.images.get(key);
    if (image === undefined) {
      image = this.paint(glyph, BLACK) ??
        this.turned(this.typeface.render(this.face, glyph, this.size, subpixel / SUBPIXELS));
      // One run of a web font's glyphs could fill any memory before the next `strikeOf`.
      if (cachedBytes > 2 * MAX_CACHED_BYTES) this.images.clear();
      this.images.set(key, image);
      cachedBytes += BYTES_PER_ENTRY + (image?.data.length ?? 0);
    }
    return image;
  }

  /** Null unless the glyph has colours. */
  pictureOf(glyph: number, color: Color): GlyphPicture | null {
    const known = this.pictures.get(glyph);
    if (known && (known.foreground ?? color) === color) return known;
    const plain = this.imageOf(glyph, 0);
    const source = plain && (plain.foreground ?? color) !== color
      ? this.paint(glyph, color)
      : plain;
    if (!source?.isColored) return null;
    const { left, top, width, height, size, foreground = null } = source;
    const image = createImgbuf("rgba", width, height);
    image.adoptPixels(new Uint32Array(source.data.buffer));
    const area = { x: left / size, y: top / size, width: width / size, height: height / size };
    const picture = { image, area, foreground };
    this.pictures.set(glyph, picture);
    return picture;
  }

  outlineOf(glyph: number): Path {
    let outline = this.outlines.get(glyph);
    if (!outline) {
      this.outlines.set(glyph, outline = this.typeface.trace(this.face, glyph));
      cachedBytes += BYTES_PER_ENTRY * (1 + outline.length);
    }
    return outline;
  }

  private paint(glyph: number, color: Color): GlyphImage | null {
    const { colorFont } = this.typeface;
    return colorFont &&
      this.turned(paintGlyph(colorFont, (part) => this.outlineOf(part), glyph, this.size, color));
  }

  private turned(image: GlyphImage | null): GlyphImage | null {
    return image && turnImage(image, this.turn);
  }
}

/** Null if the font cannot be read. */
export function strikeOf(face: DrawableFace, size: number, turn: Turn = 0): Strike | null {
  if (cachedBytes > MAX_CACHED_BYTES) {
    strikes.clear();
    cachedBytes = 0;
  }
  let sizes = strikes.get(face);
  if (!sizes) strikes.set(face, sizes = new Map());
  let turns = sizes.get(size);
  if (!turns) sizes.set(size, turns = []);
  let strike = turns[turn + 1];
  if (strike === undefined) {
    const typeface = face.glyphSource ?? freeTypeFaceOf(face);
    strike = turns[turn + 1] = typeface && new Strike(typeface, face, size, turn);
    cachedBytes += BYTES_PER_ENTRY;
  }
  return strike;
}

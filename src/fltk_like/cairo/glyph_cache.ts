import type { Path } from "../../dw/core/canvas.ts";
import type { FontFace } from "../../dw/core/font.ts";
import type { Imgbuf } from "../../dw/core/imgbuf.ts";
import type { Rect } from "../../lout/geometry.ts";
import { type GlyphImage, type Typeface, typefaceOf } from "./freetype.ts";
import { createImgbuf } from "./imgbuf.ts";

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
}

const strikes = new Map<FontFace, Map<number, Strike | null>>();
let cachedBytes = 0;

/** The glyphs of one face at one size in device pixels. */
export class Strike {
  private readonly images = new Map<number, GlyphImage | null>();
  private readonly pictures = new Map<number, GlyphPicture>();
  private readonly outlines = new Map<number, Path>();

  constructor(
    readonly typeface: Typeface,
    private readonly face: FontFace,
    private readonly size: number,
  ) {}

  imageOf(glyph: number, subpixel: number): GlyphImage | null {
    const key = glyph * SUBPIXELS + subpixel;
    let image = this.images.get(key);
    if (image === undefined) {
      image = this.typeface.render(this.face, glyph, this.size, subpixel / SUBPIXELS);
      this.images.set(key, image);
      cachedBytes += BYTES_PER_ENTRY + (image?.data.length ?? 0);
    }
    return image;
  }

  /** Null unless the glyph has colours. */
  pictureOf(glyph: number): GlyphPicture | null {
    const source = this.imageOf(glyph, 0);
    if (!source?.isColored) return null;
    let picture = this.pictures.get(glyph);
    if (!picture) {
      const { left, top, width, height, size } = source;
      const image = createImgbuf("rgba", width, height);
      image.adoptPixels(new Uint32Array(source.data.buffer));
      const area = { x: left / size, y: top / size, width: width / size, height: height / size };
      this.pictures.set(glyph, picture = { image, area });
    }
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
}

/** Null if the font cannot be read. */
export function strikeOf(face: FontFace, size: number): Strike | null {
  if (cachedBytes > MAX_CACHED_BYTES) {
    strikes.clear();
    cachedBytes = 0;
  }
  let sizes = strikes.get(face);
  if (!sizes) strikes.set(face, sizes = new Map());
  let strike = sizes.get(size);
  if (strike === undefined) {
    const typeface = typefaceOf(face);
    sizes.set(size, strike = typeface && new Strike(typeface, face, size));
    cachedBytes += BYTES_PER_ENTRY;
  }
  return strike;
}

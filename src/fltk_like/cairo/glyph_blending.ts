// Blends glyph images straight into a surface's pixels: a native call for each would cost more.
import { blueOf, type Color, greenOf, redOf } from "../../dw/graphics/color.ts";
import type { Matrix } from "../../lout/geometry.ts";
import type { GlyphImage } from "./freetype.ts";
import { type Strike, SUBPIXELS } from "./glyph_cache.ts";
import { type PixelBox, pixelOf, scalePixel, snap } from "./pixels.ts";
import type { Surface } from "./surface.ts";

// Chromium's correction of coverage on Linux, for eight levels of text luminance.
const GAMMA = 1.2;
const CONTRAST = 0.2;
const LUMINANCE_LEVELS = 8;
const MAX_CACHED_INKS = 64;

const inks = new Map<Color, Int32Array>();

/** The pixel that text of that colour lays down, for each coverage. */
function inkOf(color: Color): Int32Array {
  let ink = inks.get(color);
  if (ink) return ink;
  const luminance = redOf(color) * 54 + greenOf(color) * 183 + blueOf(color) * 19 >> 8;
  const text = Math.floor(luminance * LUMINANCE_LEVELS / 256) / (LUMINANCE_LEVELS - 1);
  const ground = 1 - text;
  const [linearText, linearGround] = [text ** GAMMA, ground ** GAMMA];
  const pixel = pixelOf(color);
  ink = new Int32Array(256);
  for (let coverage = 1; coverage < 256; coverage++) {
    const raw = coverage / 255;
    const share = raw + (1 - raw) * raw * CONTRAST * linearGround;
    const mixed = (linearText * share + linearGround * (1 - share)) ** (1 / GAMMA);
    ink[coverage] = scalePixel(pixel, Math.round(255 * (mixed - ground) / (text - ground)));
  }
  if (inks.size >= MAX_CACHED_INKS) inks.clear();
  inks.set(color, ink);
  return ink;
}

function blendImage(
  surface: Surface,
  box: PixelBox,
  image: GlyphImage,
  x: number,
  y: number,
  ink: Int32Array,
): void {
  const { pixels, stride } = surface.bitmap;
  const { data, width } = image;
  const left = Math.max(x, box.left);
  const count = Math.min(x + width, box.right) - left;
  const bottom = Math.min(y + image.height, box.bottom);
  for (let row = Math.max(y, box.top); row < bottom; row++) {
    const from = (row - y) * width + left - x;
    const to = (row - surface.top) * stride + left - surface.left;
    for (let column = 0; column < count; column++) {
      const coverage = data[from + column];
      if (coverage === 0) continue;
      const pixel = ink[coverage];
      pixels[to + column] = pixel + scalePixel(pixels[to + column], ~pixel >>> 24);
    }
  }
}

export interface PlacedGlyphs {
  readonly glyphs: Uint32Array;
  readonly positions: Float64Array;
  readonly count: number;
  readonly color: Color;
}

/** `matrix` has the strike's turn. No glyph is taken to reach further than `reach` from its origin. */
export function blendGlyphs(
  surface: Surface,
  box: PixelBox,
  strike: Strike,
  { glyphs, positions, count, color }: PlacedGlyphs,
  matrix: Matrix,
  reach: number,
): void {
  const ink = inkOf(color);
  // At scale 1 advances are whole pixels, and glyphs are sharpest on whole pixels, as in Chromium.
  const { turn } = strike;
  const isUnscaled = Math.abs(matrix[0] + matrix[1]) === 1;
  for (let index = 0; index < count; index++) {
    const x = positions[index * 2] * matrix[0] + positions[index * 2 + 1] * matrix[2] + matrix[4];
    const y = positions[index * 2] * matrix[1] + positions[index * 2 + 1] * matrix[3] + matrix[5];
    const isNear = x > box.left - reach && x < box.right + reach && y > box.top - reach &&
      y < box.bottom + reach;
    if (!isNear) continue;
    const along = turn === 0 ? x : y;
    const sign = turn || 1;
    const subpixels = sign * (isUnscaled ? snap(along) * SUBPIXELS : snap(along * SUBPIXELS)) | 0;
    const subpixel = subpixels & SUBPIXELS - 1;
    const image = strike.imageOf(glyphs[index], subpixel);
    if (!image || image.isColored) continue;
    const pixel = sign * (subpixels - subpixel) / SUBPIXELS;
    const left = (turn === 0 ? pixel : snap(x)) + image.left | 0;
    const top = (turn === 0 ? snap(y) : pixel) + image.top | 0;
    blendImage(surface, box, image, left, top, ink);
  }
}

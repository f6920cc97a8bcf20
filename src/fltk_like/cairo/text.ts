// Chooses how to draw a run of glyphs: as cached images, as outlines, or as colour pictures.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { FontFace } from "../../dw/graphics/font.ts";
import { mapPoint, multiply } from "../../dw/paint/matrix.ts";
import type { Matrix } from "../../lout/geometry.ts";
import { OUTLINE_SIZE } from "./freetype.ts";
import { blendGlyphs, type PlacedGlyphs } from "./glyph_blending.ts";
import { MAX_IMAGE_SIZE, type Strike, strikeOf } from "./glyph_cache.ts";
import { confine, hasPixels, type PixelBox, pixelOf, snap, widen } from "./pixels.ts";
import { turnOf } from "./quarter_turn.ts";
import { scratchBitmap } from "./spare_memory.ts";
import { Surface, type SurfaceClip } from "./surface.ts";

/** In font sizes: how far from its origin a glyph may reach. */
const GLYPH_REACH = 4;

export function drawText(
  canvas: Canvas,
  surface: Surface,
  clip: SurfaceClip,
  matrix: Matrix,
  face: FontFace,
  run: PlacedGlyphs,
): void {
  const size = face.size * Math.max(canvas.resolution.x, canvas.resolution.y);
  const turn = turnOf(matrix);
  const strike = size > 0 ? strikeOf(face, Math.min(size, MAX_IMAGE_SIZE), turn ?? 0) : null;
  if (!strike) return;
  const reach = Math.ceil(size * GLYPH_REACH);
  if (turn === null || size > MAX_IMAGE_SIZE) {
    fillOutlines(surface, clip, strike, run, matrix, face.size, reach);
  } else if (!clip.shapes) blendGlyphs(surface, clip.box, strike, run, matrix, reach);
  else {
    const box = confine(widen(originsBox(run, matrix), reach >> 1), clip.box);
    if (!hasPixels(box)) return;
    const bitmap = scratchBitmap(box.right - box.left, box.bottom - box.top);
    bitmap.pixels.fill(0);
    blendGlyphs(new Surface(bitmap, box.left, box.top), box, strike, run, matrix, reach);
    surface.compose(clip, box, bitmap, box.left, box.top);
  }
  if (strike.typeface.hasImages) drawPictures(canvas, strike, run, face.size);
}

function originsBox({ positions, count }: PlacedGlyphs, matrix: Matrix): PixelBox {
  let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
  for (let index = 0; index < count; index++) {
    const origin = mapPoint(matrix, positions[index * 2], positions[index * 2 + 1]);
    const [x, y] = [Math.floor(origin.x), Math.floor(origin.y)];
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + 1);
    bottom = Math.max(bottom, y + 1);
  }
  return { left, top, right, bottom };
}

function fillOutlines(
  surface: Surface,
  clip: SurfaceClip,
  strike: Strike,
  { glyphs, positions, count, color }: PlacedGlyphs,
  matrix: Matrix,
  fontSize: number,
  reach: number,
): void {
  const near = widen(clip.box, reach);
  const unit = fontSize / OUTLINE_SIZE;
  for (let index = 0; index < count; index++) {
    const origin: Matrix = [unit, 0, 0, unit, positions[index * 2], positions[index * 2 + 1]];
    const [a, b, c, d, x, y] = multiply(matrix, origin);
    if (!(x > near.left && x < near.right && y > near.top && y < near.bottom)) continue;
    if (strike.typeface.hasImages && strike.pictureOf(glyphs[index], color)) continue;
    const placed: Matrix = [a, b, c, d, a === 0 ? snap(x) : x, b === 0 ? snap(y) : y];
    const shape = { path: strike.outlineOf(glyphs[index]), matrix: placed, evenOdd: false };
    surface.fillShape(clip, shape, pixelOf(color));
  }
}

function drawPictures(canvas: Canvas, strike: Strike, run: PlacedGlyphs, fontSize: number): void {
  // The pictures are turned already, so the canvas is turned back.
  const { turn } = strike;
  const straight = Number(turn === 0);
  const turned: Matrix = [straight, turn, -turn, straight, 0, 0];
  canvas.save();
  canvas.transform([straight, -turn, turn, straight, 0, 0]);
  for (let index = 0; index < run.count; index++) {
    const picture = strike.pictureOf(run.glyphs[index], run.color);
    if (!picture) continue;
    const { x, y, width, height } = picture.area;
    const origin = mapPoint(turned, run.positions[index * 2], run.positions[index * 2 + 1]);
    canvas.drawImage(picture.image, {
      x: canvas.snapX(origin.x + x * fontSize),
      y: canvas.snapY(origin.y + y * fontSize),
      width: width * fontSize,
      height: height * fontSize,
    });
  }
  canvas.restore();
}

// Draws box shadows. Between its corners a blurred box is alike all along each side, so the
// coverage of a short one is kept, and stretched for every box that has the same corners.
import type { RoundedRect } from "../../dw/graphics/canvas.ts";
import { translation } from "../../dw/paint/matrix.ts";
import { inflate, ringPath, rounded } from "../../dw/paint/rounded_rect.ts";
import { clamp, type Edges, NO_EDGES } from "../../lout/geometry.ts";
import { BLUR_REACH, type BlurredShape, computeCoverage } from "./blurred_shape.ts";
import { coveredBox } from "./device_space.ts";
import { around, confine, hasPixels, maskStride, type PixelBox } from "./pixels.ts";
import { keptResult, scratchMemory } from "./spare_memory.ts";
import type { Surface, SurfaceClip } from "./surface.ts";

/** A shadow with larger corners is computed for each frame, and only where it shows. */
const MAX_KEPT_PIXELS = 1_500_000;

/** How one axis of the short shadow lies on the device. */
interface ShadowAxis {
  readonly start: number;
  readonly length: number;
  /** The pixel of the short shadow that is repeated, and how many more times. */
  readonly middle: number;
  readonly added: number;
}

/** How far the corners reach in from each side. */
function cornerDepths({ radii }: RoundedRect): Edges {
  if (!radii) return NO_EDGES;
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  return {
    top: Math.max(topLeft.y, topRight.y),
    right: Math.max(topRight.x, bottomRight.x),
    bottom: Math.max(bottomLeft.y, bottomRight.y),
    left: Math.max(topLeft.x, bottomLeft.x),
  };
}

/** The whole pixels that are `by` inside the shape, and clear of its top and bottom corners. */
function coreOf(shape: RoundedRect, by: number): PixelBox {
  const { top, bottom } = cornerDepths(shape);
  return {
    left: Math.ceil(shape.x + by),
    top: Math.ceil(shape.y + top + by),
    right: Math.floor(shape.x + shape.width - by),
    bottom: Math.floor(shape.y + shape.height - bottom - by),
  };
}

function stretchOf(
  from: number,
  size: number,
  before: number,
  after: number,
  reach: number,
): ShadowAxis {
  const start = Math.floor(from - reach);
  const middle = Math.ceil(from + before + reach);
  const added = Math.max(0, Math.floor(from + size - after - reach) - middle - 1);
  const length = Math.ceil(from + size + reach) - added - start;
  return { start, length, middle: Math.min(middle - start, length - 1), added };
}

/** The pixel of the short shadow that shows at a position of the device. */
function sourceOf({ start, middle, added }: ShadowAxis, position: number): number {
  return position - start - clamp(position - start - middle, 0, added);
}

/** Fills `row`, which starts at `left` on the device, from a row of the short shadow. */
function stretchRow(source: Uint8Array, across: ShadowAxis, row: Uint8Array, left: number): void {
  const { start, middle, added } = across;
  const place = (from: number, to: number, at: number): void => {
    const first = Math.max(from, from - at);
    const end = Math.min(to, from - at + row.length);
    if (first < end) row.set(source.subarray(first, end), at + first - from);
  };
  const flat = start + middle - left;
  place(0, middle, start - left);
  row.fill(source[middle], Math.max(0, flat), Math.max(0, flat + added));
  place(middle, across.length, flat + added);
}

/** The coverage of `box`, in scratch memory. */
function coverageOf(shadow: BlurredShape, box: PixelBox): Uint8Array<ArrayBuffer> {
  const { shape, deviation, outside } = shadow;
  const width = box.right - box.left;
  const stride = maskStride(width);
  const bytes = stride * (box.bottom - box.top);
  const mask = new Uint8Array(scratchMemory(bytes), 0, bytes);
  const { top, right, bottom, left } = cornerDepths(shape);
  const across = stretchOf(shape.x, shape.width, left, right, deviation * BLUR_REACH);
  const down = stretchOf(shape.y, shape.height, top, bottom, deviation * BLUR_REACH);
  const isKept = across.length > 0 && down.length > 0 &&
    across.length * down.length <= MAX_KEPT_PIXELS;
  if (!isKept) {
    computeCoverage(shadow, box, mask);
    return mask;
  }
  const short = {
    x: shape.x - across.start,
    y: shape.y - down.start,
    width: shape.width - across.added,
    height: shape.height - down.added,
    radii: shape.radii,
  };
  const shortStride = maskStride(across.length);
  const kept = keptResult(JSON.stringify([short, deviation, outside]), () => {
    const coverage = new Uint8Array(shortStride * down.length);
    const whole = { left: 0, top: 0, right: across.length, bottom: down.length };
    computeCoverage({ shape: short, deviation, outside }, whole, coverage);
    return coverage.buffer;
  });
  mask.fill(outside ? 255 : 0);
  for (let y = box.top, at = 0, previous = -1; y < box.bottom; y++, at += stride) {
    const row = sourceOf(down, y);
    if (row < 0 || row >= down.length) continue;
    if (row === previous) mask.copyWithin(at, at - stride, at);
    else {
      const source = new Uint8Array(kept, row * shortStride, across.length);
      stretchRow(source, across, mask.subarray(at, at + width), box.left);
    }
    previous = row;
  }
  return mask;
}

/** `clip` without `hole`. */
function clipOut({ box, shapes }: SurfaceClip, hole: RoundedRect): SurfaceClip {
  const path = ringPath(rounded(inflate(hole, 2), null), hole);
  const count = 1 + (shapes?.count ?? 0);
  return { box, shapes: { path, matrix: translation(0, 0), evenOdd: true, outer: shapes, count } };
}

/** Draws the shadow within `box`, but for `hole`. All are in device pixels. */
export function drawShadow(
  surface: Surface,
  clip: SurfaceClip,
  box: PixelBox,
  shadow: BlurredShape,
  hole: RoundedRect | null,
  pixel: number,
): void {
  const fill = (within: SurfaceClip, piece: PixelBox): void => {
    const empty = shadow.outside && coreOf(shadow.shape, shadow.deviation * BLUR_REACH);
    for (const part of empty ? around(piece, empty) : [piece]) {
      surface.fillMask(within, part, coverageOf(shadow, part), pixel);
    }
  };
  if (!hole) return fill(clip, box);
  const touched = confine(coveredBox(translation(0, 0), hole), box);
  for (const piece of around(box, touched)) fill(clip, piece);
  // A shaped clip is slow, so only the rows with corners are drawn under one.
  const rims = hasPixels(touched) ? around(touched, coreOf(hole, 0)) : [];
  for (const piece of rims) fill(clipOut({ box: piece, shapes: clip.shapes }, hole), piece);
}

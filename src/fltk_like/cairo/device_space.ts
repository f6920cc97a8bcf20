// From a canvas's units to device pixels.
import type { Path, RoundedRect, Tiling } from "../../dw/graphics/canvas.ts";
import { mapRect } from "../../dw/paint/matrix.ts";
import { scaleRadii } from "../../dw/paint/rounded_rect.ts";
import { isEmpty, type Matrix, type Rect } from "../../lout/geometry.ts";
import type { PicturePlacement } from "./pictures.ts";
import { confine, hasPixels, NO_PIXELS, type PixelBox, snap } from "./pixels.ts";

/** Anything thicker than this keeps a pixel when it is snapped, as in Chromium. */
const THINNEST = 4 / 64;

/** The nearest value that `scale` and `offset` take to the edge of a pixel. */
export const snapAlong = (value: number, scale: number, offset: number): number =>
  (snap(value * scale + offset) - offset) / scale;

export function snappedBox(matrix: Matrix, rect: Rect): PixelBox {
  const { x, y, width, height } = mapRect(matrix, rect);
  const left = snap(x);
  const top = snap(y);
  const right = Math.max(snap(x + width), width > THINNEST ? left + 1 : left);
  const bottom = Math.max(snap(y + height), height > THINNEST ? top + 1 : top);
  return { left, top, right, bottom };
}

/** Mapped by an upright matrix, without floating-point error, which would vary with scrolling. */
export function steadyShape(matrix: Matrix, shape: RoundedRect): RoundedRect {
  const { x, y, width, height } = mapRect(matrix, shape);
  const steady = (value: number): number => snap(value * 256) / 256;
  const radii = scaleRadii(shape.radii, matrix[0], matrix[3]);
  return { x: steady(x), y: steady(y), width: steady(width), height: steady(height), radii };
}

/** Every pixel that `rect` touches. */
export function coveredBox(matrix: Matrix, rect: Rect): PixelBox {
  const { x, y, width, height } = mapRect(matrix, rect);
  return {
    left: Math.floor(x),
    top: Math.floor(y),
    right: Math.ceil(x + width),
    bottom: Math.ceil(y + height),
  };
}

export function rectOfBox({ left, top, right, bottom }: PixelBox): Rect {
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Holds the control points too. */
export function pathBounds(path: Path): Rect {
  let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
  for (const command of path) {
    const numbers = command as readonly unknown[] as readonly number[];
    for (let at = 1; at < numbers.length; at += 2) {
      left = Math.min(left, numbers[at]);
      right = Math.max(right, numbers[at]);
      top = Math.min(top, numbers[at + 1]);
      bottom = Math.max(bottom, numbers[at + 1]);
    }
  }
  return rectOfBox({ left, top, right, bottom });
}

/** Null when nothing would show. `matrix` is upright. */
export function placePicture(
  matrix: Matrix,
  target: Rect,
  tiling: Tiling | undefined,
  limit: PixelBox,
): PicturePlacement | null {
  const area = tiling?.area ?? target;
  if (isEmpty(target) || isEmpty(area)) return null;
  const covered = snappedBox(matrix, area);
  const box = confine(covered, limit);
  const { x, y, width, height } = tiling ? mapRect(matrix, target) : rectOfBox(covered);
  if (!hasPixels(box) || !Number.isFinite(x + y + width + height)) return null;
  return {
    across: { start: x, size: width, step: tiling ? tiling.stepX * matrix[0] : Infinity },
    down: { start: y, size: height, step: tiling ? tiling.stepY * matrix[3] : Infinity },
    box,
  };
}

/** The pixels that lie wholly inside a rectangle, under an upright matrix. */
export function filledBox(matrix: Matrix, rect: Rect): PixelBox {
  if (!(rect.width > 0 && rect.height > 0)) return NO_PIXELS;
  const { x, y, width, height } = mapRect(matrix, rect);
  const [left, top] = [x, y].map((edge) => Math.ceil(edge - 1e-6));
  const [right, bottom] = [x + width, y + height].map((edge) => Math.floor(edge + 1e-6));
  return { left, top, right, bottom };
}

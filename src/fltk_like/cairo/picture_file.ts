import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { CairoCanvas } from "./canvas.ts";
import { encodeTranslucentPng } from "./png_writer.ts";

/** CSS's default object size, for a drawing that names none. */
const DEFAULT_SIZE = { width: 300, height: 150 };
/** A coarse decoding may come before the full one, and a drawing's parts one after another. */
const MOST_DRAWINGS = 16;

/** Its own size in whole pixels. A drawing may name any, and is shrunk to what a file could have. */
export function pixelSizeOf({ size }: ImageSource): Size {
  const ratio = size?.ratio || DEFAULT_SIZE.width / DEFAULT_SIZE.height;
  const width = size?.width ?? (size?.height ?? DEFAULT_SIZE.height) * ratio;
  const height = size?.height ?? width / ratio;
  const scale = Math.min(
    1,
    Math.sqrt(LIMITS.imagePixels.value / (width * height)),
    LIMITS.screenshotSide.value / Math.max(width, height),
  );
  const whole = (side: number): number => Math.floor(side * scale) || 1;
  return { width: whole(width), height: whole(height) };
}

/** The picture at its own size, as a PNG file. Null if it could not be decoded. */
export async function pictureAsPng(source: ImageSource): Promise<Uint8Array<ArrayBuffer> | null> {
  const { width, height } = pixelSizeOf(source);
  const pixels = new Uint32Array(width * height);
  for (let drawing = 0; drawing < MOST_DRAWINGS && source.state === "ready"; drawing++) {
    const canvas = new CairoCanvas(pixels.fill(0), width, height, width * 4);
    try {
      source.draw(canvas, { x: 0, y: 0, width, height });
    } finally {
      canvas.dispose();
    }
    if (canvas.expected.length === 0) return encodeTranslucentPng(pixels, width, height);
    await Promise.all(canvas.expected);
  }
  return null;
}

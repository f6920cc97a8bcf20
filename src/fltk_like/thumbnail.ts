import type { ImageSource } from "../dw/graphics/image_source.ts";
import type { Imgbuf } from "../dw/graphics/imgbuf.ts";
import type { Platform } from "../dw/tree/platform.ts";
import { CairoCanvas } from "./cairo/canvas.ts";

/** An animation always expects another frame. */
const MOST_TRIES = 3;

/** A still of `image`, fitted into a square of `side` pixels. Null if nothing of it shows. */
export async function thumbnailOf(
  platform: Platform,
  image: ImageSource,
  side: number,
): Promise<Imgbuf | null> {
  const ratio = image.size?.ratio ?? 1;
  const [width, height] = [side * Math.min(1, ratio), side * Math.min(1, 1 / ratio)];
  const pixels = new Uint32Array(side * side);
  for (let tries = 0; tries < MOST_TRIES && image.state === "ready"; tries++) {
    const canvas = new CairoCanvas(pixels, side, side, side * 4, 1);
    try {
      image.draw(canvas, { x: (side - width) / 2, y: (side - height) / 2, width, height });
    } finally {
      canvas.dispose();
    }
    if (pixels.some((pixel) => pixel !== 0)) {
      const still = platform.createImgbuf("rgba", side, side);
      still.adoptPixels(pixels);
      return still;
    }
    await Promise.all(canvas.expected);
  }
  return null;
}

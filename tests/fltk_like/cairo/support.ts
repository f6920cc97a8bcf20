import { CairoCanvas } from "../../../src/fltk_like/cairo/canvas.ts";
import { createImgbuf } from "../../../src/fltk_like/cairo/imgbuf.ts";

/** Colours, as 0xRRGGBBAA. */
export const [RED, BLUE, BLACK] = [0xff0000ff, 0x0000ffff, 0x000000ff];
const LETTERS = new Map([[0, "."], [0xffff0000, "r"], [0xff0000ff, "b"], [0xff000000, "k"]]);

/** Draws on a transparent ground. `rows` has a letter for each pure pixel, and "?" for any other. */
export function drawn(width, height, draw, scale = 1) {
  const pixels = new Uint32Array(width * height);
  const canvas = new CairoCanvas(pixels, width, height, width * 4, scale);
  draw(canvas);
  canvas.dispose();
  const rows = Array.from(
    { length: height },
    (_, y) =>
      Array.from(pixels.subarray(y * width, (y + 1) * width), (pixel) => LETTERS.get(pixel) ?? "?")
        .join(""),
  );
  return { pixels, rows, alphaAt: (x, y) => pixels[y * width + x] >>> 24 };
}

/** An image from rows of the letters above. */
export function imageOf(...rows) {
  const image = createImgbuf("indexed-alpha", rows[0].length, rows.length);
  image.setColorMap([...LETTERS.keys()]);
  rows.forEach((row, y) =>
    image.copyRow(y, Uint8Array.from(row, (letter) => [...LETTERS.values()].indexOf(letter)))
  );
  return image;
}

export const rect = (x, y, width, height) => ({ x, y, width, height });

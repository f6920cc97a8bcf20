// SDL has no I-beam that lies on its side.
import { sdl } from "./binding.ts";

/** "#" is black, "." white, and a space clear. */
const PICTURE = [
  "...          ...",
  ".#.          .#.",
  ".#.          .#.",
  ".#............#.",
  "..############..",
  ".#............#.",
  ".#.          .#.",
  ".#.          .#.",
  "...          ...",
];

/** A bit for each pixel, the leftmost highest. */
function bitsWhere(isSet: (pixel: string) => boolean): Uint8Array<ArrayBuffer> {
  const pixels = PICTURE.join("");
  const bytes = new Uint8Array(pixels.length / 8);
  for (let at = 0; at < pixels.length; at++) {
    if (isSet(pixels[at])) bytes[at >> 3] |= 0x80 >> (at & 7);
  }
  return bytes;
}

export function createVerticalTextCursor(): Deno.PointerValue {
  const [width, height] = [PICTURE[0].length, PICTURE.length];
  const black = bitsWhere((pixel) => pixel === "#");
  const opaque = bitsWhere((pixel) => pixel !== " ");
  return sdl().SDL_CreateCursor(black, opaque, width, height, width >> 1, height >> 1);
}

// Walks the blocks of a GIF file (GIF89a §15 to §27), whatever kinds of extension it has.

const INTRODUCER = { extension: 0x21, image: 0x2c };
const SCREEN = { flags: 10, length: 13 };
const DESCRIPTOR = { flags: 9, length: 10 };

export interface GifBlock {
  /** An extension's label; null for an image. */
  readonly label: number | null;
  /** From its first byte on. Short, if the file is. */
  readonly bytes: Uint8Array;
}

const paletteLength = (flags: number): number => flags & 0x80 ? 6 << (flags & 7) : 0;

export const firstGifBlock = (bytes: Uint8Array): number =>
  SCREEN.length + paletteLength(bytes[SCREEN.flags]);

/** Any other byte where a block should begin ends the file. */
export function* gifBlocks(bytes: Uint8Array): Generator<GifBlock> {
  for (let start = firstGifBlock(bytes), at; start < bytes.length; start = at + 1) {
    const isImage = bytes[start] === INTRODUCER.image;
    if (!isImage && bytes[start] !== INTRODUCER.extension) return;
    at = start +
      (isImage ? DESCRIPTOR.length + paletteLength(bytes[start + DESCRIPTOR.flags]) + 1 : 2);
    while (bytes[at]) at += bytes[at] + 1;
    yield { label: isImage ? null : bytes[start + 1], bytes: bytes.subarray(start, at + 1) };
  }
}

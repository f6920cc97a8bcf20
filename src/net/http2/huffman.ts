// HPACK's Huffman code (RFC 7541, section 5.2).
import { toByteString } from "../bytes.ts";

/** Appendix B, by symbol. The code is canonical, so the lengths give the codes. */
// deno-fmt-ignore
const CODE_LENGTHS = [
  13, 23, 28, 28, 28, 28, 28, 28, 28, 24, 30, 28, 28, 30, 28, 28,
  28, 28, 28, 28, 28, 28, 30, 28, 28, 28, 28, 28, 28, 28, 28, 28,
  6, 10, 10, 12, 13, 6, 8, 11, 10, 10, 8, 11, 8, 6, 6, 6,
  5, 5, 5, 6, 6, 6, 6, 6, 6, 6, 7, 8, 15, 6, 12, 10,
  13, 6, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7,
  7, 7, 7, 7, 7, 7, 7, 7, 8, 7, 8, 13, 19, 13, 14, 6,
  15, 5, 6, 5, 6, 5, 6, 6, 6, 5, 7, 7, 6, 6, 6, 5,
  6, 7, 6, 5, 5, 6, 7, 7, 7, 7, 7, 15, 11, 14, 13, 28,
  20, 22, 20, 20, 22, 22, 22, 23, 22, 23, 23, 23, 23, 23, 24, 23,
  24, 24, 22, 23, 24, 23, 23, 23, 23, 21, 22, 23, 22, 23, 23, 24,
  22, 21, 20, 22, 22, 23, 23, 21, 23, 22, 22, 24, 21, 22, 23, 23,
  21, 21, 22, 21, 23, 22, 23, 23, 20, 22, 22, 22, 23, 22, 22, 23,
  26, 26, 20, 19, 22, 23, 22, 25, 26, 26, 26, 27, 27, 26, 24, 25,
  19, 21, 26, 27, 27, 26, 27, 24, 21, 21, 26, 26, 28, 27, 27, 27,
  20, 24, 20, 21, 22, 21, 21, 23, 22, 22, 25, 25, 24, 24, 26, 23,
  26, 27, 26, 26, 27, 27, 27, 27, 27, 28, 27, 27, 27, 27, 27, 26,
  30,
];
const END_OF_STRING = 256;

/** In the order of their codes. */
const SYMBOLS = [...CODE_LENGTHS.keys()].sort((a, b) => CODE_LENGTHS[a] - CODE_LENGTHS[b]);
const COUNTS_BY_LENGTH = new Uint8Array(CODE_LENGTHS[END_OF_STRING] + 1);
for (const length of CODE_LENGTHS) COUNTS_BY_LENGTH[length]++;

/** A byte string; null if the bytes are not one in this code. */
export function decodeHuffman(bytes: Uint8Array): string | null {
  const decoded = new Uint8Array(Math.ceil(bytes.length * 8 / 5));
  let count = 0;
  // The bits so far, and the first code of that length with its place in `SYMBOLS`.
  let code = 0, length = 0, firstCode = 0, firstPlace = 0;
  for (const byte of bytes) {
    for (let shift = 7; shift >= 0; shift--) {
      code = code << 1 | byte >> shift & 1;
      const codes = COUNTS_BY_LENGTH[++length];
      if (code - firstCode < codes) {
        const symbol = SYMBOLS[firstPlace + code - firstCode];
        if (symbol === END_OF_STRING) return null;
        decoded[count++] = symbol;
        code =
          length =
          firstCode =
          firstPlace =
            0;
      } else {
        firstPlace += codes;
        firstCode = firstCode + codes << 1;
      }
    }
  }
  const isPadding = length < 8 && code === (1 << length) - 1;
  return isPadding ? toByteString(decoded.subarray(0, count)) : null;
}

import { Inflate } from "fflate/browser";

const ZLIB_HEADER_LENGTH = 2;
/** Unpacks to at most 1,032 times as much. */
const PIECE_LENGTH = 8 << 10;
/** No block takes this much input before it gives output, so the stream has ended. */
const MAX_BARREN_BYTES = 128 << 10;

/**
 * Unpacks a zlib stream piece by piece, as far as it is sound and as long as the caller reads.
 * Browsers ignore its checksum.
 */
export function* inflatePieces(stream: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => piece.length > 0 && pieces.push(piece));
  let barren = 0;
  for (let at = ZLIB_HEADER_LENGTH; at < stream.length; at += PIECE_LENGTH) {
    try {
      inflate.push(stream.subarray(at, at + PIECE_LENGTH));
    } catch {
      return;
    }
    barren = pieces.length > 0 ? 0 : barren + PIECE_LENGTH;
    if (barren > MAX_BARREN_BYTES) return;
    yield* pieces.splice(0);
  }
}

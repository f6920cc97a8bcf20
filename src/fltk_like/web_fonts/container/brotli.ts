// Not Deno's own Brotli, which takes 20 ms longer to load, and prints to standard output and leaks
// memory when a stream is damaged.
import { BrotliStreamResultCode, DecompressStream, initSync } from "brotli-dec-wasm/web";
import { SIDE_FILES } from "../side_files.ts";
import { checkUnpackedSize } from "./reader.ts";

const INPUT_PIECE = 1 << 15;
const OUTPUT_PIECE = 1 << 17;

initSync({ module: Deno.readFileSync(new URL(SIDE_FILES.brotli)) });

/** Null if the stream is damaged. */
function readPiece(stream: DecompressStream, input: Uint8Array) {
  try {
    using result = stream.decompress(input, OUTPUT_PIECE);
    return { bytes: result.buf, taken: result.input_offset, code: result.code };
  } catch {
    return null;
  }
}

/** The stream must hold exactly `length` bytes. */
export function* unpackBrotli(packed: Uint8Array, length: number): Generator<void, Uint8Array> {
  checkUnpackedSize(length);
  const data = new Uint8Array(length);
  using stream = new DecompressStream();
  for (let read = 0, filled = 0;; yield) {
    const piece = readPiece(stream, packed.subarray(read, read + INPUT_PIECE));
    if (!piece || filled + piece.bytes.length > length) break;
    data.set(piece.bytes, filled);
    filled += piece.bytes.length;
    read += piece.taken;
    if (piece.code === BrotliStreamResultCode.ResultSuccess && filled === length) return data;
    if (piece.taken === 0 && piece.bytes.length === 0) break;
  }
  throw new Error("its compression is damaged");
}

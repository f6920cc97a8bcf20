// Node's zlib rather than DecompressionStream, which unpacks each piece of input whole, however
// large the result: a few kilobytes of brotli can hold gigabytes.
import type { Transform } from "node:stream";
import zlib from "node:zlib";
import { concat } from "../../lout/concat.ts";
import type { ByteReader } from "../byte_reader.ts";
import { NO_BYTES } from "../bytes.ts";
import { causeOf } from "../message.ts";

const BLOCK_SIZE = 65_536;
/** Up to this size, packed and unpacked, a damaged body is searched for its last good bytes. */
const SALVAGE_BYTES = 1_000_000;

type Unpacker = Transform & { readonly bytesWritten: number };

interface Format {
  create(options: { chunkSize: number }): Unpacker;
  unpack(bytes: Uint8Array, options: { finishFlush: number; maxOutputLength: number }): Uint8Array;
  /** With it, `unpack` takes an input that stops short. */
  readonly flush: number;
}

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH, ZSTD_e_flush } = zlib.constants;
const FORMATS: Record<"deflate" | "brotli" | "zstd", Format> = {
  deflate: { create: zlib.createInflateRaw, unpack: zlib.inflateRawSync, flush: Z_SYNC_FLUSH },
  brotli: {
    create: zlib.createBrotliDecompress,
    unpack: zlib.brotliDecompressSync,
    flush: BROTLI_OPERATION_FLUSH,
  },
  zstd: { create: zlib.createZstdDecompress, unpack: zlib.zstdDecompressSync, flush: ZSTD_e_flush },
};

/** The bytes are not of the format. */
export class Damage extends Error {}

/**
 * Unpacks one stream at the reader's pace, and leaves what follows it in `input`. Returns whether
 * it came to its end. What could be unpacked is yielded before any `Damage` is thrown.
 */
export async function* unpack(
  name: keyof typeof FORMATS,
  input: ByteReader,
): AsyncGenerator<Uint8Array, boolean> {
  const format = FORMATS[name];
  const unpacker = format.create({ chunkSize: BLOCK_SIZE });
  const write = writerTo(unpacker);
  const kept: Uint8Array[] = [];
  let [taken, given] = [0, 0];
  try {
    for (let chunk; (chunk = await input.read()) !== null;) {
      if ((taken += chunk.length) <= SALVAGE_BYTES) kept.push(chunk);
      for await (const block of write(chunk)) {
        given += block.length;
        yield block;
      }
      const left = taken - unpacker.bytesWritten;
      if (left === 0) continue;
      input.unread(chunk.subarray(-left));
      return true;
    }
    // Deno's brotli says nothing of an early end. Only a stream that has ended refuses another byte.
    return await Array.fromAsync(write(Uint8Array.of(0)))
      .then(() => unpacker.bytesWritten === taken, () => false);
  } catch (error) {
    if (!(error instanceof Damage) || given > SALVAGE_BYTES) throw error;
    const rest = salvage(format, concat(kept)).subarray(given);
    if (rest.length > 0) yield rest;
    throw error;
  } finally {
    unpacker.destroy();
  }
}

/** Each call gives the output of one piece of input. */
function writerTo(unpacker: Unpacker): (chunk: Uint8Array) => AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  let failure: unknown = null;
  let wake = (): void => {};
  unpacker.on("data", (block: Uint8Array) => {
    output.push(new Uint8Array(block));
    unpacker.pause();
    wake();
  });
  unpacker.on("error", (error) => (failure = error, wake()));
  return async function* (chunk) {
    let isBusy = true;
    unpacker.write(chunk, (error) => (failure ??= error ?? null, isBusy = false, wake()));
    while (true) {
      if (output.length > 0) yield output.shift()!;
      else if (failure !== null) throw new Damage(causeOf(failure));
      else if (!isBusy && unpacker.readableLength === 0) return;
      else await new Promise<void>((resolve) => (wake = resolve, unpacker.resume()));
    }
  };
}

/** zlib drops the block of output in which it meets damage: bisects for the longest good input. */
function salvage({ unpack, flush }: Format, packed: Uint8Array): Uint8Array {
  const options = { finishFlush: flush, maxOutputLength: SALVAGE_BYTES + BLOCK_SIZE };
  let best = NO_BYTES;
  for (let good = 0, bad = packed.length + 1; bad - good > 1;) {
    const middle = (good + bad) >> 1;
    try {
      best = new Uint8Array(unpack(packed.subarray(0, middle), options));
      good = middle;
    } catch {
      bad = middle;
    }
  }
  return best;
}

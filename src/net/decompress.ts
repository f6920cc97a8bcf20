// Node's zlib rather than DecompressionStream, which unpacks each piece of input whole, however
// large the result: a few kilobytes of brotli can hold gigabytes.
import { concat } from "../lout/concat.ts";
import type { Transform } from "node:stream";
import zlib from "node:zlib";
import { ByteReader } from "./byte_reader.ts";
import { NO_BYTES } from "./bytes.ts";
import type { Coding } from "./content_coding.ts";
import { causeOf, LoadError } from "./message.ts";

const BLOCK_SIZE = 65_536;
/** Up to this size, packed and unpacked, a damaged body is searched for its last good bytes. */
const SALVAGE_BYTES = 1_000_000;

interface Format {
  create(options: { chunkSize: number }): Transform;
  unpack(bytes: Uint8Array, options: { finishFlush: number; maxOutputLength: number }): Uint8Array;
  /** With it, `unpack` takes an input that stops short. */
  readonly flush: number;
}

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH } = zlib.constants;
const FORMATS: Record<Coding | "raw", Format> = {
  gzip: { create: zlib.createGunzip, unpack: zlib.gunzipSync, flush: Z_SYNC_FLUSH },
  deflate: { create: zlib.createInflate, unpack: zlib.inflateSync, flush: Z_SYNC_FLUSH },
  raw: { create: zlib.createInflateRaw, unpack: zlib.inflateRawSync, flush: Z_SYNC_FLUSH },
  br: {
    create: zlib.createBrotliDecompress,
    unpack: zlib.brotliDecompressSync,
    flush: BROTLI_OPERATION_FLUSH,
  },
};

class Damage extends Error {}

/** Unpacks at the reader's pace. What could be unpacked is yielded before an error. */
export async function* decompress(
  coding: Coding,
  body: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const input = ByteReader.from(body);
  const start = await input.readExactly(2);
  if (start.length === 0) return;
  input.unread(start);
  // Some servers leave out the zlib wrapper (RFC 1950) that "deflate" should have.
  const isWrapped = (start[0] & 15) === 8 && (start[0] * 256 + start[1]) % 31 === 0;
  const format = FORMATS[coding === "deflate" && !isWrapped ? "raw" : coding];

  const kept: Uint8Array[] = [];
  let [taken, given] = [0, 0];
  const read = async (): Promise<Uint8Array | null> => {
    const chunk = await input.read();
    if (chunk && (taken += chunk.length) <= SALVAGE_BYTES) kept.push(chunk);
    return chunk;
  };
  try {
    for await (const chunk of pump(format.create({ chunkSize: BLOCK_SIZE }), read)) {
      given += chunk.length;
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    const rest = given <= SALVAGE_BYTES ? salvage(format, concat(kept)).subarray(given) : NO_BYTES;
    if (rest.length > 0) yield rest;
    throw new LoadError(`the body's ${coding} compression is damaged: ${error.message}`);
  }
  // Read to its end, the body frees its connection for the next request.
  await input.read();
}

async function* pump(
  unpacker: Transform,
  read: () => Promise<Uint8Array | null>,
): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  let [isBusy, isEnded] = [false, false];
  let failure: unknown = null;
  let wake = (): void => {};
  unpacker.on("data", (chunk: Uint8Array) => {
    output.push(new Uint8Array(chunk));
    unpacker.pause();
    wake();
  });
  unpacker.on("end", () => (isEnded = true, wake()));
  unpacker.on("error", (error) => (failure = error, wake()));
  try {
    while (output.length > 0 || !isEnded) {
      if (output.length > 0) yield output.shift()!;
      else if (failure !== null) throw new Damage(causeOf(failure));
      else if (isBusy || unpacker.readableLength > 0) {
        await new Promise<void>((resolve) => (wake = resolve, unpacker.resume()));
      } else {
        const chunk = await read();
        isBusy = true;
        if (chunk === null) unpacker.end();
        else unpacker.write(chunk, () => (isBusy = false, wake()));
      }
    }
  } finally {
    unpacker.destroy();
  }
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

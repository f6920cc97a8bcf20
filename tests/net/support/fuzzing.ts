import * as fc from "fast-check";
import { ByteReader } from "../../../src/net/byte_reader.ts";
import { streamOf } from "../../../src/net/bytes.ts";
import { LoadError } from "../../../src/net/message.ts";

export const FUZZ = {
  numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 150),
  seed: Number(Deno.env.get("FUZZ_SEED") ?? 1),
};

/** Text made of a format's own pieces and of noise, which gets deeper than noise alone. */
export function soup(pieces: readonly string[], maxLength = 40) {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...pieces) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 4 }) },
    { weight: 1, arbitrary: fc.string({ maxLength: 4 }) },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
}

export const chunkSize = fc.integer({ min: 1, max: 40 });

export function inChunks(data: string | Uint8Array, size: number) {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  return streamOf(
    Array.from(
      { length: Math.ceil(bytes.length / size) },
      (_, at) => bytes.slice(at * size, (at + 1) * size),
    ),
  );
}

export function readerOf(data: string | Uint8Array, size: number) {
  return ByteReader.from(inChunks(data, size));
}

/** A refusal in words for the user is a fair result; any other exception is a fault. */
export function orRefusal<Result>(work: Promise<Result>) {
  return work.catch((error) => {
    if (error instanceof LoadError) return error.message;
    throw error;
  });
}

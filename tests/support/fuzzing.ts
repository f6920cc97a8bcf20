import * as fc from "fast-check";
import { ByteReader } from "../../src/net/byte_reader.ts";
import { streamOf } from "../../src/net/bytes.ts";
import { LoadError } from "../../src/net/message.ts";

/** A short, fixed run. `deno task fuzz` runs each file that calls this longer, on new seeds. */
export function fuzzing(numRuns = 150, seed = 1) {
  return {
    numRuns: numRuns * Number(Deno.env.get("FUZZ_SCALE") ?? 1),
    seed: Number(Deno.env.get("FUZZ_SEED") ?? seed),
  };
}

/** Text made of a format's own pieces and of noise, which gets deeper than noise alone. */
export function soup(pieces: readonly string[], maxLength = 40) {
  const piece = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(...pieces) },
    { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 4 }) },
    { weight: 1, arbitrary: fc.string({ maxLength: 4 }) },
  );
  return fc.array(piece, { maxLength, size: "max" }).map((parts) => parts.join(""));
}

/** One of `samples`, with stretches of it cut out, repeated, moved, or replaced by `pieces`. */
export function mutated(samples: readonly string[], pieces: readonly string[], maxEdits = 12) {
  const place = fc.noBias(fc.nat(1_000_000));
  const edit = fc.record({
    at: place,
    cut: fc.oneof(fc.constant(0), fc.nat(8), fc.nat(300)),
    put: fc.oneof(soup(pieces, 3), fc.record({ from: place, length: fc.nat(300) })),
  });
  const edits = fc.array(edit, { maxLength: maxEdits, size: "max" });
  return fc.tuple(fc.constantFrom(...samples), edits).map(([sample, edits]) =>
    edits.reduce((text, { at, cut, put }) => {
      const start = at % (text.length + 1);
      const added = typeof put === "string"
        ? put
        : sample.slice(put.from % sample.length).slice(0, put.length);
      return text.slice(0, start) + added + text.slice(start + cut);
    }, sample)
  );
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

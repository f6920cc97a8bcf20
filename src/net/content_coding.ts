import { describeLimit, LIMITS } from "../lout/limits.ts";
import { listOf } from "./headers.ts";
import { type HeaderMap, LoadError } from "./message.ts";

export const CODINGS = ["gzip", "deflate", "br", "zstd"] as const;
export type Coding = typeof CODINGS[number];

/** All of the body could be unpacked, but its end is missing or its checksum is wrong. */
export class UnconfirmedBody extends LoadError {}

/** The codings to undo, the outermost last. Like other browsers, we ignore names we do not know. */
export function codingsOf(headers: HeaderMap): Coding[] {
  return [...listOf(headers, "content-encoding"), ...listOf(headers, "transfer-encoding")]
    .flatMap((name) => CODINGS.filter((coding) => coding === (name === "x-gzip" ? "gzip" : name)));
}

/** `body` has no chunks any more. */
export function decodeContent(
  headers: HeaderMap,
  body: AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const codings = codingsOf(headers);
  if (codings.length > LIMITS.contentCodings.value) {
    throw new LoadError(`the answer is over ${describeLimit(LIMITS.contentCodings)}`);
  }
  return codings.reduceRight((inner, coding) => decompressed(coding, inner), body);
}

export async function* decompressed(
  coding: Coding,
  body: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  yield* (await import("./compression/decompress.ts")).decompress(coding, body);
}

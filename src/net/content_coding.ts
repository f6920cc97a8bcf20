import { describeLimit, LIMITS } from "../lout/limits.ts";
import { listOf } from "./headers.ts";
import { type HeaderMap, LoadError } from "./message.ts";

export type Coding = "gzip" | "deflate" | "br";

/** The codings to undo, the outermost last. Like other browsers, we ignore names we do not know. */
export function codingsOf(headers: HeaderMap): Coding[] {
  return listOf(headers, "content-encoding")
    .map((name) => name === "x-gzip" ? "gzip" : name)
    .filter((name) => name === "gzip" || name === "deflate" || name === "br");
}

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
  yield* (await import("./decompress.ts")).decompress(coding, body);
}

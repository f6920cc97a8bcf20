// Where the body of a response ends (RFC 9112, sections 6 and 7).
import type { ByteReader } from "../byte_reader.ts";
import { listOf, readFields } from "../headers.ts";
import { type HeaderMap, LoadError } from "../message.ts";

/** A count of bytes, chunks, or all until the connection closes. */
export type Framing = number | "chunked" | "close";

/** The connection closed before the length that the answer gave. */
export class ShortBody extends LoadError {}

export function framingOf(status: number, headers: HeaderMap): Framing {
  if (status === 204 || status === 205 || status === 304) return 0;
  if (listOf(headers, "transfer-encoding").includes("chunked")) return "chunked";
  const lengths = new Set(listOf(headers, "content-length"));
  if (lengths.size > 1) throw new LoadError("the answer gives two different lengths");
  const [length = ""] = lengths;
  return /^0*\d{1,15}$/.test(length) ? Number(length) : "close";
}

export function readBody(reader: ByteReader, framing: Framing): AsyncGenerator<Uint8Array> {
  if (framing === "close") return reader.rest();
  return framing === "chunked" ? readChunked(reader) : readCounted(reader, framing);
}

async function* readCounted(reader: ByteReader, length: number): AsyncGenerator<Uint8Array> {
  for (let count = 0; count < length;) {
    const chunk = await reader.read(length - count);
    if (chunk === null) {
      throw new ShortBody(`the body is incomplete: it ends after ${count} of ${length} bytes`);
    }
    count += chunk.length;
    yield chunk;
  }
}

async function* readChunked(reader: ByteReader): AsyncGenerator<Uint8Array> {
  const cutShort = "the body is incomplete: it ends before its last chunk";
  while (true) {
    const line = await reader.readLine();
    if (line === null) throw new LoadError(cutShort);
    const size = /^0*([\da-f]{1,12})[ \t]*(?:;|$)/i.exec(line.slice(0, 100));
    if (size === null) throw new LoadError("the body has a bad chunk size", line.slice(0, 200));
    let left = parseInt(size[1], 16);
    if (left === 0) break;
    while (left > 0) {
      const chunk = await reader.read(left);
      if (chunk === null) throw new LoadError(cutShort);
      left -= chunk.length;
      yield chunk;
    }
    const end = await reader.readLine();
    if (end === null) throw new LoadError(cutShort);
    if (end !== "") throw new LoadError("the body has a bad chunk, longer than it says");
  }
  // The body is whole whatever becomes of the trailers.
  await readFields(reader).catch(() => {});
}

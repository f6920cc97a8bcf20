// The bytes that a page was made from, which asking again might not give.
import { LIMITS } from "../lout/limits.ts";
import { streamOf } from "../net/bytes.ts";
import type { Content } from "./content.ts";

/** The same content, which keeps its body as it is read. The cache holds the same chunks, if any. */
export function keepingOriginal(content: Content): Content {
  let chunks: Uint8Array[] | null = [];
  let isWhole = false;
  async function* body(): AsyncGenerator<Uint8Array> {
    let size = 0;
    try {
      for await (const chunk of content.body) {
        if ((size += chunk.length) > LIMITS.documentBytes.value) chunks = null;
        chunks?.push(chunk);
        yield chunk;
      }
      isWhole = true;
    } finally {
      if (!isWhole) chunks = null;
    }
  }
  const original = (): Content | null =>
    isWhole && chunks ? { ...content, body: streamOf(chunks) } : null;
  return { ...content, body: body(), original };
}

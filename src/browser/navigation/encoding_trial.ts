import { ByteReader } from "../../net/byte_reader.ts";
import { toByteString } from "../../net/bytes.ts";
import type { PageContent } from "../page/content.ts";

const SAMPLE_BYTES = 16_384;
const OWN_LABEL = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff|<\?xml)|<meta[^>]{0,200}charset/i;

/** Labels a page that names no encoding with the first of `encodings` that its start is valid in. */
export async function withTriedEncoding(
  content: PageContent,
  encodings: readonly string[],
): Promise<PageContent> {
  if (content.charset !== null || !content.mimeType.startsWith("text/")) return content;
  const reader = ByteReader.from(content.body);
  const sample = await reader.readExactly(SAMPLE_BYTES);
  reader.unread(sample);
  const charset = OWN_LABEL.test(toByteString(sample))
    ? null
    : encodings.find((name) => isValid(sample, name));
  return { ...content, charset: charset ?? null, body: reader.rest() };
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, {
      stream: bytes.length === SAMPLE_BYTES,
    });
    return true;
  } catch {
    return false;
  }
}

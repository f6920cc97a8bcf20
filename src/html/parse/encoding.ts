// Determining a document's character encoding (HTML §13.2.3).
import { asLatin1, declaredEncoding, xmlDeclarationEncoding } from "../../lout/encoding/labels.ts";

export {
  DEFAULT_ENCODING,
  encodingOf,
  PRESCAN_BYTES,
  xmlDeclarationEncoding,
} from "../../lout/encoding/labels.ts";

/** What a `<meta>` element with these attributes declares. */
export function metaEncoding(attribute: (name: string) => string | null): string | null {
  const charset = attribute("charset");
  if (charset !== null) return declaredEncoding(charset);
  if (attribute("http-equiv")?.toLowerCase() !== "content-type") return null;
  const match = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"'][^\s;]*))/i.exec(
    attribute("content") ?? "",
  );
  return match && declaredEncoding(match[1] ?? match[2] ?? match[3]);
}

const MARKUP = /<!(?=--)[^]*?(?:-->|$)|<(\/?[a-z][^\s/>]*)|<[!/?][^>]*/gi;
const ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/y;

/** Looks for a `<meta>` declaration at the start of an HTML file (§13.2.3.2). */
export function prescan(bytes: Uint8Array): string | null {
  const text = asLatin1(bytes);
  MARKUP.lastIndex = 0;
  for (let markup; (markup = MARKUP.exec(text));) {
    if (!markup[1]) continue;
    const attributes = new Map<string, string>();
    ATTRIBUTE.lastIndex = MARKUP.lastIndex;
    for (let match; (match = ATTRIBUTE.exec(text));) {
      const name = match[1].toLowerCase();
      if (!attributes.has(name)) attributes.set(name, match[2] ?? match[3] ?? match[4] ?? "");
      MARKUP.lastIndex = ATTRIBUTE.lastIndex;
    }
    if (markup[1].toLowerCase() !== "meta" || MARKUP.lastIndex === text.length) continue;
    const encoding = metaEncoding((name) => attributes.get(name) ?? null);
    if (encoding) return encoding;
  }
  return xmlDeclarationEncoding(bytes);
}

export interface StreamDecoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

/** Like `TextDecoder`, with the two encodings that it may lack. */
export function createDecoder(encoding: string): StreamDecoder {
  if (encoding === "x-user-defined") {
    const toCharacter = (byte: number): string =>
      String.fromCharCode(byte < 0x80 ? byte : 0xf700 + byte);
    return { decode: (bytes) => Array.from(bytes ?? [], toCharacter).join("") };
  }
  if (encoding !== "replacement") return new TextDecoder(encoding);
  let hasReported = false;
  return {
    decode(bytes) {
      if (hasReported || !bytes?.length) return "";
      hasReported = true;
      return "\ufffd";
    },
  };
}

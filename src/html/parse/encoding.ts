// Determining a document's character encoding (HTML §13.2.3).

/** How many bytes are searched for a declaration before decoding starts. */
export const PRESCAN_BYTES = 1024;
export const DEFAULT_ENCODING = "windows-1252";

const REPLACEMENT_LABELS =
  /^(replacement|csiso2022kr|hz-gb-2312|iso-2022-cn|iso-2022-cn-ext|iso-2022-kr)$/;

/** The Encoding standard's name for `label`, or null if it names none. */
export function encodingOf(label: string | null | undefined): string | null {
  const name = label?.trim().toLowerCase();
  if (!name) return null;
  if (name === "x-user-defined") return name;
  if (REPLACEMENT_LABELS.test(name)) return "replacement";
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return null;
  }
}

/** A declaration that could be read as ASCII cannot truly be UTF-16. */
function declaredEncoding(label: string | null | undefined): string | null {
  const encoding = encodingOf(label);
  if (encoding === "x-user-defined") return DEFAULT_ENCODING;
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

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

const asLatin1 = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.subarray(0, PRESCAN_BYTES));

export function xmlDeclarationEncoding(bytes: Uint8Array): string | null {
  const text = asLatin1(bytes);
  if (text.startsWith("<\0?\0x\0")) return "utf-16le";
  if (text.startsWith("\0<\0?\0x")) return "utf-16be";
  return declaredEncoding(/^<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)["']/.exec(text)?.[1]);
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

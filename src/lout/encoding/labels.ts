// The names of encodings, and how a document gives one.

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
export function declaredEncoding(label: string | null | undefined): string | null {
  const encoding = encodingOf(label);
  if (encoding === "x-user-defined") return DEFAULT_ENCODING;
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

export const asLatin1 = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.subarray(0, PRESCAN_BYTES));

export function xmlDeclarationEncoding(bytes: Uint8Array): string | null {
  const text = asLatin1(bytes);
  if (text.startsWith("<\0?\0x\0")) return "utf-16le";
  if (text.startsWith("\0<\0?\0x")) return "utf-16be";
  return declaredEncoding(/^<\?xml[^>]*?encoding\s*=\s*["']([^"'>]*)["']/.exec(text)?.[1]);
}

const NOT_ASCII = /[^\0-\x7f]/;

/** CSS keywords ignore the case of ASCII letters only. */
export function asciiLower(text: string): string {
  const lower = text.toLowerCase();
  if (lower === text) return text;
  if (!NOT_ASCII.test(text)) return lower;
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The one shared copy of a string, which the engine compares by address. */
export const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

/** Looks up a name that came from a page, and so may be "constructor". */
export function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

const ESCAPE = /\\(?:([0-9a-f]{1,6})[ \t\n]?|([^])|$)/gi;

/** css-syntax-3 §4.3.7. `atEnd` replaces a backslash that ends the input. */
export function unescape(text: string, atEnd = "\ufffd"): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (_, hex?: string, literal?: string) => {
    if (hex === undefined) return literal === "\n" ? "" : literal ?? atEnd;
    const code = parseInt(hex, 16);
    const isValid = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isValid ? String.fromCodePoint(code) : "\ufffd";
  });
}

/** Null for an invalid URL. */
export function resolveUrl(url: string, base: string): string | null {
  return (URL.parse(url, base) ?? URL.parse(url))?.href ?? null;
}

// Text to bytes in a page's encoding, for forms and query strings. The tables for the legacy
// encodings are made by running their decoders over every code.

type Table = ReadonlyMap<string, readonly number[]>;

const TWO_BYTE = new Set(["shift_jis", "euc-jp", "euc-kr", "gbk", "gb18030", "big5"]);
const tables = new Map<string, Table>();

/** The encoding in which a page with this one sends text (Encoding §4.3). */
export function outputEncoding(encoding: string): string {
  return /^(utf-16|replacement|x-user)/.test(encoding) ? "utf-8" : encoding;
}

function* codesOf(encoding: string): Generator<number[]> {
  for (let byte = 0x80; byte <= 0xff; byte++) {
    if (encoding !== "gb18030") yield [byte];
  }
  if (!TWO_BYTE.has(encoding)) return;
  for (let lead = encoding === "big5" ? 0xa1 : 0x81; lead <= 0xfe; lead++) {
    // These rows repeat others, which the encoder prefers.
    if (encoding === "shift_jis" && lead >= 0xed && lead <= 0xf9) continue;
    for (let trail = 0x40; trail <= 0xfe; trail++) yield [lead, trail];
  }
  if (encoding !== "gb18030") return;
  for (let pointer = 0; pointer < 39_420; pointer++) yield fourBytes(pointer);
}

function fourBytes(pointer: number): number[] {
  const digit = (divisor: number, base: number): number => Math.floor(pointer / divisor) % base;
  return [
    0x81 + digit(12_600, 126),
    0x30 + digit(1260, 10),
    0x81 + digit(10, 126),
    0x30 + digit(1, 10),
  ];
}

function tableOf(encoding: string): Table {
  const known = tables.get(encoding);
  if (known) return known;
  const table = new Map<string, readonly number[]>();
  const decoder = new TextDecoder(encoding);
  for (const code of codesOf(encoding)) {
    const character = decoder.decode(new Uint8Array(code));
    if (!character.includes("\ufffd") && !table.has(character)) table.set(character, code);
  }
  if (encoding === "shift_jis" || encoding === "euc-jp") {
    table.set("\u00a5", [0x5c]).set("\u203e", [0x7e]).set("\u2212", table.get("\uff0d") ?? []);
  }
  tables.set(encoding, table);
  return table;
}

const ascii = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const reference = (character: string): number[] => ascii(`&#${character.codePointAt(0)};`);

function encodeIso2022Jp(text: string): number[] {
  const table = tableOf("euc-jp");
  const bytes: number[] = [];
  let isWide = false;
  for (const character of text) {
    const code = table.get(character.replace(/[\uff61-\uff9f]/, (kana) => kana.normalize("NFKC")));
    const wide = code?.length === 2 ? code.map((byte) => byte - 0x80) : null;
    if (!!wide !== isWide) bytes.push(...ascii(wide ? "\x1b$B" : "\x1b(B"));
    isWide = !!wide;
    const isPlain = character < "\x80" && !"\x0e\x0f\x1b".includes(character);
    bytes.push(...wide ?? (isPlain ? ascii(character) : reference(character)));
  }
  return isWide ? [...bytes, ...ascii("\x1b(B")] : bytes;
}

/** A character that the encoding lacks becomes a numeric reference, as in other browsers. */
export function encodeText(text: string, encoding: string): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  if (encoding === "iso-2022-jp") return new Uint8Array(encodeIso2022Jp(text.toWellFormed()));
  const bytes: number[] = [];
  for (const character of text.toWellFormed()) {
    const point = character.codePointAt(0) ?? 0;
    if (point < 0x80) bytes.push(point);
    else if (encoding === "gb18030" && point > 0xffff) bytes.push(...fourBytes(point + 123_464));
    else bytes.push(...tableOf(encoding).get(character) ?? reference(character));
  }
  return new Uint8Array(bytes);
}

export const percentEncode = (byte: number): string =>
  `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;

/** `href` with the non-ASCII letters of its query in the page's encoding (URL §4.4). */
export function percentEncodeQuery(href: string, pageEncoding: string): string {
  if (pageEncoding === "utf-8" || !href.includes("?")) return href;
  const encode = (letters: string): string =>
    Array.from(encodeText(letters, outputEncoding(pageEncoding)), percentEncode).join("");
  return href.replace(
    /^([^?#]*)(\?[^#]*)/,
    (_, path: string, query: string) => path + query.replace(/[^\0-\x7f]+/g, encode),
  );
}

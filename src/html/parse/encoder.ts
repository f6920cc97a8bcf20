// Text to bytes in a page's encoding, for forms and query strings.
import { createDecoder } from "./encoding.ts";

const MULTI_BYTE = /^(shift_jis|euc-|gb|big5|iso-2022-jp)/;
/** The URL Standard's special-query percent-encode set, beyond the controls and non-ASCII. */
const QUERY_SET = ` "#'<>`;

let multiByte: typeof import("./multi_byte_encoders.ts") | undefined;
const singleByteTables = new Map<string, ReadonlyMap<string, number>>();

/** The encoding in which a page with this one sends text (Encoding §4.3). */
export function outputEncoding(encoding: string): string {
  return /^(utf-16|replacement)/.test(encoding) ? "utf-8" : encoding;
}

/** Whether `loadEncoder` must come before any other use of `encoding` here. */
export function lacksEncoder(encoding: string): boolean {
  return !multiByte && MULTI_BYTE.test(encoding);
}

export async function loadEncoder(encoding: string): Promise<void> {
  if (lacksEncoder(encoding)) multiByte = await import("./multi_byte_encoders.ts");
}

export const percentEncode = (byte: number): string =>
  `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;

/** Such an encoder is its decoder turned around, which spares most pages the library. */
function singleByteTable(encoding: string): ReadonlyMap<string, number> {
  if (!singleByteTables.has(encoding)) {
    const bytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    const table = new Map([...createDecoder(encoding).decode(bytes)].map((each, at) => [each, at]));
    table.delete("\ufffd");
    singleByteTables.set(encoding, table);
  }
  return singleByteTables.get(encoding)!;
}

/** URL §1.3, for a legacy encoding. A character that it lacks becomes a numeric reference. */
function percentEncodeAfterEncoding(text: string, encoding: string, set: string): string {
  if (MULTI_BYTE.test(encoding)) return multiByte!.percentEncodeAfterEncoding(encoding, text, set);
  const table = singleByteTable(encoding);
  return Array.from(text.toWellFormed(), (character) => {
    const byte = table.get(character);
    if (byte === undefined) return `%26%23${character.codePointAt(0)}%3B`;
    return byte < 0x20 || byte > 0x7e || set.includes(character) ? percentEncode(byte) : character;
  }).join("");
}

export function encodeText(text: string, encoding: string): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  const escaped = percentEncodeAfterEncoding(text, encoding, "%");
  const bytes = new Uint8Array(escaped.length);
  let length = 0;
  for (let at = 0; at < escaped.length; at++) {
    if (escaped[at] !== "%") bytes[length++] = escaped.charCodeAt(at);
    else bytes[length++] = parseInt(escaped[++at] + escaped[++at], 16);
  }
  return bytes.slice(0, length);
}

/** As `URL.parse`, but the query of a web or file address is in the page's encoding (URL §4.4). */
export function parseUrl(href: string, base: string, pageEncoding: string): URL | null {
  const url = URL.parse(href, base);
  const encoding = outputEncoding(pageEncoding);
  if (!url || encoding === "utf-8" || !/[^ -~]/.test(href)) return url;
  const query = /^[^?#]*\?([^#]*)/.exec(withoutIgnored(href))?.[1];
  if (query && /^(https?|ftp|file):$/.test(url.protocol)) {
    url.search = `?${percentEncodeAfterEncoding(query, encoding, QUERY_SET)}`;
  }
  return url;
}

/** What the URL parser drops: tabs and line breaks, and controls and spaces at the end. */
function withoutIgnored(href: string): string {
  let end = href.length;
  while (end > 0 && href[end - 1] <= " ") end--;
  return href.slice(0, end).replace(/[\t\n\r]/g, "");
}

// Header blocks as HTTP, CGI and Dillo's plugins write them. Values are byte strings.
import { type ByteReader, checkHeaderSize } from "./byte_reader.ts";
import { type HeaderMap, LoadError } from "./message.ts";

export type Field = readonly [name: string, value: string];

export function isToken(text: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(text);
}

/** Unlike `trim`, leaves U+00A0, which in a byte string may be part of a UTF-8 letter. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

/** The name in lower case; null if the line is no header. */
export function parseField(line: string): Field | null {
  const colon = line.indexOf(":");
  const name = trimBlanks(line.slice(0, Math.max(colon, 0)));
  if (!isToken(name)) return null;
  return [name.toLowerCase(), trimBlanks(line.slice(colon + 1)).replace(/[\0\r]/g, " ")];
}

/** Reads up to the empty line. Lines that are no headers are skipped, as browsers do. */
export async function readFields(reader: ByteReader): Promise<Field[]> {
  const fields: Field[] = [];
  for (let size = 0;;) {
    const line = await reader.readLine();
    if (line === null) throw new LoadError("the answer ends in the middle of its headers");
    if (line === "") return fields;
    checkHeaderSize(size += line.length + 1);
    const last = fields.at(-1);
    if (last && (line[0] === " " || line[0] === "\t")) {
      fields[fields.length - 1] = [last[0], `${last[1]} ${trimBlanks(line)}`];
      continue;
    }
    const field = parseField(line);
    if (field) fields.push(field);
  }
}

export function toHeaderMap(fields: Iterable<Field>): Map<string, string> {
  const headers = new Map<string, string>();
  for (const [name, value] of fields) {
    const earlier = headers.get(name);
    if (earlier === undefined) headers.set(name, value);
    else if (name !== "location") headers.set(name, `${earlier}, ${value}`);
  }
  return headers;
}

/** The items of a header that is a list of plain words, in lower case. */
export function listOf(headers: HeaderMap, name: string): string[] {
  const value = headers.get(name);
  if (!value) return [];
  return value.toLowerCase().split(",").map((item) => item.trim()).filter((item) => item !== "");
}

/** Each as "Name: value\r\n". No value can start another line. */
export function formatFields(fields: Iterable<Field>): string {
  let text = "";
  for (const [name, value] of fields) {
    if (!isToken(name)) throw new LoadError(`"${name}" cannot be the name of a header`);
    const capitalized = name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
    text += `${capitalized}: ${value.replace(/[\0\r\n]/g, " ")}\r\n`;
  }
  return text;
}

/** Splits at each `separator` outside double quotes. */
export function splitUnquoted(text: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') quoted = !quoted;
    else if (quoted && text[at] === "\\") at++;
    else if (!quoted && text[at] === separator) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)];
}

/** `name=value` or `name="value"` items, by lower-case name. The first of a name counts. */
export function parseParameters(items: readonly string[]): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const item of items) {
    const equals = item.includes("=") ? item.indexOf("=") : item.length;
    const name = trimBlanks(item.slice(0, equals)).toLowerCase();
    if (name === "" || parameters.has(name)) continue;
    const value = trimBlanks(item.slice(equals + 1));
    const quoted = /^"((?:[^"\\]|\\.)*)/s.exec(value);
    parameters.set(name, quoted ? quoted[1].replace(/\\(.)/gs, "$1") : value);
  }
  return parameters;
}

/** The length of the body as the reader will get it, if the headers tell. */
export function declaredLength(headers: HeaderMap): number | null {
  const length = headers.get("content-length") ?? "";
  const isCoded = ["content-encoding", "transfer-encoding"]
    .some((name) => listOf(headers, name).some((coding) => coding !== "identity"));
  return /^\d{1,15}$/.test(length) && !isCoded ? Number(length) : null;
}

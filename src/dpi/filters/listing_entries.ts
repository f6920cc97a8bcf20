// The type text/x-dirlist: lines as `ls -l` or an FTP server writes them.
import {
  fromByteString,
  isUtf8,
  percentDecode,
  percentEncodeBytes,
  streamOf,
  toByteString,
} from "../../net/bytes.ts";
import type { Response } from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";

export interface Entry {
  /** A byte string, since a file system need not keep to any encoding. */
  readonly name: string;
  readonly kind: "folder" | "file" | "link";
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
}

export const LISTING_TYPE = "text/x-dirlist";
const KIND_LETTERS = { folder: "d", file: "-", link: "l" } as const;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** Our own lines have the name percent-encoded, since it may hold a line break. */
const OWN_LINE = /^([dl-]) (\d+) (\d{4}-\S+Z) ([^ ]+)$/;
const UNIX_LINE =
  /^([a-z-])[\w-]{9}\S?(?: +[^ ]+){1,4}? +(\d+) +(?:([a-z]{3}) +(\d\d?) +(\d{4}|\d\d?:\d\d)|(\d{4}-\d\d-\d\d \d\d:\d\d)) (.+)$/is;
const DOS_LINE = /^(\d\d)-(\d\d)-(\d\d(?:\d\d)?) +(\d\d):(\d\d) ?([AP]M)? +(<DIR>|\d+) +([^ ].*)$/s;

/** A folder's address must end in "/" for the links in its listing to lead into it. */
export function redirectToFolder(url: URL): Response | null {
  if (url.pathname.endsWith("/")) return null;
  const folder = new URL(url);
  folder.pathname += "/";
  return redirectResponse(url, folder);
}

export function listingResponse(url: URL, entries: readonly Entry[]): Response {
  const lines = entries.map(({ kind, size, modified, name }) => {
    const date = new Date(Math.min(Math.max(modified, 0), Date.UTC(9999, 0))).toISOString();
    // The bytes of a legacy encoding stay bare, so that it can be guessed from them.
    const escaped = name.replace(isUtf8(name) ? /.+/gs : /[^\x80-\xff]+/g, percentEncodeBytes);
    return `${KIND_LETTERS[kind]} ${size} ${date} ${escaped}\n`;
  });
  return streamResponse(url, streamOf([fromByteString(lines.join(""))]), LISTING_TYPE);
}

/** Of a byte string. Null for a line that names no file, such as "total 12". */
export function parseEntry(line: string, now: number = Date.now()): Entry | null {
  const own = OWN_LINE.exec(line);
  if (own) {
    const [, letter, size, date, name] = own;
    return {
      name: name.replace(/(%[\da-f]{2})+/gi, (escapes) => toByteString(percentDecode(escapes))),
      kind: kindOf(letter),
      size: Number(size),
      modified: Date.parse(date) || 0,
    };
  }
  return parseUnixEntry(line, now) ?? parseDosEntry(line);
}

function kindOf(letter: string): Entry["kind"] {
  return letter === "d" ? "folder" : letter === "l" ? "link" : "file";
}

function parseUnixEntry(line: string, now: number): Entry | null {
  const match = UNIX_LINE.exec(line);
  if (match === null) return null;
  const [, letter, size, month, day, yearOrTime, isoDate, rest] = match;
  const modified = isoDate
    ? Date.parse(`${isoDate}Z`)
    : unixDate(month, Number(day), yearOrTime, now);
  const name = letter === "l" ? rest.split(" -> ")[0] : rest;
  return { name, kind: kindOf(letter), size: Number(size), modified: modified || 0 };
}

/** A recent file has a time in place of its year. */
function unixDate(monthName: string, day: number, yearOrTime: string, now: number): number {
  const month = MONTHS.indexOf(monthName.toLowerCase());
  if (!yearOrTime.includes(":")) return Date.UTC(Number(yearOrTime), month, day);
  const [hour, minute] = yearOrTime.split(":").map(Number);
  const year = new Date(now).getUTCFullYear();
  const date = Date.UTC(year, month, day, hour, minute);
  return date > now + 86_400_000 ? Date.UTC(year - 1, month, day, hour, minute) : date;
}

function parseDosEntry(line: string): Entry | null {
  const match = DOS_LINE.exec(line);
  if (match === null) return null;
  const [month, day, year, hour, minute] = match.slice(1, 6).map(Number);
  const [half, size, name] = match.slice(6);
  const hours = half ? hour % 12 + (half === "PM" ? 12 : 0) : hour;
  const modified = Date.UTC(year < 70 ? year + 2000 : year, month - 1, day, hours, minute);
  return { name, kind: size === "<DIR>" ? "folder" : "file", size: Number(size) || 0, modified };
}

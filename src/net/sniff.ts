// The MIME Sniffing Standard, section 7.
// deno-lint-ignore-file no-control-regex
import { concat } from "../lout/concat.ts";
import { afterRunning } from "../lout/running_time.ts";
import { toByteString } from "./bytes.ts";
import type { HeaderMap, Response } from "./message.ts";
import { extractMimeType, isXml } from "./mime_type.ts";

const HEADER_LENGTH = 1445;
/** How long a slow stream is given to show its type, once it has begun. */
const PATIENCE_MILLISECONDS = 200;

type Signatures = readonly (readonly [RegExp, string])[];

const SCRIPTABLE: Signatures = [
  [
    /^[\t\n\f\r ]*<(!doctype html|html|head|script|iframe|h1|div|font|table|a|style|title|b|body|br|p|!--)[ >]/i,
    "text/html",
  ],
  [/^[\t\n\f\r ]*<\?xml/, "text/xml"],
  [/^%PDF-/, "application/pdf"],
];
const IMAGES: Signatures = [
  [/^\x89PNG\r\n\x1a\n/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBPVP/s, "image/webp"],
  [/^.{4}ftyp(?:.{4}){0,16}avi[fs]/s, "image/avif"],
  [/^BM.{4}\0\0/s, "image/bmp"],
  [/^\0\0[\x01\x02]\0/, "image/x-icon"],
];
const MEDIA: Signatures = [
  [/^FORM.{4}AIFF/s, "audio/aiff"],
  [/^ID3/, "audio/mpeg"],
  [/^OggS\0/, "application/ogg"],
  [/^MThd\0\0\0\x06/, "audio/midi"],
  [/^RIFF.{4}AVI /s, "video/avi"],
  [/^RIFF.{4}WAVE/s, "audio/wave"],
  [/^.{4}ftyp(?:.{4}){0,16}mp4/s, "video/mp4"],
  [/^\x1aE\xdf\xa3.{0,40}webm/s, "video/webm"],
];
const ARCHIVES: Signatures = [
  [/^\x1f\x8b\x08/, "application/x-gzip"],
  [/^PK\x03\x04/, "application/zip"],
  [/^Rar!\x1a\x07\0/, "application/x-rar-compressed"],
];
const POSTSCRIPT: Signatures = [[/^%!PS-Adobe-/, "application/postscript"]];
/** Not in the standard: colours or overstriking, in text that has no other control codes. */
const TERMINAL_OUTPUT = /\x1b\[[\d;:]*m|[ -~]\x08[ -~]/;
const BYTE_ORDER_MARK = /^(\xfe\xff|\xff\xfe|\xef\xbb\xbf)/;
const BINARY_BYTE = /[\0-\x08\x0b\x0e-\x1a\x1c-\x1f]/;
/** What old versions of Apache send for any file that they do not know. */
const APACHE_DEFAULT = /^text\/plain(; charset=(ISO-8859-1|iso-8859-1|UTF-8))?$/;
const UNKNOWN_TYPES = ["unknown/unknown", "application/unknown"];

export interface Sniffed {
  readonly mimeType: string;
  /** To be read instead of the response's own. */
  readonly body: AsyncIterable<Uint8Array>;
}

/** Reads ahead only when the declared type leaves room for doubt. */
export async function sniff({ url, headers, body }: Response): Promise<Sniffed> {
  const rule = sniffingRule(headers, url.protocol === "stream:");
  if (typeof rule === "string") return { mimeType: rule, body };
  const iterator = body[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  let next = iterator.next();
  let pause: Promise<null> | undefined;
  for (let size = 0; size < HEADER_LENGTH;) {
    // A failure is left in `next`, for the reader to meet after what did arrive.
    const result = await Promise.race(pause ? [next, pause] : [next]).catch(() => null);
    if (result === null || result.done) break;
    chunks.push(result.value);
    size += result.value.length;
    next = iterator.next();
    if (size < HEADER_LENGTH) {
      pause ??= new Promise((resolve) => afterRunning(PATIENCE_MILLISECONDS, () => resolve(null)));
    }
  }
  next.catch(() => {});
  const mimeType = rule(toByteString(concat(chunks).subarray(0, HEADER_LENGTH)));
  return { mimeType, body: replay(chunks, next, iterator) };
}

async function* replay(
  chunks: Uint8Array[],
  next: Promise<IteratorResult<Uint8Array>>,
  iterator: AsyncIterator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks.splice(0);
    for (let result = await next; !result.done; result = await iterator.next()) yield result.value;
  } finally {
    iterator.return?.().catch(() => {});
  }
}

/** The type, or how to tell it from the first bytes. */
function sniffingRule(headers: HeaderMap, isPiped: boolean): string | ((start: string) => string) {
  const declared = headers.get("content-type");
  const type = extractMimeType(declared)?.essence;
  const isForbidden = /^\s*nosniff\s*(,|$)/i.test(headers.get("x-content-type-options") ?? "");
  if (type === undefined || UNKNOWN_TYPES.includes(type)) {
    return (start) =>
      (isForbidden ? null : match(SCRIPTABLE, start)) ??
        (isPiped && isTerminalOutput(start) ? "text/x-ansi" : harmlessType(start));
  }
  if (isForbidden || isXml(type)) return type;
  if (APACHE_DEFAULT.test(declared!)) return (start) => isText(start) ? type : harmlessType(start);
  if (type.startsWith("image/")) return (start) => match(IMAGES, start) ?? type;
  return type;
}

function harmlessType(start: string): string {
  if (BYTE_ORDER_MARK.test(start)) return "text/plain";
  return match([...POSTSCRIPT, ...IMAGES, ...MEDIA, ...ARCHIVES], start) ??
    (isText(start) ? "text/plain" : "application/octet-stream");
}

function isTerminalOutput(start: string): boolean {
  return TERMINAL_OUTPUT.test(start) && isText(start.replace(/[\x08\x0f]/g, ""));
}

function isText(start: string): boolean {
  return BYTE_ORDER_MARK.test(start) || !BINARY_BYTE.test(start);
}

function match(signatures: Signatures, start: string): string | null {
  return signatures.find(([pattern]) => pattern.test(start))?.[1] ?? null;
}

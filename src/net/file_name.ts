// The name under which a response is saved (RFC 6266).
import { baseName } from "../lout/paths.ts";
import mime from "mime";
import { exists } from "../config/mod.ts";
import { encodeUtf8, percentDecodeText } from "./bytes.ts";
import { namesInDisposition } from "./disposition.ts";
import type { Response } from "./message.ts";
import { extractMimeType } from "./mime_type.ts";
import { splitTypeCode } from "./urls.ts";

/** Leaves room within the usual 255 bytes for a counter and the mark of a partial file. */
const MAX_NAME_BYTES = 220;
/** Where the library has no extension, or one that people do not use. */
const EXTENSIONS = new Map([
  ["application/octet-stream", ""],
  ["application/x-gzip", "gz"],
  ["application/x-zip-compressed", "zip"],
  ["application/ogg", "ogg"],
  ["audio/mpeg", "mp3"],
  ["audio/ogg", "ogg"],
  ["audio/flac", "flac"],
  ["audio/mp3", "mp3"],
  ["audio/opus", "opus"],
  ["application/x-pdf", "pdf"],
  ["video/avi", "avi"],
  ["video/quicktime", "mov"],
  ["text/gemini", "gmi"],
]);

/** Without its dot; "" if the type has none. */
export function extensionFor(mimeType: string): string {
  return EXTENSIONS.get(mimeType) ?? mime.getExtension(mimeType) ?? "";
}

/** `proposed` is the name that a link gives. */
export function suggestedFileName(
  { url, headers }: Pick<Response, "url" | "headers">,
  proposed = "",
): string {
  const given = [proposed, ...namesInDisposition(headers.get("content-disposition") ?? "")]
    .map(safeFileName).find((each) => each !== "");
  const { path } = splitTypeCode(url);
  const inPath = url.protocol === "data:" ? "" : baseName(path);
  const name = given ?? (safeFileName(percentDecodeText(inPath)) || "download");
  const type = extractMimeType(headers.get("content-type"))?.essence ?? "";
  const extension = extensionFor(type);
  // Opened from disk, a page is known by its extension.
  const isMisnamed = !given && type === "text/html" && !/\.x?html?$/i.test(name);
  // A text that is called "Makefile" is meant to be.
  const lacksOne = !/\.[^.]/.test(name) && !(given && type === "text/plain");
  if (!extension || !(isMisnamed || lacksOne)) return name;
  return safeFileName(`${name.replace(/\.$/, "")}.${extension}`);
}

/** One visible file's name, with no folders and nothing that disguises it; possibly "". */
export function safeFileName(wanted: string): string {
  const name = wanted.split(/[/\\]/).at(-1)!.slice(-1000).toWellFormed()
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, "_").replace(/^[\s.-]+/, "").trimEnd();
  const extension = /(\.tar)?\.\w{1,10}$/.exec(name)?.[0] ?? "";
  const letters = [...name.slice(0, name.length - extension.length)].slice(0, MAX_NAME_BYTES);
  while (encodeUtf8(letters.join("") + extension).length > MAX_NAME_BYTES) letters.pop();
  return letters.join("") + extension;
}

/** `path` if it is free, else the first free one of "name (1).ext", "name (2).ext" and so on. */
export function unusedPath(path: string, reserved: readonly string[] = []): string {
  const extension = /(?<=[^/])(\.tar)?\.\w{1,10}$/.exec(path)?.[0] ?? "";
  const stem = path.slice(0, path.length - extension.length);
  let candidate = path;
  for (let count = 1; exists(candidate) || reserved.includes(candidate); count++) {
    candidate = `${stem} (${count})${extension}`;
  }
  return candidate;
}

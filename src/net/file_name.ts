// The name under which a response is saved (RFC 6266).
import { exists } from "../config/mod.ts";
import { encodeUtf8, percentDecode, percentDecodeText, textOfByteString } from "./bytes.ts";
import { parseParameters, splitUnquoted } from "./headers.ts";
import type { Response } from "./message.ts";

/** Leaves room within the usual 255 bytes for a counter and the mark of a partial file. */
const MAX_NAME_BYTES = 220;

export function suggestedFileName({ url, headers }: Pick<Response, "url" | "headers">): string {
  const parameters = parseParameters(splitUnquoted(headers.get("content-disposition") ?? "", ";"));
  const plain = textOfByteString(parameters.get("filename") ?? "");
  const inPath = url.protocol === "data:"
    ? ""
    : url.pathname.slice(url.pathname.lastIndexOf("/") + 1);
  const names = [
    decodeExtended(parameters.get("filename*") ?? ""),
    plain,
    percentDecodeText(inPath),
  ];
  const name = names.map(safeFileName).find((each) => each !== "") ?? "download";
  // Opened from disk, a page is known by its extension.
  const isPage = /^text\/html\b/i.test(headers.get("content-type") ?? "");
  const isNamed = parameters.has("filename") || parameters.has("filename*");
  return isPage && !isNamed && !/\.x?html?$/i.test(name) ? safeFileName(`${name}.html`) : name;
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

/** RFC 8187: charset'language'percent-encoded. */
function decodeExtended(value: string): string {
  const match = /^([\w-]+)'[\w-]*'(.*)$/s.exec(value);
  try {
    return match ? new TextDecoder(match[1], { fatal: true }).decode(percentDecode(match[2])) : "";
  } catch {
    return "";
  }
}

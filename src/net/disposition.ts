// The file name in a Content-Disposition header (RFC 6266), also as mail programs write it.
import { fromByteString, isUtf8, percentDecode, textOfByteString, toByteString } from "./bytes.ts";
import { parseParameters, splitUnquoted } from "./headers.ts";

/** RFC 2047, with the language that RFC 2231 allows after the charset. */
const ENCODED_WORD = /=\?([\w.:-]+)(?:\*[\w-]*)?\?([bq])\?([^?]*)\?=/gi;
const ENCODED_WORDS = new RegExp(`${ENCODED_WORD.source}(?:[ \\t]*${ENCODED_WORD.source})*`, "gi");

/** The best first. One that cannot be decoded is "". */
export function namesInDisposition(header: string): string[] {
  const parameters = parseParameters(splitUnquoted(header, ";"));
  return [
    orEmpty(() => decodeExtended(parameters.get("filename*") ?? "")),
    orEmpty(() => decodePlain(parameters.get("filename") ?? "")),
  ];
}

function orEmpty(decode: () => string): string {
  try {
    return decode();
  } catch {
    return "";
  }
}

function decodeAs(charset: string, bytes: Uint8Array): string {
  return new TextDecoder(charset, { fatal: true }).decode(bytes);
}

/** RFC 8187: charset'language'percent-encoded. */
function decodeExtended(value: string): string {
  const match = /^([\w-]+)'[\w-]*'(.*)$/s.exec(value);
  return match ? decodeAs(match[1], percentDecode(textOfByteString(match[2]))) : "";
}

/** Escapes count only if they make UTF-8, since "%" may be part of a name. */
function decodePlain(value: string): string {
  const text = textOfByteString(value);
  const fromWords = text.replace(ENCODED_WORDS, decodeWords);
  if (fromWords !== text) return fromWords;
  const unescaped = toByteString(percentDecode(text));
  return isUtf8(unescaped) ? textOfByteString(unescaped) : text;
}

/** Blanks between words are dropped, and a character may be split over two. */
function decodeWords(words: string): string {
  const runs: { charset: string; bytes: string }[] = [];
  for (const [, label, kind, data] of words.matchAll(ENCODED_WORD)) {
    const { encoding: charset } = new TextDecoder(label);
    // Each word of ISO-2022-JP ends with an escape, which may not meet the next one's.
    if (runs.at(-1)?.charset !== charset || charset === "iso-2022-jp") {
      runs.push({ charset, bytes: "" });
    }
    runs.at(-1)!.bytes += toByteString(
      kind.toLowerCase() === "b" ? Uint8Array.fromBase64(data) : decodeQuoted(data),
    );
  }
  return runs.map(({ charset, bytes }) => decodeAs(charset, fromByteString(bytes))).join("");
}

function decodeQuoted(data: string): Uint8Array {
  return percentDecode(data.replaceAll("%", "%25").replaceAll("_", " ").replaceAll("=", "%"));
}

// css-syntax-3 §3.2
import type { Steps } from "../steps.ts";

const BYTES_PER_STEP = 2 ** 20;

function decoderFor(label: string | null | undefined): TextDecoder | null {
  if (!label) return null;
  try {
    return new TextDecoder(label);
  } catch {
    return null;
  }
}

/** The encoding that a byte-order mark names, if `bytes` start with one. */
export function byteOrderMarkOf(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : null;
}

function declaredDecoder(bytes: Uint8Array): TextDecoder | null {
  const head = String.fromCharCode(...bytes.subarray(0, 1024));
  const decoder = decoderFor(/^@charset "([^"]*)";/.exec(head)?.[1]);
  // A rule that could be read as ASCII is not in UTF-16, whatever it says.
  return decoder?.encoding.startsWith("utf-16") ? new TextDecoder() : decoder;
}

/** `charset` is from the protocol; `fallback` is the encoding of what refers to the sheet. */
export function sheetDecoder(
  bytes: Uint8Array,
  charset: string | null,
  fallback?: string,
): TextDecoder {
  return decoderFor(byteOrderMarkOf(bytes)) ?? decoderFor(charset) ?? declaredDecoder(bytes) ??
    decoderFor(fallback) ?? new TextDecoder();
}

export function* decodeInSteps(decoder: TextDecoder, bytes: Uint8Array): Steps<string> {
  let text = "";
  for (; bytes.length > BYTES_PER_STEP; bytes = bytes.subarray(BYTES_PER_STEP)) {
    text += decoder.decode(bytes.subarray(0, BYTES_PER_STEP), { stream: true });
    yield;
  }
  return text + decoder.decode(bytes);
}

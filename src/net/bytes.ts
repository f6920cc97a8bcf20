import { concat } from "../lout/concat.ts";
import { noteTransfer } from "../lout/transfers.ts";

export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function encodeUtf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

export function decodeUtf8(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

/** One character for each byte, so that nothing is lost whatever the real encoding is. */
export function toByteString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  }
  return text;
}

export function fromByteString(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** For text whose encoding nobody states: UTF-8 if it is valid as such, else Latin-1. */
function decodeUnlabelled(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return toByteString(bytes);
  }
}

/** The text that a byte string from a header or a status line stands for. */
export function textOfByteString(byteString: string): string {
  return decodeUnlabelled(fromByteString(byteString));
}

export function byteStringOfText(text: string): string {
  return toByteString(encodeUtf8(text));
}

export function isUtf8(byteString: string): boolean {
  return !/[\x80-\xff]/.test(byteString) ||
    byteStringOfText(textOfByteString(byteString)) === byteString;
}

export async function readAll(body: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of body) chunks.push(chunk);
  return concat(chunks);
}

export async function* streamOf(chunks: readonly Uint8Array[]): AsyncGenerator<Uint8Array> {
  for (const chunk of chunks) if (chunk.length > 0) yield chunk;
}

/** URL Standard, "percent-decode": a "%" without two hex digits stays. */
export function percentDecode(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  if (!text.includes("%")) return bytes;
  const decoded = toByteString(bytes)
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return fromByteString(decoded);
}

/** As `encodeURIComponent`, for a byte string. */
export function percentEncodeBytes(byteString: string): string {
  return byteString.replace(
    /[^\w!'()*.~-]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

export function percentDecodeText(text: string): string {
  return text.includes("%") ? decodeUnlabelled(percentDecode(text)) : text;
}

export function randomHex(byteCount: number): string {
  return crypto.getRandomValues(new Uint8Array(byteCount)).toHex();
}

export async function writeAll(
  sink: { write(bytes: Uint8Array): Promise<number> },
  bytes: Uint8Array,
): Promise<void> {
  for (let at = 0; at < bytes.length;) at += await sink.write(bytes.subarray(at));
  noteTransfer();
}

/** The next bytes of a file or socket, in an array of their own; null at the end. */
export async function readChunk(
  source: { read(buffer: Uint8Array): Promise<number | null> },
  scratch: Uint8Array,
): Promise<Uint8Array | null> {
  const count = await source.read(scratch);
  noteTransfer();
  return count === null ? null : scratch.slice(0, count);
}

/** UTF-8 stands in for a label that is missing or unknown. */
export function decoderFor(label: string | null): TextDecoder {
  try {
    return new TextDecoder(label ?? "utf-8");
  } catch {
    return new TextDecoder();
  }
}

export function describeBytes(bytes: number): string {
  if (bytes < 1000) return `${Math.round(bytes)} B`;
  const power = Math.min(4, Math.floor(Math.log10(bytes / 0.9995) / 3));
  const value = bytes / 1000 ** power;
  return `${value.toFixed(value < 9.95 ? 1 : 0)} ${"kMGT"[power - 1]}B`;
}

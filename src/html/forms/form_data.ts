// The three ways of writing a form's entries (HTML §4.10.21.7 to 9).
import { concat } from "../../lout/concat.ts";
import { baseName } from "../../lout/paths.ts";
import type { PostBody } from "../host.ts";
import { encodeText, percentEncode } from "../parse/encoder.ts";
import type { Entry } from "./control.ts";

const BOUNDARY_LENGTH = 70;
const BOUNDARY_ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const UNKNOWN_TYPE = "application/octet-stream";

const withCrLf = (text: string): string => text.replace(/\r\n?|\n/g, "\r\n");

/** Outside multipart, a file is only its name. */
function textPairs(entries: readonly Entry[]): string[][] {
  return entries.map(([name, value]) =>
    [name, typeof value === "string" ? value : baseName(value?.path ?? "")].map(withCrLf)
  );
}

export function urlEncoded(entries: readonly Entry[], encoding: string): string {
  const escapeByte = (byte: number): string => {
    const character = String.fromCharCode(byte);
    return byte === 0x20 ? "+" : /[\w*.-]/.test(character) ? character : percentEncode(byte);
  };
  const escape = (text: string): string =>
    Array.from(encodeText(text, encoding), escapeByte).join("");
  return textPairs(entries).map((pair) => pair.map(escape).join("=")).join("&");
}

export function plainText(entries: readonly Entry[]): string {
  return textPairs(entries).map((pair) => `${pair.join("=")}\r\n`).join("");
}

/** Long and random enough that no file holds it, so files need not be read to make sure. */
function randomBoundary(): string {
  const numbers = crypto.getRandomValues(new Uint32Array(BOUNDARY_LENGTH));
  return Array.from(numbers, (number) => BOUNDARY_ALPHABET[number % BOUNDARY_ALPHABET.length]).join(
    "",
  );
}

export function multipart(entries: readonly Entry[], encoding: string): PostBody {
  const boundary = randomBoundary();
  const parts: PostBody["parts"][number][] = [];
  let pending: Uint8Array[] = [];
  const write = (text: string): void => void pending.push(encodeText(text, encoding));
  // After encoding, since ISO-2022-JP has the byte of a quotation mark within its characters.
  const writeQuoted = (text: string): void => {
    const escape = (byte: number): number[] =>
      [0x0a, 0x0d, 0x22].includes(byte) ? [...encodeText(percentEncode(byte), "utf-8")] : [byte];
    pending.push(Uint8Array.from([0x22, ...[...encodeText(text, encoding)].flatMap(escape), 0x22]));
  };
  for (const [name, value] of entries) {
    write(`--${boundary}\r\nContent-Disposition: form-data; name=`);
    writeQuoted(withCrLf(name));
    if (typeof value === "string") {
      write(`\r\n\r\n${withCrLf(value)}\r\n`);
      continue;
    }
    write("; filename=");
    writeQuoted(baseName(value?.path ?? ""));
    write(`\r\nContent-Type: ${value?.mimeType || UNKNOWN_TYPE}\r\n\r\n`);
    if (value) {
      parts.push(concat(pending), { path: value.path });
      pending = [];
    }
    write("\r\n");
  }
  write(`--${boundary}--\r\n`);
  parts.push(concat(pending));
  return { contentType: `multipart/form-data; boundary=${boundary}`, parts };
}

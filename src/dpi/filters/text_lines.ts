// Splits a body into lines, and reads them in their encoding.
import { EncodingGuesser } from "../../lout/encoding/guesser.ts";
import { LIMITS } from "../../lout/limits.ts";
import { ByteReader } from "../../net/byte_reader.ts";
import { byteStringOfText, decoderFor, fromByteString, toByteString } from "../../net/bytes.ts";
import { type Content, limited } from "../content.ts";

const BYTE_ORDER_MARKS = new Map([["\xff\xfe", "utf-16le"], ["\xfe\xff", "utf-16be"]]);
/** Those in which a byte alone does not tell where a line ends, or what the next one means. */
const STATEFUL = /^(utf-16|iso-2022)/;
const BEYOND_ASCII = /[\x80-\xff]/;

/** What a byte-order mark in these first three bytes says. */
export function markedEncoding(start: string): string | undefined {
  return start === "\xef\xbb\xbf" ? "utf-8" : BYTE_ORDER_MARKS.get(start.slice(0, 2));
}

/** Lines as byte strings, since a name in one may have to go back to its server as it came. */
export class TextLines {
  private readonly utf8 = new TextDecoder("utf-8", { fatal: true });
  private decoder: TextDecoder;
  /** Without a label, each line is UTF-8 if it can be: a folder may hold names of both kinds. */
  private guesser: EncodingGuesser | null;

  constructor(private readonly content: Content) {
    this.decoder = decoderFor(content.charset);
    this.guesser = content.charset === null ? new EncodingGuesser(content.url.hostname) : null;
  }

  /** The text of a line, or of a part of one. */
  decode(bytes: string): string {
    if (!BEYOND_ASCII.test(bytes)) return bytes;
    return (this.guesser && this.asUtf8(bytes)) ?? this.decoder.decode(fromByteString(bytes));
  }

  /** In one go where that gives the same. */
  decodeAll(lines: readonly string[]): string[] {
    const whole = lines.join("\n");
    const text = this.guesser ? this.asUtf8(whole) : this.decode(whole);
    return lines.length > 0 && text !== null
      ? text.split("\n")
      : lines.map((line) => this.decode(line));
  }

  /** The lines that each chunk completes. */
  async *batches(): AsyncGenerator<string[]> {
    const longest = LIMITS.convertedLineLength.value;
    let rest = "";
    try {
      for await (const chunk of this.chunks()) {
        const lines = chunk.split("\n");
        lines[0] = rest + lines[0];
        rest = lines.pop()!;
        while (rest.length > longest) {
          // Not within a character of UTF-8.
          const cut = longest - 3 + rest.slice(longest - 3, longest + 1).search(/[^\x80-\xbf]|$/);
          lines.push(rest.slice(0, cut));
          rest = rest.slice(cut);
        }
        if (lines.length > 0) yield await this.studied(lines);
      }
    } catch (error) {
      if (rest !== "") yield await this.studied([rest]);
      throw error;
    }
    if (rest !== "") yield await this.studied([rest]);
  }

  /** Without a byte-order mark, and as UTF-8 if the encoding is stateful. */
  private async *chunks(): AsyncGenerator<string> {
    const reader = ByteReader.from(limited(this.content.body));
    const start = await this.readStart(reader);
    const marked = markedEncoding(start);
    if (marked) [this.decoder, this.guesser] = [new TextDecoder(marked), null];
    if (marked !== "utf-8") reader.unread(fromByteString(start));
    const stateful = STATEFUL.test(this.decoder.encoding) ? this.decoder : null;
    if (stateful) this.decoder = new TextDecoder();
    for await (const chunk of reader.rest()) {
      yield stateful
        ? byteStringOfText(stateful.decode(chunk, { stream: true }))
        : toByteString(chunk);
    }
    if (stateful) yield byteStringOfText(stateful.decode());
  }

  /** Three bytes if the first may begin a byte-order mark; no other line is kept waiting. */
  private async readStart(reader: ByteReader): Promise<string> {
    const first = toByteString(await reader.readExactly(1));
    return /[\xef\xfe\xff]/.test(first) ? first + toByteString(await reader.readExactly(2)) : first;
  }

  private async studied(lines: readonly string[]): Promise<string[]> {
    const legacy = this.guesser && this.asUtf8(lines.join("\n")) === null
      ? lines.filter((line) => BEYOND_ASCII.test(line) && this.asUtf8(line) === null)
      : [];
    if (legacy.length > 0) {
      this.decoder = decoderFor(await this.guesser!.add(fromByteString(`${legacy.join("\n")}\n`)));
    }
    return lines.map((line) => line.endsWith("\r") ? line.slice(0, -1) : line);
  }

  private asUtf8(bytes: string): string | null {
    try {
      return this.utf8.decode(fromByteString(bytes));
    } catch {
      return null;
    }
  }
}

import { concat } from "../lout/concat.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { NO_BYTES, toByteString } from "./bytes.ts";
import { LoadError } from "./message.ts";

const LINE_FEED = 10;

/** Reads lines, counted bytes and the rest from a source of chunks. */
export class ByteReader {
  private buffered = NO_BYTES;

  /** `pull` answers null at the end. */
  constructor(private readonly pull: () => Promise<Uint8Array | null>) {}

  static from(body: AsyncIterable<Uint8Array>): ByteReader {
    const iterator = body[Symbol.asyncIterator]();
    return new ByteReader(async () => {
      const next = await iterator.next();
      return next.done ? null : next.value;
    });
  }

  get hasBuffered(): boolean {
    return this.buffered.length > 0;
  }

  /** Between one and `most` bytes; null at the end. */
  async read(most = Infinity): Promise<Uint8Array | null> {
    while (this.buffered.length === 0) {
      const chunk = await this.pull();
      if (chunk === null) return null;
      this.buffered = chunk;
    }
    const chunk = this.buffered;
    this.buffered = chunk.length > most ? chunk.subarray(most) : NO_BYTES;
    return chunk.length > most ? chunk.subarray(0, most) : chunk;
  }

  unread(bytes: Uint8Array): void {
    if (bytes.length > 0) this.buffered = this.hasBuffered ? concat([bytes, this.buffered]) : bytes;
  }

  /** Fewer than `count` only at the end. */
  async readExactly(count: number): Promise<Uint8Array> {
    const chunks: Uint8Array[] = [];
    for (let left = count; left > 0;) {
      const chunk = await this.read(left);
      if (chunk === null) break;
      chunks.push(chunk);
      left -= chunk.length;
    }
    return concat(chunks);
  }

  /** The same, but they stay to be read. */
  async peek(count: number): Promise<Uint8Array> {
    if (this.buffered.length < count) this.unread(await this.readExactly(count));
    return this.buffered.subarray(0, count);
  }

  /** A byte string up to and including `delimiter`, or up to the end; "" when nothing is left. */
  async readThrough(delimiter: number): Promise<string> {
    let text = "";
    for (let chunk; (chunk = await this.read()) !== null;) {
      const end = chunk.indexOf(delimiter) + 1;
      text += toByteString(end > 0 ? chunk.subarray(0, end) : chunk);
      checkHeaderSize(text.length);
      if (end > 0) {
        this.unread(chunk.subarray(end));
        break;
      }
    }
    return text;
  }

  /** A byte string without its line ending; null when nothing is left. */
  async readLine(): Promise<string | null> {
    const line = await this.readThrough(LINE_FEED);
    return line === "" ? null : line.replace(/\r?\n$/, "");
  }

  async *rest(): AsyncGenerator<Uint8Array> {
    for (let chunk; (chunk = await this.read()) !== null;) yield chunk;
  }
}

export function checkHeaderSize(bytes: number): void {
  if (bytes <= LIMITS.headerBytes.value) return;
  throw new LoadError(`the answer is over ${describeLimit(LIMITS.headerBytes)}`);
}

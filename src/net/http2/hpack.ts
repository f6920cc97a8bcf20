// Header compression (RFC 7541). Names and values are byte strings.
import { concat } from "../../lout/concat.ts";
import { checkHeaderSize } from "../byte_reader.ts";
import { fromByteString, toByteString } from "../bytes.ts";
import type { Field } from "../headers.ts";
import { ErrorCode, ProtocolError } from "./frames.ts";
import { decodeHuffman } from "./huffman.ts";

/** Appendix A. */
// deno-fmt-ignore
const STATIC_TABLE: readonly Field[] = [
  ":authority", ":method=GET", ":method=POST", ":path=/", ":path=/index.html", ":scheme=http",
  ":scheme=https", ":status=200", ":status=204", ":status=206", ":status=304", ":status=400",
  ":status=404", ":status=500", "accept-charset", "accept-encoding=gzip, deflate",
  "accept-language", "accept-ranges", "accept", "access-control-allow-origin", "age", "allow",
  "authorization", "cache-control", "content-disposition", "content-encoding", "content-language",
  "content-length", "content-location", "content-range", "content-type", "cookie", "date", "etag",
  "expect", "expires", "from", "host", "if-match", "if-modified-since", "if-none-match",
  "if-range", "if-unmodified-since", "last-modified", "link", "location", "max-forwards",
  "proxy-authenticate", "proxy-authorization", "range", "referer", "refresh", "retry-after",
  "server", "set-cookie", "strict-transport-security", "transfer-encoding", "user-agent", "vary",
  "via", "www-authenticate",
].map((entry) => [entry.split("=")[0], entry.split("=")[1] ?? ""]);

export const DEFAULT_TABLE_BYTES = 4096;
/** The first bits of each kind of instruction (section 6). */
const INDEXED = 0x80;
const ADDED_LITERAL = 0x40;
const TABLE_SIZE = 0x20;
const NEVER_INDEXED = 0x10;
const HUFFMAN_CODED = 0x80;

const sizeOf = ([name, value]: Field): number => name.length + value.length + 32;
const damage = (): ProtocolError =>
  new ProtocolError("its headers cannot be unpacked", ErrorCode.COMPRESSION_ERROR);

class BlockReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  peek(): number {
    if (this.isAtEnd) throw damage();
    return this.bytes[this.at];
  }

  /** Section 5.1. */
  integer(prefixBits: number): number {
    const full = (1 << prefixBits) - 1;
    let value = this.byte() & full;
    if (value < full) return value;
    for (let shift = 0; shift <= 28; shift += 7) {
      const byte = this.byte();
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    throw damage();
  }

  string(): string {
    const isCoded = this.peek() & HUFFMAN_CODED;
    const length = this.integer(7);
    const bytes = this.bytes.subarray(this.at, this.at += length);
    const text = isCoded ? decodeHuffman(bytes) : toByteString(bytes);
    if (text === null || bytes.length < length) throw damage();
    return text;
  }

  private byte(): number {
    const byte = this.peek();
    this.at++;
    return byte;
  }
}

/** One for each connection. It must see every block, in order, and is of no use once it throws. */
export class HeaderDecoder {
  /** The newest first. */
  private readonly table: Field[] = [];
  private size = 0;
  private capacity = DEFAULT_TABLE_BYTES;

  decode(block: Uint8Array): Field[] {
    const reader = new BlockReader(block);
    const fields: Field[] = [];
    for (let total = 0; !reader.isAtEnd; checkHeaderSize(total)) {
      const kind = reader.peek();
      if (kind >= TABLE_SIZE && kind < ADDED_LITERAL) {
        this.capacity = reader.integer(5);
        if (this.capacity > DEFAULT_TABLE_BYTES || fields.length > 0) throw damage();
        this.evict();
        continue;
      }
      const field = kind & INDEXED ? this.entry(reader.integer(7)) : this.literal(reader);
      fields.push(field);
      total += sizeOf(field);
    }
    return fields;
  }

  private literal(reader: BlockReader): Field {
    const isAdded = reader.peek() & ADDED_LITERAL;
    const index = reader.integer(isAdded ? 6 : 4);
    const field: Field = [index === 0 ? reader.string() : this.entry(index)[0], reader.string()];
    if (isAdded) {
      this.table.unshift(field);
      this.size += sizeOf(field);
      this.evict();
    }
    return field;
  }

  private entry(index: number): Field {
    const field = STATIC_TABLE[index - 1] ?? this.table[index - 1 - STATIC_TABLE.length];
    if (!field) throw damage();
    return field;
  }

  private evict(): void {
    while (this.size > this.capacity) this.size -= sizeOf(this.table.pop()!);
  }
}

function encodeInteger(kind: number, prefixBits: number, value: number): Uint8Array {
  const full = (1 << prefixBits) - 1;
  if (value < full) return Uint8Array.of(kind | value);
  const bytes = [kind | full];
  for (value -= full; value >= 0x80; value >>= 7) bytes.push(value & 0x7f | 0x80);
  return Uint8Array.of(...bytes, value);
}

/**
 * Only the static table is used, so the length of a request tells nothing of whether a page has
 * guessed a cookie (section 7.1). `emptiesTable` is owed to a server that has shrunk its own.
 */
export function encodeHeaders(fields: readonly Field[], emptiesTable = false): Uint8Array {
  const parts = emptiesTable ? [encodeInteger(TABLE_SIZE, 5, 0)] : [];
  const addString = (text: string): void =>
    void parts.push(encodeInteger(0, 7, text.length), fromByteString(text));
  for (const [name, value] of fields) {
    const whole = STATIC_TABLE.findIndex((entry) => entry[0] === name && entry[1] === value) + 1;
    if (whole > 0) {
      parts.push(encodeInteger(INDEXED, 7, whole));
      continue;
    }
    const named = STATIC_TABLE.findIndex((entry) => entry[0] === name) + 1;
    const isSecret = name === "cookie" || name === "authorization";
    parts.push(encodeInteger(isSecret ? NEVER_INDEXED : 0, 4, named));
    if (named === 0) addString(name);
    addString(value);
  }
  return concat(parts);
}

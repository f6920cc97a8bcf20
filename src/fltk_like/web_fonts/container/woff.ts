// WOFF 1.0: each table is compressed by itself.
import { Unzlib } from "fflate/browser";
import { checkUnpackedSize, Reader } from "./reader.ts";
import type { Tables } from "./sfnt.ts";

const HEADER = { tableCount: 12, length: 44 };
/** Unpacks to at most 1,032 times as much. */
const PIECE_LENGTH = 4096;

export function* readWoff(file: Uint8Array): Generator<void, Tables> {
  const count = new Reader(file, HEADER.tableCount).u16();
  const records = new Reader(file, HEADER.length);
  const tables: Tables = new Map();
  for (let index = 0, total = 0; index < count; index++) {
    const tag = records.tag();
    const [offset, packedLength, length] = [records.u32(), records.u32(), records.u32()];
    records.u32();
    checkUnpackedSize(total += length);
    const packed = new Reader(file, offset).bytes(packedLength);
    if (packedLength > length) throw new RangeError("a table grew by compression");
    tables.set(tag, packedLength === length ? packed : yield* inflate(packed, length));
  }
  return tables;
}

function* inflate(packed: Uint8Array, length: number): Generator<void, Uint8Array> {
  const table = new Uint8Array(length);
  let filled = 0;
  const stream = new Unzlib((piece) => {
    table.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < packed.length && filled < length; at += PIECE_LENGTH) {
    try {
      stream.push(packed.subarray(at, at + PIECE_LENGTH), at + PIECE_LENGTH >= packed.length);
    } catch {
      break;
    }
    yield;
  }
  if (filled !== length) throw new Error("its compression is damaged");
  return table;
}

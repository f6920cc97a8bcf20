// The container of TrueType and OpenType fonts.
import { viewOf } from "../../../lout/bytes.ts";
import { checkUnpackedSize, Reader } from "./reader.ts";

export type Tables = Map<string, Uint8Array>;

const HEADER_LENGTH = 12;
const RECORD_LENGTH = 16;
const REQUIRED = ["cmap", "head", "hhea", "hmtx", "maxp"];
/** Hinting programs, bitmaps and signatures, which nothing here reads. */
const UNUSED = /^(?:fpgm|prep|cvt |cvar|gasp|hdmx|LTSH|VDMX|DSIG|SVG |sbix|[CE]B(?:DT|LC)|EBSC)$/;

/** Of a collection, those of the first font. */
export function readSfnt(file: Uint8Array): Tables {
  const start = new Reader(file).tag() === "ttcf" ? new Reader(file, HEADER_LENGTH).u32() : 0;
  const count = new Reader(file, start + 4).u16();
  const records = new Reader(file, start + HEADER_LENGTH);
  const tables: Tables = new Map();
  for (let index = 0; index < count; index++) {
    const [tag, , offset, length] = [records.tag(), records.u32(), records.u32(), records.u32()];
    tables.set(tag, new Reader(file, offset).bytes(length));
  }
  return tables;
}

export function checkTables(tables: Tables): void {
  const has = (tag: string): boolean => !!tables.get(tag)?.length;
  const missing = REQUIRED.find((tag) => !has(tag));
  if (missing) throw new Error(`it has no ${missing} table`);
  if (!(tables.has("glyf") && has("loca")) && !has("CFF ") && !has("CFF2")) {
    throw new Error("it has no outlines");
  }
  if (has("sbix") || has("CBDT")) throw new Error("its glyphs are bitmaps");
  const unitsPerEm = new Reader(tables.get("head")!, 18).u16();
  if (unitsPerEm < 16 || unitsPerEm > 16384) throw new Error("its head table is damaged");
}

/** A file of the tables that shaping and drawing need. It has no checksums. */
export class SfntWriter {
  readonly length: number;
  private readonly tables: (readonly [string, Uint8Array])[];

  constructor(tables: Tables) {
    this.tables = [...tables].filter(([tag]) => !UNUSED.test(tag))
      .sort(([a], [b]) => a < b ? -1 : 1);
    this.length = this.tables.reduce(
      (sum, [, table]) => sum + RECORD_LENGTH + padded(table.length),
      HEADER_LENGTH,
    );
    checkUnpackedSize(this.length);
  }

  writeTo(file: Uint8Array): void {
    const view = viewOf(file);
    view.setUint32(0, 0x10000);
    view.setUint16(4, this.tables.length);
    let offset = HEADER_LENGTH + this.tables.length * RECORD_LENGTH;
    this.tables.forEach(([tag, table], index) => {
      const record = HEADER_LENGTH + index * RECORD_LENGTH;
      for (let at = 0; at < 4; at++) file[record + at] = tag.charCodeAt(at);
      view.setUint32(record + 8, offset);
      view.setUint32(record + 12, table.length);
      file.set(table, offset);
      offset += padded(table.length);
    });
  }
}

const padded = (length: number): number => Math.ceil(length / 4) * 4;

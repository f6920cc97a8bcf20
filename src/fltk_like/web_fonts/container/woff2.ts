// WOFF 2.0: one Brotli stream of all the tables, some of them transformed.
import { viewOf } from "../../../lout/bytes.ts";
import { unpackBrotli } from "./brotli.ts";
import { Reader } from "./reader.ts";
import type { Tables } from "./sfnt.ts";
import { restoreGlyphs } from "./woff2_glyphs.ts";

const HEADER = { flavor: 4, tableCount: 12, packedLength: 20, length: 48 };
/** By their numbers in §4.1. The next number means that the tag follows. */
const KNOWN_TAGS = ("cmap,head,hhea,hmtx,maxp,name,OS/2,post,cvt ,fpgm,glyf,loca,prep,CFF ,VORG," +
  "EBDT,EBLC,gasp,hdmx,kern,LTSH,PCLT,VDMX,vhea,vmtx,BASE,GDEF,GPOS,GSUB,EBSC,JSTF,MATH,CBDT," +
  "CBLC,COLR,CPAL,SVG ,sbix,acnt,avar,bdat,bloc,bsln,cvar,fdsc,feat,fmtx,fvar,gvar,hsty,just," +
  "lcar,mort,morx,opbd,prop,trak,Zapf,Silf,Glat,Gloc,Feat,Sill").split(",");
const LOCA_FORMAT_FIELD = 50;
const METRIC_COUNT_FIELD = 34;

interface Entry {
  readonly tag: string;
  readonly isTransformed: boolean;
  /** Where it lies in the unpacked stream. */
  readonly start: number;
  readonly end: number;
}

function readDirectory(input: Reader, count: number): Entry[] {
  let end = 0;
  return Array.from({ length: count }, () => {
    const flags = input.u8();
    const tag = KNOWN_TAGS[flags & 63] ?? input.tag();
    const isTransformed = flags >> 6 !== (tag === "glyf" || tag === "loca" ? 3 : 0);
    const length = input.base128();
    const start = end;
    end += isTransformed ? input.base128() : length;
    return { tag, isTransformed, start, end };
  });
}

/** The entries of a collection's first font (§4.2). */
function readCollection(input: Reader, entries: readonly Entry[]): Entry[] {
  input.u32();
  const fonts = Array.from({ length: input.packedU16() }, () => {
    const count = input.packedU16();
    input.u32();
    return Array.from({ length: count }, () => input.packedU16());
  });
  return (fonts[0] ?? []).flatMap((index) => entries[index] ?? []);
}

/** §5.4: side bearings that equal their glyphs' left edges are left out. */
function restoreMetrics(table: Uint8Array, count: number, leftEdges: Int16Array): Uint8Array {
  const input = new Reader(table);
  const omitted = input.u8();
  const restored = new Uint8Array(2 * (count + leftEdges.length));
  const view = viewOf(restored);
  for (let glyph = 0; glyph < count; glyph++) view.setUint16(4 * glyph, input.u16());
  leftEdges.forEach((edge, glyph) => {
    const [bit, at] = glyph < count ? [1, 4 * glyph + 2] : [2, 2 * (count + glyph)];
    view.setInt16(at, omitted & bit ? edge : input.i16());
  });
  return restored;
}

export function* readWoff2(file: Uint8Array): Generator<void, Tables> {
  const input = new Reader(file, HEADER.length);
  const all = readDirectory(input, new Reader(file, HEADER.tableCount).u16());
  const isCollection = new Reader(file, HEADER.flavor).tag() === "ttcf";
  const entries = isCollection ? readCollection(input, all) : all;
  const packed = input.bytes(new Reader(file, HEADER.packedLength).u32());
  const data = yield* unpackBrotli(packed, all.at(-1)?.end ?? 0);
  const tables: Tables = new Map(
    entries.map(({ tag, start, end }) => [tag, data.subarray(start, end)]),
  );
  const transformed = new Set(entries.flatMap((entry) => entry.isTransformed ? entry.tag : []));
  const table = (tag: string): Uint8Array => tables.get(tag) ?? new Uint8Array(0);
  if (transformed.delete("glyf") && transformed.delete("loca")) {
    const { glyf, loca, leftEdges } = yield* restoreGlyphs(table("glyf"));
    tables.set("glyf", glyf).set("loca", loca);
    viewOf(table("head")).setUint16(LOCA_FORMAT_FIELD, 1);
    if (transformed.delete("hmtx")) {
      const count = viewOf(table("hhea")).getUint16(METRIC_COUNT_FIELD);
      tables.set("hmtx", restoreMetrics(table("hmtx"), count, leftEdges));
    }
  }
  if (transformed.size > 0) throw new Error("it has a table with an unknown transform");
  return tables;
}

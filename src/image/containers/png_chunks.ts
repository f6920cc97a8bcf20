import { viewOf } from "../../lout/bytes.ts";
import { tagAt } from "../bytes.ts";
import { limitedPreamble } from "./preamble.ts";

const SIGNATURE_LENGTH = 8;
/** The length, the name and the checksum. */
const CHUNK_OVERHEAD = 12;
const DESCRIPTIVE = new Set("IHDR PLTE tRNS cICP iCCP sRGB gAMA cHRM eXIf acTL".split(" "));
/** One wrong bit in these would discolour the whole picture, which can do without them. */
const CHECKED = new Set(["cICP", "gAMA", "cHRM"]);
const MAX_CHECKED_LENGTH = 32;
const CRC_POLYNOMIAL = 0xedb88320;

export interface PngChunk {
  readonly name: string;
  /** Short, if the file is. */
  readonly body: Uint8Array;
  readonly start: number;
}

function matchesChecksum(bytes: Uint8Array, { start, body }: PngChunk): boolean {
  const end = start + 8 + body.length;
  let crc = -1;
  for (const byte of bytes.subarray(start + 4, end)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  }
  return end + 4 <= bytes.length && ~crc === viewOf(bytes).getInt32(end);
}

export function* pngChunks(bytes: Uint8Array): Generator<PngChunk> {
  const view = viewOf(bytes);
  for (let at = SIGNATURE_LENGTH; at + 8 <= bytes.length;) {
    const [length, name] = [view.getUint32(at), tagAt(bytes, at + 4)];
    if (name === "IEND") return;
    yield { name, body: bytes.subarray(at + 8, at + 8 + length), start: at };
    at += CHUNK_OVERHEAD + length;
  }
}

/** The chunks that describe the pixels: the first of each name, before them. Null without pixels. */
export function pngPreamble(bytes: Uint8Array): ReadonlyMap<string, Uint8Array> | null {
  const chunks = new Map<string, Uint8Array>();
  for (const chunk of limitedPreamble(pngChunks(bytes))) {
    const { name, body } = chunk;
    if (name === "IDAT") return chunks;
    if (!DESCRIPTIVE.has(name) || chunks.has(name)) continue;
    const isDamaged = CHECKED.has(name) &&
      (body.length > MAX_CHECKED_LENGTH || !matchesChecksum(bytes, chunk));
    if (!isDamaged) chunks.set(name, body);
  }
  return null;
}

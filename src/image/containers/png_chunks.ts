import { tagAt, viewOf } from "../bytes.ts";

const SIGNATURE_LENGTH = 8;
/** The length, the name and the checksum. */
const CHUNK_OVERHEAD = 12;
const DESCRIPTIVE = new Set("IHDR PLTE tRNS cICP iCCP sRGB gAMA cHRM eXIf acTL".split(" "));

export interface PngChunk {
  readonly name: string;
  /** Short, if the file is. */
  readonly body: Uint8Array;
}

export function* pngChunks(bytes: Uint8Array): Generator<PngChunk> {
  const view = viewOf(bytes);
  for (let at = SIGNATURE_LENGTH; at + 8 <= bytes.length;) {
    const [length, name] = [view.getUint32(at), tagAt(bytes, at + 4)];
    if (name === "IEND") return;
    yield { name, body: bytes.subarray(at + 8, at + 8 + length) };
    at += CHUNK_OVERHEAD + length;
  }
}

/** The chunks that describe the pixels: the first of each name, before them. Null without pixels. */
export function pngPreamble(bytes: Uint8Array): ReadonlyMap<string, Uint8Array> | null {
  const chunks = new Map<string, Uint8Array>();
  for (const { name, body } of pngChunks(bytes)) {
    if (name === "IDAT") return chunks;
    if (DESCRIPTIVE.has(name) && !chunks.has(name)) chunks.set(name, body);
  }
  return null;
}

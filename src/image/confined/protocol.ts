// What passes between the browser and the confined decoder. A request is its head and then the
// file. The answer is one byte, and after `DECODED` exactly the pixels that were asked for, so the
// browser parses nothing that the decoder sends.
import type { Size } from "../../lout/geometry.ts";
import type { Header } from "../header.ts";

/** Asks a compiled executable to be the decoder. */
export const DECODER_ARGUMENT = "--serve-images";
export const FORMATS = ["jpeg", "png", "webp", "gif"] as const;
/** The first byte that the decoder sends, if it is confined. */
export const READY = 1;
export const [DECODED, DECLINED] = [2, 3];
export const HEAD_BYTES = 7 * 4;

export interface Request {
  readonly header: Header;
  readonly fileLength: number;
  /** Of the answer, upright. */
  readonly size: Size;
}

export function encodeHead({ header, fileLength, size }: Request): Uint8Array {
  const { format, width, height, orientation } = header;
  const code = FORMATS.findIndex((known) => known === format);
  const fields = [code, width, height, orientation, fileLength, size.width, size.height];
  return new Uint8Array(Int32Array.from(fields).buffer);
}

export function decodeHead(bytes: Uint8Array): Request {
  const [code, width, height, orientation, fileLength, across, down] = new Int32Array(bytes.buffer);
  return {
    header: { format: FORMATS[code], start: 0, width, height, orientation },
    fileLength,
    size: { width: across, height: down },
  };
}

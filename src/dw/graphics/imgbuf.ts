export type ImgbufType = "rgb" | "rgba" | "gray" | "indexed" | "indexed-alpha";

/** Pixels for drawing: a root buffer filled row by row, or a scaled buffer that follows a root. */
export interface Imgbuf {
  readonly width: number;
  readonly height: number;
  /** The memory that it holds, with its scaled buffers. */
  readonly byteLength: number;
  /** For the indexed types: 0xRRGGBB, or 0xAARRGGBB. Call it before `copyRow`. */
  setColorMap(colors: ArrayLike<number>): void;
  copyRow(row: number, data: Uint8Array): void;
  /** Takes over all rows at once, as premultiplied 0xAARRGGBB, without a copy. */
  adoptPixels(pixels: Uint32Array<ArrayBuffer>): void;
  /** A shared buffer of that size, with one more reference. */
  getScaledBuf(width: number, height: number): Imgbuf;
  ref(): void;
  /** The last call frees the pixels; a root outlives its scaled buffers. */
  unref(): void;
}

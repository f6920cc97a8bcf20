// libjpeg-turbo as WebAssembly, through its TurboJPEG interface. The package's own wrapper reads
// files, asks only for the full size, and takes a warning for a failure.
import type { Size } from "../../lout/geometry.ts";
import type { Pixels } from "../jobs.ts";

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(length: number): number;
  free(pointer: number): void;
  tjInitDecompress(): number;
  tjDestroy(handle: number): number;
  tjDecompress2(
    handle: number,
    file: number,
    length: number,
    pixels: number,
    width: number,
    pitch: number,
    height: number,
    format: number,
    flags: number,
  ): number;
}

const PIXEL_FORMATS = { bgra: 8, cmyk: 11 };
const STOP_ON_WARNING = 8192;

export interface Decompression extends Size {
  readonly format: keyof typeof PIXEL_FORMATS;
  /** Whether to stop at the first flaw, such as the end of the data, and not paper over it. */
  readonly isStrict: boolean;
}

class GivingUp extends Error {}

function giveUp(): never {
  throw new GivingUp();
}

/** The library jumps back on an error, for which an exception stands in. It gets no system call. */
const IMPORTS = {
  env: { setjmp: () => 0, longjmp: giveUp },
  wasi_snapshot_preview1: {
    environ_sizes_get: () => 0,
    environ_get: () => 0,
    proc_exit: giveUp,
    fd_close: giveUp,
    fd_seek: giveUp,
    fd_write: giveUp,
  },
};

let compiled: WebAssembly.Module;
let idle: Exports | null = null;

export function install(codec: WebAssembly.Module): void {
  compiled = codec;
}

function allocate(library: Exports, length: number): number {
  const pointer = library.malloc(length) >>> 0;
  if (pointer === 0) throw new Error("there is not enough memory for it");
  return pointer;
}

/**
 * The size is the file's own, or a half, a quarter or an eighth of it, rounded up. `use` is given
 * the pixels, which are gone when it returns, and how many rows were reached. The others are zero.
 */
export function decompress<T>(
  file: Uint8Array,
  { width, height, format, isStrict }: Decompression,
  use: (pixels: Pixels, rowCount: number) => T,
): T {
  const library = idle ?? new WebAssembly.Instance(compiled, IMPORTS).exports as unknown as Exports;
  // After an exception the library's stack and heap are not to be used again.
  idle = null;
  const handle = library.tjInitDecompress();
  const [input, output] = [allocate(library, file.length), allocate(library, width * height * 4)];
  const pixels = (): Pixels => new Uint32Array(library.memory.buffer, output, width * height);
  new Uint8Array(library.memory.buffer).set(file, input);
  pixels().fill(0);
  try {
    const [pitch, flags] = [width * 4, isStrict ? STOP_ON_WARNING : 0];
    library.tjDecompress2(
      handle,
      input,
      file.length,
      output,
      width,
      pitch,
      height,
      PIXEL_FORMATS[format],
      flags,
    );
  } catch (error) {
    if (!(error instanceof GivingUp)) throw error;
    const written = pixels();
    let count = written.length;
    while (count > 0 && written[count - 1] === 0) count--;
    return use(written, Math.ceil(count / width));
  }
  const result = use(pixels(), height);
  library.free(output);
  library.free(input);
  library.tjDestroy(handle);
  idle = library;
  return result;
}

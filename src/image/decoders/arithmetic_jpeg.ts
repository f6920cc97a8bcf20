// A second build of libjpeg-turbo, for the rare file with arithmetic coding, which the first
// leaves out. This one decodes only at full size.
import factory from "@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs";
import type { Size } from "../../lout/geometry.ts";
import type { Picture } from "../jobs.ts";
import { unpackerFor } from "./png_samples.ts";
import { Reducer } from "./reducer.ts";

interface JpegDecoder {
  getEncodedBuffer(length: number): Uint8Array;
  decode(): void;
  getFrameInfo(): Size & { readonly componentCount: number };
  getDecodedBuffer(): Uint8Array;
  delete(): void;
}

type Factory = (options: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    use: (instance: WebAssembly.Instance) => void,
  ): void;
}) => Promise<{ readonly JPEGDecoder: new () => JpegDecoder }>;

let library: Awaited<ReturnType<Factory>>;

export async function install(codec: WebAssembly.Module): Promise<void> {
  // The package reads this CommonJS variable, which a bundle lacks, and then has no use for it.
  Object.assign(globalThis, { __dirname: "." });
  library = await (factory as Factory)({
    instantiateWasm: (imports, use) => use(new WebAssembly.Instance(codec, imports)),
  });
}

export function decodeArithmeticJpeg(file: Uint8Array, reduction: number): Picture {
  const decoder = new library.JPEGDecoder();
  try {
    decoder.getEncodedBuffer(file.length).set(file);
    decoder.decode();
    const { width, height, componentCount: channels } = decoder.getFrameInfo();
    const samples = decoder.getDecodedBuffer();
    const unpack = unpackerFor({
      channels,
      depth: 8,
      isInterlaced: false,
      palette: null,
      key: null,
    });
    const [reducer, row] = [new Reducer({ width, height }, reduction), new Int32Array(width)];
    for (let y = 0; y < height; y++) {
      unpack(samples.subarray(y * width * channels), row);
      reducer.add(y, row);
    }
    return reducer.finish();
  } catch (error) {
    // The library's own exceptions carry no message.
    throw error instanceof Error ? error : new Error("its arithmetic coding is damaged");
  } finally {
    decoder.delete();
  }
}

// Reads, on the main thread, the files that the decoder's worker has no permission for.
import type { Codec, Supplies } from "./jobs.ts";

/** The build copies each file that is named so into the bundle. */
const CODECS: Readonly<Record<Codec, () => string>> = {
  jpeg: () => import.meta.resolve("@cwasm/jpeg-turbo/jpeg-turbo.wasm"),
  arithmeticJpeg: () => import.meta.resolve("@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasm"),
  webp: () => import.meta.resolve("@jsquash/webp/codec/dec/webp_dec.wasm"),
  avif: () => import.meta.resolve("@jsquash/avif/codec/dec/avif_dec.wasm"),
  svg: () => import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"),
};

export const readCodec = (codec: Codec): Uint8Array<ArrayBuffer> =>
  Deno.readFileSync(new URL(CODECS[codec]()));

export async function readFonts(paths: readonly string[]): Promise<Supplies["fonts"]> {
  return new Map(
    await Promise.all(paths.map(async (path) => [path, await Deno.readFile(path)] as const)),
  );
}

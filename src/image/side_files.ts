import type { Codec } from "./jobs.ts";

/** The URLs of what is not imported. The build puts each in the bundle, and replaces this module. */
export const SIDE_FILES: Readonly<Record<Codec | "worker" | "confined", string>> = {
  worker: import.meta.resolve("./decoder_worker.ts"),
  confined: import.meta.resolve("./confined/main.ts"),
  jpeg: import.meta.resolve("@cwasm/jpeg-turbo/jpeg-turbo.wasm"),
  arithmeticJpeg: import.meta.resolve("@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasm"),
  webp: import.meta.resolve("@jsquash/webp/codec/dec/webp_dec.wasm"),
  avif: import.meta.resolve("@jsquash/avif/codec/dec/avif_dec.wasm"),
  svg: import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"),
};

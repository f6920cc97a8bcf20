/** The URLs of what is not imported. The build puts each in the bundle, and replaces this module. */
export const SIDE_FILES: Readonly<Record<"brotli" | "harfbuzz", string>> = {
  brotli: import.meta.resolve("brotli-dec-wasm/web/bg.wasm"),
  harfbuzz: import.meta.resolve("harfbuzzjs/dist/harfbuzz.wasm"),
};

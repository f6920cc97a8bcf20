/** The URLs of what is not imported. The build puts each in the bundle, and replaces this module. */
export const SIDE_FILES: Readonly<Record<"harfbuzz", string>> = {
  harfbuzz: import.meta.resolve("harfbuzzjs/dist/harfbuzz.wasm"),
};

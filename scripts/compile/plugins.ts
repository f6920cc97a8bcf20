// What the bundler must be told of Deno's ways to name a file.
import { fileURLToPath } from "node:url";
import type { Plugin } from "rolldown";
import { SIDE_FILES as FONT_FILES } from "../../src/fltk_like/web_fonts/side_files.ts";
import { SIDE_FILES as IMAGE_FILES } from "../../src/image/side_files.ts";

const pathOf = (module: string): string => fileURLToPath(import.meta.resolve(module));
const SIDE_FILES = new Map<string, Readonly<Record<string, string>>>([
  [pathOf("../../src/image/side_files.ts"), IMAGE_FILES],
  [pathOf("../../src/fltk_like/web_fonts/side_files.ts"), FONT_FILES],
]);

/** The bundler's own module for `with { type: "bytes" }` would load `Buffer` to decode them. */
export const importedBytes: Plugin = {
  name: "imported-bytes",
  load(_, { rawId, attributes }) {
    if (attributes.type !== "bytes") return null;
    const base64 = Deno.readFileSync(rawId).toBase64();
    return { code: `export default Uint8Array.fromBase64("${base64}");`, moduleType: "js" };
  },
};

/** Puts the decoders and the WebAssembly beside the chunks, and has `SIDE_FILES` name them there. */
export function sideFiles(bundleWorker: (entry: string) => Promise<string>): Plugin {
  return {
    name: "side-files",
    async load(id) {
      const files = SIDE_FILES.get(id);
      if (!files) return null;
      const emit = (fileName: string, source: string | Uint8Array): string =>
        `import.meta.ROLLDOWN_FILE_URL_${this.emitFile({ type: "asset", fileName, source })}`;
      const { worker, confined, ...codecs } = files;
      const fields = [
        ...worker
          ? [`worker: ${emit("decoder_worker.js", await bundleWorker(fileURLToPath(worker)))}`]
          : [],
        ...confined
          ? [
            `confined: ${emit("confined_decoder.js", await bundleWorker(fileURLToPath(confined)))}`,
          ]
          : [],
        // Not .wasm, which `deno compile` would take for a module.
        ...Object.entries(codecs).map(([codec, url]) =>
          `${codec}: ${emit(`${codec}.bin`, Deno.readFileSync(new URL(url)))}`
        ),
      ];
      return `export const SIDE_FILES = { ${fields.join()} };`;
    },
  };
}

// What the bundler must be told of Deno's ways to name a file.
import { fileURLToPath } from "node:url";
import type { Plugin } from "rolldown";
import { SIDE_FILES } from "../../src/image/side_files.ts";

const SIDE_FILES_MODULE = fileURLToPath(import.meta.resolve("../../src/image/side_files.ts"));

/** The bundler's own module for `with { type: "bytes" }` would load `Buffer` to decode them. */
export const importedBytes: Plugin = {
  name: "imported-bytes",
  load(_, { rawId, attributes }) {
    if (attributes.type !== "bytes") return null;
    const base64 = Deno.readFileSync(rawId).toBase64();
    return { code: `export default Uint8Array.fromBase64("${base64}");`, moduleType: "js" };
  },
};

/** Puts the worker and the WebAssembly beside the chunks, and has `SIDE_FILES` name them there. */
export function sideFiles(bundleWorker: (entry: string) => Promise<string>): Plugin {
  return {
    name: "side-files",
    async load(id) {
      if (id !== SIDE_FILES_MODULE) return null;
      const emit = (fileName: string, source: string | Uint8Array): string =>
        `import.meta.ROLLDOWN_FILE_URL_${this.emitFile({ type: "asset", fileName, source })}`;
      const { worker, ...codecs } = SIDE_FILES;
      const fields = [
        `worker: ${emit("decoder_worker.js", await bundleWorker(fileURLToPath(worker)))}`,
        // Not .wasm, which `deno compile` would take for a module.
        ...Object.entries(codecs).map(([codec, url]) =>
          `${codec}: ${emit(`${codec}.bin`, Deno.readFileSync(new URL(url)))}`
        ),
      ];
      return `export const SIDE_FILES = { ${fields.join()} };`;
    },
  };
}

import { readdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type OutputOptions, type Plugin } from "rolldown";
import { importedBytes, sideFiles } from "./plugins.ts";
import { startUpChunks } from "./start_up_chunks.ts";

/** Files by their relative paths. The entry point is main.js. */
export type Program = ReadonlyMap<string, string | Uint8Array>;

const ENTRY = fileURLToPath(import.meta.resolve("../../main.ts"));

/** For CommonJS packages. The bundler's own would bring node:module, 25 ms, into every start. */
const REQUIRE = "const require = (name) => process.getBuiltinModule(name);";

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, `${entry.parentPath}/${entry.name}`))
    .sort();
}

/** Bundles the program, split at its dynamic imports so that start-up reads only what it needs. */
export async function bundle(kindOfExecutable: string): Promise<Program> {
  const run = (input: string, plugins: Plugin[], codeSplitting: OutputOptions["codeSplitting"]) =>
    build({
      input,
      write: false,
      platform: "node",
      plugins: [importedBytes, ...plugins],
      // ssh2 tries to load native add-ons, and works without them.
      external: /\.node$/,
      checks: { bundlerTimings: false },
      preserveEntrySignatures: false,
      experimental: { importAttributes: true },
      transform: {
        define: { BUILT_AS: JSON.stringify(kindOfExecutable), __dirname: "import.meta.dirname" },
      },
      output: {
        codeSplitting,
        minify: true,
        comments: false,
        // One character beyond Latin-1 would double the memory that a module's text takes.
        charset: "ascii",
        polyfillRequire: false,
        intro: REQUIRE,
      },
    });
  // The worker has no permission to read a second file.
  const inOneFile = async (entry: string) => (await run(entry, [], false)).output[0].code;
  const { output } = await run(ENTRY, [sideFiles(inOneFile)], { groups: [startUpChunks(ENTRY)] });
  return new Map(
    output.map((file) => [file.fileName, file.type === "chunk" ? file.code : file.source]),
  );
}

export function writeFiles(files: Program, folder: string): void {
  for (const [name, content] of files) {
    Deno.mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
    writeFileSync(`${folder}/${name}`, content);
  }
}

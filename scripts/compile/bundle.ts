import { readdirSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { EXECUTABLE_KIND } from "../../src/lout/version.ts";
import { runDeno } from "./run_deno.ts";

/** JavaScript files by their relative paths. The entry point is main.js. */
export type Bundle = ReadonlyMap<string, string>;

/** ssh2 tries to load native add-ons, and works without them. */
const NO_ADD_ONS = ["--external=*.node"];

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, `${entry.parentPath}/${entry.name}`))
    .sort();
}

/** The bundler does not follow `new Worker(new URL(...))`, so each worker is an entry of its own. */
function linkWorkers(code: string, file: string, workers: string[]): string {
  return workers.reduce((linked, worker) => {
    const target = relative(dirname(file), worker.replace(/\.ts$/, ".js"));
    return linked.replaceAll(`"./${basename(worker)}"`, `"./${target}"`);
  }, code);
}

/** Deno reads every module that a literal `import()` names before it runs any. */
function deferImports(code: string): string {
  return code.replace(/\bimport\(("\.[^"]+")\)/g, "import(String($1))");
}

/** The bundler's `require` for CommonJS packages imports node:module, 25 ms, into every start. */
function deferRequire(code: string): string {
  return code.replace(
    /import ?\{ ?createRequire as (\w+) ?\} ?from ?"node:module";/,
    'const $1 = (url) => (id) => process.getBuiltinModule("module").createRequire(url)(id);',
  );
}

/** Bundles the program, split at its dynamic imports so that start-up reads only what it needs. */
export async function bundle(scratch: string): Promise<Bundle> {
  const workers = filesUnder("src").filter((name) => name.endsWith("_worker.ts"))
    .map((name) => `src/${name}`);
  const { success, errors } = await runDeno(
    [
      "bundle",
      "--code-splitting",
      "--minify",
      ...NO_ADD_ONS,
      "--outdir",
      scratch,
      "main.ts",
      ...workers,
    ],
  );
  if (!success) throw new Error(errors);
  return new Map(
    filesUnder(scratch).map((file) => [
      file,
      deferRequire(
        deferImports(linkWorkers(Deno.readTextFileSync(`${scratch}/${file}`), file, workers)),
      ),
    ]),
  );
}

export async function writeBundle(files: Bundle, folder: string, kind: string): Promise<void> {
  for (const [name, code] of files) {
    await Deno.mkdir(dirname(`${folder}/${name}`), { recursive: true });
    const labelled = code.replace(JSON.stringify(EXECUTABLE_KIND), JSON.stringify(kind));
    await Deno.writeTextFile(`${folder}/${name}`, labelled);
  }
}

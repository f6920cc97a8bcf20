import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { EXECUTABLE_KIND } from "../../src/lout/version.ts";
import { START_UP_STEPS, withGroupsImportedWhole } from "./chunk_groups.ts";
import { EARLY_REWRITES, HIDDEN_IMPORTS, type Rewrite, REWRITES } from "./rewrites.ts";
import { runDeno } from "./run_deno.ts";

/** Files by their relative paths. The entry point is main.js. */
export type Bundle<Content = string> = ReadonlyMap<string, Content>;
export type Program = Bundle<string | Uint8Array>;

const RESOLVED_WASM = /import\.meta\.resolve\("([^"]+wasm)"\)/g;

/** ssh2 tries to load native add-ons, and works without them. */
const NO_ADD_ONS = ["--external=*.node"];

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, `${entry.parentPath}/${entry.name}`))
    .sort();
}

/** The bundler does not follow `new Worker(new URL(...))`, so each worker is an entry of its own. */
function linkWorkers(code: string, workers: string[]): string {
  return workers.map((worker) => basename(worker, ".ts"))
    .reduce((linked, name) => linked.replaceAll(`"./${name}.ts"`, `"./${name}/${name}.js"`), code);
}

/**
 * Copies in each package's WebAssembly file that the code resolves. It is renamed, or
 * `deno compile` would take it for a module.
 */
function withWasmFiles(files: Bundle): Program {
  const program = new Map<string, string | Uint8Array>();
  for (const [name, code] of files) {
    const linked = code.replace(RESOLVED_WASM, (_, specifier: string) => {
      const copy = `${basename(specifier, ".wasm")}.bin`;
      const original = new URL(import.meta.resolve(specifier));
      program.set(join(dirname(name), copy), Deno.readFileSync(original));
      return `import.meta.resolve("./${copy}")`;
    });
    program.set(name, linked);
  }
  return program;
}

function rewrite(files: Map<string, string>, { pattern, replacement }: Rewrite): void {
  const matching = [...files].filter(([, code]) => code.search(pattern) >= 0);
  if (matching.length === 0) throw new Error(`The bundle no longer holds ${pattern}`);
  for (const [name, code] of matching) files.set(name, code.replace(pattern, replacement));
}

/** The minifier inlines a `using` variable that is read only once, and drops its disposal. */
function checkDisposals(files: Bundle): void {
  const count = (code: string): number => code.match(/\busing [\w$]+ ?=/g)?.length ?? 0;
  const source = filesUnder("src").map((file) => Deno.readTextFileSync(`src/${file}`)).join("\n");
  if (count([...files.values()].join("\n")) >= count(source)) return;
  throw new Error("Minifying lost a `using` declaration: write it as try and finally.");
}

/** Splits at dynamic imports. Each entry keeps its path, counted from the entries' common folder. */
async function runBundler(
  entries: string[],
  folder: string,
  flags: string[],
): Promise<Map<string, string>> {
  const { success, errors } = await runDeno(
    ["bundle", "--code-splitting", ...NO_ADD_ONS, ...flags, "--outdir", folder, ...entries],
  );
  if (!success) throw new Error(errors);
  return new Map(
    filesUnder(folder).map((name) => [name, Deno.readTextFileSync(`${folder}/${name}`)]),
  );
}

/** Bundles the program, split so that start-up reads only what it needs. */
export async function bundle(scratch: string, flags = ["--minify"]): Promise<Program> {
  const workers = filesUnder("src").filter((name) => name.endsWith("_worker.ts"))
    .map((name) => `src/${name}`);
  const fine = await runBundler(START_UP_STEPS.flat(), `${scratch}/fine`, []);
  for (const each of EARLY_REWRITES) rewrite(fine, each);
  writeFiles(withGroupsImportedWhole(fine), `${scratch}/grouped`);
  const program = await runBundler([`${scratch}/grouped/main.js`], `${scratch}/program`, flags);
  const files = new Map([...program].map(([name, code]) => [name, linkWorkers(code, workers)]));
  // Not in workers: without permissions, they can load only what a literal `import()` names.
  rewrite(files, HIDDEN_IMPORTS);
  // Apart from the rest, or a worker would load whole groups for the little that it shares.
  for (const worker of workers) {
    const folder = basename(worker, ".ts");
    const own = await runBundler([worker], `${scratch}/${folder}`, flags);
    for (const [name, code] of own) files.set(`${folder}/${name}`, code);
  }
  for (const each of REWRITES) rewrite(files, each);
  checkDisposals(files);
  return withWasmFiles(files);
}

export function writeFiles(files: Program, folder: string): void {
  for (const [name, content] of files) {
    Deno.mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
    writeFileSync(`${folder}/${name}`, content);
  }
}

/** Tells the program what kind of executable it is in. */
export function labelled(files: Program, kind: string): Program {
  const label = (content: string | Uint8Array): string | Uint8Array =>
    typeof content === "string"
      ? content.replace(JSON.stringify(EXECUTABLE_KIND), JSON.stringify(kind))
      : content;
  return new Map(files.entries().map(([name, content]) => [name, label(content)]));
}

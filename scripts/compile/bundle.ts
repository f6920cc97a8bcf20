import { readdirSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import { EXECUTABLE_KIND } from "../../src/lout/version.ts";
import { type Rewrite, REWRITES } from "./rewrites.ts";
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
  const read = (file: string): string => Deno.readTextFileSync(`${scratch}/${file}`);
  const files = new Map(
    filesUnder(scratch).map((file) => [file, linkWorkers(read(file), file, workers)]),
  );
  for (const each of REWRITES) rewrite(files, each);
  checkDisposals(files);
  return files;
}

export async function writeBundle(files: Bundle, folder: string, kind: string): Promise<void> {
  for (const [name, code] of files) {
    await Deno.mkdir(dirname(`${folder}/${name}`), { recursive: true });
    const labelled = code.replace(JSON.stringify(EXECUTABLE_KIND), JSON.stringify(kind));
    await Deno.writeTextFile(`${folder}/${name}`, labelled);
  }
}

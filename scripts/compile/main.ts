// Makes dist/mulita: by `deno compile` where that gives one that works, else as a self-unpacking file.
// Usage: deno task compile [--packed] [--output FILE]
import { parseArgs } from "node:util";
import { dirname, resolve } from "node:path";
import { bundle, type Program, writeBundle } from "./bundle.ts";
import { pack } from "./pack.ts";
import { RUNTIME_FLAGS } from "./runtime_flags.ts";
import { runDeno } from "./run_deno.ts";
import { passesTrial } from "./trial.ts";

/** Says why `deno compile` failed, so that later builds do not wait for it to fail again. */
const FAILURE_MARK = ".tools/no-compile-runtime";

async function compileNatively(files: Program, folder: string, output: string): Promise<boolean> {
  const hasOwnRuntime = Deno.env.has("DENORT_BIN");
  if (!hasOwnRuntime && await Deno.stat(FAILURE_MARK).catch(() => null)) return false;
  writeBundle(files, folder, "compiled");
  const includes = [...files.keys()].flatMap((name) => ["--include", `${folder}/${name}`]);
  const { success, errors } = await runDeno(
    ["compile", ...RUNTIME_FLAGS, ...includes, "--output", output, `${folder}/main.js`],
  );
  if (success && await passesTrial(output, resolve(folder))) return true;
  const cause = success ? "The compiled executable could not show a page.\n" : errors;
  if (!hasOwnRuntime) await Deno.writeTextFile(FAILURE_MARK, cause);
  else if (success) console.error(`${cause}It is kept, since DENORT_BIN is set.`);
  else throw new Error(`deno compile failed with DENORT_BIN set:\n${cause}`);
  return hasOwnRuntime;
}

async function build(output: string, onlyPacked: boolean, scratch: string): Promise<string> {
  const files = await bundle(`${scratch}/raw`);
  const partial = `${scratch}/mulita`;
  const isCompiled = !onlyPacked && await compileNatively(files, `${scratch}/compiled`, partial);
  if (!isCompiled) {
    writeBundle(files, `${scratch}/packed`, "self-unpacking");
    await pack(`${scratch}/packed`, partial);
  }
  await Deno.rename(partial, output);
  if (isCompiled) return "compiled by deno compile";
  if (onlyPacked) return "self-unpacking";
  return `self-unpacking (${FAILURE_MARK} says why deno compile failed; delete it to try again)`;
}

const { values: { packed, output } } = parseArgs({
  args: Deno.args,
  options: {
    packed: { type: "boolean", default: false },
    output: { type: "string", default: "dist/mulita" },
  },
});
await Deno.mkdir(dirname(output), { recursive: true });
const scratch = await Deno.makeTempDir({ dir: dirname(output), prefix: ".build-" });
try {
  console.log(`${output}: ${await build(output, packed, scratch)}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  Deno.exitCode = 1;
} finally {
  await Deno.remove(scratch, { recursive: true });
}

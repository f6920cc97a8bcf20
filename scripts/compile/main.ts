// Makes dist/mulita: by `deno compile` where its runtime can be had, else as a self-unpacking file.
// Usage: deno task compile [--packed] [--output FILE]
import { parseArgs } from "node:util";
import { dirname } from "node:path";
import { type Bundle, bundle, writeBundle } from "./bundle.ts";
import { pack } from "./pack.ts";
import { RUNTIME_FLAGS } from "./runtime_flags.ts";
import { runDeno } from "./run_deno.ts";

/** Left by a failed download, so that later builds do not wait for another. */
const NO_RUNTIME_MARK = ".tools/no-compile-runtime";

async function compileNatively(files: Bundle, folder: string, output: string): Promise<boolean> {
  const hasOwnRuntime = Deno.env.has("DENORT_BIN");
  if (!hasOwnRuntime && await Deno.stat(NO_RUNTIME_MARK).catch(() => null)) return false;
  writeBundle(files, folder, "compiled");
  const includes = [...files.keys()].flatMap((name) => ["--include", `${folder}/${name}`]);
  const { success, errors } = await runDeno(
    ["compile", ...RUNTIME_FLAGS, ...includes, "--output", output, `${folder}/main.js`],
  );
  if (success) return true;
  if (hasOwnRuntime) throw new Error(`deno compile failed with DENORT_BIN set:\n${errors}`);
  await Deno.writeTextFile(NO_RUNTIME_MARK, errors);
  return false;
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
  return `self-unpacking (deno compile could not get its runtime; delete ${NO_RUNTIME_MARK} to try again)`;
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

// Makes dist/mulita, by `deno compile` or with --packed as a self-unpacking file.
// Usage: deno task compile [--packed] [--output FILE]
import { parseArgs } from "node:util";
import { dirname, resolve } from "node:path";
import { bundle, type Program, writeFiles } from "./bundle.ts";
import { pack } from "./pack.ts";
import { RUNTIME_FLAGS } from "./runtime_flags.ts";
import { runDeno } from "./run_deno.ts";
import { passesTrial } from "./trial.ts";

/** Its code cache is a file in /tmp, which any local user could put there first. */
const COMPILE_FLAGS = [...RUNTIME_FLAGS, "--no-code-cache"];

async function compileNatively(files: Program, folder: string, output: string): Promise<void> {
  writeFiles(files, folder);
  const includes = [...files.keys()].flatMap((name) => ["--include", `${folder}/${name}`]);
  const { success, errors } = await runDeno(
    ["compile", ...COMPILE_FLAGS, ...includes, "--output", output, `${folder}/main.js`],
  );
  const advice = "scripts/build makes the self-unpacking kind, which needs no other runtime.";
  if (!success) throw new Error(`deno compile failed:\n${errors}${advice}`);
  if (await passesTrial(output, resolve(folder))) return;
  const fault = "The compiled executable could not show a page.";
  if (!Deno.env.has("DENORT_BIN")) throw new Error(`${fault}\n${advice}`);
  console.error(`${fault}\nIt is kept, since DENORT_BIN is set.`);
}

const { values: { packed, output } } = parseArgs({
  args: Deno.args,
  options: {
    packed: { type: "boolean", default: false },
    output: { type: "string", default: "dist/mulita" },
  },
});
const [kind, make] = packed ? ["self-unpacking", pack] : ["compiled", compileNatively];
await Deno.mkdir(dirname(output), { recursive: true });
const scratch = await Deno.makeTempDir({ dir: dirname(output), prefix: ".build-" });
try {
  const files = await bundle(kind);
  await make(files, `${scratch}/${kind}`, `${scratch}/mulita`);
  await Deno.rename(`${scratch}/mulita`, output);
  console.log(`${output}: ${kind}`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  Deno.exitCode = 1;
} finally {
  await Deno.remove(scratch, { recursive: true });
}

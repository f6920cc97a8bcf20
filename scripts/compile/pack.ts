// The self-unpacking executable: a shell script, then the bundle as a tar file, then Deno itself.
import { dirname } from "node:path";
import { type Program, writeFiles } from "./bundle.ts";
import { launcher } from "./launcher.ts";

/** The script is padded to this size, so that it can name the offsets of what follows it. */
const SCRIPT_BYTES = 16384;
const REPRODUCIBLE_TAR = ["--sort=name", "--mtime=@0", "--owner=0", "--group=0", "--numeric-owner"];

async function archive(folder: string): Promise<Uint8Array> {
  const args = [...REPRODUCIBLE_TAR, "-C", folder, "-cf", "-", "."];
  const { success, stdout } = await new Deno.Command("tar", { args, stderr: "inherit" }).output();
  if (!success) throw new Error("tar could not pack the bundle");
  return stdout;
}

export async function pack(files: Program, folder: string, output: string): Promise<void> {
  writeFiles(files, folder);
  const program = await archive(folder);
  const runtime = await Deno.readFile(Deno.execPath());
  const names = [...files.keys()].sort();
  const script = launcher("unpacking", files, {
    FILES: names.join(" "),
    FOLDERS: [...new Set(names.map((name) => dirname(name)))].join(" "),
    PROGRAM_START: SCRIPT_BYTES + 1,
    PROGRAM_BYTES: program.length,
    RUNTIME_START: SCRIPT_BYTES + program.length + 1,
    RUNTIME_BYTES: runtime.length,
  });
  if (script.length > SCRIPT_BYTES) throw new Error("The launcher has outgrown SCRIPT_BYTES");
  await Deno.writeTextFile(output, script.padEnd(SCRIPT_BYTES, "\n"), { mode: 0o755 });
  await Deno.writeFile(output, program, { append: true });
  await Deno.writeFile(output, runtime, { append: true });
}

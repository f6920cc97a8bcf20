// The self-unpacking executable: a shell script, then the bundle as a tar file, then Deno itself.
import { createHash } from "node:crypto";
import { VERSION } from "../../src/lout/version.ts";
import launcher from "./launcher.sh" with { type: "text" };
import { RUNTIME_FLAGS } from "./runtime_flags.ts";

/** The script is padded to this size, so that it can name the offsets of what follows it. */
const SCRIPT_BYTES = 4096;
const REPRODUCIBLE_TAR = ["--sort=name", "--mtime=@0", "--owner=0", "--group=0", "--numeric-owner"];

async function archive(folder: string): Promise<Uint8Array> {
  const args = [...REPRODUCIBLE_TAR, "-C", folder, "-cf", "-", "."];
  const { success, stdout } = await new Deno.Command("tar", { args, stderr: "inherit" }).output();
  if (!success) throw new Error("tar could not pack the bundle");
  return stdout;
}

export async function pack(folder: string, output: string): Promise<void> {
  const program = await archive(folder);
  const runtime = await Deno.readFile(Deno.execPath());
  const hash = createHash("sha256").update(program).digest("hex").slice(0, 16);
  const values: Record<string, string | number> = {
    PROGRAM: `program-${VERSION}-${hash}`,
    RUNTIME: `deno-${Deno.version.deno}-${Deno.build.arch}`,
    FLAGS: RUNTIME_FLAGS.join(" "),
    PROGRAM_START: SCRIPT_BYTES + 1,
    PROGRAM_BYTES: program.length,
    RUNTIME_START: SCRIPT_BYTES + program.length + 1,
    RUNTIME_BYTES: runtime.length,
  };
  const script = launcher.replace(/@([A-Z_]+)@/g, (_, name: string) => String(values[name]));
  if (script.length > SCRIPT_BYTES) throw new Error("launcher.sh has outgrown SCRIPT_BYTES");
  await Deno.writeTextFile(output, script.padEnd(SCRIPT_BYTES, "\n"), { mode: 0o755 });
  await Deno.writeFile(output, program, { append: true });
  await Deno.writeFile(output, runtime, { append: true });
}

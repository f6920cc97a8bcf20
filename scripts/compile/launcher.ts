// The shell script that starts Deno on the bundle. Its first half depends on where they are kept.
import { createHash } from "node:crypto";
import { VERSION } from "../../src/lout/version.ts";
import type { Program } from "./bundle.ts";
import installed from "./launcher/installed.sh" with { type: "text" };
import start from "./launcher/start.sh" with { type: "text" };
import unpacking from "./launcher/unpacking.sh" with { type: "text" };
import { RUNTIME_FLAGS } from "./runtime_flags.ts";

export const RUNTIME_FOLDER = `deno-${Deno.version.deno}-${Deno.build.arch}`;

/** Each build has its own, so that a new one takes no file from under a running browser. */
export function programFolder(files: Program): string {
  const hash = createHash("sha256");
  for (const name of [...files.keys()].sort()) hash.update(name).update(files.get(name)!);
  return `program-${VERSION}-${hash.digest("hex").slice(0, 16)}`;
}

/** `own` fills in what only that kind's half names. */
export function launcher(
  kind: "installed" | "unpacking",
  files: Program,
  own: Record<string, string | number> = {},
): string {
  const values: typeof own = {
    PROGRAM: programFolder(files),
    RUNTIME: RUNTIME_FOLDER,
    FLAGS: RUNTIME_FLAGS.join(" "),
    ...own,
  };
  return ({ installed, unpacking }[kind] + start)
    .replace(/@([A-Z_]+)@/g, (_, name: string) => String(values[name]));
}

// Usage: install.ts install|uninstall PREFIX. Run by scripts/install.
import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { programFolder, RUNTIME_FOLDER } from "../compile/launcher.ts";
import { bundle } from "../compile/bundle.ts";
import { INSTALLED_FILES, installFiles, PARTS_FOLDER } from "./installed_files.ts";

/** The desktop finds the programs for a type in this file, and not in the entries themselves. */
const TYPE_CACHE = "mimeinfo.cache";

function refreshTypeCache(applications: string): void {
  const names = existsSync(applications) ? readdirSync(applications) : [];
  if (names.every((name) => name === TYPE_CACHE)) {
    return rmSync(join(applications, TYPE_CACHE), { force: true });
  }
  try {
    new Deno.Command("update-desktop-database", { args: [applications] }).outputSync();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

function runningCommands(): string {
  return readdirSync("/proc").filter((name) => /^\d+$/.test(name)).map((id) => {
    try {
      return Deno.readTextFileSync(`/proc/${id}/cmdline`);
    } catch {
      return "";
    }
  }).join("\0");
}

/** A browser that is running still loads its files, so those wait for the next installation. */
function removeOldVersions(parts: string, current: readonly string[]): void {
  const running = runningCommands();
  for (const name of readdirSync(parts)) {
    if (current.includes(name) || running.includes(`/${PARTS_FOLDER}/${name}/`)) continue;
    rmSync(join(parts, name), { recursive: true });
  }
}

async function install(prefix: string): Promise<void> {
  const program = await bundle("installed");
  const folder = join(prefix, "bin");
  installFiles(prefix, join(folder, "mulita"), program);
  removeOldVersions(join(prefix, PARTS_FOLDER), [RUNTIME_FOLDER, programFolder(program)]);
  console.log(`Installed ${join(folder, "mulita")}`);
  if (!Deno.env.get("PATH")?.split(":").includes(folder)) {
    console.log(`${folder} is not on your PATH; add it to start Mulita by its name.`);
  }
}

function uninstall(prefix: string): void {
  const paths = [...INSTALLED_FILES.keys()].map((name) => join(prefix, name)).filter(existsSync);
  for (const path of paths) rmSync(path);
  rmSync(join(prefix, PARTS_FOLDER), { recursive: true, force: true });
  const ownFolder = join(prefix, "share/doc/mulita");
  if (existsSync(ownFolder) && readdirSync(ownFolder).length === 0) rmdirSync(ownFolder);
  console.log(
    paths.length ? `Removed Mulita from ${prefix}` : `Mulita is not installed in ${prefix}`,
  );
}

const [action, prefix] = Deno.args;
try {
  await (action === "uninstall" ? uninstall : install)(prefix);
  refreshTypeCache(join(prefix, "share/applications"));
} catch (error) {
  console.error(`scripts/install: ${error instanceof Error ? error.message : error}`);
  Deno.exitCode = 1;
}

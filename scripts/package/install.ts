// Usage: install.ts install|uninstall PREFIX. Run by scripts/install.
import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { INSTALLED_FILES, installFiles } from "./installed_files.ts";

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

function install(prefix: string): void {
  const folder = join(prefix, "bin");
  installFiles(prefix, join(folder, "mulita"));
  console.log(`Installed ${join(folder, "mulita")}`);
  if (!Deno.env.get("PATH")?.split(":").includes(folder)) {
    console.log(`${folder} is not on your PATH; add it to start Mulita by its name.`);
  }
}

function uninstall(prefix: string): void {
  const paths = [...INSTALLED_FILES.keys()].map((name) => join(prefix, name)).filter(existsSync);
  for (const path of paths) rmSync(path);
  const ownFolder = join(prefix, "share/doc/mulita");
  if (existsSync(ownFolder) && readdirSync(ownFolder).length === 0) rmdirSync(ownFolder);
  console.log(
    paths.length ? `Removed Mulita from ${prefix}` : `Mulita is not installed in ${prefix}`,
  );
}

const [action, prefix] = Deno.args;
try {
  (action === "uninstall" ? uninstall : install)(prefix);
  refreshTypeCache(join(prefix, "share/applications"));
} catch (error) {
  console.error(`scripts/install: ${error instanceof Error ? error.message : error}`);
  Deno.exitCode = 1;
}

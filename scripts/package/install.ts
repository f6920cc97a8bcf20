// Usage: install.ts install|uninstall PREFIX. Run by scripts/install.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { INSTALLED_FILES, installFiles } from "./installed_files.ts";

/** Lets the desktop see the change at once, where it keeps a cache of the entries. */
function refreshDesktop(applications: string): void {
  if (!existsSync(join(applications, "mimeinfo.cache"))) return;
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
  console.log(
    paths.length ? `Removed Mulita from ${prefix}` : `Mulita is not installed in ${prefix}`,
  );
}

const [action, prefix] = Deno.args;
try {
  (action === "uninstall" ? uninstall : install)(prefix);
  refreshDesktop(join(prefix, "share/applications"));
} catch (error) {
  console.error(`scripts/install: ${error instanceof Error ? error.message : error}`);
  Deno.exitCode = 1;
}

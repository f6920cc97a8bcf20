import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { filesUnder } from "../../scripts/compile/bundle.ts";
import { VERSION } from "../../src/lout/version.ts";
import { attempt, awkwardFolder, CHECKOUT, opensWindow, run } from "./support.ts";

const ENTRY = "share/applications/mulita.desktop";

/** A clone with the checkout's uncommitted changes, and its Deno, which saves a download. */
async function cloneInto(folder) {
  await run("git", ["clone", "--quiet", `file://${CHECKOUT}`, folder]);
  const changed = await run("git", [
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ]);
  for (const file of changed.split("\0").filter(Boolean)) {
    if (await Deno.stat(file).catch(() => null)) cpSync(file, `${folder}/${file}`);
  }
  Deno.symlinkSync(`${CHECKOUT}/.tools`, `${folder}/.tools`);
}

Deno.test("an installation from a clone outlives it, opens from the desktop, and can be removed", async () => {
  using folder = awkwardFolder();
  const [clone, prefix] = [`${folder.path}/clone`, `${folder.path}/prefix`];
  Deno.mkdirSync(`${prefix}/bin`, { recursive: true });
  Deno.writeTextFileSync(`${prefix}/bin/other`, "");
  await cloneInto(clone);
  await run("clone/scripts/install", ["--packed", "--prefix", "prefix"], { cwd: folder.path });
  Deno.removeSync(clone, { recursive: true });

  assert.equal(await run("desktop-file-validate", [`${prefix}/${ENTRY}`]), "");
  assert.match(await run("man", ["-M", `${prefix}/share/man`, "mulita"]), /--screenshot/);
  await opensWindow((page) => ["gio", "launch", `${prefix}/${ENTRY}`, page]);

  await run("scripts/install", ["--uninstall", `--prefix=${prefix}`]);
  assert.deepEqual(filesUnder(prefix), ["bin/other"]);
});

Deno.test("scripts/install refuses an option that it does not know", async () => {
  const { code, errors } = await attempt("scripts/install", ["--prefx", "/"]);
  assert.deepEqual([code, errors.startsWith("Usage:")], [2, true]);
});

Deno.test("the Debian package installs, and opens a page by xdg-open; the tarball runs", async () => {
  using folder = awkwardFolder();
  const root = Deno.makeTempDirSync({ prefix: "mulita-root-" });
  using _ = { [Symbol.dispose]: () => Deno.removeSync(root, { recursive: true }) };
  await run(Deno.execPath(), ["run", "--allow-all", "scripts/package/main.ts", folder.path]);
  const [deb, tarball] = readdirSync(folder.path).sort().map((name) => `${folder.path}/${name}`);
  assert.match(deb, new RegExp(`/mulita_${VERSION}_\\w+\\.deb$`));

  // apt resolves the dependencies against this system; dpkg installs into a root of the test's own.
  assert.match(
    await run("apt-get", ["install", "--simulate", "--no-install-recommends", deb]),
    /^Inst mulita /m,
  );
  for (const path of ["var/lib/dpkg/alternatives", "etc/alternatives", "var/log"]) {
    Deno.mkdirSync(`${root}/${path}`, { recursive: true });
  }
  const dpkg = (...args) =>
    run("dpkg", [
      `--root=${root}`,
      "--log=/dev/null",
      "--force-not-root,depends,script-chrootless,bad-path",
      ...args,
    ]);
  await dpkg("--install", deb);
  assert.equal(Deno.readLinkSync(`${root}/etc/alternatives/x-www-browser`), "/usr/bin/mulita");
  await run("update-desktop-database", [`${root}/usr/share/applications`]);
  await opensWindow((page) => ["xdg-open", page], {
    PATH: `${root}/usr/bin:/usr/bin:/bin`,
    XDG_DATA_DIRS: `${root}/usr/share`,
  });
  await dpkg("--remove", "mulita");
  assert.deepEqual(readdirSync(`${root}/etc/alternatives`), []);

  await run("tar", ["-xf", tarball, "--strip-components=1", "-C", folder.path]);
  assert.match(await run(`${folder.path}/bin/mulita`, ["--version"]), /^Mulita /);
});

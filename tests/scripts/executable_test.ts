import assert from "node:assert/strict";
import { globSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { filesUnder } from "../../scripts/compile/bundle.ts";
import { passesTrial } from "../../scripts/compile/trial.ts";
import { VERSION } from "../../src/lout/version.ts";
import { scratchFolder } from "../config/support.ts";
import { ALL_REFUSED, Probe } from "../image/probe.ts";
import { writeFiles } from "../net/support/session.ts";
import {
  attempt,
  awkwardFolder,
  bareEnvironment,
  CHECKOUT,
  keepInUse,
  opensWindow,
  run,
} from "./support.ts";

const EXECUTABLE = `${CHECKOUT}/dist/mulita`;
const DUMP = ["--dump", "text", "data:text/html,<p>hello"];
const alone = (home, extra) => ({ cwd: "/", clearEnv: true, env: bareEnvironment(home, extra) });

Deno.test("first runs may race, and write only to the cache folder", async () => {
  using home = awkwardFolder();
  const outputs = await Promise.all([1, 2, 3].map(() => run(EXECUTABLE, DUMP, alone(home.path))));
  assert.deepEqual(outputs, ["hello\n", "hello\n", "hello\n"]);
  assert.deepEqual(readdirSync(home.path), [".cache"]);
  const parts = readdirSync(`${home.path}/.cache/mulita`).map((name) => name.split("-")[0]);
  assert.deepEqual(parts.sort(), ["deno", "program"]);
});

Deno.test("the launcher keeps its cache in order", async (t) => {
  using home = awkwardFolder();
  using runtime = awkwardFolder();
  const cache = `${home.path}/.cache/mulita`;
  const options = alone(home.path, { XDG_RUNTIME_DIR: runtime.path, TMPDIR: runtime.path });
  const start = async (env = options.env) =>
    assert.equal(await run(EXECUTABLE, DUMP, { ...options, env }), "hello\n");
  const parts = () =>
    filesUnder(cache).filter((name) => !name.includes("/code-cache/"))
      .map((name) => `${cache}/${name}`);
  const sizes = () => parts().map((path) => [path, Deno.statSync(path).size]);
  const named = (pattern) => parts().findLast((path) => pattern.test(path));
  const began = Date.now();
  await start();
  const whole = sizes();

  await t.step("its files bear the day's date, and a healthy start runs no helper", async () => {
    assert.deepEqual(parts().filter((path) => Deno.statSync(path).mtime < began - 5000), []);
    await start({ ...options.env, PATH: "/nonexistent" });
  });

  for (
    const [damage, inflict] of Object.entries({
      "a deleted chunk": () => rmSync(named(/\/start-[\w-]+\.js$/)),
      "a chunk cut short": () => Deno.truncateSync(named(/\/start-[\w-]+\.js$/), 9),
      "an empty main.js": () => Deno.truncateSync(named(/\/main\.js$/)),
      "an empty worker": () => Deno.truncateSync(named(/decoder_worker\.js$/)),
      "a runtime cut short": () => Deno.truncateSync(named(/\/mulita$/), 9),
      "folders with no files": () => parts().forEach((path) => rmSync(path)),
    })
  ) {
    await t.step(`it mends ${damage}`, async () => {
      inflict();
      await start();
      assert.deepEqual([sizes(), readdirSync(runtime.path)], [whole, []]);
    });
  }

  await t.step("it removes old versions, but none that is running or new", async () => {
    const current = readdirSync(cache);
    const old = ["deno-0-old", "program-0-old", "program-0-running", "unpacking.old"];
    for (const name of [...old, "program-0-new"]) writeFiles(`${cache}/${name}`, { file: "" });
    for (const name of [...old, ...current]) utimesSync(`${cache}/${name}`, 0, 0);
    await using _running = keepInUse(`${cache}/program-0-running/main.js`);
    rmSync(named(/\/main\.js$/));
    await start();
    const kept = [...current, "program-0-new", "program-0-running"];
    assert.deepEqual(readdirSync(cache).sort(), kept.sort());
  });

  await t.step("it starts in a folder that has been deleted", async () => {
    const script = 'mkdir "$HOME/gone" && cd "$HOME/gone" && rmdir "$HOME/gone" && exec "$@"';
    for (const shell of ["sh", "bash"]) {
      const args = ["-c", script, "-", shell, EXECUTABLE, ...DUMP];
      assert.equal(await run("sh", args, options), "hello\n");
    }
  });
});

Deno.test("the executable passes the trial that a compiled one is put to", async () => {
  using folder = awkwardFolder();
  assert.ok(await passesTrial(EXECUTABLE, folder.path));
});

Deno.test("the executable decodes each format, in a worker that may touch nothing", async () => {
  using home = awkwardFolder();
  const show = (file) => {
    const args = [
      "-g",
      "40x40",
      "--screenshot",
      `${home.path}/shot.png`,
      `${CHECKOUT}/tests/image/fixtures/${file}`,
    ];
    return attempt(EXECUTABLE, args, alone(home.path));
  };
  for (const file of ["baseline.jpg", "arithmetic.jpg", "still.gif", "lossy.webp", "wide.avif"]) {
    assert.deepEqual(await show(file), { code: 0, out: "", errors: "" }, file);
  }
  const [worker] = globSync(".cache/mulita/program-*/decoder_worker.js", { cwd: home.path });
  using probe = new Probe();
  Deno.writeTextFileSync(`${home.path}/${worker}`, probe.code);
  // Or the launcher would see the change, and mend it.
  utimesSync(`${home.path}/${worker}`, 0, 0);
  // The confined process leaves this kind to the worker.
  assert.match((await show("arithmetic.jpg")).errors, ALL_REFUSED);
});

Deno.test("a start without a window loads few modules", async () => {
  using home = awkwardFolder();
  await run(EXECUTABLE, DUMP, alone(home.path));
  const [cache] = globSync(`.cache/mulita/program-*/code-cache/v8_code_cache_v2`, {
    cwd: home.path,
  });
  using database = new DatabaseSync(`${home.path}/${cache}`);
  const { modules } = database.prepare("SELECT count(*) AS modules FROM codecache").get();
  assert.ok(modules > 0 && modules < 30, `${modules} modules`);
});

Deno.test("it runs with a home that cannot be written, and leaves the runtime folder alone", async () => {
  using runtime = awkwardFolder();
  using temporary = awkwardFolder();
  const options = alone("/proc/self", { XDG_RUNTIME_DIR: runtime.path, TMPDIR: temporary.path });
  assert.deepEqual(await attempt(EXECUTABLE, DUMP, options), {
    code: 0,
    out: "hello\n",
    errors: "",
  });
  assert.deepEqual(readdirSync(runtime.path), []);
  assert.deepEqual(readdirSync(temporary.path), [`mulita-${Deno.uid()}`]);
  await opensWindow((page) => [EXECUTABLE, page], options.env);
});

Deno.test("--version gives the version, the kind of executable and the libraries", async () => {
  using home = awkwardFolder();
  const lines = (await run(EXECUTABLE, ["--version"], alone(home.path))).trimEnd().split("\n");
  assert.equal(lines.shift(), `Mulita ${VERSION} (self-unpacking)`);
  const found = lines.map((line) => /^(\w+) \d+\.\d+\.\d+$/.exec(line)?.[1]);
  for (const name of ["Deno", "SDL2", "Cairo", "HarfBuzz", "Fontconfig"]) {
    assert.ok(found.includes(name), `${name} in ${lines}`);
  }
});

Deno.test("a plugin gets the user's own environment, with no trace of the launcher", async () => {
  using home = scratchFolder({ "cgi-bin/env": "#!/bin/sh\necho; exec /bin/cat /proc/$$/environ" });
  Deno.chmodSync(`${home.path}/cgi-bin/env`, 0o755);
  await run(EXECUTABLE, DUMP, alone(home.path));
  // With no "node" on its PATH, Deno would add one. Only a shell can set bytes that are not UTF-8.
  const start = `LATIN=$(printf 'a\\351') exec "$0" --dump source cgi-bin:env`;
  const own = { DENO_DIR: `${home.path}/it's "$mine"`, DENO_NO_UPDATE_CHECK: "", folder: "=x" };
  for (const extra of [{}, own]) {
    const options = alone(home.path, { MULITA_HOME: home.path, PATH: "/nonexistent", ...extra });
    const variables = (await run("/bin/sh", ["-c", start, EXECUTABLE], options)).split("\0");
    const others = /^(SERVER|REMOTE|GATEWAY|SCRIPT|REQUEST|CHA)_|^(OLD)?PWD=|^SHLVL=|^_=|^$/;
    assert.deepEqual(
      variables.filter((variable) => !others.test(variable)).sort(),
      Object.entries({ ...options.env, LATIN: "a\ufffd" }).map((pair) => pair.join("=")).sort(),
    );
    assert.deepEqual(readdirSync(home.path).sort(), [".cache", "cgi-bin", "libexec"]);
    assert.deepEqual(readdirSync(`${home.path}/.cache`).filter((name) => name === "deno"), []);
  }
});

Deno.test("a copy that was cut short says so, and leaves nothing that would run", async () => {
  using home = awkwardFolder();
  const copy = `${home.path}/mulita`;
  await run("sh", ["-c", 'head -c 30000000 "$0" > "$1"; chmod +x "$1"', EXECUTABLE, copy]);
  const { code, errors } = await attempt(copy, DUMP, alone(home.path, { TMPDIR: home.path }));
  assert.equal(code, 1);
  assert.match(errors, /^mulita: cannot unpack itself: the file is incomplete/);
  assert.equal(await run(EXECUTABLE, DUMP, alone(home.path)), "hello\n");
});

Deno.test("deno compile accepts the bundle and embeds all of it, with no code cache", async () => {
  using folder = awkwardFolder();
  const output = `${folder.path}/mulita`;
  const args = ["run", "--allow-all", "scripts/compile/main.ts", "--output", output];
  const env = { DENORT_BIN: Deno.execPath() };
  const { out, errors } = await attempt(Deno.execPath(), args, { env });
  assert.match(out, /: compiled$/m);
  assert.match(errors, /could not show a page/, "deno itself is no runtime, as the trial must see");
  const unpacked = Deno.statSync(EXECUTABLE).size - Deno.statSync(Deno.execPath()).size;
  const embedded = Deno.statSync(output).size - Deno.statSync(Deno.execPath()).size;
  assert.ok(embedded > 0.9 * unpacked, `${embedded} of ${unpacked} bytes`);
  const settings = await run("grep", ["-aoE", '"code_cache_key":[0-9a-z]+', output]);
  assert.equal(settings, '"code_cache_key":null\n');
});

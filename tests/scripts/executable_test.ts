import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { attempt, awkwardFolder, bareEnvironment, CHECKOUT, run } from "./support.ts";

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

Deno.test("it runs with a home that cannot be written", async () => {
  using runtime = awkwardFolder();
  const options = alone("/proc/self", { XDG_RUNTIME_DIR: runtime.path });
  assert.deepEqual(await attempt(EXECUTABLE, DUMP, options), {
    code: 0,
    out: "hello\n",
    errors: "",
  });
  assert.deepEqual(readdirSync(runtime.path), ["mulita"]);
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

Deno.test("deno compile accepts the bundle and embeds all of it", async () => {
  using folder = awkwardFolder();
  const output = `${folder.path}/mulita`;
  const args = ["run", "--allow-all", "scripts/compile/main.ts", "--output", output];
  assert.match(
    await run(Deno.execPath(), args, { env: { DENORT_BIN: Deno.execPath() } }),
    /compiled by deno compile/,
  );
  const unpacked = Deno.statSync(EXECUTABLE).size - Deno.statSync(Deno.execPath()).size;
  const embedded = Deno.statSync(output).size - Deno.statSync(Deno.execPath()).size;
  assert.ok(embedded > 0.9 * unpacked, `${embedded} of ${unpacked} bytes`);
});

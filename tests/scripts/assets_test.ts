import assert from "node:assert/strict";
import { GENERATED_ASSETS } from "../../scripts/package/generated_assets.ts";
import { HELP } from "../../src/browser/startup/command_line.ts";
import { REMOTE_HELP } from "../../src/browser/remote/help.ts";
import { VERSION } from "../../src/lout/version.ts";

const read = (path) => Deno.readTextFileSync(path);

Deno.test("the generated assets are current", () => {
  for (const [path, make] of Object.entries(GENERATED_ASSETS)) {
    assert.ok(Buffer.from(make()).equals(Deno.readFileSync(path)), `${path}: run deno task assets`);
  }
});

Deno.test("the man page and the completions know every option and remote command", () => {
  const options = HELP.match(/(?<= --)[a-z]+/g);
  const commands = REMOTE_HELP.match(/(?<=^ {2})[a-z]+/gm);
  assert.ok(options.includes("geometry") && commands.includes("ping"));
  const lacking = (path, names) =>
    names.filter((name) => !new RegExp(`\\b${name}\\b`).test(read(path)));
  assert.deepEqual(lacking("assets/mulita.1", options), []);
  for (const shell of ["bash", "zsh", "fish"]) {
    assert.deepEqual(lacking(`assets/completions/mulita.${shell}`, [...options, ...commands]), []);
  }
});

Deno.test("bash completes an option and its value", async () => {
  const complete = 'COMP_WORDS=(mulita "$@"); COMP_CWORD=$#; _mulita; echo "${COMPREPLY[*]}"';
  const offered = async (...words) => {
    const args = ["-c", `source assets/completions/mulita.bash; ${complete}`, "-", ...words];
    return new TextDecoder().decode((await new Deno.Command("bash", { args }).output()).stdout);
  };
  assert.equal(await offered("--d"), "--dump\n");
  assert.equal(await offered("--dump", "b"), "boxes\n");
});

Deno.test("the package and the program have one version", () => {
  assert.equal(JSON.parse(read("deno.json")).version, VERSION);
});

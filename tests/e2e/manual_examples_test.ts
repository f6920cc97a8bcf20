// The manual's shell examples and recipes, run as printed, with a site on loopback for example.org.
import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { example } from "../support/manual.ts";
import { environment, EXECUTABLE } from "./support/program.ts";
import { block, BLUE, page, RED, Site } from "./support/site.ts";
import { User } from "./support/user.ts";

/** With another home, the executable would otherwise unpack itself again. */
const CACHE = Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/.cache`;

async function runShell(script: string, profile: string, site: Site) {
  const local = script.replaceAll(/(https:\/\/)?example\.org\/?/g, site.url("/"));
  const functions = 'mulita() { "$EXECUTABLE" "$@"; }; less() { cat; }';
  const { code, stdout, stderr } = await new Deno.Command("bash", {
    args: ["-e", "-o", "pipefail", "-c", `${functions}\n${local}`],
    cwd: profile,
    env: {
      ...environment(profile),
      EXECUTABLE,
      MANPATH: profile,
      DISPLAY: "",
      WAYLAND_DISPLAY: "",
    },
  }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

Deno.test("the examples without a window write their files and print their text", async () => {
  using folder = scratchFolder({
    "a.html": page("A"),
    "man1/ls.1": ".TH LS 1\n.SH NAME\nls \\- list armadillos\n",
  });
  using site = new Site({ "/": page("Example") });
  const printed = await runShell(example("command-line.md", "--screenshot"), folder.path, site);
  assert.match(printed, /list armadillos/);
  const widths = ["page-1.png", "page-2.png", "hello.png"].map((name) =>
    new DataView(Deno.readFileSync(`${folder.path}/${name}`).buffer).getUint32(16)
  );
  assert.deepEqual(widths, [1024, 1024, 780]);
});

Deno.test("the examples of remote control change a page and run commands", async () => {
  const routes = { "/": page("Example"), "/1": page("First", "armadillo"), "/2": page("Second") };
  await using user = await User.start({ routes, args: ["/1"] });
  await user.sees("First");
  await user.open("/2");
  await runShell(example("remote.md", "sed"), user.profile.path, user.site);
  await user.sees("Sample");
  await runShell(example("remote.md", "cmd back"), user.profile.path, user.site);
  await user.sees("First");
});

Deno.test("each recipe does what its comment says", async () => {
  using home = scratchFolder({ mpv: '#!/bin/sh\necho "$2" > "$MULITA_HOME/played"' });
  Deno.chmodSync(`${home.path}/mpv`, 0o755);
  const routes = {
    "/a/b": page(
      "Leaf",
      `<a href="/film">armadillo</a><footer>${block(RED)}</footer>${block(BLUE)}`,
    ),
    "/a/": page("Folder", "armadillo"),
    "/word": page("Word"),
  };
  const dictionary =
    `[omnirule.wd]\nmatch = '^wd:'\nsubstitute-url = 'x => "$SITE/word?" + x.slice(3)'`;
  await using user = await User.start({
    routes,
    args: ["/a/b"],
    files: { "config.toml": `${example("scripting.md", "Quit, but ask")}\n${dictionary}` },
    env: { HOME: home.path, PATH: `${home.path}:${Deno.env.get("PATH")}`, XDG_CACHE_HOME: CACHE },
  });
  const { screen, site, profile } = user;
  Deno.symlinkSync(`${profile.path}/to-read.md`, `${home.path}/to-read.md`);
  await user.sees("Leaf");
  await screen.type("gl");
  assert.equal(await user.file("to-read.md", /\n/), `- [Leaf](${site.url("/a/b")})\n`);
  await user.run("cursorRight");
  await screen.type("gv");
  assert.equal(await user.file("played", /\n/), `${site.url("/film")}\n`);
  await screen.waitForColor(RED);
  await screen.type("gx");
  await screen.waitForNoColor(RED);
  await screen.waitForColor(BLUE);
  await user.open("/a/b");
  await screen.type("gu");
  await user.sees("Folder");
  await screen.keys("ctrl+a");
  await screen.type("gd");
  await user.sees("Word");
  assert.equal(await user.location(), "/word?armadillo");
  await user.opensWith("Q");
  await screen.type("y");
  assert.equal((await user.child.status).code, 0);
});

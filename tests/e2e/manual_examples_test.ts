// The manual's shell examples and recipes, run as printed, with a site on loopback for example.org.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { scratchFolder } from "../config/support.ts";
import { example, manualText } from "../support/manual.ts";
import { Screen, waitFor } from "../support/screen.ts";
import { environment, EXECUTABLE, mulita } from "./support/program.ts";
import { becomes, MESSAGE, RUNNER_TOML } from "./support/script_runner.ts";
import { block, BLUE, page, RED, Site } from "./support/site.ts";
import { User } from "./support/user.ts";

/** With another home, the executable would otherwise unpack itself again. */
const CACHE = Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/.cache`;

async function runShell(script: string, profile: string, site: Site, env = {}) {
  const local = script.replaceAll(/(https:\/\/)?example\.org\/?/g, site.url("/"));
  const { code, stdout, stderr } = await new Deno.Command("bash", {
    args: ["-e", "-o", "pipefail", "-c", `less() { cat; }\n${local}`],
    cwd: profile,
    env: {
      ...environment(profile),
      PATH: `${dirname(EXECUTABLE)}:${Deno.env.get("PATH")}`,
      MANPATH: profile,
      DISPLAY: "",
      WAYLAND_DISPLAY: "",
      ...env,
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
  await runShell(example("scripting.md", "about:mulita.d.ts"), folder.path, site);
  assert.equal(Deno.readTextFileSync(`${folder.path}/mulita.d.ts`), manualText("mulita.d.ts"));
});

Deno.test("the usage line and the sample of boxes are what the program prints", async () => {
  const sample = JSON.parse(example("command-line.md", '"elements"'));
  using folder = scratchFolder({ "a.html": example("command-line.md", "<title>") });
  const { out } = await mulita(folder.path, ["--dump", "boxes", "a.html"]);
  assert.deepEqual(JSON.parse(out.replace(folder.path, "/tmp")), sample);
  const tree = await mulita(folder.path, ["--dump", "layout", "a.html"]);
  assert.equal(tree.out.trim(), example("command-line.md", "viewport at").trim());
  const usage = example("command-line.md", "[options]");
  assert.ok((await mulita(folder.path, ["--help"])).out.startsWith(`Usage: ${usage}`));
});

Deno.test("the loop that watches a file shows each new version, and ends with the browser", async () => {
  await using screen = await Screen.start();
  using folder = scratchFolder({ "notes.md": "# Draft" });
  using site = new Site({});
  const loop = runShell(example("remote.md", "notes.md"), folder.path, site, screen.env);
  const window = await screen.focusWindow();
  const shows = (title: string) =>
    waitFor(title, async () => (await screen.title(window)).startsWith(title));
  await shows("Draft");
  Deno.writeTextFileSync(`${folder.path}/notes.md`, "# Final");
  await shows("Final");
  await screen.keys("ctrl+q");
  await loop;
});

Deno.test("the sample key bindings do what their comments say", async () => {
  await using user = await User.start({
    routes: { "/": page("Start", block(RED)), "/home": page("Home", block(RED)) },
    files: {
      "config.toml": `${example("scripting.md", "shout")}${RUNNER_TOML}`,
      dillorc: "home=$SITE/home",
    },
  });
  const { screen } = user;
  await user.sees("Start");
  await screen.type("12gpn");
  await becomes(user, MESSAGE, "12");
  await screen.type("gh");
  await user.sees("Home");
  await screen.keys("alt+s");
  await becomes(user, MESSAGE, "HOME");
  await becomes(user, 'pager.window.browser.commands.keymap.commandFor("b")', null);
  await screen.keys("ctrl+l");
  await screen.type("one two");
  await screen.keys("ctrl+w");
  await becomes(user, "line.text", "one ");
  await screen.keys("Escape", "Escape", "ctrl+x", "ctrl+f");
  await screen.waitForNoColor(RED);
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

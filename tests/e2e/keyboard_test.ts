// No test here touches the pointer.
import assert from "node:assert/strict";
import { hintLabels } from "../../src/browser/keyboard/hint_labels.ts";
import { waitFor } from "../support/screen.ts";
import { becomes, evaluate, MESSAGE, RUNNER_TOML } from "./support/script_runner.ts";
import { block, BLUE, gap, GREEN, link, page, PINK, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const IMAGE = "data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==";

Deno.test("hints reach and use every link and control of a mixed page", async () => {
  const mixed =
    `<a href="/text">text</a> <a href="/picture"><img src="${IMAGE}" width="30" height="30"></a>
    <img src="${IMAGE}" width="40" height="40" usemap="#m"><map name="m"><area coords="0,0,40,40" href="/area"></map>
    <form action="/sent"><input name="t"><textarea name="a"></textarea><input type="checkbox" name="c">
    <input type="radio" name="r" value="1"><select name="s"><option>a<option>b</select><button>Send</button></form>
    <details><summary>More</summary>${block(RED)}</details>
    <div style="height:20px;overflow:hidden">${gap(40)}<a href="/cut-off">cut off</a></div>
    <iframe src="/frame" tabindex="-1"></iframe>${gap(2000)}<a href="/below">below</a>`;
  const routes = {
    "/": page("Mixed", mixed),
    "/frame": page("", '<a href="/framed" target="_top">framed</a>'),
    ...Object.fromEntries(
      ["text", "picture", "area", "framed", "below", "sent"].map((
        name,
      ) => [`/${name}`, page(name)]),
    ),
  };
  await using user = await User.start({
    routes,
    files: { dillorc: "link_hint_keys=abcdefghijklmnop" },
  });
  const { screen, site } = user;
  const order =
    "text picture area input textarea checkbox radio select button summary iframe framed".split(
      " ",
    );
  const hint = (name: string) => hintLabels(order.length, "abcdefghijklmnop")[order.indexOf(name)];
  const visits = async (keys: string, title: string) => {
    await screen.type(keys);
    await user.sees(title);
    await screen.keys("BackSpace");
    await user.sees("Mixed");
  };
  await user.sees("Mixed");
  for (const name of ["text", "picture", "area", "framed"]) await visits(`f${hint(name)}`, name);

  await screen.type(`f${hint("input")}f, b`);
  await screen.keys("Escape");
  await screen.type(`f${hint("textarea")}two`);
  for (const name of ["checkbox", "radio", "select"]) {
    await screen.keys("Escape");
    await screen.type(`f${hint(name)}`);
  }
  await screen.keys("Down", "Return", "Escape");
  await screen.type(`f${hint("summary")}`);
  await screen.waitForColor(RED);
  await visits(`f${hint("button")}`, "sent");
  assert.equal(site.log.at(-1), "GET /sent?t=f%2C+b&a=two&c=on&r=1&s=b");

  await screen.keys("Escape");
  await screen.type("cb");
  await waitFor(
    "the address",
    async () => await screen.readSelection("clipboard") === site.url("/picture"),
  );
  await screen.type("Fa");
  await screen.keys("ctrl+Tab");
  await user.sees("text");
  await screen.keys("ctrl+w", "End");
  await visits("fa", "below");
});

Deno.test("the focus moves by direction, and pages of a series follow each other", async () => {
  const cell = (name: string) => `<td><a href="/${name}">${name}</a>`;
  const routes = {
    "/": page(
      "Grid",
      `<link rel="next" href="/two"><table><tr>${cell("a")}${cell("b")}<tr>${cell("c")}${
        cell("d")
      }</table>`,
    ),
    "/two": page("Two", '<a rel="prev" href="/">back</a>'),
    "/c": page("C"),
  };
  await using user = await User.start({ routes, files: { "config.toml": RUNNER_TOML } });
  const { screen } = user;
  await user.sees("Grid");
  await screen.keys("greater");
  await user.sees("Two");
  await screen.keys("greater");
  await becomes(user, MESSAGE, "This page names no next page");
  await screen.keys("less");
  await user.sees("Grid");
  await screen.keys("shift+Down", "shift+Right", "shift+Down", "shift+Left", "Return");
  await user.sees("C");
});

Deno.test("Chawan's keys, counts and the reference's examples work, and a bad action shows its key", async () => {
  const toml = `${RUNNER_TOML}
    [browser]
    keymap = "chawan"
    [start]
    startup-script = 'globalThis.started = 1'
    [cmd.my.namespace]
    showNumber = 'n => pager.alert(n)'
    [page]
    gpn = 'n => pager.alert(n)'
    'g p m' = 'cmd.my.namespace.showNumber'
    gpc = '() => cmd.my.namespace.showNumber(cmd.cursorDown(2) && pager.cursory)'
    gpb = 'pager.alert'
    C-t = 'pager.no.such()'
    x = 'n => ('
    q = 'pager.ask("Do you want to exit Chawan?").then(x => x ? pager.quit() : void(0))'`;
  const lines = Array.from({ length: 80 }, (_, n) => `<p>word${n} and more</p>`).join("");
  const routes = {
    "/": page(
      "Text",
      `${lines}<form action="/sent"><input name="q"></form><a href="/next">next</a>`,
    ),
    "/sent": page("Sent"),
    "/next": page("Next"),
  };
  await using user = await User.start({ routes, files: { "config.toml": toml } });
  const { screen, site } = user;
  const shows = async (keys: string, source: string, expected: unknown) => {
    await screen.type(keys);
    await becomes(user, source, expected);
  };
  await user.sees("Text");
  await shows("12gpn", `[${MESSAGE}, started]`, ["12", 1]);
  await shows("3gpm", MESSAGE, "3");
  await shows("gpc", MESSAGE, "2");
  await user.changesScreen(() => screen.type("45g"), 50);
  await shows("g", "pager.cursory", 44);
  await shows("x", `${MESSAGE}.slice(0, 14)`, "x: SyntaxError");
  await shows("gpb", MESSAGE, 'g p b: there is no command "pager.alert"');
  await screen.keys("ctrl+t");
  await becomes(user, `${MESSAGE}.slice(0, 17)`, "Ctrl+T: TypeError");

  await shows("magg/word7\nn", "pager.cursory", 70);
  await screen.type("`av2ey");
  await waitFor("the words", async () => await screen.readSelection("clipboard") === "word44 and");
  await screen.type("]\njq\n");
  await user.sees("Sent");
  assert.equal(site.log.at(-1), "GET /sent?q=jq");
  await screen.type(",");
  await user.sees("Text");
  await screen.keys("Escape");
  await screen.type("]\n");
  await user.sees("Next");
  await screen.type("qnqy");
  assert.equal((await user.child.status).code, 0);
});

Deno.test("reader mode keeps the article, takes the user's sheet, and gives the page back", async () => {
  const prose = "<p>" +
    "An armadillo digs its burrow at night, and sleeps in it by day. ".repeat(12) + "</p>";
  const routes = {
    "/": page(
      "Story",
      `<nav class="sidebar">${gap(300)}${link(RED, "/x")}</nav><article>${
        prose.repeat(12)
      }<blockquote>${prose}</blockquote></article>`,
    ),
    "/own": page(
      "Own",
      `<meta http-equiv="refresh" content="0; url=/"><img src="/never.png">${block(GREEN, "p")}${
        block(BLUE)
      }`,
    ),
  };
  const toml =
    `${RUNNER_TOML}[[siteconf]]\nurl = '/own$'\nimages = false\nmeta-refresh = "ask"\nuser-style = "div { display: none !important }"`;
  await using user = await User.start({
    routes,
    args: ["-f", "/"],
    files: { "reader.css": "h1 { background: #fe00fe }", "config.toml": toml },
  });
  const { screen, site } = user;
  await user.sees("Story");
  await screen.keys("Down");
  await user.seesAt(RED, 200);
  await screen.keys("alt+r");
  await screen.waitForColor(PINK);
  assert.deepEqual([screen.picture().find(RED), await user.location()], [null, "/"]);
  await screen.keys("alt+r");
  await user.seesAt(RED, 200);
  assert.equal((await user.remote("cmd forward")).status, 1);

  await user.open("/own");
  await becomes(user, "pager.window.shell.overlays.length", 1);
  await screen.keys("Escape");
  await screen.waitForColor(GREEN);
  assert.deepEqual([screen.picture().find(BLUE), site.log], [null, ["GET /", "GET /own"]]);
  assert.equal(await evaluate(user, "pager.title"), "Own");
});

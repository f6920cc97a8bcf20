// The start page, about:settings, and the dialogs for bookmarks.
import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { waitFor } from "../support/screen.ts";
import { BLUE, GREEN, hex, link, page, PINK, RED, YELLOW } from "./support/site.ts";
import { User } from "./support/user.ts";

/** A style.css that gives elements colours, by which they can be found on the screen. */
const painted = (colors: Record<string, number>) => ({
  "style.css": Object.entries(colors)
    .map(([selector, color]) => `${selector} { background: ${hex(color)} !important }`).join("\n"),
});

const saves = async (user: User, option: string, text: string) => {
  await user.file("settings.json", new RegExp(`"${option}": \\[\\s*"${text}"`));
  await user.remote("wait");
};

Deno.test("the start page searches, opens addresses and bookmarks, and keeps the two choices", async () => {
  await using user = await User.start({
    routes: { "/find": page("Found"), "/typed": page("Typed"), "/marked": page("Marked") },
    args: [],
    files: {
      "dillorc": "search_url=s Site $SITE/find?q=%s",
      "bm.txt": "s0 $SITE/marked <b>Mine</b>\n",
      ...painted({
        ".search input:focus": YELLOW,
        ".tiles a": BLUE,
        '[name=remember][value=YES][aria-pressed="false"]': RED,
        '[name=keymap][value=firefox][aria-pressed="false"]': GREEN,
        '[value=firefox][aria-pressed="true"]': PINK,
      }),
    },
  });
  const { screen, site } = user;
  const returns = async () => {
    await screen.keys("alt+Left");
    await user.sees("Mulita");
    await screen.waitForColor(YELLOW);
  };
  await screen.waitForColor(YELLOW);
  await user.enter("f/ & more");
  await user.sees("Found");
  assert.equal(await user.location(), "/find?q=f%2F+%26+more");
  await returns();
  await screen.keys("ctrl+a");
  await user.enter(site.url("/typed").replace("http://", ""));
  await user.sees("Typed");
  await returns();
  await user.click(BLUE);
  await user.sees("Marked");
  await returns();
  await user.click(RED);
  await saves(user, "remember", "YES");
  await waitFor("the choice to show", () => !screen.picture().find(RED));
  await user.click(GREEN);
  await saves(user, "keymap", "firefox");
  await screen.waitForColor(PINK);
  await screen.keys("ctrl+h");
  await user.sees("History");
});

Deno.test("a switch far down the settings takes one click, and keeps the place and the keyboard", async () => {
  await using user = await User.start({
    args: ["about:settings#http2"],
    files: painted({
      '#http_https_first [aria-checked="true"]': GREEN,
      '#http_https_first [aria-checked="false"]:focus': RED,
    }),
  });
  const { y } = await user.screen.waitForColor(GREEN);
  await user.click(GREEN);
  await saves(user, "http_https_first", "NO");
  const after = await user.screen.waitForColor(RED);
  // The row has grown by a line.
  assert.ok(Math.abs(after.y - y) < 15, `it moved from ${y} to ${after.y}`);
  await user.screen.keys("space");
  await saves(user, "http_https_first", "YES");
});

Deno.test("a setting is searched for, refused, mended, applied to an open page and taken back", async () => {
  const text = `<span style="font: 40px cursive; background: ${hex(BLUE)}">iiiiiiii</span>`;
  await using user = await User.start({
    routes: { "/": page("Text", text) },
    files: {
      dillorc: "font_cursive=Liberation Sans",
      ...painted({
        "[name=q]:focus": YELLOW,
        ".option input": GREEN,
        ".option .problem": RED,
        "[name=reset]": PINK,
      }),
    },
  });
  const { screen } = user;
  const { width } = await screen.waitForColor(BLUE);
  const edit = async (search: string, value: string) => {
    await screen.waitForColor(YELLOW);
    await user.enter(search);
    await waitFor("the search", async () => (await user.location()).endsWith(search));
    await user.remote("wait");
    await waitFor("one field", () => screen.picture().find(GREEN)?.height < 40);
    await user.click(GREEN);
    await screen.keys("ctrl+a");
    await user.enter(value);
  };
  await screen.keys("ctrl+comma");
  await edit("ui_tab_bg_color", "#00fef");
  await screen.waitForColor(RED);
  await user.remote("wait");
  await screen.keys("End");
  await user.enter("d");
  await screen.waitForColor(0x00fefd);
  await user.open("about:settings");
  await edit("font_cursive", "Liberation Mono");
  await saves(user, "font_cursive", "Liberation Mono");
  await user.run("left-tab");
  await waitFor("wider letters", () => screen.picture().find(BLUE)?.width > 2 * width);
  await user.run("right-tab");
  await user.click(PINK);
  await waitFor("the reset", async () => !(await user.file("settings.json")).includes("cursive"));
  await user.run("left-tab");
  await waitFor("the letters of dillorc", () => screen.picture().find(BLUE)?.width === width);
  assert.equal(await user.file("dillorc"), "font_cursive=Liberation Sans");
});

Deno.test("a local file's link to the settings is refused, and so is a reload of that", async () => {
  using folder = scratchFolder({ "a.html": page("Local", link(RED, "about:settings")) });
  await using user = await User.start({
    args: [`file://${folder.path}/a.html`],
    files: painted({ "body.error": GREEN }),
  });
  await user.click(RED);
  await user.screen.waitForColor(GREEN);
  await user.run("reload");
  await user.remote("wait");
  assert.notEqual((await user.remote("title")).output, "Settings");
  await user.open("about:settings");
  await user.sees("Settings");
});

Deno.test("Ctrl+D names and files a bookmark, the star shows it, and Ctrl+D removes it", async () => {
  await using user = await User.start({ routes: { "/": page("Long title") } });
  const { screen, site } = user;
  await user.sees("Long title");
  const toolbar = () => screen.picture().pixels.slice(0, 40 * screen.width).join();
  await screen.keys("ctrl+d");
  await user.enter("Short\t\tLater");
  const filed = `:s0: Unclassified\n:s1: Later\ns1 ${site.url("/")} Short\n`;
  assert.equal(await user.file("bm.txt", /Short/), filed);
  await user.opensWith("ctrl+d");
  await screen.keys("Tab", "Up", "Return");
  await user.file("bm.txt", /s0 http\S+ Short/);
  await waitFor("the dialog to close", () => screen.picture().at(5, 300) === 0xffffff);
  const starred = toolbar();
  await user.opensWith("ctrl+d");
  await screen.keys("Tab", "Tab", "Tab", "Return");
  await user.file("bm.txt", /Later\n$/);
  await waitFor(
    "the star to go out",
    () => screen.picture().at(5, 300) === 0xffffff && toolbar() !== starred,
  );
});

Deno.test("the start page imports from Chromium's profile, and the bookmarks are exported", async () => {
  const fixture = new URL("../browser/fixtures/other-browsers/Bookmarks", import.meta.url);
  using home = scratchFolder({ "chromium/Default/Bookmarks": Deno.readFileSync(fixture) });
  await using user = await User.start({
    args: [],
    env: { HOME: home.path, XDG_CONFIG_HOME: home.path },
    files: { dillorc: "save_dir=$PROFILE", ...painted({ "[name=import]": RED, ".tiles a": BLUE }) },
  });
  const { screen } = user;
  await screen.waitForColor(RED);
  await user.changesScreen(() => user.click(RED), 100_000);
  await screen.keys("Return");
  await user.file("bm.txt", /:s1: Bookmarks bar\n[^]*s1 https:\/\/after.test\/ After/);
  await waitFor("the report to close", async () => {
    await screen.keys("Return");
    return screen.picture().find(BLUE);
  });
  await user.changesScreen(() => user.run("export-bookmarks"), 100_000);
  await screen.keys("Return");
  await user.file("bookmarks.html", /<DT><A HREF="https:\/\/after.test\/">After<\/A>/);
});

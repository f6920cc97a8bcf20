import assert from "node:assert/strict";
import { encodePng } from "../../src/fltk_like/cairo/png_writer.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { waitFor } from "../support/screen.ts";
import { block, BLUE, CYAN, GREEN, hex, html, page, PINK, RED, YELLOW } from "./support/site.ts";
import { User } from "./support/user.ts";

const NAMES = ["Ant", "Bee", "Cat", "Dog"];
const FOUR = {
  routes: Object.fromEntries(NAMES.map((name) => [`/${name}`, page(name, block(RED))])),
  args: NAMES.map((name) => `/${name}`),
};
/** On the title of a tab, while there are two to four. */
const onTab = (index: number) => ({ x: 100 + 184 * index, y: 15 });

async function expectOrder(user: User, ...names: string[]) {
  const seen = [];
  for (const index of names.keys()) {
    await user.run(`focus-tab${index + 1}`);
    seen.push((await user.location()).slice(1));
  }
  assert.deepEqual(seen, names);
}

async function icon(color: number, padding = 0) {
  const png = await encodePng(new Uint32Array(48 * 48).fill(0xff000000 + color), 48, 48);
  return new Response(new Blob([png, new Uint8Array(padding)]));
}

Deno.test("tabs show their sites' icons, which a lone tab does not ask for [limit: faviconBytes]", async () => {
  const named = (...hrefs: string[]) =>
    page("Named").replace(
      "<body",
      `${hrefs.map((href) => `<link rel="shortcut icon" href="${href}">`).join("")}<body`,
    );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path fill="${
    hex(YELLOW)
  }" d="M0 0h1v1H0z"/></svg>`;
  const routes = {
    "/": page("Plain", block(RED)),
    "/favicon.ico": () => icon(GREEN),
    "/named": named("/gone.png", "/huge.png", "/blue.png"),
    "/huge.png": () => icon(PINK, LIMITS.faviconBytes.value),
    "/blue.png": () => icon(BLUE),
    "/drawn": named(`data:image/svg+xml,${encodeURIComponent(svg)}`),
    "/strict": () => html(named("/cyan.png"), { "content-security-policy": "img-src 'none'" }),
    "/cyan.png": () => icon(CYAN),
  };
  await using user = await User.start({ routes });
  const { screen, site } = user;
  await user.sees("Plain");
  assert.deepEqual(site.log, ["GET /"]);
  for (const path of ["/strict", "/", "/named", "/drawn"]) {
    await user.run("new-tab");
    await user.open(path);
  }
  for (const color of [GREEN, BLUE, YELLOW]) {
    const { y, height } = await screen.waitForColor(color);
    assert.deepEqual([y, height], [7, 16]);
  }
  assert.deepEqual([site.count("GET /favicon.ico"), site.count("GET /cyan")], [1, 0]);
  assert.equal(screen.picture().find(PINK), null);
});

Deno.test("the tab list is searched, a tab's menu acts on that tab, and closed tabs return to their places", async () => {
  await using user = await User.start(FOUR);
  const { screen } = user;
  await user.sees("Ant");
  await user.opensWith("ctrl+shift+a");
  await user.enter("127 cA");
  await user.sees("Cat");
  await user.changesScreen(() => screen.click({ x: 785, y: 15 }));
  await screen.keys("Down", "Return");
  await user.sees("Dog");

  await screen.click(onTab(1), "right");
  await waitFor("Bee to close", async () => {
    await user.run("focus-tab2");
    return await user.location() === "/Cat";
  });
  await screen.keys("ctrl+shift+t");
  await user.sees("Bee");
  await expectOrder(user, "Ant", "Bee", "Cat", "Dog");

  await user.changesScreen(() => screen.click(onTab(1), "middle"), 5000);
  await user.enter("Close other");
  await user.sees("Bee");
  await screen.keys("ctrl+shift+t", "ctrl+shift+t", "ctrl+shift+t");
  await user.sees("Dog");
  await screen.keys("ctrl+shift+Prior");
  await user.run("duplicate-tab");
  await expectOrder(user, "Ant", "Bee", "Dog", "Dog", "Cat");

  await user.run("detach-tab");
  await waitFor("a second window", async () => (await screen.windows()).length === 2);
  await user.sees("Dog");
  await user.sees("Cat", (await screen.windows()).find((id) => id !== user.windowId));
});

Deno.test("with Firefox's keys, Esc hides nothing, Ctrl+H and Ctrl+S are as there, and so is the mouse", async () => {
  const files = { dillorc: "keymap=firefox\nsave_dir=$PROFILE" };
  await using user = await User.start({ ...FOUR, files });
  const { screen } = user;
  await user.sees("Ant");
  await screen.click(onTab(0), "middle");
  await user.sees("Bee");
  await user.changesScreen(() => screen.click(onTab(0), "right"), 5000);
  await user.enter("Close tabs to");
  await user.seesAt(RED, 38);
  await screen.keys("Escape");
  await user.opensWith("ctrl+s");
  await user.enter("");
  await waitFor(
    "the page to be saved",
    () => [...Deno.readDirSync(user.profile.path)].some(({ name }) => name.startsWith("Bee")),
  );
  await user.seesAt(RED, 38);
  await screen.keys("ctrl+h");
  await waitFor("the history", async () => await user.location() === "about:history");
});

Deno.test("F11 fills the screen, and hidden panels say how to get them back", async () => {
  const routes = { "/": page("Wide", `<div style="height:2000px;background:${hex(RED)}"></div>`) };
  await using user = await User.start({ routes, size: [900, 700] });
  const { screen } = user;
  await user.seesAt(RED, 38);
  await screen.keys("Escape");
  await user.seesAt(RED, 0);
  await waitFor("the hint", () => screen.picture().at(100, 685) !== RED);
  await screen.keys("Escape");
  await user.seesAt(RED, 38);

  await screen.xdotool("windowsize", "--sync", user.windowId, 500, 400);
  screen.spawn("openbox", [], { env: { HOME: user.profile.path }, stdout: "null", stderr: "null" });
  await waitFor("a title bar", () => screen.picture().find(RED)?.y > 38);
  await screen.xdotool("windowactivate", "--sync", user.windowId);
  const fills = () => screen.picture().at(0, 0) === RED && screen.picture().at(870, 690) === RED;
  await screen.keys("F11");
  await waitFor("full screen", fills);
  await screen.keys("Escape");
  await waitFor("the old size", () => screen.picture().find(RED)?.width < 500);
});

Deno.test("in a narrow window, the buttons of the location bar leave the toolbar one row", async () => {
  const feed = '<link rel=alternate type="application/rss+xml" href="/feed">';
  await using user = await User.start({
    routes: { "/": page("News", feed + block(RED)) },
    size: [380, 300],
  });
  await user.sees("News");
  await user.seesAt(RED, 38);
});

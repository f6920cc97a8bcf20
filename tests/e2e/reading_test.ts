import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import {
  block,
  BLUE,
  CYAN,
  gap,
  GREEN,
  hex,
  html,
  page,
  PINK,
  RED,
  YELLOW,
} from "./support/site.ts";
import { User } from "./support/user.ts";

const words = (color: number, text: string) =>
  `<p style="margin:0;font:20px/1 Square;color:${hex(color)}">${text}</p>`;
const withoutIcon = (log: string[]) => log.filter((line) => line !== "GET /favicon.ico");
const svg = (color: number) => () =>
  new Response(
    `<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50"><path d="M0 0h50v50H0" fill="${
      hex(color)
    }"/></svg>`,
    {
      headers: { "content-type": "image/svg+xml" },
    },
  );

Deno.test("find, select, copy, zoom and jump to a heading", async () => {
  const body = words(RED, "alpha beta") + gap(1500) + "<p>a Needle</p>" + block(GREEN) + gap(1500) +
    "<p>a needle</p>" + block(BLUE) + gap(1500) +
    '<h2 style="margin:0;height:50px">Last words</h2>' + block(PINK) + gap(1500);
  await using user = await User.start({ routes: { "/": page("Text", body) }, args: ["-f", "/"] });
  const { screen } = user;
  await screen.waitForColor(RED);
  await screen.click({ x: 150, y: 10 }, "left", 2);
  await waitFor("the word", async () => await screen.readSelection("primary") === "beta");
  await screen.keys("ctrl+a", "ctrl+c");
  await waitFor(
    "all the text",
    async () => /^alpha beta\n[^]*Last words/.test(await screen.readSelection("clipboard")),
  );

  // Typed at once: the space must not scroll while the find bar is loading.
  await screen.keys("ctrl+f", "a", "space", "n", "e", "e");
  await screen.waitForColor(GREEN);
  await screen.keys("Return");
  await screen.waitForColor(BLUE);
  await screen.keys("shift+Return");
  await screen.waitForColor(GREEN);
  await screen.keys("Tab", "space");
  await screen.waitForColor(BLUE);
  await screen.keys("Escape");

  await user.opensWith("alt+h");
  await user.enter("Last");
  await user.seesAt(PINK, 50);
  await screen.keys(...Array(5).fill("ctrl+plus"));
  await waitFor("150%", () => screen.picture().find(PINK)?.width === 180);
  await user.seesAt(PINK, 75);
  await screen.keys("ctrl+0");
  await user.seesAt(PINK, 50);
  await screen.keys("Escape");
  await waitFor("the panels", () => screen.picture().find(PINK)!.y > 80);
});

Deno.test("images and style sheets can be switched off and on, and dark mode reaches pages", async () => {
  const sheet = `#a { height: 40px; background: ${
    hex(YELLOW)
  } } @media (prefers-color-scheme: dark) { #a { background: ${hex(CYAN)} } }`;
  const routes = {
    "/": page(
      "Switches",
      `<link rel="stylesheet" href="a.css"><img src="a.svg" alt="A picture" width="50" height="50"><img src="b.svg" alt="b"><div id="a">a</div>${
        block(BLUE)
      }`,
    ),
    "/plain": page("Plain", "No colours of its own"),
    "/a.css": () => new Response(sheet, { headers: { "content-type": "text/css" } }),
    "/a.svg": svg(RED),
    "/b.svg": svg(GREEN),
  };
  await using user = await User.start({ routes, files: { dillorc: "load_images=NO" } });
  const { screen, site } = user;
  const { y } = await screen.waitForColor(YELLOW);
  await user.sees("Switches");
  assert.deepEqual(withoutIcon(site.log), ["GET /", "GET /a.css"]);
  await screen.click({ x: 25, y: y - 30 });
  await screen.waitForColor(RED);
  assert.equal(site.count("GET /b.svg"), 0);
  const fromTools = async (label: string) => {
    await user.opensWith("alt+t");
    await user.enter(label);
  };
  await fromTools("Load images");
  await user.fromMenu(GREEN, "Copy image");
  await waitFor(
    "the image's address",
    async () => await screen.readSelection("clipboard") === site.url("/b.svg"),
  );
  await fromTools("Use embedded");
  await screen.waitForNoColor(BLUE);
  await fromTools("Use remote");
  await screen.waitForNoColor(YELLOW);
  await user.run("toggle-remote-css");

  await screen.keys("alt+d");
  await screen.waitForColor(CYAN);
  await user.open("/plain");
  const isDark = (x: number, y: number) => (screen.picture().at(x, y) & 0xc0c0c0) === 0;
  await screen.waitForNoColor(CYAN);
  await waitFor("a dark page and panel", () => isDark(400, 300) && isDark(1, 1));
  await screen.keys("alt+d");
  await waitFor("a light page", () => screen.picture().at(400, 300) === 0xffffff);
});

Deno.test("source, the bug meter, the encoding menu and the manual", async () => {
  const koi8 = new Uint8Array([
    ...new TextEncoder().encode("<title>"),
    0xcd,
    0xc9,
    0xd2,
    ...new TextEncoder().encode(`</title>${block(RED)}`),
  ]);
  const routes = {
    "/": page("Buggy", "<p>fine</p>\n</div>\n</table>"),
    "/mislabelled": () => html(koi8, { "content-type": "text/html; charset=windows-1252" }),
  };
  await using user = await User.start({ routes });
  const { screen, site } = user;
  await user.sees("Buggy");
  await screen.keys("ctrl+u");
  await user.sees(`Source of ${site.url("/")}`);
  await screen.keys("ctrl+a", "ctrl+c");
  await waitFor(
    "the source",
    async () => (await screen.readSelection("clipboard")).trimEnd() === routes["/"],
  );
  await screen.keys("ctrl+w");
  await user.sees("Buggy");
  await screen.click({ x: 780, y: 588 });
  await user.sees("2 HTML errors");
  assert.match((await user.remote("dump")).output, /Line&nbsp;2<[^]*Line&nbsp;3</);
  assert.deepEqual(withoutIcon(site.log), ["GET /"]);

  await user.open("/mislabelled");
  await user.sees("ÍÉÒ");
  await user.fromMenu(RED, "Text enc", "Cyrillic (koi8-r");
  await user.sees("мир");
  assert.equal(site.count("GET /mislabelled"), 1);
  await screen.keys("F1");
  await user.sees("Mulita manual");
});

Deno.test("find goes on through the frames of a page", async () => {
  const far = (color: number) => page("", `${gap(2000)}<p>needle</p>${block(color)}${gap(2000)}`);
  const routes = {
    "/":
      '<title>Frames</title><frameset cols="50%,50%"><frame src="/left"><frame src="/right"></frameset>',
    "/left": far(RED),
    "/right": far(GREEN),
  };
  await using user = await User.start({ routes });
  await user.sees("Frames");
  await user.run("find needle");
  await user.screen.waitForColor(RED);
  assert.equal(user.screen.picture().find(GREEN), null);
  await user.screen.keys("Return");
  await user.screen.waitForColor(GREEN);
});

Deno.test("a book in vertical writing is read from the right, and keeps its place", async () => {
  const blank = (width: number) => `<div style="width:${width}px"></div>`;
  const line = (color: number, text: string) =>
    words(color, text).replace("<p ", `<p id="${text.split(" ")[0]}" `);
  const body = "<style>html { writing-mode: vertical-rl }</style>" + line(RED, "alpha beta") +
    blank(780) + line(GREEN, "gamma") + blank(3000) + line(BLUE, "delta") + blank(3000) +
    line(PINK, "omega");
  await using user = await User.start({ routes: { "/": page("Book", body) }, args: ["-f", "/"] });
  const { screen } = user;
  const seesFromRight = (color: number, distance: number) =>
    waitFor(`${hex(color)} at ${distance} from the right`, () => {
      const found = screen.picture().find(color);
      return found && Math.abs(800 - found.x - found.width - distance) <= 1;
    });
  await seesFromRight(RED, 0);
  await screen.click({ x: 790, y: 150 }, "left", 2);
  await waitFor("the word", async () => await screen.readSelection("primary") === "beta");
  await screen.wheel({ x: 400, y: 300 }, 2);
  await seesFromRight(GREEN, 600);
  await screen.keys("Home", "space");
  await seesFromRight(GREEN, 50);
  await screen.keys("End");
  await seesFromRight(PINK, 780);
  await user.open("/#delta");
  await seesFromRight(BLUE, 0);
  await screen.keys("Up");
  await seesFromRight(BLUE, 100);
  await screen.keys("ctrl+r");
  await waitFor("the reload", () => user.site.log.filter((each) => each === "GET /").length > 1);
  await user.sees("Book");
  await seesFromRight(BLUE, 100);
  await screen.keys(...Array(5).fill("ctrl+plus"));
  await seesFromRight(BLUE, 150);
});

Deno.test("a media query measures the window with its scrollbar", async () => {
  const body = `<style>div { background: #fe0000 }
    @media (width: 800px) { div { background: #00fe00 } }</style><div style="height: 2000px"></div>`;
  await using user = await User.start({ routes: { "/": page("Long", body) } });
  assert.ok((await user.screen.waitForColor(GREEN)).width < 800);
  await user.run("zoom-in");
  await user.screen.waitForColor(RED);
});

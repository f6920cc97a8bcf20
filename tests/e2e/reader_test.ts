import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { BLUE, gap, GREEN, hex, page, PINK, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const prose = (from: number) =>
  Array.from(
    { length: 25 },
    (_, at) => `<p>${`Paragraph ${from + at} has a sentence, of some length. `.repeat(6)}</p>`,
  ).join("");
const mark = (color: number) => () =>
  new Response(
    `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><path d="M0 0h20v10H0" fill="${
      hex(color)
    }"/></svg>`,
    { headers: { "content-type": "image/svg+xml" } },
  );
const marked = (name: string) =>
  `<p id="${name}"><img src="/${name}.svg"> The ${name} place, here.</p>`;
const routes = {
  "/": page(
    "Essay",
    `<nav>Menu${gap(900)}</nav><article>${prose(0)}${marked("first")}${prose(25)}` +
      `${marked("second")}${prose(50)}</article>`,
  ),
  "/first.svg": mark(RED),
  "/second.svg": mark(GREEN),
};
const PAPER = 0xfbf8f2;

Deno.test("reader mode keeps the place going in, through its controls, and coming out", async () => {
  await using user = await User.start({ routes, args: ["/#first"] });
  const { screen } = user;
  const { y: top } = await screen.waitForColor(RED);
  const seesNear = (color: number, y: number) =>
    waitFor(`${hex(color)} near ${y}`, () => Math.abs(screen.picture().find(color)?.y! - y) < 12);
  const toggle = async (isOn: boolean) => {
    await screen.keys("alt+r");
    await (isOn ? screen.waitForColor(PAPER) : screen.waitForNoColor(PAPER));
  };
  await toggle(true);
  await seesNear(RED, top);
  await toggle(false);
  await user.seesAt(RED, top);

  await toggle(true);
  await seesNear(RED, top);
  const { x } = screen.picture().find(RED)!;
  for (
    const [at, saved] of [[280, /sans-serif/], [450, /reader_size\W+20/], [
      505,
      /reader_width\W+30/,
    ]]
  ) {
    await user.changesScreen(() => screen.click({ x: at, y: 560 }), 5000);
    await user.file("settings.json", saved);
    await seesNear(RED, top);
  }
  await waitFor("shorter lines", () => screen.picture().find(RED)!.x === x + 23);

  await user.run("find The second place");
  await screen.keys("Escape");
  await screen.waitForColor(GREEN);
  await toggle(false);
  await screen.waitForColor(GREEN);

  await toggle(true);
  await screen.waitForColor(GREEN);
  await user.run("find The first place");
  await screen.waitForColor(RED);
  await user.run("back");
  await screen.waitForNoColor(PAPER);
  await screen.waitForColor(RED);
});

Deno.test("a look chosen earlier applies, except where reader.css says otherwise", async () => {
  const files = {
    "dillorc": "reader_size=10\nreader_width=20",
    "reader.css": `html { font-size: 15px } article { background: ${hex(PINK)} }`,
  };
  await using user = await User.start({ routes, files });
  await user.sees("Essay");
  await user.run("reader-mode");
  assert.equal((await user.screen.waitForColor(PINK)).width, 300);
});

Deno.test("closing the find bar on a link lets Enter follow it, past matches out of reach", async () => {
  const body = '<a href="/wrong" style="position:fixed;left:-500px">needle</a>' +
    `<details><summary>More</summary><a href="/right" style="background:${
      hex(BLUE)
    }">a needle here</a>`;
  await using user = await User.start({
    routes: { "/": page("Start", body), "/right": page("Right") },
  });
  await user.sees("Start");
  await user.opensWith("ctrl+f");
  await user.screen.type("needle");
  await user.screen.waitForColor(BLUE);
  await user.screen.keys("Escape", "Return");
  await user.sees("Right");
});

import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import {
  block,
  BLUE,
  gap,
  GREEN,
  heldBody,
  html,
  link,
  page,
  PINK,
  RED,
  refusingUrl,
  YELLOW,
} from "./support/site.ts";
import { User } from "./support/user.ts";

Deno.test("read a page, follow its links, and come back to the same place", async () => {
  const routes = {
    "/": page(
      "First",
      link(RED, "#end") + gap(1000) + `<p id="end" style="margin:0"></p>` + link(GREEN, "/second") +
        gap(2000),
    ),
    "/second": page("Second", block(BLUE)),
  };
  await using user = await User.start({ routes, args: ["-f", "/"] });
  const { screen, site } = user;
  await user.sees("First");
  assert.deepEqual(await screen.waitForColor(RED), {
    x: 0,
    y: 0,
    width: 120,
    height: 40,
    center: { x: 59, y: 19 },
  });
  await user.click(RED);
  await user.seesAt(GREEN, 0);
  assert.equal(await user.location(), "/#end");
  await screen.keys("Up", "Up");
  await user.seesAt(GREEN, 200);
  await screen.wheel({ x: 300, y: 300 }, 1);
  await user.seesAt(GREEN, 100);
  await user.click(GREEN);
  await user.sees("Second");
  await screen.waitForColor(BLUE);
  await screen.keys("BackSpace");
  await user.seesAt(GREEN, 100);
  await screen.keys("comma");
  await user.seesAt(RED, 0);
  await screen.keys("period", "period");
  await user.sees("Second");
  assert.deepEqual(site.log, ["GET /", "GET /second"]);

  await screen.keys("alt+Left", "ctrl+r");
  await waitFor("the reload", () => site.count("GET /") === 3);
  await user.sees("First");
  await user.seesAt(GREEN, 100);
  await screen.keys("Home", "space");
  await user.seesAt(GREEN, 1040 - 550);
  await screen.keys("b");
  await user.seesAt(RED, 0);
});

Deno.test("the location bar takes hosts, searches and completions", async () => {
  const routes = {
    "/": page("Start"),
    "/a%C3%B1o%20nuevo": page("Año"),
    "/find": page("Found"),
    "/other": page("Other"),
  };
  const dillorc =
    'search_url="$SITE/find?q=%s"\nsearch_url="o Other $SITE/other?q=%s"\nhome=$SITE/\npanel_size=medium';
  await using user = await User.start({
    routes,
    files: { dillorc, "bm.txt": "s0 $SITE/find?q=marked Zebra crossing\n" },
  });
  const { screen, site } = user;
  const goes = async (text: string, location: string) => {
    await screen.keys("ctrl+l");
    await user.enter(text);
    await waitFor(location, async () => await user.location() === location);
    await user.remote("wait");
  };
  await goes(`${site.origin.slice("http://".length)}/a%C3%B1o nuevo`, "/año nuevo");
  await user.sees("Año");
  await goes("two words", "/find?q=two+words");
  await goes("o a&b", "/other?q=a%26b");

  await screen.keys("ctrl+l");
  await user.changesScreen(() => screen.type("zebra"), 10_000);
  await screen.keys("Down", "Return");
  await waitFor("the bookmark", () => site.count("GET /find?q=marked"));
  await user.sees("Found");
  await screen.keys("ctrl+l", "x", "Escape");
  await waitFor("the address to return", async () => await user.location() === "/find?q=marked");

  await user.opensWith("ctrl+s");
  await user.enter("asked, first");
  await waitFor("the search", () => site.count("GET /find?q=asked%2C+first"));
  await screen.keys("ctrl+h");
  await user.sees("Start");
  await screen.writeSelection("primary", site.url("/other"));
  await screen.click({ x: 53, y: 20 }, "middle");
  await user.sees("Other");
});

Deno.test("a page shows while it arrives, Stop ends it, and a failure gives an error page", async () => {
  const slow = heldBody(page("Slow", block(RED) + gap(900)), block(BLUE));
  const routes = {
    "/": () => html(slow.body),
    "/refresh": page("Refresh", '<meta http-equiv="refresh" content="0; url=/header">'),
    "/header": () => html(page("Header"), { refresh: "0; url=/last" }),
    "/last": page("Last", link(GREEN, "file:///etc/passwd") + link(YELLOW, refusingUrl())),
  };
  await using user = await User.start({ routes });
  await user.screen.waitForColor(RED);
  assert.deepEqual([(await user.remote("ready")).status, (await user.remote("wait 0.05")).status], [
    1,
    1,
  ]);
  await user.run("stop");
  assert.equal((await user.remote("wait")).status, 0);
  await user.screen.waitForColor(RED);

  await user.open("/refresh");
  await user.sees("Last");
  await user.click(YELLOW);
  await user.sees("This page could not be loaded");
  await user.screen.keys("BackSpace");
  await user.sees("Last");
  await user.screen.keys("BackSpace");
  await user.sees("Slow");
  slow.release();
});

Deno.test("tabs and windows each keep their own history", async () => {
  const routes = {
    "/": page("One", link(RED, "/two") + link(GREEN, "/three", 'target="_blank"')),
    "/two": page("Two", link(BLUE, "/three")),
    "/three": page("Three", block(PINK)),
  };
  await using user = await User.start({ routes });
  const { screen, site } = user;
  const { y } = await screen.waitForColor(RED);
  await user.click(RED, "middle");
  await user.seesAt(RED, y + 30);
  await user.sees("One");
  await screen.keys("ctrl+Tab");
  await user.sees("Two");
  await user.click(BLUE);
  await user.sees("Three");
  await screen.keys("ctrl+w");
  await user.seesAt(RED, y);
  await screen.keys("ctrl+shift+t");
  await user.sees("Three");
  await screen.keys("BackSpace");
  await user.sees("Two");
  await screen.click({ x: 50, y: 15 });
  await user.sees("One");
  await screen.wheel({ x: 50, y: 15 }, 1);
  await user.sees("Two");
  await screen.click({ x: 280, y: 15 }, "right");
  await user.seesAt(RED, y);
  await user.click(GREEN);
  await user.sees("Three");
  await screen.keys("ctrl+t");
  await user.sees("New tab");
  await user.enter(site.url("/two"));
  await user.sees("Two");
  await screen.keys("alt+1");
  await user.sees("One");

  await user.fromMenu(RED, "Open link in a new w");
  const other = await waitFor(
    "a second window",
    async () => (await screen.windows()).find((id) => id !== user.windowId),
  );
  await user.sees("Two", other);
  await screen.keys("ctrl+q", "Return");
  assert.equal((await user.child.status).code, 0);
  assert.deepEqual([...Deno.readDirSync(`${user.profile.path}/ctl`)], []);
});

Deno.test("Back undoes a move within a frame, and its menu goes several pages at once", async () => {
  const routes = {
    "/": page("One", link(RED, "/frames")),
    "/frames": page("Frames", '<iframe src="/inner"></iframe>' + link(YELLOW, "/end")),
    "/inner": page("", link(GREEN, "/inner2")),
    "/inner2": page("", block(BLUE)),
    "/end": page("End"),
  };
  await using user = await User.start({ routes });
  await user.click(RED);
  await user.click(GREEN);
  await user.screen.waitForColor(BLUE);
  await user.screen.keys("BackSpace");
  await user.screen.waitForColor(GREEN);
  await user.click(YELLOW);
  await user.sees("End");
  await user.changesScreen(() => user.screen.click({ x: 20, y: 19 }, "right"), 2000);
  await user.enter("One");
  await user.sees("One");
});

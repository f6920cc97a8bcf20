// Bookmarks, saved files and downloads.
import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { block, BLUE, GREEN, heldBody, link, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const DIALOG = 50_000;

/** No mailcap file of the system offers a program for it. */
const UNSHOWABLE = "application/x-made-up";

Deno.test("bookmarks are added from pages and links, and edited at dpi:/bm/", async () => {
  const routes = { "/": page("A &lt;b&gt; title", link(RED, "/linked")) };
  await using user = await User.start({ routes });
  const { screen, site } = user;
  await user.sees("A <b> title");
  await user.run("bookmark-page");
  await user.file("bm.txt");
  await user.fromMenu(RED, "Bookmark");
  assert.equal(
    await user.file("bm.txt", /linked/),
    `:s0: Unclassified\ns0 ${site.url("/")} A <b> title\ns0 ${site.url("/linked")} ${
      site.url("/linked")
    }\n`,
  );
  const follow = async (tabs: number) => {
    await screen.keys(...Array(tabs).fill("Tab"), "Return");
    await waitFor("a form", async () => (await user.location()).includes("?view="));
    await user.remote("wait");
  };
  const returns = async () => {
    await waitFor("the list", async () => await user.location() === "dpi:/bm/");
    await user.sees("Bookmarks");
  };
  await screen.keys("ctrl+b");
  await returns();
  await follow(2);
  await user.enter("Later");
  await returns();
  await follow(5);
  await screen.keys("ctrl+a");
  await screen.type("Renamed\t\t");
  await screen.keys("Down", "Tab", "Return");
  await returns();
  await follow(5);
  await screen.keys(...Array(6).fill("Tab"), "Return");
  await returns();
  assert.equal(
    await user.file("bm.txt"),
    `:s0: Unclassified\n:s1: Later\ns1 ${site.url("/")} Renamed\n`,
  );
});

Deno.test("pages and links are saved, files are opened, and a download outlives the window", async () => {
  const big = heldBody("\0first", " and last");
  const routes = {
    "/a.html": page("Saved", link(RED, "/notes.txt") + link(GREEN, "/big") + block(BLUE)),
    "/notes.txt": () => new Response("some notes"),
    "/big": () =>
      new Response(big.body, {
        headers: { "content-disposition": 'attachment; filename="../big.bin"' },
      }),
  };
  await using user = await User.start({
    routes,
    args: ["/a.html"],
    files: { dillorc: "save_dir=$PROFILE" },
  });
  const { screen, site, profile } = user;
  const accept = () => user.changesScreen(() => screen.keys("Return"), DIALOG);
  const showsDialog = () => screen.waitForNoColor(RED);
  await user.fromMenu(BLUE, "Save page");
  await showsDialog();
  await accept();
  assert.equal(await user.file("a.html"), routes["/a.html"]);
  assert.equal(site.count("GET /a.html"), 1);
  await user.fromMenu(RED, "Save link");
  await showsDialog();
  await accept();
  assert.equal(await user.file("notes.txt"), "some notes");

  await screen.keys("ctrl+o");
  await showsDialog();
  await user.enter("a.html");
  await waitFor("the file", async () => await user.location() === `file://${profile.path}/a.html`);
  await user.open("/a.html");

  await user.click(GREEN);
  await showsDialog();
  await accept();
  await screen.keys("ctrl+q");
  await waitFor("the window to close", () => /still downloading/.test(user.errors));
  assert.throws(() => Deno.statSync(`${profile.path}/big.bin`), Deno.errors.NotFound);
  big.release();
  assert.equal((await user.child.status).code, 0);
  assert.equal(await user.file("big.bin"), "\0first and last");
});

Deno.test("a download's button cancels it and resumes it, and a taken name is not proposed", async () => {
  const bodies = [heldBody("\0first"), heldBody("\0again", " and last")];
  const [, second] = bodies;
  const routes = {
    "/": page("Files", link(RED, "/big.bin") + '<body bgcolor="#0000fe">'),
    "/big.bin": () =>
      new Response(bodies.shift()!.body, { headers: { "content-type": UNSHOWABLE } }),
  };
  await using user = await User.start({
    routes,
    files: { dillorc: "save_dir=$PROFILE", "big.bin": "mine" },
  });
  const { screen, profile } = user;
  const names = () =>
    [...Deno.readDirSync(profile.path)].map(({ name }) => name).filter((name) =>
      name.startsWith("big")
    ).sort();
  const whole = await screen.waitForColor(BLUE);
  await user.click(RED);
  await screen.waitForNoColor(RED);
  await screen.keys("Return");
  await user.file("big (1).bin.part", /first/);
  const barTop = await waitFor("the download's line", () => {
    const area = screen.picture().find(BLUE);
    return area && area.height < whole.height && area.y + area.height;
  }) as number;
  const pressButton = () => screen.click({ x: 735, y: barTop + 15 });

  await pressButton();
  await waitFor("the partial file to go", () => names().join() === "big.bin");
  await pressButton();
  await user.file("big (1).bin.part", /again/);
  second.release();
  assert.equal(await user.file("big (1).bin"), "\0again and last");
  assert.equal(await user.file("big.bin"), "mine");
});

Deno.test("with ask-download-dir off, a file is saved at once, and overwrites nothing", async () => {
  const file = () => new Response("new", { headers: { "content-type": UNSHOWABLE } });
  await using user = await User.start({
    routes: { "/": page("Start"), "/a.zip": file },
    files: {
      "a.zip": "old",
      "config.toml": '[external]\ndownload-dir = "$PROFILE/"\nask-download-dir = false',
    },
  });
  await user.sees("Start");
  await user.open("/a.zip");
  assert.deepEqual([await user.file("a (1).zip"), await user.file("a.zip")], ["new", "old"]);
});

Deno.test("two downloads of one name that run at once are both saved", async () => {
  const bodies = [heldBody("one", "!"), heldBody("two", "!")];
  const waiting = [...bodies];
  const file = () =>
    new Response(waiting.shift()!.body, { headers: { "content-type": UNSHOWABLE } });
  await using user = await User.start({
    routes: { "/": page("Start"), "/a.zip": file },
    files: { "config.toml": '[external]\ndownload-dir = "$PROFILE"\nask-download-dir = false' },
  });
  await user.sees("Start");
  await user.open("/a.zip");
  await user.file("a.zip.part");
  await user.open("/a.zip");
  await user.file("a (1).zip.part");
  for (const { release } of bodies) release();
  assert.deepEqual([await user.file("a.zip"), await user.file("a (1).zip")], ["one!", "two!"]);
});

Deno.test("a link whose download attribute holds no name is saved under its own", async () => {
  await using user = await User.start({
    routes: {
      "/": page("Start", link(RED, "/notes.txt", 'download=".."')),
      "/notes.txt": () => new Response("some notes"),
    },
    files: { dillorc: "save_dir=$PROFILE" },
  });
  await user.click(RED);
  await user.screen.waitForNoColor(RED);
  await user.screen.keys("Return");
  assert.equal(await user.file("notes.txt"), "some notes");
});

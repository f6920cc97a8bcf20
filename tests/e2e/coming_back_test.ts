import assert from "node:assert/strict";
import { waitFor } from "../support/waiting.ts";
import {
  comeBack,
  ends,
  filesHolding,
  filesIn,
  launch,
  newWindow,
  quit,
} from "./support/returning.ts";
import { block, BLUE, gap, GREEN, html, link, page, PINK, RED, YELLOW } from "./support/site.ts";
import { User } from "./support/user.ts";

const REMEMBER = { dillorc: "remember=YES" };
const routes = {
  "/": page("One", link(RED, "/long#mark")),
  "/long": page("Long", `${gap(100)}<p id=mark>${gap(1500)}${block(GREEN)}${gap(300)}`),
  "/two": page("Two", block(BLUE)),
  "/three": page("Three"),
  "/form": page(
    "Form",
    `<form method=post action=/sent>${block(YELLOW, "textarea", "name=text")}${
      block(PINK, "input", "type=password name=word")
    }${block(RED, "button")}</form>`,
  ),
  "/sent": (request, body) => html(page(`${request.method} ${body}`)),
};

/** From the default button, which is the last. */
const pressButtonBefore = ({ screen }: User) => screen.keys("shift+Tab", "space");

Deno.test("quitting asks about several tabs, and they reopen once if that is chosen", async () => {
  await using user = await User.start({ routes, args: ["/", "/two"] });
  await user.sees("One");
  await user.opensWith("ctrl+q");
  await user.changesScreen(() => user.screen.keys("Escape"));
  assert.deepEqual(filesHolding(user.profile.path, /127\.0/), []);
  await user.screen.keys("ctrl+Tab");
  await user.sees("Two");
  await user.opensWith("ctrl+q");
  await pressButtonBefore(user);
  await ends(user);
  assert.deepEqual(filesHolding(user.profile.path, /127\.0/), ["tabs.json"]);

  const again = await comeBack(user);
  await again.sees("Two");
  await user.screen.keys("ctrl+Tab");
  await again.sees("One");
  assert.deepEqual(filesHolding(user.profile.path, /127\.0/), []);
  await again.opensWith("ctrl+q");
  await user.screen.keys("Return");
  await ends(again);
  assert.equal(await (await comeBack(user)).location(), "about:splash");
});

Deno.test("unsent text is asked about, except by a script or with show_quit_dialog=NO", async () => {
  await using user = await User.start({ routes, args: ["/form", "/form", "/form"] });
  const { screen } = user;
  const write = async (at: User) => {
    await at.sees("Form");
    await at.click(YELLOW);
    await at.changesScreen(() => screen.type("Dear all"), 150);
  };
  await write(user);
  await user.opensWith("ctrl+w");
  await user.changesScreen(() => screen.keys("Escape"));
  await user.click(RED);
  await user.sees("POST text=Dear+all&word=");
  // What has been sent is not asked about, though Back shows it again.
  await user.run("back");
  await user.sees("Form");
  await screen.keys("ctrl+w", "ctrl+shift+t");
  await user.sees("Form");
  await user.run("forward");
  await user.sees("POST text=Dear+all&word=");
  await user.run("close-tab");
  await write(user);
  await user.run("close-tab");
  await write(user);
  await user.opensWith("ctrl+q");
  await user.remote("cmd quit").catch(() => {});
  await ends(user);

  Deno.writeTextFileSync(`${user.profile.path}/dillorc`, "show_quit_dialog=NO");
  const again = await comeBack(user, ["-g", "800x600+0+0", user.site.url("/form"), "about:blank"]);
  await write(again);
  await screen.keys("ctrl+q");
  await ends(again);
});

Deno.test("text that is kept returns once, even behind a login, but no password or card", async () => {
  let isLoggedIn = true;
  const form = routes["/form"].replace(
    "<button",
    "<input name=card autocomplete=cc-number><button",
  );
  const guarded = () => isLoggedIn ? html(form) : html("", { location: "/two" }, 302);
  const all = { ...routes, "/form": guarded };
  await using user = await User.start({ routes: all, files: REMEMBER, args: ["/form"] });
  await user.click(YELLOW);
  await user.changesScreen(() => user.screen.type("mytext\tmyword\tmycard"), 200);
  await user.screen.keys("ctrl+q", "Return");
  await ends(user);
  assert.deepEqual(filesHolding(user.profile.path, /mytext/), ["tabs.json"]);
  assert.deepEqual(filesHolding(user.profile.path, /myword|mycard/), []);

  isLoggedIn = false;
  const again = await comeBack(user);
  await again.sees("Two");
  assert.deepEqual(await user.screen.windows(), [again.windowId]);
  await waitFor("the text to go", () => filesHolding(user.profile.path, /mytext/).length === 0);
  isLoggedIn = true;
  await again.run("back");
  await again.sees("Form");
  await again.click(RED);
  await again.sees("POST text=mytext&word=&card=");
});

Deno.test("after kill -9 tabs return with their history and place, and load when shown", async () => {
  await using user = await User.start({ routes, files: REMEMBER, args: ["/", "/two", "/form"] });
  const { screen, site } = user;
  await screen.keys("alt+3");
  await user.click(YELLOW);
  await screen.type("mytext\tmyword");
  await user.click(RED);
  await user.sees("POST text=mytext&word=myword");
  await screen.keys("alt+1");
  await user.sees("One");
  await user.click(RED);
  await user.sees("Long");
  await screen.keys("End");
  await user.file("tabs.json", /long#mark[^\]]*"y": 1\d{3}\b/);
  const { y } = await screen.waitForColor(GREEN);
  user.child.kill("SIGKILL");
  await ends(user, 137);
  assert.deepEqual(filesHolding(user.profile.path, /mytext|myword/), []);

  site.log.length = 0;
  const again = await comeBack(user);
  await again.sees("Long");
  await again.seesAt(GREEN, y);
  assert.deepEqual(site.log.filter((line) => !line.includes("favicon")), ["GET /long"]);
  await again.run("back");
  await again.sees("One");
  await screen.keys("alt+3");
  await again.sees("GET");
  assert.equal(site.count("POST"), 0);
  again.child.kill("SIGTERM");
  await ends(again, 143);

  const third = await comeBack(user, ["-g", "800x600+0+0", site.url("/three")]);
  await third.sees("Three");
  assert.equal(site.count("GET /sent"), 1);
  await screen.keys("alt+1");
  await third.sees("One");
  await third.run("forward");
  await third.seesAt(GREEN, y);
  for (const name of ["tabs.json", "history.sqlite", "history.sqlite-wal"]) {
    assert.equal(Deno.statSync(`${user.profile.path}/${name}`).mode & 0o777, 0o600, name);
  }
});

Deno.test("two browsers on one profile lose no window, and a closed window stays closed", async () => {
  await using user = await User.start({ routes, files: REMEMBER });
  const { screen, site } = user;
  await user.file("tabs.json", /"One"/);
  const other = await comeBack(user, [site.url("/two")]);
  await other.sees("Two");
  await other.run("new-window");
  const extra = await newWindow(user, [user.windowId, other.windowId]);
  await screen.keys("ctrl+l");
  await other.enter(site.url("/three"));
  await user.file("tabs.json", /"Three"/);
  await screen.keys("ctrl+w");
  await waitFor("the window to go", async () => !(await screen.windows()).includes(extra));
  await quit(other);
  await quit(user);

  await comeBack(user);
  const titles = await Promise.all((await screen.windows()).map((id) => screen.title(id)));
  assert.deepEqual(titles.sort(), ["One – Mulita", "Two – Mulita"]);
});

Deno.test("a window's close button asks too, and tabs that cannot be saved stay open", async () => {
  await using user = await User.start({ routes, args: ["/", "/two"] });
  const { screen, profile } = user;
  screen.spawn("openbox", [], { env: { HOME: profile.path }, stdout: "null", stderr: "null" });
  await waitFor("a window manager", () => screen.xdotool("get_desktop").catch(() => null));
  const closeAndKeep = async (at: User) => {
    await at.sees("One");
    await screen.xdotool("windowactivate", "--sync", at.windowId);
    await screen.waitForColor(RED);
    await screen.keys("alt+F4");
    await screen.waitForNoColor(RED);
    await pressButtonBefore(at);
  };
  await user.run("new-window");
  await newWindow(user, [user.windowId]);
  await closeAndKeep(user);
  await user.file("tabs.json", /"Two"/);
  await quit(user);

  const again = await comeBack(user);
  assert.deepEqual(await screen.windows(), [again.windowId]);
  Deno.writeTextFileSync(`${profile.path}/tabs.json`, '{"version":2}');
  await closeAndKeep(again);
  await waitFor("the message to be closed", async () => {
    await screen.keys("Escape");
    return screen.picture().find(RED);
  });
  await again.run("right-tab");
  await again.sees("Two");
});

Deno.test("a window keeps its size without remember, unless a geometry is given", async () => {
  await using user = await User.start({ routes });
  const { screen, profile } = user;
  const sizeOf = async ({ windowId }: User) =>
    /Geometry: (\S+)/.exec(await screen.xdotool("getwindowgeometry", windowId))[1];
  await user.sees("One");
  assert.ok(!("window.json" in filesIn(profile.path)));
  await screen.xdotool("windowsize", user.windowId, 612, 434);
  await user.file("window.json", /612/);
  await quit(user);
  const sizeWith = async (args: string[]) => {
    const again = await comeBack(user, args);
    const size = await sizeOf(again);
    await quit(again);
    return size;
  };
  assert.equal(await sizeWith(["-g", "500x400"]), "500x400");
  assert.equal(await sizeWith([]), "612x434");
  Deno.writeTextFileSync(`${profile.path}/dillorc`, "geometry=700x500");
  assert.equal(await sizeWith([]), "700x500");
});

Deno.test("the desktop entry's link opens in the running browser, or starts one", async () => {
  await using user = await User.start({ routes, files: { "a b.html": page("File") } });
  const { screen, site } = user;
  const [, ...flags] = /^Exec=(.*) %U$/m.exec(Deno.readTextFileSync("assets/mulita.desktop"))[1]
    .split(" ");
  const cover = screen.spawn("xev", ["-geometry", "800x600+0+0"], { stdout: "null" });
  await screen.waitForNoColor(RED);
  assert.equal((await launch(user, [...flags, site.url("/two"), "a b.html"]).status).code, 0);
  await user.sees("Two");
  await screen.waitForColor(BLUE);
  cover.kill();
  await user.run("right-tab");
  await user.sees("File");
  await user.run("right-tab");
  await user.sees("One");
  assert.deepEqual(await screen.windows(), [user.windowId]);

  user.child.kill("SIGKILL");
  await ends(user, 137);
  launch(user, ["--private", site.url("/")]);
  const hidden = await newWindow(user, []);
  await screen.waitForColor(RED);
  await (await comeBack(user, [...flags, site.url("/three")])).sees("Three");
  assert.equal(await screen.title(hidden), "One – Mulita (private)");
});

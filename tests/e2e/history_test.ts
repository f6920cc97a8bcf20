import assert from "node:assert/strict";
import { createAuthority } from "../net/support/authority.ts";
import { serveHttp, serveTcp } from "../net/support/servers.ts";
import { waitFor } from "../support/waiting.ts";
import { mulita } from "./support/program.ts";
import { comeBack, filesHolding, filesIn, newWindow, quit } from "./support/returning.ts";
import { block, GREEN, hex, html, page, RED, YELLOW } from "./support/site.ts";
import { User } from "./support/user.ts";

const REMEMBER = { dillorc: "remember=YES" };
const routes = {
  "/": page(
    "Start",
    `<style>a { color: ${hex(RED)} } a:visited { color: ${hex(GREEN)} }</style>
    <a href="/otter#top" style="font-size: 90px">IIII</a>`,
  ),
  "/otter": page("River otter"),
  "/other": page("River delta"),
  "/cookie": (request) =>
    html(page(`Got ${request.headers.get("cookie")}`), {
      "set-cookie": "name=biscuit; Max-Age=9999",
      "cache-control": "no-store",
    }),
  "/get": page("Get", `<form action=/other>${block(YELLOW, "input", "type=password name=pw")}`),
};

const shown = async (user: User) => (await user.remote("dump")).output;

Deno.test("the history outlasts a run: for links, for completion, and to search and delete", async () => {
  await using user = await User.start({ routes, files: REMEMBER });
  const { screen, site, profile } = user;
  await screen.waitForColor(RED);
  for (const path of ["/otter#top", "/", "/otter#top", "/other"]) await user.open(path);
  await user.run("close-tab").catch(() => {});
  await user.child.status;

  const again = await comeBack(user, ["-g", "800x600+0+0", site.url("/")]);
  await screen.waitForColor(GREEN);
  await screen.keys("ctrl+l");
  await again.changesScreen(() => screen.type("river"), 10_000);
  await screen.keys("Down", "Return");
  await again.sees("River otter");
  await again.run("close-tab").catch(() => {});
  await again.child.status;

  const last = await comeBack(user, ["-g", "800x600+0+0", site.url("/")]);
  await screen.waitForColor(GREEN);
  await last.run("history");
  await last.sees("History");
  assert.match(await shown(last), /River otter[^]*River delta/);
  await last.enter("OTTER riv");
  await waitFor("the search", async () => (await last.location()).includes("q=OTTER"));
  await last.remote("wait");
  assert.doesNotMatch(await shown(last), /River delta/);
  // From the field: Search, the link to the start page, the entry, and its button.
  await screen.keys("Tab", "Tab", "Tab", "Tab", "space");
  await waitFor("the entry to go", () => filesHolding(profile.path, /otter/i).length === 0);
  assert.notDeepEqual(filesHolding(profile.path, /River delta/), []);
  await last.run("left-tab");
  await screen.waitForColor(RED);
  const { out } = await mulita(profile.path, ["--dump", "text", "about:history"]);
  assert.match(out, /River delta/);
});

Deno.test("remembering starts and stops when it is chosen on the start page", async () => {
  await using user = await User.start({ routes, args: ["/otter"] });
  const { profile, screen } = user;
  // From the search field: Go, Import, Forget, Remember.
  const choose = async (label: string) => {
    await user.open("about:splash");
    await screen.keys(...Array(label === "Forget" ? 3 : 4).fill("Tab"), "space");
  };
  await user.run("new-tab");
  await user.open("/");
  await user.run("new-tab");
  assert.deepEqual(filesHolding(profile.path, /127\.0/), []);
  await choose("Remember");
  await user.file("tabs.json", /River otter/);
  await user.open("/other");
  await user.file("history.sqlite-wal", /River delta/);
  assert.deepEqual(filesHolding(profile.path, /River otter/), ["tabs.json"]);
  await choose("Forget");
  await waitFor("the tabs to go", () => !filesIn(profile.path)["tabs.json"]);
  await waitFor("the question to be answered", async () => {
    await screen.keys("Return");
    return filesHolding(profile.path, /127\.0/).length === 0;
  });
  await user.open("/otter");
  await quit(user);
  assert.deepEqual(filesHolding(profile.path, /127\.0/), []);
});

Deno.test("no password is stored: not Gemini's, a form's or an address's", async () => {
  using authority = await createAuthority();
  using capsule = serveTcp(async (peer) => {
    const { pathname, search } = new URL(await peer.reader.readLine());
    const secret = decodeURIComponent(search.slice(1));
    const answers = {
      "/ask": secret ? `30 /in/${encodeURIComponent(secret)}/\r\n` : "11 Password\r\n",
      "/": "20 text/gemini\r\n# Lobby of open sesame\n",
    };
    await peer.write(answers[pathname] ?? "20 text/gemini\r\n# Inside\n");
  }, await authority.selfSigned());
  const files = { ...REMEMBER, "config.toml": "[[siteconf]]\nurl = '.*/otter'\nhistory = false" };
  await using user = await User.start({ routes, files, args: ["/otter"] });
  await user.open(`gemini://localhost:${capsule.port}/ask`);
  await user.sees("Password");
  await user.enter("open sesame");
  await user.sees("Inside");
  await user.open(`gemini://localhost:${capsule.port}/`);
  await user.open("/get");
  await user.click(YELLOW);
  await user.enter("swordfish");
  await user.sees("River delta");
  await user.open(user.site.url("/").replace("//", "//ann:hunter2@"));
  await quit(user);
  assert.deepEqual(filesHolding(user.profile.path, /sesame|swordfish|hunter2|otter/), [
    "config.toml",
  ]);
  assert.deepEqual(filesHolding(user.profile.path, /\d\/ask[^]*\/get|\/get[^]*\d\/ask/), [
    "history.sqlite",
    "tabs.json",
  ]);
});

Deno.test("a private window reads no cookie, history or tab, and changes no file", async () => {
  using authority = await createAuthority();
  using capsule = serveTcp(async (peer) => {
    await peer.reader.readLine();
    await peer.write("20 text/gemini\r\n# Capsule\n");
  }, await authority.selfSigned());
  const files = { ...REMEMBER, cookiesrc: "DEFAULT ACCEPT" };
  await using user = await User.start({ routes, files, args: ["/cookie"] });
  const { screen, site, profile } = user;
  await user.sees("Got null");
  await user.open("/otter#top");
  await user.run("private-window");
  const id = await newWindow(user, [user.windowId]);
  await quit(user);
  const before = filesIn(profile.path);
  assert.match(before["cookies.txt"], /biscuit/);

  await screen.xdotool("windowfocus", "--sync", id);
  const visit = async (address: string, title: string) => {
    await screen.keys("ctrl+l");
    await user.enter(address);
    await waitFor(title, async () => await screen.title(id) === `${title} – Mulita (private)`);
  };
  await visit(site.url("/cookie"), "Got null");
  await visit(site.url("/cookie?again"), "Got name=biscuit");
  await visit(`gemini://localhost:${capsule.port}/`, "Capsule");
  await visit(site.url("/"), "Start");
  await screen.waitForColor(RED);
  await screen.keys("ctrl+plus");
  await screen.xdotool("windowsize", id, 600, 400);
  await screen.keys("ctrl+t");
  await visit(site.url("/other"), "River delta");
  await user.opensWith("ctrl+q");
  await screen.keys("Return");
  await waitFor("the window to go", async () => (await screen.windows()).length === 0);
  assert.deepEqual(filesIn(profile.path), before);
});

Deno.test("HSTS is kept, and one command clears it with all else but bookmarks and settings", async () => {
  using authority = await createAuthority();
  const strict = { "strict-transport-security": "max-age=9999" };
  using secure = serveHttp(() => html(page("Secure"), strict), await authority.issue());
  const plain = secure.url.replace("https:", "http:");
  const kept = { ...REMEMBER, cookiesrc: "DEFAULT ACCEPT", "bm.txt": "s0 http://a.test/ A\n" };
  const files = { ...kept, "tabs.json.damaged-2": "$SITE", "history.sqlite.damaged": "$SITE" };
  const env = authority.environment;
  await using user = await User.start({ routes, files, env, args: ["/cookie", secure.url] });
  const { screen, profile } = user;
  await user.sees("Got null");
  await user.run("zoom-in");
  await user.file("hsts.json", /localhost/);
  await quit(user);
  const dumpPlain = () => mulita(profile.path, ["--dump", "source", plain], { env });
  assert.match((await dumpPlain()).out, /Secure/);

  const again = await comeBack(user, ["-g", "800x600+0+0", plain], env);
  await again.sees("Secure");
  await again.run("close-tab");
  await again.run("history");
  await again.sees("History");
  await again.changesScreen(() => screen.keys("shift+Tab", "space"), 20_000);
  await screen.keys("Return");
  await waitFor("the start page", async () => await again.location() === "about:splash");
  assert.deepEqual(filesHolding(profile.path, /127\.0|localhost|biscuit/), []);
  for (const [name, text] of Object.entries(kept)) assert.equal(await user.file(name), text);
  assert.equal((await again.remote("cmd reopen-tab")).status, 1);
  await again.open("about:cache");
  assert.doesNotMatch(await shown(again), /127\.0|localhost/);
  await again.open("/cookie");
  await again.sees("Got null");
  await again.open(plain);
  await again.sees("This page could not be loaded");
  await user.file("history.sqlite-wal", /Got null/);
});

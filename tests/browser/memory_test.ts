// The budgets of a page's images and of the whole browser, with the real engine and no window.
import assert from "node:assert/strict";
import { Tab } from "../../src/browser/navigation/tab.ts";
import { Unloader } from "../../src/browser/navigation/unloading.ts";
import { HeadlessView } from "../../src/fltk_like/headless.ts";
import { encodeUtf8, streamOf } from "../../src/net/bytes.ts";
import { gap, heldBody, html, page, Site } from "../e2e/support/site.ts";
import { WHITE, whitePng } from "../image/support.ts";
import { waitFor } from "../support/screen.ts";
import { nextChange, openTab, settled, test } from "./tab_support.ts";

const MB = 1_000_000;

/** A window's worth of tabs, in a browser that has 250 MB. */
function openBrowser() {
  const { host, session } = openTab();
  const tabs = [];
  new Unloader(host.engine, host.keptPages, () => tabs, 250 * MB);
  let current;
  const select = (tab) => {
    current?.hide();
    (current = tab).show();
    return tab;
  };
  const add = (url, details = {}) => {
    const tab = new Tab(host, 1);
    tabs.push(tab);
    tab.open({ url: new URL(url), ...details });
    return tab;
  };
  const visit = async (...where) => {
    await settled(select(add(...where)));
    return current;
  };
  return { ...host, session, tabs, add, select, visit };
}

async function charge(tab, megabytes) {
  assert.ok(tab.newestPage.budget.take(megabytes * MB));
  await Promise.resolve();
}

const titled = (title) => `data:text/html,<title>${title}</title>`;
const fieldOf = (document) =>
  document.parts.forms.controlOf(document.parts.tree.byId("f")).resource;
const FIELD = "<input id=f name=f>";

test("past the browser's budget, kept pages go first, then the tabs seen longest ago [limit: browserMemory]", async () => {
  const { visit, select, tabs, keptPages, engine } = openBrowser();
  for (const title of "abc") await charge(await visit(titled(title)), 60);
  const [a, b, c] = tabs;
  c.open({ url: new URL(titled("d")) });
  await settled(c);
  select(a);
  select(c);
  const loaded = () => [keptPages.count, ...tabs.map((tab) => tab.page !== null)];
  assert.deepEqual(loaded(), [1, true, true, true]);
  await charge(c, 100);
  assert.deepEqual(loaded(), [0, true, true, true]);
  await charge(c, 60);
  assert.deepEqual(loaded(), [0, true, false, true]);
  await charge(c, 200);
  assert.deepEqual(loaded(), [0, false, false, true]);
  assert.deepEqual([engine.memoryUsed, b.title, b.isLoading], [c.page.budget.used, "b", false]);
});

test("an unloaded tab comes back from the cache, with its place and text, and its frames'", async () => {
  using site = new Site({
    "/": page("Outer", `${FIELD}<iframe src=inner></iframe>${gap(5000)}`),
    "/inner": page("", FIELD + gap(5000)),
  });
  const { visit, select } = openBrowser();
  const tab = await visit(titled("first"));
  tab.open({ url: new URL(site.url("/")) });
  await settled(tab);
  for (const [index, document] of tab.page.documents.entries()) {
    fieldOf(document).text = `typed ${index}`;
    document.layout.setScrollPosition(0, 700 + index);
  }
  tab.zoom = 2;
  await charge(await visit(titled("other")), 300);
  assert.deepEqual([tab.page, tab.title, tab.history.entries.length], [null, "Outer", 2]);
  await settled(select(tab));
  assert.deepEqual(
    tab.page.documents.map((document) => [fieldOf(document).text, document.layout.scrollY]),
    [["typed 0", 700], ["typed 1", 701]],
  );
  assert.deepEqual([tab.page.settings.pixelRatio, tab.isUnloaded], [2, false]);
  assert.deepEqual(site.log, ["GET /", "GET /inner"]);
});

test("a tab that is unloaded while it is coming back loses nothing", async () => {
  const [start, rest] = [page("Slow", "words ".repeat(400)), FIELD + gap(5000)];
  const answers = [start + rest, heldBody(start).body, start + rest];
  using site = new Site({ "/": () => html(answers.shift(), { "cache-control": "no-store" }) });
  const { visit, select } = openBrowser();
  const tab = await visit(site.url("/"));
  fieldOf(tab.page.document).text = "typed";
  tab.page.layout.setScrollPosition(0, 3000);
  const other = await visit(titled("other"));
  await charge(other, 300);
  other.page.budget.release(300 * MB);
  select(tab);
  while (!tab.page) await nextChange(tab);
  tab.page.layout.update();
  select(other);
  await charge(other, 300);
  assert.deepEqual([tab.page, tab.isLoading], [null, false]);
  await settled(select(tab));
  assert.deepEqual([fieldOf(tab.page.document).text, tab.page.layout.scrollY], ["typed", 3000]);
});

test("a tab that was never seen is unloaded while it loads, and still goes to its fragment", async () => {
  const start = page("Long", `${gap(900)}<p id=here style="margin:0">${"words ".repeat(400)}`);
  const answers = [heldBody(start).body, start + gap(5000)];
  using site = new Site({ "/": () => html(answers.shift()) });
  const { add, select } = openBrowser();
  const tab = add(site.url("/#here"));
  while (!tab.newestPage?.document.progress.bytes) await nextChange(tab);
  await charge(tab, 300);
  assert.deepEqual([tab.newestPage, tab.isLoading], [null, false]);
  await settled(select(tab));
  assert.equal(tab.page.layout.scrollY, 900);
});

test("the answer to a form stays, in a tab or a frame, and standard input comes back", async () => {
  using site = new Site({
    "/": page("", "<form method=post action=sent><button>go</button></form>"),
    "/framed": page("", "<iframe src=/></iframe>"),
    "/sent": page("", "thanks"),
  });
  const { visit, select, session } = openBrowser();
  const posted = [];
  for (const path of ["/", "/framed"]) {
    const tab = await visit(site.url(path));
    tab.page.documents.at(-1).interactives()[0].activate();
    await waitFor("the answer", () => tab.page.documents.at(-1).url.pathname === "/sent");
    posted.push(tab);
  }
  const piped = await visit(session.gateway.stream(streamOf([encodeUtf8("piped in")])));
  await charge(await visit(titled("other")), 300);
  assert.deepEqual([...posted, piped].map((tab) => tab.isUnloaded), [false, false, true]);
  assert.equal(await settled(select(piped)), "piped in");
  assert.equal(site.count("POST"), 2);
});

test("a page is restyled once for any number of changes, when it is needed", async () => {
  const { visit, engine, session } = openBrowser();
  const { page } = await visit(titled("a"));
  let restyles = 0;
  page.document.settingsChanged = () => restyles++;
  page.refreshSettings();
  session.settings.color_scheme = "dark";
  engine.settingsVersion += 2;
  assert.equal(restyles, 0);
  page.refreshSettings(2);
  page.refreshSettings(2);
  assert.deepEqual([restyles, page.settings.colorScheme, page.settings.pixelRatio], [1, "dark", 2]);
});

test("an image with no room stops its transfer, keeps its size, and is fetched when it shows", async () => {
  const file = whitePng(400, 300);
  let isCancelled = false;
  const endless = new ReadableStream({
    start: (stream) => stream.enqueue(file),
    pull: (stream) => stream.enqueue(new Uint8Array(65_536)),
    cancel: () => void (isCancelled = true),
  });
  const { promise: isCharged, resolve } = Promise.withResolvers();
  const answers = [endless, file];
  using site = new Site({
    "/": page("", `<body bgcolor=black>${gap(1000)}<img src=a.png style="display:block">`),
    "/a.png": () => isCharged.then(() => new Response(answers.shift())),
  });
  const { tab } = openTab();
  tab.open({ url: new URL(site.url("/")) });
  await waitFor("the request", () => site.count("GET /a.png"));
  const { budget, layout } = tab.newestPage;
  budget.take(budget.room - 2 * MB);
  resolve();
  await settled(tab);
  await waitFor("the end of the transfer", () => isCancelled);
  const view = new HeadlessView(400, 300);
  layout.attachView(view);
  await view.render();
  assert.equal(site.count("GET /a.png"), 1);
  layout.setScrollPosition(0, 1000);
  assert.deepEqual(new Set(await view.render()), new Set([WHITE]));
  assert.deepEqual([site.count("GET /a.png"), tab.message], [2, ""]);
});

test("the pictures of a frame that has gone elsewhere are not charged any more", async () => {
  const file = new Uint8Array(2 * MB);
  file.set(whitePng(1, 1));
  using site = new Site({
    "/": page("", "<iframe src=inner></iframe>"),
    "/inner": page(
      "",
      `<a href=next>a</a><img src=a.png><svg><desc>${"x".repeat(MB)}</desc></svg>`,
    ),
    "/a.png": () => new Response(file),
  });
  const { tab } = openTab();
  tab.open({ url: new URL(site.url("/")) });
  await settled(tab);
  const { budget, documents } = tab.page;
  assert.ok(budget.used > 2 * MB);
  documents[1].interactives()[0].activate();
  await waitFor("the next page", () => tab.page.documents[1].url.pathname === "/next");
  assert.ok(budget.used < MB / 2, `${budget.used}`);
});

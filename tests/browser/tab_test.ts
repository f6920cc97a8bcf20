// Tabs with the real engine and loader, and no window.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { htmlContent } from "../../src/browser/own_pages/markup.ts";
import { describeLimit, LIMITS } from "../../src/lout/limits.ts";
import { gap, html, link, page, RED, Site } from "../e2e/support/site.ts";
import { openTab, settled, test } from "./tab_support.ts";

const numbered = (n: number) => new URL(`data:text/html,<title>${n}</title>${gap(5000)}`);

test("Back to a kept page is immediate, and lays nothing out", async () => {
  const { tab } = openTab();
  tab.open({ url: numbered(1) });
  await settled(tab);
  const { layout } = tab.page!;
  layout.setScrollPosition(0, 700);
  const passes = layout.pass.number;
  tab.open({ url: numbered(2) });
  await settled(tab);
  tab.go(-1);
  assert.deepEqual([tab.title, tab.isLoading, tab.page!.layout === layout, layout.scrollY], [
    "1",
    false,
    true,
    700,
  ]);
  layout.update();
  assert.equal(layout.pass.number, passes);
});

test("few pages are kept, and one that was let go comes back at its place [limit: keptPages]", async () => {
  const { tab, keptPages } = openTab();
  const total = LIMITS.keptPages.value + 3;
  for (let n = 0; n < total; n++) {
    tab.open({ url: numbered(n) });
    await settled(tab);
    tab.page!.layout.setScrollPosition(0, 1000 + n);
  }
  assert.equal(
    tab.history.entries.filter(({ visit }) => visit.page).length,
    LIMITS.keptPages.value + 1,
  );
  tab.go(1 - total);
  await settled(tab);
  assert.deepEqual([tab.title, tab.page!.layout.scrollY], ["0", 1000]);
  tab.dispose();
  assert.equal(keptPages.count, 0);
});

test("an exception becomes an error page, and Reload brings the page back", async () => {
  const { tab } = openTab();
  tab.open({ url: new URL("data:text/html,fine") });
  await settled(tab);
  tab.fail(new TypeError("<b>x</b> is not a function"));
  assert.match(await settled(tab), /could not be shown[^]*<b>x<\/b> is not a function/);
  tab.reload();
  assert.equal(await settled(tab), "fine");

  const url = new URL("about:broken");
  const body = {
    [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new RangeError("no room")) }),
  };
  tab.open({ url, produce: () => Promise.resolve({ ...htmlContent(url, ""), body }) });
  assert.match(await settled(tab), /no room/);
  assert.deepEqual(tab.history.entries.map(({ url }) => url.href), [
    "data:text/html,fine",
    "about:broken",
  ]);
});

test("trying again grants a page nothing that it was refused", async () => {
  using site = new Site({ "/": page("", link(RED, "dpi:/bm/?view=section")) });
  const { tab } = openTab();
  const followFirstLink = async () => {
    tab.page!.document.interactives()[0].activate();
    assert.ok(tab.isLoading);
    return await settled(tab);
  };
  tab.open({ url: new URL(site.url("/")) });
  await settled(tab);
  assert.match(await followFirstLink(), /only a dpi: page/i);
  assert.match(await followFirstLink(), /only a dpi: page/i);
  assert.equal(tab.history.entries.length, 2);
});

test("a new page knows itself as visited, without a second look at its links", async () => {
  using site = new Site({
    "/old": () => html("", { location: "/" }, 302),
    "/": page("", "<a href=/>a</a> <a href=/old>b</a> <a href=/other>c</a>"),
  });
  const { tab } = openTab();
  tab.open({ url: new URL(site.url("/old")) });
  await settled(tab);
  const { document } = tab.page!;
  const [own, redirected, other] = document.interactives().map(({ box }) => box.style.color);
  assert.equal(own, redirected);
  assert.notEqual(own, other);
  assert.ok("visitedChanged" in document);
  document.visitedChanged = () => assert.fail("the links were looked at again");
  tab.page!.failed.connect(assert.ifError);
  tab.page!.refreshVisitedLinks();
});

test("a page cannot put into the location bar an address that has not answered", async () => {
  using site = new Site({
    "/": page("", link(RED, "/never")),
    "/never": () => new Promise(() => {}),
  });
  const { tab } = openTab();
  tab.open({ url: new URL(site.url("/")) });
  await settled(tab);
  tab.page!.document.interactives()[0].activate();
  assert.deepEqual([tab.isLoading, tab.shownUrl!.pathname], [true, "/"]);
  tab.open({ url: new URL(site.url("/never")) });
  assert.equal(tab.shownUrl!.pathname, "/never");
  tab.stop();
  assert.deepEqual([tab.isLoading, tab.shownUrl!.pathname], [false, "/"]);
});

test("a page that is cut short stays readable, and says so; an empty error names its status", async () => {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  listener.accept().then(async (connection) => {
    await connection.read(new Uint8Array(4096));
    const head = "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\nContent-Length: 999\r\n\r\n";
    await connection.write(new TextEncoder().encode(`${head}what came`));
    connection.close();
    listener.close();
  });
  const { tab } = openTab();
  tab.open({ url: new URL(`http://127.0.0.1:${listener.addr.port}/`) });
  assert.equal(await settled(tab), "what came");
  assert.match(tab.message, /incomplete/);

  using site = new Site({ "/": () => html("", {}, 503) });
  tab.open({ url: new URL(site.url("/")) });
  assert.match(await settled(tab), /status 503/);
});

test("any run of moves, waited for or not, ends where a plain list says", async () => {
  const step = fc.record({
    move: fc.constantFrom("open", "fragment", "back", "forward", "reload"),
    waits: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 14 }), async (steps) => {
      const { tab } = openTab();
      let list = [numbered(0).href];
      let index = 0;
      tab.open({ url: numbered(0) });
      await settled(tab);
      for (const [n, { move, waits }] of steps.entries()) {
        const isTravel = move === "back" || move === "forward";
        if (!isTravel) await settled(tab);
        if (move === "reload") tab.reload();
        else if (isTravel) {
          tab.go(move === "back" ? -1 : 1);
          index = Math.max(0, Math.min(list.length - 1, index + (move === "back" ? -1 : 1)));
        } else {
          const url = move === "open" ? numbered(n + 1) : new URL(`#${n}`, list[index]);
          tab.open({ url });
          list = [...list.slice(0, ++index), url.href];
        }
        if (waits || move === "open") await settled(tab);
      }
      await settled(tab);
      assert.deepEqual([tab.history.entries.map(({ url }) => url.href), tab.history.index], [
        list,
        index,
      ]);
      assert.equal(tab.page!.document.url.href, list[index]);
      tab.dispose();
    }),
    { seed: 5, numRuns: 25 },
  );
});

test("a limit is named in the status bar, even if it is met before the page shows", async () => {
  const { tab } = openTab();
  const causes = {
    [`<img src="data:image/gif;base64,${btoa("GIF89a\xff\xff\xff\xff\0\0\0;")}">`]:
      LIMITS.imagePixels,
    ["<div>".repeat(600)]: LIMITS.elementDepth,
  };
  for (const [body, limit] of Object.entries(causes)) {
    tab.open({ url: new URL(`data:text/html,${body}`) });
    await settled(tab);
    assert.ok(tab.message.includes(describeLimit(limit)), tab.message);
  }
  tab.open({ url: numbered(1) });
  await settled(tab);
  assert.equal(tab.message, "");
});

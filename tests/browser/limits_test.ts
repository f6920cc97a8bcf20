import assert from "node:assert/strict";
import { Browser } from "../../src/browser/window/browser.ts";
import { Signal } from "../../src/lout/signal.ts";
import { openTab, settled, test } from "./tab_support.ts";

const numbered = (n: number, padding = 0) =>
  new URL(`data:text/html,<title>${n}</title><!--${"x".repeat(padding)}-->`);

test("a tab's history forgets its oldest pages [limit: historyEntries]", async () => {
  const { tab } = openTab();
  for (let n = 0; n < 203; n++) {
    tab.open({ url: numbered(n) });
    await settled(tab);
  }
  assert.equal(tab.history.entries.length, 200);
  tab.go(-199);
  await settled(tab);
  assert.equal(tab.title, "3");
  tab.dispose();
});

test("of large pages, fewer are kept laid out [limit: keptPageBytes]", async () => {
  const { tab } = openTab();
  for (let n = 0; n < 4; n++) {
    tab.open({ url: numbered(n, 1_500_000) });
    await settled(tab);
  }
  assert.deepEqual(tab.history.entries.map(({ visit }) => !!visit.page), [false, true, true, true]);
  tab.dispose();
});

Deno.test("only the tabs that were closed last can be reopened [limit: closedTabs]", () => {
  const browser = new Browser(openTab().session, { failed: new Signal() });
  const tabs = Array.from(
    { length: 27 },
    (_, n) => ({ history: { entries: [{ url: numbered(n) }] } }),
  );
  for (const tab of tabs) browser.rememberClosedTab(tab);
  assert.deepEqual(browser.closedTabs, tabs.slice(2));
});

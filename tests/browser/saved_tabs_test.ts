import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Tab } from "../../src/browser/navigation/tab.ts";
import { historyOf, saveTab } from "../../src/browser/remembering/saved_entries.ts";
import { TabsFile } from "../../src/browser/remembering/tabs_file.ts";
import { WindowSize } from "../../src/browser/remembering/window_size.ts";
import { textResponse } from "../../src/net/responses.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";
import { fuzzing, mutated } from "../support/fuzzing.ts";
import { fixture, namesIn } from "./remembering_support.ts";
import { openTab, settled, test } from "./tab_support.ts";

const FILE = "tabs.json";
const everyWindow = () => true;
const AFAR = new URL("http://afar.test/");

/** The tab as the next run has it, once it is shown. */
function restored(tab: Tab, host) {
  const saved = JSON.parse(JSON.stringify(saveTab(host.engine.session, tab)));
  const again = new Tab(host, saved.zoom, historyOf(saved));
  again.isUnloaded = true;
  again.show();
  return again;
}

Deno.test("tabs.json and window.json of version 1 open whole", () => {
  using profile = scratchProfile({ [FILE]: fixture(FILE), "window.json": fixture("window.json") });
  assert.deepEqual(WindowSize.of(profile).kept, { width: 1024, height: 700 });
  const file = new TabsFile(profile);
  const [{ tabs: [tab], size }, ...others] = file.adopt(({ isWanted }) => isWanted);
  assert.deepEqual([size, tab.zoom, others], [{ width: 900, height: 700 }, 1.25, []]);
  const history = historyOf(tab);
  const [first, second, third] = history.entries;
  assert.equal(history.current, second);
  assert.deepEqual([first.scroll, second.visit.title], [{ x: 0, y: 420.5 }, "Año nuevo"]);
  assert.deepEqual([...second.visit.state.controls], [["0 textarea note", ["Dear all"]]]);
  const { initiator, userActivated, rules } = second.visit.destination;
  assert.deepEqual(
    [initiator.href, userActivated, rules.isOriginOpaque, rules.referrerPolicy],
    ["https://news.test/", true, true, "same-origin"],
  );
  const { destination } = third.visit;
  assert.deepEqual([destination.userActivated, destination.noReferrer], [false, true]);
  // What a running browser holds is not for another.
  const other = new TabsFile(profile);
  assert.deepEqual(other.adopt(everyWindow).map(({ tabs }) => tabs[0].entries[0].url), ["man:ls"]);
  for (const each of [file, other]) {
    each.save([]);
    each.close();
  }
  assert.deepEqual([namesIn(profile), warningsOf(profile)], [["window.json"], []]);
});

Deno.test("any damage to tabs.json gives tabs that can be restored, or has it set aside", async () => {
  const sample = JSON.stringify(JSON.parse(new TextDecoder().decode(fixture(FILE))));
  const outcomes = new Set();
  await fc.assert(
    fc.property(mutated([sample], ["null", "-1", "9", "[]", "{}", '""', "../"], 1), (text) => {
      using profile = scratchProfile({ [FILE]: text });
      const file = new TabsFile(profile);
      for (const { tabs, index } of file.adopt(everyWindow)) {
        assert.ok(tabs[index] && tabs.every((tab) => historyOf(tab).current));
      }
      file.close();
      const isAside = /was set aside/.test(warningsOf(profile).join());
      if (isAside) assert.equal(Deno.readTextFileSync(profile.path(`${FILE}.damaged`)), text);
      outcomes.add(isAside);
    }),
    fuzzing(100),
  );
  assert.equal(outcomes.size, 2);
});

test("a restored entry is granted nothing that it was refused, even without its form", async () => {
  const body = { contentType: "text/plain", parts: [new TextEncoder().encode("words")] };
  const url = new URL(import.meta.url);
  for (const asked of [{}, { body, userActivated: true }]) {
    const { tab, host } = openTab();
    tab.open({ url, initiator: AFAR, ...asked });
    assert.match(await settled(tab), /A remote page may not/);
    assert.match(await settled(restored(tab, host)), /A remote page may not/);
  }
  const { tab, host } = openTab();
  tab.open({ url, initiator: AFAR, userActivated: true });
  assert.match(await settled(restored(tab, host)), /granted nothing/);
});

test("a site that is kept out of the history is no entry, and is not named as an asker", async () => {
  const { tab, session } = openTab();
  session.siteWanted.connect(({ host }) => ({ history: host !== AFAR.host }));
  const url = new URL(import.meta.url);
  tab.open({ url, initiator: AFAR });
  assert.equal(saveTab(session, tab), null);
  tab.open({ url, initiator: AFAR, userActivated: true });
  await settled(tab);
  tab.open({ url: new URL("data:text/html,typed") });
  await settled(tab);
  const { entries, index } = saveTab(session, tab);
  assert.deepEqual([index, entries.map(({ asker }) => asker.url)], [0, ["about:blank"]]);
});

test("a restored page that a program made is not made again until the user reloads", async () => {
  const { tab, host, session } = openTab();
  let runs = 0;
  session.gateway.registerPage(
    "dpi:/deed/",
    ({ url }) => textResponse(url, `run ${++runs}`, "text/html"),
  );
  tab.open({ url: new URL("dpi:/deed/") });
  await settled(tab);
  const again = restored(tab, host);
  assert.match(await settled(again), /might repeat what it did/);
  again.reload();
  assert.equal(await settled(again), "run 2");
});

// Firefox 153 and Chromium 156 wrote fixtures/other-browsers. The database and its log were copied
// while Firefox ran.
import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { gunzipSync } from "node:zlib";
import * as fc from "fast-check";
import { oneLine } from "../../src/browser/bookmarks/bookmark_file.ts";
import { bookmarksChanged, isBookmarked } from "../../src/browser/bookmarks/bookmarked.ts";
import { Bookmarks } from "../../src/browser/bookmarks/bookmarks.ts";
import { sectionsOf } from "../../src/browser/bookmarks/exchange/folder_tree.ts";
import {
  readBookmarkHtml,
  writeBookmarkHtml,
} from "../../src/browser/bookmarks/exchange/html_format.ts";
import { importFile } from "../../src/browser/bookmarks/exchange/importing.ts";
import { findOtherProfiles } from "../../src/browser/bookmarks/exchange/other_profiles.ts";
import { firstBookmarks } from "../../src/browser/bookmarks/first_bookmarks.ts";
import { scratchFolder, scratchProfile } from "../config/support.ts";
import { lowerLimit } from "../support/limits.ts";

const fixture = (name: string) =>
  Deno.readFileSync(new URL(`fixtures/other-browsers/${name}`, import.meta.url));
const places = () => ({
  "places.sqlite": gunzipSync(fixture("places.sqlite.gz")),
  "places.sqlite-wal": gunzipSync(fixture("places.sqlite-wal.gz")),
});
const outline = ({ sections }: Bookmarks) =>
  sections.slice(1).map(({ title, bookmarks }) => [
    title,
    ...bookmarks.map(({ url, title }) => `${url} ${title}`),
  ]);

const toolbar = (name: string) => [
  [name, "https://news.test/?a=1&b=2 News & <views>", "https://after.test/ After"],
  [`${name} / Café`, 'https://cafe.test/men%C3%BA 日本語 "menu"'],
  [`${name} / Café / Deep`, "http://deep.test/ http://deep.test/"],
];
const [OTHER, MENU] = ["https://other.test/ Other", "https://menu.test/ In the menu"];
const EXPECTED = {
  "chromium.html": [...toolbar("Bookmarks bar"), ["Imported", OTHER]],
  "Bookmarks": [...toolbar("Bookmarks bar"), ["Other bookmarks", OTHER]],
  "firefox.html": [...toolbar("Bookmarks Toolbar"), ["Other Bookmarks", OTHER], ["Imported", MENU]],
  "places.sqlite": [
    ...toolbar("Bookmarks Toolbar"),
    ["Bookmarks Menu", MENU],
    ["Other Bookmarks", OTHER],
  ],
};

for (const [name, expected] of Object.entries(EXPECTED)) {
  Deno.test(`${name} is imported whole, and a second time adds nothing`, async () => {
    using profile = scratchProfile(name.endsWith("sqlite") ? places() : { [name]: fixture(name) });
    const bookmarks = new Bookmarks(profile);
    const [count, unusable] = /firefox|places/.test(name) ? [6, 2] : [5, 1];
    const run = () => importFile(bookmarks, profile.path(name));
    assert.deepEqual(await run(), { added: count, known: 0, unusable });
    assert.deepEqual(await run(), { added: 0, known: count, unusable });
    assert.deepEqual(outline(bookmarks), expected);
  });
}

Deno.test("a database that its owner holds locked is read, with its latest change", async () => {
  using profile = scratchProfile(places());
  using firefox = new DatabaseSync(profile.path("places.sqlite"));
  firefox.exec("PRAGMA locking_mode = EXCLUSIVE");
  firefox.exec("UPDATE moz_bookmarks SET title = 'Just now' WHERE title = 'After'");
  // A folder that holds itself.
  firefox.exec("UPDATE moz_bookmarks SET parent = id WHERE guid = 'toolbar_____'");
  const bookmarks = new Bookmarks(profile);
  assert.equal((await importFile(bookmarks, profile.path("places.sqlite"))).added, 6);
  assert.equal(bookmarks.find("https://after.test/").title, "Just now");
});

Deno.test("an export that an editor saved again, or wrote loosely, reads the same", async () => {
  const text = new TextDecoder().decode(fixture("chromium.html"));
  const files = {
    crlf: `\ufeff${text.replaceAll("\n", "\r\n")}`,
    wide: new Uint8Array(Uint16Array.from(`\ufeff${text}`, (unit) => unit.charCodeAt(0)).buffer),
    loose: text.replace(/<\/A>|<p>|\n/g, "").replace(/<\/?\w+|HREF/g, (tag) => tag.toLowerCase()),
  };
  for (const [name, data] of Object.entries(files)) {
    using profile = scratchProfile({ [name]: data });
    await importFile(new Bookmarks(profile), profile.path(name));
    assert.deepEqual(outline(new Bookmarks(profile)), EXPECTED["chromium.html"], name);
  }
});

Deno.test("a wrong file names the cause and changes nothing [limit: bookmarkImportBytes]", async () => {
  using _ = lowerLimit("bookmarkImportBytes", 3000);
  const mine = ":s0: Mine\ns0 http://a.test/ A\n";
  using profile = scratchProfile({
    "bm.txt": mine,
    "cut": fixture("Bookmarks").slice(0, 900),
    "long": fixture("Bookmarks"),
    "page": "<p>No links",
    "notes": "plain words",
    "torn": places()["places.sqlite"].slice(0, 5000),
  });
  using other = new DatabaseSync(profile.path("other"));
  other.exec("CREATE TABLE moz_places (id); CREATE VIEW moz_bookmarks AS SELECT 1");
  const causes = {
    cut: /not a whole Bookmarks file/,
    long: /over the limit of 3,?000 bytes/,
    page: /holds no bookmarks/,
    notes: /not an HTML export/,
    torn: /malformed/,
    other: /not Firefox's/,
    ".": /not a file/,
  };
  for (const [name, cause] of Object.entries(causes)) {
    await assert.rejects(importFile(new Bookmarks(profile), profile.path(name)), cause);
  }
  assert.equal(profile.read("bm.txt").text, mine);
});

Deno.test("whatever is exported is read back the same", async () => {
  const unit = fc.constantFrom("a", " ", "é", "😀", "<", ">", "&amp;", '"', "'", "</A>", "<!--");
  const title = fc.string({ unit }).map((text) => oneLine(`T${text}`));
  const url = fc.string({ unit }).map((text) => new URL(`http://a.test/?${text}`).href);
  const bookmarks = fc.array(fc.record({ url, title }, { noNullPrototype: true }), {
    minLength: 1,
  });
  const sections = fc.array(fc.record({ title, bookmarks }, { noNullPrototype: true }));
  await fc.assert(
    fc.asyncProperty(sections, async (sections) => {
      assert.deepEqual(sectionsOf(await readBookmarkHtml(writeBookmarkHtml(sections))), sections);
    }),
    { seed: 19, numRuns: 40 },
  );
});

Deno.test("folders nested without end give sections with names of bounded length", async () => {
  const level = '<H3>Folder</H3><DL><A HREF="http://a.test/">A</A>';
  const sections = sectionsOf(await readBookmarkHtml(level.repeat(12_000)));
  assert.equal(sections.length, 12_000);
  assert.ok(sections.every(({ title }) => title.length <= 1000));
});

Deno.test("profiles are found in the usual folders, and wherever profiles.ini says", () => {
  using home = scratchFolder({
    ".mozilla/firefox/abcd1234.default/places.sqlite": "",
    ".mozilla/firefox/empty123.unused/prefs.js": "",
    "elsewhere/work/places.sqlite": "",
    "xdg/mozilla/firefox/abcd1234.new/places.sqlite": "",
    "snap/firefox/common/.mozilla/firefox/abcd1234.default/places.sqlite": "",
    "xdg/chromium/Profile 1/Bookmarks": "",
    ".var/app/org.chromium.Chromium/config/chromium/Default/Bookmarks": "",
  });
  Deno.writeTextFileSync(
    `${home.path}/.mozilla/firefox/profiles.ini`,
    `[Profile0]\r\nPath=abcd1234.default\r\n[Profile1]\r\nPath=${home.path}/elsewhere/work\r\n`,
  );
  const variables = { HOME: home.path, XDG_CONFIG_HOME: `${home.path}/xdg` };
  assert.deepEqual(findOtherProfiles((name) => variables[name]).map(({ label }) => label).sort(), [
    "Chromium (flatpak): Default",
    "Chromium: Profile 1",
    "Firefox (snap): default",
    "Firefox: default",
    "Firefox: new",
    "Firefox: work",
  ]);
});

Deno.test("an address counts as bookmarked however the file spells it, and whoever wrote it", () => {
  using profile = scratchProfile({ "bm.txt": "s0 bare.test Bare\ns0 https://root.test Root\n" });
  const marked = (...urls: string[]) => urls.map((url) => isBookmarked(profile, new URL(url)));
  assert.deepEqual(marked("http://bare.test/", "https://root.test/"), [true, true]);
  assert.deepEqual(marked("https://bare.test/", "https://root.test/a"), [false, false]);
  const seen = [];
  const disconnect = bookmarksChanged.connect(() => seen.push(...marked("http://new.test/")));
  new Bookmarks(profile).add("http://new.test/", "New");
  disconnect();
  Deno.writeTextFileSync(profile.path("bm.txt"), "");
  assert.deepEqual([...seen, ...marked("http://new.test/")], [true, false]);
});

Deno.test("a private window changes no bookmark", () => {
  using profile = scratchProfile();
  profile.isPrivate = true;
  assert.throws(() => new Bookmarks(profile).add("http://a.test/", ""), /private window/);
  assert.deepEqual([...Deno.readDirSync(profile.directory)], []);
});

Deno.test("the start page's bookmarks come from the head of the file, in whole lines", () => {
  const lines = Array.from({ length: 5000 }, (_, n) => `s0 http://a.test/${n} Number ${n}.\n`);
  using profile = scratchProfile({ "bm.txt": lines.join("") });
  const { bookmarks, areAll } = firstBookmarks(profile, 5000);
  assert.ok(!areAll && bookmarks.length > 12 && bookmarks.length < 1500);
  assert.ok(bookmarks.every(({ title }, n) => title === `Number ${n}.`));
});

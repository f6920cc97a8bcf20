import assert from "node:assert/strict";
import * as fc from "fast-check";
import { oneLine } from "../../src/browser/bookmarks/bookmark_file.ts";
import { Bookmarks } from "../../src/browser/bookmarks/bookmarks.ts";
import { openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { readAll } from "../../src/net/bytes.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";

const FILE =
  ":s7: News\n:s1: Blogs\ns0 http://a.test/ First one\ns1 http://b.test/ <b>Second</b>\n";
const outline = (bookmarks: Bookmarks) =>
  bookmarks.sections.map(({ title, bookmarks }) => [title, ...bookmarks.map((each) => each.title)]);

Deno.test("sections count by position, and reading leaves the file alone", () => {
  const text = `${FILE.replaceAll("\n", "\r\n")}s9 http://c.test/ Stray`;
  using profile = scratchProfile({ "bm.txt": text });
  assert.deepEqual(outline(new Bookmarks(profile)), [["News", "First one", "Stray"], [
    "Blogs",
    "<b>Second</b>",
  ]]);
  assert.equal(Deno.readTextFileSync(profile.path("bm.txt")), text);
  assert.deepEqual([...Deno.readDirSync(profile.directory)].map(({ name }) => name), ["bm.txt"]);
});

Deno.test("each change is written in Dillo's format, and keeps lines that it does not understand", () => {
  using profile = scratchProfile({ "bm.txt": `${FILE}rubbish\n` });
  const bookmarks = new Bookmarks(profile);
  const [news, blogs] = [{ name: "News" }, { name: "Blogs" }];
  assert.equal(bookmarks.add("http://c.test/", "Third\nline"), true);
  assert.equal(bookmarks.add("http://c.test/", "Again"), false);
  bookmarks.shift(news, { name: "http://c.test/" }, -1);
  bookmarks.addSection("Later");
  bookmarks.edit(blogs, { name: "http://b.test/" }, { url: "http://d.test/", title: "Moved" }, {
    name: "Later",
  });
  bookmarks.renameSection(blogs, "Empty");
  assert.equal(
    profile.read("bm.txt")!.text,
    ":s0: News\n:s1: Empty\n:s2: Later\ns0 http://c.test/ Third line\ns0 http://a.test/ First one\ns2 http://d.test/ Moved\nrubbish\n",
  );
  assert.match(warningsOf(profile)[0], /^bm.txt:5: expected/);
  bookmarks.remove(news, { name: "http://a.test/" });
  bookmarks.removeSection(news);
  assert.deepEqual(outline(bookmarks), [["Empty", "Third line"], ["Later", "Moved"]]);
  assert.throws(
    () => bookmarks.remove(news, { name: "http://c.test/" }),
    /"News" was moved or deleted/,
  );
});

Deno.test("the additions of browsers that run at once are all kept", async () => {
  using profile = scratchProfile();
  const program = `
    import { Bookmarks } from "${import.meta.resolve("../../src/browser/bookmarks/bookmarks.ts")}";
    import { Profile } from "${import.meta.resolve("../../src/config/profile.ts")}";
    const bookmarks = new Bookmarks(new Profile(Deno.args[0]));
    for (let n = 0; n < 20; n++) bookmarks.add("http://" + Deno.args[1] + ".test/" + n, "");`;
  const runs = ["a", "b", "c"].map((name) =>
    new Deno.Command(Deno.execPath(), { args: ["eval", program, profile.directory, name] }).output()
  );
  assert.deepEqual((await Promise.all(runs)).map(({ code }) => code), [0, 0, 0]);
  assert.equal(new Bookmarks(profile).all.length, 60);
});

Deno.test("no title or address can add a line to the file", async () => {
  const text = fc.string({
    unit: fc.constantFrom("a", " ", "\n", "\r", "\u2028", "\0", ":s1:", "s0 ", "é"),
  });
  await fc.assert(
    fc.property(text, text, (path, title) => {
      using profile = scratchProfile();
      const bookmarks = new Bookmarks(profile);
      bookmarks.add(`x:${path}`, `T${title}`);
      assert.deepEqual(outline(bookmarks), [["Unclassified", oneLine(`T${title}`)]]);
    }),
    { seed: 4, numRuns: 30 },
  );
});

Deno.test("dpi:/bm/ shows titles as text, and takes changes only from its own forms", async () => {
  using profile = scratchProfile({ "bm.txt": FILE });
  const { gateway } = await openSession(await loadConfig(profile));
  const load = async (
    address: string,
    initiator: string | null,
    form?: string,
    purpose = "navigation",
  ) => {
    const body = form &&
      { contentType: "application/x-www-form-urlencoded", parts: [new TextEncoder().encode(form)] };
    const request = {
      url: new URL(address),
      purpose,
      initiator: initiator && new URL(initiator),
      userActivated: true,
      body,
    };
    const content = await gateway.source(
      { ...request, signal: new AbortController().signal } as never,
    );
    return new TextDecoder().decode(await readAll(content.body));
  };
  assert.doesNotMatch(await load("dpi:/bm/", null), /<b>Second/);
  const token =
    (await load("dpi:/bm/?view=section", "dpi:/bm/")).match(/name="token" value="(.*?)"/)![1];
  const change = "do=delete-section&section=0:News";
  await assert.rejects(
    load("dpi:/bm/", "http://evil.test/", `${change}&token=${token}`),
    /only a dpi: page/,
  );
  await assert.rejects(load("dpi:/bm/", "dpi:/other/", change), /Only the bookmarks page/);
  await assert.rejects(
    load("dpi:/bm/", "file:///a.html", undefined, "frame"),
    /within another page/,
  );
  await load(`dpi:/bm/?${change}&token=${token}`, "dpi:/bm/");
  assert.equal(profile.read("bm.txt")!.text, FILE);
  await load("dpi:/bm/", "dpi:/bm/", `${change}&token=${token}`);
  assert.deepEqual(outline(new Bookmarks(profile)), [["Blogs", "<b>Second</b>", "First one"]]);
});

Deno.test("a bookmark that would make the file too long to read is refused", () => {
  using profile = scratchProfile({ "bm.txt": FILE });
  const bookmarks = new Bookmarks(profile);
  assert.throws(() => bookmarks.add(`data:,${"x".repeat(9e6)}`, ""), /would be over the limit/);
  assert.equal(bookmarks.all.length, 2);
});

Deno.test("a title keeps its blanks, however many, unless they hold a line break", () => {
  const gap = "\xa0".repeat(1e6);
  assert.ok(oneLine(`a${gap}b${gap}\n${gap}c`) === `a${gap}b c`);
});

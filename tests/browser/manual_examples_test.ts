// The manual's sample files, each put into a profile as it is printed.
import assert from "node:assert/strict";
import { Bookmarks } from "../../src/browser/bookmarks/bookmarks.ts";
import { hasPage } from "../../src/browser/window/command.ts";
import { Commands } from "../../src/browser/commands/mod.ts";
import { openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { CookieRules } from "../../src/net/cookies/rules.ts";
import { DomainRules } from "../../src/net/domain_rules.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";
import { styled } from "../css/document.ts";
import { startSession } from "../net/support/session.ts";
import { example, manualText } from "../support/manual.ts";

async function settingsFrom(name: string, text: string) {
  using profile = scratchProfile({ [name]: text });
  const { settings } = await loadConfig(profile);
  assert.deepEqual(warningsOf(profile), []);
  return settings;
}

Deno.test("the dillorc and the config.toml that are said to be the same are", async () => {
  const settings = await settingsFrom("dillorc", example("settings.md", "# dillorc"));
  assert.deepEqual(
    await settingsFrom("config.toml", example("settings.md", "# config.toml")),
    settings,
  );
  assert.deepEqual([settings.load_images, settings.search_url[0].prefix], [false, "w"]);
});

Deno.test("the samples of single options set them", async () => {
  const menus = await settingsFrom("dillorc", example("settings.md", "link_action="));
  assert.deepEqual([menus.link_action[0].label, menus.page_action[0].label], ["Play", "Mail this"]);
  const images = await settingsFrom("dillorc", example("images.md", "ignore_image_formats"));
  assert.deepEqual(images.ignore_image_formats, ["gif", "svg"]);
  const text = await settingsFrom(
    "config.toml",
    `${example("text.md", "hyphenate")}penalty_hyphen = inf`,
  );
  assert.deepEqual([text.hyphenate, text.penalty_hyphen], [true, Infinity]);
});

Deno.test("the sample keysrc binds and unbinds", async () => {
  using profile = scratchProfile({ keysrc: example("keys.md", "line-down") });
  const commands = await Commands.load(await loadConfig(profile));
  assert.deepEqual(warningsOf(profile), []);
  assert.ok(commands.shortcutsFor("line-down").includes("j"));
  assert.ok(new Commands().shortcutsFor("close-all").includes("Ctrl+Q"));
  assert.ok(!commands.shortcutsFor("close-all").includes("Ctrl+Q"));
});

Deno.test("the sample bm.txt, cookiesrc and domainrc mean what the text says", () => {
  using profile = scratchProfile({
    "bm.txt": example("bookmarks.md", ":s0:"),
    cookiesrc: example("network.md", "ACCEPT_SESSION"),
    domainrc: example("network.md", "default accept"),
  });
  assert.deepEqual(
    new Bookmarks(profile).sections.map(({ title, bookmarks }) => [title, bookmarks[0].title]),
    [["News", "LWN"], ["Reference", "The ls command"]],
  );
  const cookies = new CookieRules(profile);
  assert.deepEqual(
    ["forum.example", "a.shop.example", "shop.example"].map((host) => cookies.ruleFor(host)),
    ["accept", "session", "deny"],
  );
  const domains = new DomainRules(profile.read("domainrc")!);
  const pairs = [["a.example", "ads.example"], ["news.example", "video.example"], [
    "a.example",
    "video.example",
  ]];
  assert.deepEqual(pairs.map(([from, to]) => domains.allows(from, to)), [false, false, true]);
  assert.deepEqual(warningsOf(profile), []);
});

Deno.test("the sample reader.css applies", () => {
  const body = styled(example("reading.md", "max-width"), "<body id=x>").box();
  assert.deepEqual([body.fontSize, body.maxWidth], [21, 840]);
});

Deno.test("the sample mailcap, browsecap and dpidrc are listed at about:plugins", async () => {
  using session = await startSession({
    files: {
      mailcap: example("plugins.md", "zathura"),
      browsecap: example("plugins.md", "xdg-email"),
      dpidrc: example("plugins.md", "proto.gemini"),
    },
  });
  const listed = await session.text("about:plugins");
  for (const name of ["zathura", "pandoc", "xdg-email", "/cgi-bin/note", "gemini.filter.dpi"]) {
    assert.ok(listed.includes(name), name);
  }
  assert.deepEqual(session.warnings(), []);
});

Deno.test("what the manual types into the location bar opens what it says", async () => {
  using profile = scratchProfile();
  const session = await openSession(await loadConfig(profile));
  const opens = {
    "That URL": /^(https:|man:)/,
    "That host": /^http:/,
    "That file": /^file:/,
    "A search": /^https:\/\/lite\.duckduckgo\.com\/lite\/\?q=(small\+armadillo|example\.org)$/,
    "A [built-in search]": /^https:\/\/en\.wikipedia\.org\/.*=armadillo$/,
  };
  const table = manualText("browsing.md").match(/^\| You type.*\n.*\n((?:\|.*\n)+)/m)![1];
  for (const row of table.trimEnd().split("\n")) {
    const [, typed, meaning] = row.split("|");
    const [, pattern] = Object.entries(opens).find(([start]) => meaning.trim().startsWith(start))!;
    for (const [, text] of typed.matchAll(/`(.*?)`/g)) {
      assert.match(session.urlFromTyped(text).href, pattern);
    }
  }
});

Deno.test("the sample omnirule and siteconf rewrite and set what they say", async () => {
  using profile = scratchProfile({
    "config.toml": example("scripting.md", "omnirule") + example("scripting.md", "siteconf"),
  });
  const session = await openSession(await loadConfig(profile));
  assert.equal(session.urlFromTyped("#123").href, "https://bugs.debian.org/123");
  assert.deepEqual(session.siteWanted.emit(new URL("https://www.example.org/")), {
    cookies: "session",
    userStyle: "nav { display: none }",
  });
  const rewritten = session.pageWanted.emit(new URL("https://www.reddit.com/r/a"));
  assert.equal(rewritten!.href, "https://old.reddit.com/r/a");
  assert.deepEqual(warningsOf(profile), []);
});

Deno.test("the developers' sample command takes its key, and copies the title", () => {
  const commands = new Commands();
  const source = example("../devdoc/commands.md", "copy-title");
  commands.add("The page", new Function("hasPage", `return [${source}]`)(hasPage));
  assert.deepEqual(commands.shortcutsFor("copy-title"), ["Alt+C"]);
  const copied: string[] = [];
  commands.get("copy-title")!.run({
    window: { copy: (text: string) => copied.push(text) },
    tab: { title: "A" },
  });
  assert.deepEqual(copied, ["A"]);
});

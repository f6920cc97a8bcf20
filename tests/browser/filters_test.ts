import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { FiltersEngine, NetworkFilter, Request as FilterRequest } from "@ghostery/adblocker";
import * as fc from "fast-check";
import { readCache } from "../../src/browser/filtering/cache_file.ts";
import { FilterRules } from "../../src/browser/filtering/filter_rules.ts";
import { withoutBacktracking } from "../../src/browser/filtering/patterns.ts";
import { Session } from "../../src/browser/session/session.ts";
import { defaultSettings } from "../../src/config/mod.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";
import { Site } from "../e2e/support/site.ts";
import { EASYLIST } from "../support/easylist.ts";
import { fuzzing, soup } from "../support/fuzzing.ts";
import { lowerLimit } from "../support/limits.ts";
import { until, waitFor } from "../support/waiting.ts";
import { compile } from "./filter_support.ts";
import { test } from "./tab_support.ts";

const DAY = 86_400_000;
const PAGE = "https://news.example/story";

const requestFor = (url: string, purpose = "image", page = PAGE, top = page) => ({
  url: new URL(url),
  purpose,
  initiator: new URL(page),
  topLevel: new URL(top),
  signal: new AbortController().signal,
});

const blocks = async (rules, ...request) => await rules.refusal(requestFor(...request)) !== null;

test("network rules mean what they do in Adblock Plus", async () => {
  const cases = [
    ["||ads.example^", true, "https://a.ads.example/x.png"],
    ["||ads.example^", true, "https://user:word@ads.example:8443/x.png"],
    ["||ads.example^", false, "https://notads.example/x.png"],
    ["||ads.example^", false, "https://news.example/?ads.example"],
    ["||bücher.example^", true, "https://bücher.example/x.png"],
    ["/banner/*/img^", true, "https://x.example/Banner/a/b/img?1"],
    ["/banner/*/img^", false, "https://x.example/banner/a/imgs"],
    ["banner", true, "https://x.example/topbanners.png"],
    ["|http://x.example/a.gif|", true, "http://x.example/a.gif#top"],
    ["|http://x.example/a.gif|", false, "http://x.example/a.gif?"],
    [String.raw`/\/ad\d+\.png/`, true, "https://x.example/ad12.png"],
    ["/pixel.$third-party", true, "https://x.example/pixel.gif"],
    ["/pixel.$third-party", false, "https://img.news.example/pixel.gif"],
    ["/pixel.$third-party", true, "https://a.co.uk/pixel.gif", "image", "https://b.co.uk/"],
    ["/pixel.$domain=news.example|~sport.news.example", true, "https://x.example/pixel.gif"],
    [
      "/pixel.$domain=news.example|~sport.news.example",
      false,
      "https://x.example/pixel.gif",
      "image",
      "https://sport.news.example/",
    ],
    ["$image,domain=news.example|other.example", true, "https://x.example/a"],
    ["||x.example^$font", true, "https://x.example/a", "font"],
    ["||x.example^$font", false, "https://x.example/a", "stylesheet"],
    ["||x.example^$subdocument", true, "https://x.example/a", "frame"],
    ["||x.example^$~image", false, "https://x.example/a"],
    ["||x.example^$script", false, "https://x.example/a"],
    ["||x.example^$popup", false, "https://x.example/a", "frame"],
    ["||x.example^$csp=default-src 'none'", false, "https://x.example/a", "frame"],
    ["||x.example^$removeparam=id", false, "https://x.example/a?id=1"],
    ["||x.example^\n@@||x.example/good", false, "https://x.example/good.png"],
    ["||x.example^$important\n@@||x.example/good", true, "https://x.example/good.png"],
    ["||x.example^$badfilter\n||x.example^", false, "https://x.example/a"],
    ["||x.example^\n@@||news.example^", true, "https://x.example/a"],
    ["||x.example^\n@@||news.example^$document", false, "https://x.example/a"],
    [
      "||x.example^\n@@||news.example^$document",
      false,
      "https://x.example/a",
      "image",
      "https://frame.example/",
      PAGE,
    ],
    ["||x.example^\n@@||news.example^$generichide", true, "https://x.example/a"],
    ["!#if env_firefox\n||x.example^\n!#endif", false, "https://x.example/a"],
    [
      "!#if env_firefox\n!#if !a\n!#endif\n!#else\n||x.example^\n!#endif",
      true,
      "https://x.example/a",
    ],
  ];
  for (const [list, isBlocked, ...request] of cases) {
    assert.equal(await blocks(compile(list).rules, ...request), isBlocked, `${list} ${request}`);
  }
});

test("with EasyList, the table blocks what the library's own engine does", async () => {
  const text = Deno.readTextFileSync(EASYLIST);
  const { rules, title, ruleCount, lifetime } = compile(text);
  assert.deepEqual([title, lifetime, ruleCount > 60_000], ["EasyList", 6 * DAY, true]);
  const engine = FiltersEngine.parse(text.replace(/^.*[$,](rewrite=|document\b).*$/gm, ""));
  // Addresses are made of the rules themselves, so that many are blocked.
  const lines = text.split("\n").filter((line) => /^(@@)?(\|\||[/_.-])[^#\\]+$/.test(line));
  const plain = lines.filter((line) => /^\|\|[^/]*\^$/.test(line));
  const line = fc.oneof(
    { weight: 1, arbitrary: fc.nat(plain.length - 1).map((at) => plain[at]) },
    {
      weight: 5,
      arbitrary: fc.noBias(fc.constantFrom(...new Set(lines).difference(new Set(plain)))),
    },
  );
  const types = [["image", "image"], ["frame", "sub_frame"], ["stylesheet", "stylesheet"]];
  let blocked = 0;
  await fc.assert(
    fc.asyncProperty(line, fc.constantFrom(...types), async (line, [purpose, type]) => {
      const [pattern, options = ""] = line.replace(/^@@/, "").split("$");
      fc.pre(!/rewrite=|document\b/.test(options.replace("subdocument", "")));
      const filled = pattern.replaceAll("^", "/").replaceAll("*", "x1").replace(/\|$/, "");
      const url = URL.parse(
        filled.startsWith("||") ? `https://${filled.slice(2)}` : `https://cdn.example/a${filled}`,
      );
      fc.pre(url !== null);
      const sourceUrl = `https://${
        /domain=([\w.-]+\w)(\||,|$)/.exec(options)?.[1] ?? "news.example"
      }/`;
      const { match } = engine.match(
        FilterRequest.fromRawDetails({ url: url.href, sourceUrl, type }),
      );
      assert.equal(await blocks(rules, url.href, purpose, sourceUrl), match);
      blocked += Number(match);
    }),
    fuzzing(1500),
  );
  assert.ok(blocked > 300);
});

Deno.test("wildcards match the same without backtracking", async () => {
  const text = (...units) =>
    fc.string({ unit: fc.constantFrom(...units), maxLength: 8, size: "max" });
  const anchor = fc.constantFrom("", "|");
  await fc.assert(
    fc.property(
      anchor,
      text("a", "b", ".", "*", "^", "1"),
      anchor,
      text("a", "B", ".", "/", "1"),
      (left, middle, right, address) => {
        const original = NetworkFilter.parse(`${left}a${middle}*b${right}`).getRegex();
        for (const tried of [address, `a${address}b`]) {
          assert.equal(withoutBacktracking(original).test(tried), original.test(tried));
        }
      },
    ),
    fuzzing(1000),
  );
});

test("a rule that would backtrack for years ends [limit: filterRegexSteps]", async () => {
  const { rules } = compile(`/\\/(a+)+b/\n${"a*".repeat(200)}c\n/^https?:\\/\\/.*\\/ad\\d+$/`);
  assert.equal(await blocks(rules, `https://x.example/${"a".repeat(1500)}`), false);
  assert.equal(await blocks(rules, `https://x.example/${"a".repeat(1500)}c`), true);
  assert.equal(await blocks(rules, "https://x.example/ad1"), true);
  for (const idle of ["(((\\b){2000}){2000}){2000}", "()\\1{2000000000}"]) {
    assert.equal(await blocks(compile(`/${idle}/`).rules, "https://x.example/"), false);
  }
  using _ = lowerLimit("filterRegexSteps", 100);
  assert.equal(
    await blocks(compile("/^https?:\\/\\/.*\\/ad\\d+$/").rules, "https://x.example/ad1"),
    false,
  );
});

test("events are let in while one address is tried against very many rules", async () => {
  const { rules } = compile(Array.from({ length: 20_000 }, (_, n) => `a*a*${n}z`).join("\n"));
  let turns = 0;
  const timer = setInterval(() => turns++);
  assert.equal(await blocks(rules, `https://x.example/${"a".repeat(500)}`), false);
  clearInterval(timer);
  assert.ok(turns > 1);
});

Deno.test("an overlong rule is left out, and the list says so [limit: filterRuleLength]", () => {
  const long = `##.${"a".repeat(LIMITS.filterRuleLength.value)}`;
  const { ruleCount, unusedCount, problem } = compile(`${long}\n##.b`);
  assert.deepEqual([ruleCount, unusedCount], [1, 1]);
  assert.match(problem, /has a rule over the limit of 100,?000 characters/);
});

test("no text makes compiling or matching throw", async () => {
  const pieces =
    '|| | ^ * $ , = ~ @@ ## #@# #?# / ( ) [ ] \\ " { } \n \n \n !#if !#else !#endif domain= image document x.example :has( +js( .a'
      .split(" ");
  await fc.assert(
    fc.asyncProperty(soup(pieces), async (text) => {
      const { rules, ruleCount, unusedCount } = compile(text);
      assert.ok(ruleCount + unusedCount <= text.split("\n").length);
      await rules.refusal(requestFor("https://x.example/a"));
      await rules.hidingFor(new URL("https://x.example/"), new URL(PAGE));
    }),
    fuzzing(400),
  );
});

function sessionIn(profile, ...filter_list: string[]) {
  const settings = { ...defaultSettings(), filter_list, show_msg: false };
  return new Session({ profile, settings, tomlFiles: [] });
}

const blocksIn = async ({ filters }, host: string) =>
  await blocks(await filters.current(), `https://${host}/a.png`);
const filesOf = (profile) =>
  readdirSync(profile.directory).filter((name) => name[0] !== ".").sort();
const copyOf = (profile) =>
  profile.path(filesOf(profile).find((name) => /^filter-list.*json$/.test(name)));
const list = (text: string, headers = {}) => () => new Response(text, { headers });

test("the cache serves until a file changes, and a damaged one is set aside", async () => {
  using profile = scratchProfile({
    "filters/mine.txt": new Uint8Array([
      0xff,
      0xfe,
      ...[..."||a.example^\r\n"].flatMap((c) => [c.charCodeAt(0), 0]),
    ]),
    "filters/notes.md": "||b.example^",
    "filters/folder.txt/x": "",
  });
  const first = sessionIn(profile);
  assert.deepEqual([await blocksIn(first, "a.example"), await blocksIn(first, "b.example")], [
    true,
    false,
  ]);
  const cache = profile.path("filters.cache");
  const { ino, mode } = Deno.statSync(cache);
  assert.equal(mode & 0o777, 0o600);
  assert.equal(await blocksIn(sessionIn(profile), "a.example"), true);
  assert.equal(Deno.statSync(cache).ino, ino);

  Deno.writeTextFileSync(profile.path("filters/mine.txt"), "||b.example^");
  assert.deepEqual([await blocksIn(first, "a.example"), await blocksIn(first, "b.example")], [
    false,
    true,
  ]);
  assert.deepEqual(warningsOf(profile), ["filters/folder.txt: cannot be read: it is a folder"]);

  const whole = Deno.readFileSync(cache);
  const damaged = [whole.slice(0, -4), whole.slice(0, 9), whole.with(-9, 0), new Uint8Array(0)];
  for (const bytes of damaged) {
    Deno.writeFileSync(cache, bytes);
    assert.equal(await blocksIn(sessionIn(profile), "b.example"), true);
  }
  assert.equal(warningsOf(profile).filter((text) => /damaged.*set aside/.test(text)).length, 4);
  assert.deepEqual(Deno.readFileSync(`${cache}.damaged`), damaged[0]);

  Deno.removeSync(profile.path("filters"), { recursive: true });
  assert.equal(first.filters.current(), null);
});

test("a list is fetched once, without cookies, and again when it expires", async () => {
  using profile = scratchProfile({ cookiesrc: "DEFAULT ACCEPT" });
  const cookies = [];
  let text = "! Expires: 2 hours\n||a.example^";
  using site = new Site({
    "/page": list("", { "set-cookie": "user=1" }),
    "/list.txt": (request) => {
      cookies.push(request.headers.get("cookie"));
      return new Response(text, { headers: { "set-cookie": "list=1" } });
    },
  });
  const address = site.url("/list.txt");
  const session = sessionIn(profile, address);
  const visit = (path) =>
    session.gateway.source({ ...requestFor(site.url(path), "navigation"), initiator: null });
  await visit("/page");
  assert.equal(await blocksIn(session, "a.example"), true);
  await session.filters.refresh(address);
  await visit("/list.txt");
  assert.deepEqual(cookies, [null, null, "user=1"]);
  assert.equal(Deno.statSync(copyOf(profile)).mode & 0o777, 0o600);

  text = "||b.example^";
  const early = sessionIn(profile, address);
  assert.equal(await blocksIn(early, "a.example"), true);
  await early.filters.refresh();
  assert.equal(cookies.length, 3);

  const copy = JSON.parse(Deno.readTextFileSync(copyOf(profile)));
  copy.data.time -= DAY / 8;
  Deno.writeTextFileSync(copyOf(profile), JSON.stringify(copy));
  const late = sessionIn(profile, address);
  await waitFor("the new rules", () => blocksIn(late, "b.example"));
  assert.equal(cookies.length, 4);
});

test("whatever goes wrong with an update, the old copy stays", async () => {
  using profile = scratchProfile();
  using site = new Site({ "/list.txt": list("||a.example^") });
  const address = site.url("/list.txt");
  const session = sessionIn(profile, address);
  assert.equal(await blocksIn(session, "a.example"), true);
  const before = Deno.readTextFileSync(copyOf(profile));
  using _ = lowerLimit("settingsFileBytes", 2000);
  const failures = [
    [() => new Response("||b.example^", { status: 503 }), /status 503/],
    [list("<!DOCTYPE html>\n! Sign in to the hotel's network"), /no filter list/],
    [list("Too many requests"), /no filter list/],
    [list(""), /no filter list/],
    [list("||b.example^\n".repeat(200)), /over the limit/],
    [
      () => new Response(null, { status: 302, headers: { location: "data:,||b.example^" } }),
      /redirect/,
    ],
  ];
  for (const [route, cause] of failures) {
    site.routes["/list.txt"] = route;
    await session.filters.refresh(address);
    assert.match((await session.filters.keeper()).failures.get(address), cause);
    assert.equal(await blocksIn(session, "a.example"), true);
    assert.equal(Deno.readTextFileSync(copyOf(profile)), before);
  }
});

test("a list that never comes is tried once, and the others hold", async () => {
  using profile = scratchProfile({ "filters/mine.txt": "||a.example^" });
  using site = new Site({});
  const session = sessionIn(profile, site.url("/gone.txt"));
  for (let visit = 0; visit < 3; visit++) {
    assert.equal(await blocksIn(session, "a.example"), true);
    await session.filters.refresh();
  }
  assert.deepEqual(site.log, ["GET /gone.txt"]);
});

test("a private run filters, and writes nothing", async () => {
  using profile = scratchProfile({ "filters/mine.txt": "||a.example^" });
  profile.isPrivate = true;
  using site = new Site({ "/list.txt": list("||b.example^") });
  const session = sessionIn(profile, site.url("/list.txt"));
  assert.deepEqual([await blocksIn(session, "a.example"), await blocksIn(session, "b.example")], [
    true,
    true,
  ]);
  assert.deepEqual(readdirSync(profile.directory), ["filters"]);
});

test("the copy and the cache that version 1 wrote still open", async () => {
  const fixtures = new URL("fixtures/own-files-1/", import.meta.url);
  const names = readdirSync(fixtures).filter((name) => name.startsWith("filter"));
  assert.equal(names.length, 2);
  using profile = scratchProfile(
    Object.fromEntries(names.map((name) => [name, Deno.readFileSync(new URL(name, fixtures))])),
  );
  const { table, lists } = await readCache(profile);
  assert.equal(await blocks(new FilterRules(table, lists), "https://ads.example/a.png"), true);
  // Being offline, it cannot replace the copy, which has expired.
  const { config } = sessionIn(profile, "https://lists.example/ads.txt");
  const session = new Session(config, undefined, true);
  assert.equal(await blocksIn(session, "ads.example"), true);
  const keeper = await session.filters.keeper();
  await until(() => keeper.failures.size === 1);
  assert.deepEqual(warningsOf(profile), []);
});

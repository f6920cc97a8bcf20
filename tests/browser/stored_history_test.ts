import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import * as fc from "fast-check";
import { completeAddress } from "../../src/browser/panels/completion.ts";
import { holdsEvery, wordsOf } from "../../src/browser/session/address_search.ts";
import { withUse } from "../../src/browser/session/visited.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";
import { filesHolding } from "../e2e/support/returning.ts";
import { form, textOf } from "../net/support/session.ts";
import { fuzzing, soup } from "../support/fuzzing.ts";
import { fixture, namesIn, remembering } from "./remembering_support.ts";
import { test } from "./tab_support.ts";

const FILE = "history.sqlite";
const urlsOf = (visits) => visits.map(({ url }) => url);

/** Adds http://many.test/1 to /COUNT, each used more than the one before. */
function fill(profile, count: number) {
  using database = new DatabaseSync(profile.path(FILE));
  database.exec(`
    WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})
    INSERT INTO visits SELECT n / 1e3, 'http://many.test/' || n, '', n, NULL FROM numbers`);
}

test("history.sqlite of version 1 opens whole", async () => {
  using profile = scratchProfile({ [FILE]: fixture(FILE) });
  using run = await remembering(profile);
  assert.deepEqual(run.history.latest([], 9).map(({ url, title }) => [url, title]), [
    ["https://news.test/a%C3%B1o#end", "Ñandú"],
    ["https://news.test/", "News"],
  ]);
  const texts = async (typed) =>
    (await completeAddress(run.session, typed)).map(({ text }) => text);
  assert.deepEqual(await texts("news"), ["https://news.test/", "https://news.test/año#end"]);
  assert.deepEqual(await texts("AÑO ñan"), ["https://news.test/año#end"]);
  const known = ["#end", "#en", ""].map((part) =>
    run.session.visited.has("https://news.test/a%C3%B1o", part)
  );
  assert.deepEqual([known, warningsOf(profile)], [[true, false, false], []]);
});

Deno.test("a visit weighs as much as two that are a month older", () => {
  const [now, month] = [Date.UTC(2030, 0), 30 * 86_400_000];
  const useOf = (...times: number[]) => times.reduce(withUse, 0);
  assert.ok(Math.abs(useOf(now) - useOf(now - month, now - month)) < 1e-9);
  assert.ok(useOf(now - month, now - month, now - month) > useOf(now));
});

test("two browsers add up their visits, and a rare word is found behind many others", async () => {
  using profile = scratchProfile({ [FILE]: fixture(FILE) });
  fill(profile, 20_000);
  {
    using one = await remembering(profile);
    using other = await remembering(profile);
    for (const run of [one, other, one]) run.visit("http://a.test/often");
    for (const run of [other, other]) run.visit("http://a.test/twice");
  }
  using run = await remembering(profile);
  const found = async (typed) => urlsOf(await run.history.mostUsed(wordsOf(typed)));
  assert.deepEqual(await found("/a.test"), ["http://a.test/often", "http://a.test/twice"]);
  const expected = [19777, 18777, 17779].map((n) => `http://many.test/${n}`);
  assert.deepEqual((await found("777")).slice(0, 3), expected);
  assert.deepEqual(await found("many.test/777 7770"), ["http://many.test/7770"]);
  const [overtaken] = await Promise.all([found("many.test/777 7770"), found("x")]);
  assert.deepEqual(overtaken, []);
});

test("a search of the file finds what a search of memory does, whatever the words hold", async () => {
  const text = soup(["a", "B", "%", "_", "\\", "'", '"', "É", "é", "%C3%A9", " ", "İ", "?", "#"], 5)
    .map((text) => text.toWellFormed().replaceAll("\0", ""));
  const pages = fc.array(fc.tuple(text, text), { maxLength: 8 });
  using profile = scratchProfile();
  await fc.assert(
    fc.asyncProperty(pages, text, async (pages, typed) => {
      using run = await remembering(profile);
      for (const [at, [path, title]] of pages.entries()) {
        run.visit(`http://t.test/${at}${path}`, title);
      }
      const words = wordsOf(typed);
      const expected = urlsOf(
        run.session.visited.addresses.filter((each) => holdsEvery(each, words)),
      );
      assert.deepEqual(urlsOf(run.history.latest(words, 99)).sort(), expected.sort());
      assert.deepEqual(urlsOf(await run.history.mostUsed(words)).sort(), expected);
      run.history.destroy();
    }),
    fuzzing(60),
  );
  assert.deepEqual(warningsOf(profile), []);
});

test("what is deleted is in no file, though rows have moved and another browser is open", async () => {
  using profile = scratchProfile();
  using run = await remembering(profile);
  using other = await remembering(profile);
  for (let n = 0; n < 9000; n++) {
    const page = n * 7919 % 4200;
    const word = page % 7 > 0 ? "shameful" : "plain";
    run.visit(`http://a.test/${page}/${word}`, `${word} ${"x".repeat(n % 190)}`);
    if (n % 100 === 0) run.history.latest([], 1);
  }
  run.history.removeMatches(["shameful"]);
  assert.deepEqual(filesHolding(profile.directory, /shameful/), []);
  assert.equal(other.history.latest([], 9999).length, 600);
  run.history.destroy();
  assert.deepEqual(filesHolding(profile.directory, /plain/), []);
  other.visit("http://b.test/");
  other.history.close();
  assert.deepEqual(urlsOf(run.history.latest([], 9)), ["http://b.test/"]);
});

test("about:history has pages, and deletes all matches only when asked by itself and agreed to", async () => {
  using profile = scratchProfile({ [FILE]: fixture(FILE) });
  fill(profile, 450);
  const answers = [1, 0];
  using run = await remembering(profile, { choose: () => Promise.resolve(answers.shift()) });
  const open = (query: string, more = {}) =>
    run.session.gateway.open({
      url: new URL(`about:history${query}`),
      purpose: "navigation",
      initiator: new URL("about:history"),
      signal: new AbortController().signal,
      ...more,
    });
  const source = await textOf((await open("?q=many&page=3")).content);
  assert.deepEqual([source.match(/<li>/g).length, /Newer/.test(source), /Older/.test(source)], [
    50,
    true,
    false,
  ]);
  const body = form(`q=many&matches=&token=${/name="token" value="(.+?)"/.exec(source)[1]}`);
  await assert.rejects(
    open("", { body, initiator: new URL("file:///saved.html") }),
    /Only the history page/,
  );
  const left = [];
  while (answers.length > 0) {
    await open("", { body });
    left.push(run.history.latest([], 999).length);
  }
  assert.deepEqual(left, [452, 2]);
});

test("a damaged history is set aside whenever the damage shows, and a later one is left", async () => {
  const whole = fixture(FILE);
  const damages = [
    new TextEncoder().encode("not a database, though long enough to have a header".repeat(9)),
    whole.slice(0, 5000),
    whole.slice().fill(0xff, 4096),
  ];
  for (const damaged of damages) {
    using profile = scratchProfile({ [FILE]: damaged });
    {
      using run = await remembering(profile);
      run.visit("http://a.test/");
      assert.deepEqual(urlsOf(run.history.latest([], 9)), ["http://a.test/"]);
    }
    assert.deepEqual(namesIn(profile), [FILE, `${FILE}.damaged`]);
    assert.deepEqual(Deno.readFileSync(profile.path(`${FILE}.damaged`)), damaged);
    assert.match(
      warningsOf(profile).join(),
      /^history.sqlite: is damaged \(.+\), and was set aside/,
    );
  }
  const later = whole.with(63, 2);
  using profile = scratchProfile({ [FILE]: later });
  {
    using run = await remembering(profile);
    run.visit("http://a.test/");
    assert.throws(() => run.history.remove("http://a.test/"), /cannot be changed/);
  }
  assert.deepEqual(Deno.readFileSync(profile.path(FILE)), later);
  assert.deepEqual(warningsOf(profile), [`${FILE}: is from a later Mulita, and is left alone`]);
});

test("the least used addresses make room [limit: storedVisits]", async () => {
  using profile = scratchProfile({ [FILE]: fixture(FILE) });
  fill(profile, LIMITS.storedVisits.value - 2);
  using run = await remembering(profile);
  run.visit("http://a.test/");
  run.history.close();
  const has = (url) => run.history.has(url, "");
  assert.deepEqual(["http://many.test/1", "http://many.test/2", "http://a.test/"].map(has), [
    false,
    true,
    true,
  ]);
});

test("a longer address is not stored [limit: storedAddressLength]", async () => {
  using profile = scratchProfile();
  using run = await remembering(profile);
  const longest = "http://a.test/".padEnd(LIMITS.storedAddressLength.value, "a");
  for (const address of [longest, `${longest}a`]) run.visit(address);
  assert.deepEqual(urlsOf(run.history.latest([], 9)), [longest]);
});

test("hsts.json of version 1 opens whole, and a host can take its rule back", async () => {
  const siteconf = '[[siteconf]]\nhost = "shy.test"\nhistory = false';
  using profile = scratchProfile({ "hsts.json": fixture("hsts.json"), "config.toml": siteconf });
  const hosts = ["www.bank.test", "old.test", "ever.test", "shy.test"];
  {
    using run = await remembering(profile);
    assert.deepEqual(hosts.filter((host) => run.hosts.covers(host)), ["www.bank.test"]);
    run.hosts.learn("bank.test", "max-age=0");
    run.hosts.learn("ever.test", `max-age=${"9".repeat(400)}`);
    run.hosts.learn("shy.test", "max-age=999");
  }
  using run = await remembering(profile);
  assert.deepEqual(hosts.filter((host) => run.hosts.covers(host)), ["ever.test"]);
  assert.doesNotMatch(profile.read("hsts.json").text, /bank|old|shy/);
});

test("the hosts that were heard from longest ago make room [limit: strictHosts]", async () => {
  using profile = scratchProfile();
  {
    using run = await remembering(profile);
    for (let n = 0; n <= LIMITS.strictHosts.value; n++) {
      run.hosts.learn(`h${n}.test`, "max-age=999");
    }
  }
  using run = await remembering(profile);
  assert.deepEqual([run.hosts.covers("h0.test"), run.hosts.covers("h1.test")], [false, true]);
});

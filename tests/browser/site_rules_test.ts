import assert from "node:assert/strict";
import { Load } from "../../src/browser/navigation/load.ts";
import { documentSettings } from "../../src/browser/page/settings.ts";
import { openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { readAll } from "../../src/net/bytes.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";
import { html, Site } from "../e2e/support/site.ts";

async function open(toml: string, files = {}) {
  const profile = scratchProfile({ dillorc: "show_msg=NO", "config.toml": toml, ...files });
  const session = await openSession(await loadConfig(profile));
  return {
    session,
    warnings: () => warningsOf(profile),
    async load(address: string) {
      const outcome = await new Load(session, { url: new URL(address) }).outcome;
      assert.ok(outcome.kind === "page");
      const { url, charset, body } = outcome.content;
      return { url: url.href, charset, text: new TextDecoder().decode(await readAll(body)) };
    },
    [Symbol.dispose]() {
      session.gateway.close();
      profile[Symbol.dispose]();
    },
  };
}

Deno.test("omnirules rewrite typed text and arguments; one that throws is reported", async () => {
  using browser = await open(String.raw`
    [omnirule.bug]
    match = '#\d+'
    substitute-url = 'x => "http://bugs.test/" + x.slice(1)'
    [omnirule.wk]
    match = '^wk:'
    substitute-url = 'x => new URL("http://own.test/" + x.slice(3))'
    [omnirule.bad]
    match = '^http://bad'
    substitute-url = 'x => x.no.such'`);
  const { session } = browser;
  assert.deepEqual(
    ["#12", "wk:a", "ddg:a b", "http://bad.test/", "http://a.test/#12"].map((text) =>
      session.urlFromTyped(text).href
    ),
    [
      "http://bugs.test/12",
      "http://own.test/a",
      "https://lite.duckduckgo.com/lite/?q=a%20b",
      "http://bad.test/",
      "http://a.test/#12",
    ],
  );
  assert.equal(session.urlFromArgument("#7").href, "http://bugs.test/7");
  assert.match(
    browser.warnings().join("\n"),
    /^config.toml:10: substitute-url: Cannot read[^\n]*$/,
  );
});

Deno.test("the built-in searches need no config.toml, and an empty list of rules drops them", async () => {
  using profile = scratchProfile();
  const session = await openSession(await loadConfig(profile));
  assert.equal(session.urlFromTyped("mo:a&b").href, "https://www.mojeek.com/search?q=a%26b");
  assert.equal(session.urlFromArgument("man:ls").href, "man:ls");
  using without = await open("omnirule = []");
  assert.equal(without.session.urlFromTyped("mo:a").href, "mo:a");
});

Deno.test("all rules that match apply in order, after the general ones and across included files", async () => {
  using browser = await open(
    String.raw`
    include = "more.toml"
    [buffer]
    user-style = "a {}"
    meta-refresh = "never"
    [[siteconf]]
    host = '(.*\.)?a\.test'
    images = false
    cookie = "save"
    stylesheet = "b {}"
    [[siteconf]]
    url = '^http://www\.'
    images = true`,
    { "more.toml": "[siteconf.port]\nhost = 'a.test:81'\nstyling = false" },
  );
  const overridesFor = (address: string) => browser.session.siteWanted.emit(new URL(address));
  const general = { userStyle: "a {}", metaRefresh: "never" };
  const own = { ...general, userStyle: "a {}\nb {}", cookies: "accept" };
  assert.deepEqual(overridesFor("http://a.test/"), { ...own, images: false });
  assert.deepEqual(overridesFor("http://www.a.test/"), { ...own, images: true });
  assert.deepEqual(overridesFor("http://a.test.evil.test/"), general);
  assert.deepEqual(overridesFor("http://a.test:81/"), { ...general, styling: false });
  assert.deepEqual(browser.warnings(), []);
});

Deno.test("siteconf rewrites, sets headers, allows cookies, filters, guesses encodings and proxies", async () => {
  const echo = ({ headers }: Request) =>
    html(`${headers.get("x-own")} ${headers.get("cookie")}`, {
      "set-cookie": "a=1",
      "cache-control": "no-store",
    });
  using site = new Site({
    "/new": echo,
    "/plain": echo,
    "/sjis": () => html(new Uint8Array([0x93, 0xfa, 0x96, 0x7b])),
    "/labelled": () =>
      html(new Uint8Array([...new TextEncoder().encode("<meta charset=latin2>"), 0x93, 0xfa])),
  });
  using proxy = new Site({ "/proxied": "by proxy" });
  using browser = await open(`
    [encoding]
    document-charset = ["utf-8", "sjis", "latin2"]
    [[siteconf]]
    url = '/old$'
    rewrite-url = 'x => x.pathname = "/new"'
    [[siteconf]]
    url = '/new$'
    cookie = true
    default-headers = { X-Own = "yes" }
    filter-cmd = "tr a-z A-Z"
    [[siteconf]]
    url = '/proxied$'
    proxy = "${proxy.origin}"`);
  assert.deepEqual(await browser.load(site.url("/old")).then(({ url, text }) => [url, text]), [
    site.url("/new"),
    "YES NULL",
  ]);
  assert.equal((await browser.load(site.url("/new"))).text, "YES A=1");
  assert.equal((await browser.load(site.url("/plain"))).text, "null null");
  assert.equal((await browser.load(site.url("/sjis"))).charset, "shift_jis");
  assert.equal((await browser.load(site.url("/labelled"))).charset, null);
  assert.equal((await browser.load(site.url("/proxied"))).text, "by proxy");
  assert.deepEqual([site.count("GET /old"), site.count("GET /proxied")], [0, 0]);
});

Deno.test("a file written for Chawan loads, with a warning for each option that means nothing here", async () => {
  using browser = await open(`[start]
    visual-home = "about:keys"
    [buffer]
    images = false
    scripting = true
    cookie = false
    [display]
    color-mode = "true-color"
    [external]
    cgi-dir = "cgi"
    [network]
    default-headers = {
      Accept = "text/html",
    }
    [[siteconf]]
    images = true
    [[siteconf]]
    host = "("
    [[siteconf]]
    host = "a"
    third-party-cookie = ["b"]
    images = "yes"
    share-cookie-jar = "b"`);
  const { settings, siteWanted } = browser.session;
  assert.deepEqual([settings.start_page, settings.load_images], ["about:keys", false]);
  assert.deepEqual(siteWanted.emit(new URL("http://a/")), { headers: { accept: "text/html" } });
  assert.deepEqual(
    browser.warnings().map((text) => text.replace(/^config.toml:| regular.*/g, "")),
    [
      "5: buffer.scripting: has no meaning in Mulita",
      "8: display.color-mode: has no meaning in Mulita",
      "15: siteconf: a rule needs either url or host",
      '18: host: "(" is not a',
      "21: third-party-cookie: has no meaning in Mulita",
      "22: images: expected true or false",
    ],
  );
});

Deno.test("Chawan's start page is ours, where its unused options take one line", async () => {
  using browser = await open(`[start]
    visual-home = "about:chawan"
    [display]
    color-mode = "true-color"
    set-title = true
    [buffer]
    images = "often"`);
  const { text } = await browser.load(browser.session.settings.start_page);
  assert.match(text, />2 of your options</);
  assert.match(text, /often/);
  assert.doesNotMatch(text, /color-mode/);
});

Deno.test("share-cookie-jar is needless: a cookie reaches the other hosts of its domain", async () => {
  using proxy = new Site({
    "/login": () => html("", { "set-cookie": "id=1; Domain=forum.test" }),
    "/read": ({ headers }) => html(String(headers.get("cookie"))),
  });
  using browser = await open(String.raw`
    [[siteconf]]
    host = '(.*\.)?forum\.test'
    proxy = "${proxy.origin}"
    cookie = true
    share-cookie-jar = "forum.test"`);
  await browser.load("http://login.forum.test/login");
  assert.equal((await browser.load("http://www.forum.test/read")).text, "id=1");
  assert.deepEqual(browser.warnings(), []);
});

Deno.test("a mailcap entry can ask for the styles and images that the settings turn off", async () => {
  const mailcap =
    "a/plain; cat; x-htmloutput\na/styled; cat; x-htmloutput; x-needsstyle\na/drawn; cat; x-ansioutput; x-needsimage";
  using browser = await open("[buffer]\nimages = false\nstyling = false", { mailcap });
  const expected = {
    "a/plain": [false, false, false],
    "a/styled": [true, true, false],
    "a/drawn": [false, false, true],
  };
  for (const [type, switches] of Object.entries(expected)) {
    const outcome = await new Load(browser.session, { url: new URL(`data:${type},text`) }).outcome;
    assert.ok(outcome.kind === "page");
    await readAll(outcome.content.body);
    const { loadStylesheets, parseEmbeddedCss, loadImages } = documentSettings(
      browser.session,
      outcome.content,
      1,
    );
    assert.deepEqual([loadStylesheets, parseEmbeddedCss, loadImages], switches, type);
  }
});

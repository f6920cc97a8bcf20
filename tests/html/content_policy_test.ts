import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { matchesSources } from "../../src/html/policy/source_list.ts";
import { openPage, ORIGIN } from "../support/page.ts";
import { click, shownText } from "./support.ts";

const under = (policy, source, options = {}) =>
  openPage(`<!DOCTYPE html>${source}`, {
    headers: { "content-security-policy": policy },
    ...options,
  });
const hash = (text, kind = "sha256") =>
  `'${kind}-${createHash(kind).update(text).digest("base64")}'`;

Deno.test("a source matches by scheme, host, port and path", () => {
  const cases = [
    ["*", ["https://b.test:9/", "http://b.test/"], ["data:,", "ftp://b.test/"]],
    ["'SELF'", ["http://a.test/x", "https://a.test/"], ["http://a.test:81/", "http://x.a.test/"]],
    ["'none'", [], ["http://a.test/", "http://none/"]],
    ["data:", ["data:,"], ["http://data/"]],
    ["https://B.test", ["https://b.test/x"], ["http://b.test/", "https://b.test:8443/"]],
    ["*.b.test", ["http://x.y.b.test/"], ["http://b.test/", "http://xb.test/"]],
    ["b.test:80", ["http://b.test/", "https://b.test/"], ["http://b.test:81/"]],
    ["b.test/dir/", ["http://b.test/dir/", "http://b.test/dir/a/b"], [
      "http://b.test/dir",
      "http://b.test/dirt/",
    ]],
    ["b.test/%61.png", ["http://b.test/a.png?q"], ["http://b.test/a.png/", "http://b.test/A.png"]],
    ["b.test/a/b", [], ["http://b.test/a%2Fb"]],
  ];
  const matches = (source, href, wasRedirected) =>
    matchesSources([source], new URL(href), new URL("http://a.test/"), wasRedirected);
  for (const [source, inside, outside] of cases) {
    assert.deepEqual([...inside, ...outside].filter((href) => matches(source, href)), inside);
  }
  assert.ok(matches("b.test/dir/", "http://b.test/other", true));
  assert.ok(!matches("b.test/dir/", "http://c.test/dir/", true));
});

Deno.test("styles in the page apply by keyword, nonce or hash", async () => {
  const [sheet, attribute] = ["#a { display: none }", "display: none"];
  const body = `<style>${sheet}</style><style nonce=N>#b { display: none }</style>
    <p id=a>sheet<p id=b>nonce<p style="${attribute}">attribute`;
  const cases = [
    ["img-src 'none'", ""],
    ["default-src 'self'", "sheet nonce attribute"],
    ["default-src 'none'; style-src 'unsafe-inline'", ""],
    ["style-src 'unsafe-inline' 'nonce-N'", "sheet attribute"],
    ["style-src 'nonce-n'", "sheet nonce attribute"],
    [`style-src ${hash(sheet, "sha384")} ${hash(attribute)}`, "nonce attribute"],
    [`style-src 'unsafe-hashes' ${hash(attribute)}`, "sheet nonce"],
    ["style-src 'none'; style-src-attr 'unsafe-inline'", "sheet nonce"],
    ["style-src 'none'; style-src-elem 'unsafe-inline'", "attribute"],
    [`style-src 'nonce-N' ${hash(sheet)}, style-src 'nonce-N'`, "sheet attribute"],
    ["style-src 'unsafe-inline'; style-src 'none'", ""],
  ];
  for (const [policy, unstyled] of cases) {
    assert.equal(shownText(await under(policy, body)), unstyled, policy);
  }
});

Deno.test("a <meta> counts in the head, for what follows it, and cannot sandbox", async () => {
  const meta = (policy) => `<meta http-equiv=Content-Security-Policy content="${policy}">`;
  const hiding = (id) => `<style>#${id} { display: none }</style>`;
  const textOf = async (source) => shownText(await openPage(`${source}<p id=a>a<p id=b>b`));
  assert.equal(await textOf(hiding("a") + meta("style-src 'none'") + hiding("b")), "b");
  assert.equal(await textOf(`<body>${meta("style-src 'none'")}${hiding("b")}`), "a");
  const page = await openPage(`${meta("sandbox")}<form><button id=b>Send`);
  assert.equal((await click(page, "b")).navigations.length, 1);
});

Deno.test("form-action and sandbox keep a form from being sent, and say so", async () => {
  const cases = [
    ["default-src 'none'", "//b.test/", null],
    ["form-action 'self'", "/own", null],
    ["form-action 'self'", "//b.test/", /not sent.*form-action/],
    ["form-action https:; upgrade-insecure-requests", "http://b.test/", null],
    ["sandbox allow-popups", "/own", /sandbox/],
    ["sandbox ALLOW-FORMS", "/own", null],
  ];
  for (const [policy, action, notice] of cases) {
    const page = await click(
      await under(policy, `<form action="${action}"><button id=b>Send`),
      "b",
    );
    assert.equal(page.navigations.length, notice ? 0 : 1, policy);
    assert.match(page.notices.join(), notice ?? /^$/);
  }
});

Deno.test("a sandboxed page may follow links in its own tab, and its frames are sandboxed too", async () => {
  const page = await under(
    "sandbox",
    `<iframe id=f src=inner></iframe><a id=a href=x>here</a> <a id=b href=x target=_blank>there</a>`,
    { files: { inner: "<a href=x target=_top style='position: fixed; inset: 0'></a>" } },
  );
  const counts = [];
  for (const id of "fba") counts.push((await click(page, id)).navigations.length);
  assert.deepEqual([counts, page.notices.length], [[0, 0, 1], 2]);
});

Deno.test("base-uri refuses a <base>, and a later one does not take its place", async () => {
  for (
    const [policy, base] of [["base-uri 'self'", `${ORIGIN}/`], ["base-uri *", "http://b.test/"]]
  ) {
    const page = await under(
      policy,
      "<base href=//b.test/><base href=/late/><a id=a href=x>link</a>",
    );
    assert.equal((await click(page, "a")).navigations[0].url.href, `${base}x`);
  }
});

Deno.test("policies past the limit forbid everything [limit: policyWords]", async () => {
  const page = await under(
    `style-src 'unsafe-inline' ${"a ".repeat(5000)}`,
    "<p style=display:none>shown",
  );
  assert.equal(shownText(page), "shown");
  assert.match(page.notices[0], /limit of 5,000 words/);
});

Deno.test("crossorigin gives a sheet or an image its mode, and each mode a load of its own", async () => {
  const page = await openPage(
    `<link rel=stylesheet href=a.css crossorigin=USE-CREDENTIALS>
     <img src=a><img src=a crossorigin><img src=a crossorigin=x><img src=a>`,
    { files: { "a.css": "@import 'b.css';" } },
  );
  assert.deepEqual(page.requests.map(({ url, cors }) => `${url.pathname} ${cors}`).sort(), [
    "/a anonymous",
    "/a undefined",
    "/a.css use-credentials",
    "/b.css undefined",
  ]);
});

Deno.test("a sandbox makes the origin opaque, unless every one around allows it", async () => {
  const opaque = (page) => page.requests.map(({ rules }) => rules.isOriginOpaque);
  const frame = (sandbox) => `<iframe ${sandbox} srcdoc="<img src=a>"></iframe>`;
  const allowing = frame("sandbox=allow-same-origin");
  assert.deepEqual(opaque(await openPage(frame("sandbox"))), [true]);
  assert.deepEqual(opaque(await openPage(allowing)), [false]);
  assert.deepEqual(opaque(await under("sandbox", allowing)), [true]);
  const files = { own: { body: "secret", headers: { "x-frame-options": "sameorigin" } } };
  const framing = (policy) => under(policy, "<iframe src=own></iframe>", { files });
  assert.match(shownText(await framing("sandbox")), /may not be shown/);
  assert.equal(shownText(await framing("sandbox allow-same-origin")), "secret");
});

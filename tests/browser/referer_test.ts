import assert from "node:assert/strict";
import { refererOf } from "../../src/net/http/referer.ts";
import { html, redirect, serveHttp } from "../net/support/servers.ts";
import { openTab, settled, test } from "./tab_support.ts";

const STRICT = "strict-origin-when-cross-origin";
const PAGE = "http://a.test/page?q";

/** Loads `markup` as `PAGE`, follows its link if it has one, and gives each request's Referer. */
async function referers(markup: string, { headers = {}, mode = STRICT, site = {} } = {}) {
  using web = serveHttp((_request, { pathname, searchParams }) => {
    const policy = { "referrer-policy": searchParams.get("policy") ?? "" };
    if (searchParams.has("to")) return redirect(searchParams.get("to"), 302, policy);
    return pathname === "/page" ? html(markup, headers) : html("");
  });
  const { tab, session } = openTab();
  Object.assign(session.settings, { http_proxy: web.url, http_referer: mode });
  session.siteWanted.connect(({ host }) => host === "a.test" ? site : {});
  tab.open({ url: new URL(`${PAGE}#part`) });
  await settled(tab);
  const [link] = tab.page.document.interactives();
  if (link && tab.page.document.activate(link.box)) await settled(tab);
  tab.dispose();
  session.gateway.close();
  return Object.fromEntries(
    web.requests.map((
      { url, headers },
    ) => [new URL(url).pathname.slice(1), headers.get("referer")]),
  );
}

const IMAGES = '<img src="/own"><img src="http://b.test/other">';

test("the true Referer is whole within the origin, and cut or withheld as the page wants", async () => {
  const expected = {
    "": [PAGE, "http://a.test/"],
    "unsafe-url": [PAGE, "http://a.test/"],
    "origin": ["http://a.test/", "http://a.test/"],
    "same-origin": [PAGE, null],
    "no-referrer": [null, null],
  };
  for (const [policy, [own, other]] of Object.entries(expected)) {
    const headers = { "referrer-policy": `${policy}, unheard-of` };
    const ways = {
      header: await referers(IMAGES, { headers }),
      meta: await referers(`<meta name=referrer content="${policy}">${IMAGES}`),
      attribute: await referers(IMAGES.replaceAll("<img", `<img referrerpolicy="${policy}"`)),
      srcdoc: await referers(`<iframe srcdoc='${IMAGES}'></iframe>`, { headers }),
    };
    for (const [way, sent] of Object.entries(ways)) {
      assert.deepEqual(sent, { page: null, own, other }, `${policy} by ${way}`);
    }
  }
});

test("links and redirects give back nothing that was withheld", async () => {
  const next = async (markup: string) => (await referers(markup)).next;
  assert.equal(await next('<a href="/next">x</a>'), PAGE);
  assert.equal(await next('<a href="/next" rel=noreferrer>x</a>'), null);
  assert.equal(
    await next('<a href="/next" rel=noreferrer target=f>x</a><iframe name=f></iframe>'),
    null,
  );
  assert.equal(await next('<a href="/next" referrerpolicy=origin>x</a>'), "http://a.test/");
  assert.equal(await next('<img src="http://b.test/?to=http://a.test/next">'), "http://a.test/");
  assert.equal(await next('<img src="/?to=/next&policy=no-referrer">'), null);
  assert.equal(
    await next('<img src="/?to=/next&policy=unsafe-url" referrerpolicy=no-referrer>'),
    null,
  );
});

test("one site's choice outranks the option", async () => {
  const other = async (mode: string, site = {}) => (await referers(IMAGES, { mode, site })).other;
  assert.equal(await other("host"), "http://b.test/");
  assert.equal(await other("host", { trueReferer: true }), "http://a.test/");
  assert.equal(await other(STRICT, { trueReferer: false }), "http://b.test/");
});

Deno.test("no true Referer goes from HTTPS to HTTP, or names a file or a login", () => {
  const setup = { config: { settings: { http_referer: STRICT } } };
  const sent = (from: string, to: string) =>
    refererOf(setup, {
      url: new URL(to),
      initiator: new URL(from),
      rules: { referrerPolicy: STRICT },
    });
  assert.equal(sent("https://a.test/x", "http://a.test/"), "");
  assert.equal(sent("file:///home/x", "http://a.test/"), "");
  assert.equal(sent("https://ann:pw@a.test/x#y", "https://a.test/"), "https://a.test/x");
  assert.equal(sent(`https://a.test/${"x".repeat(5000)}`, "https://a.test/"), "https://a.test/");
});

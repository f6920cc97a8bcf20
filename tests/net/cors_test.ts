import assert from "node:assert/strict";
import * as fc from "fast-check";
import { originRules } from "../../src/lout/page_rules.ts";
import { askingOrigin } from "../../src/net/cors.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { html, serveHttp } from "./support/servers.ts";
import { embeddedIn, form, startSession } from "./support/session.ts";

const PAGE = "http://www.site.test";
const font = embeddedIn(`${PAGE}/page`, "font");
const sandboxed = { rules: originRules({ isOriginOpaque: true }) };

/** Every host, by way of a proxy. The query gives the answer's headers; the body echoes the request. */
async function startWeb(options = {}) {
  const server = serveHttp(({ headers }, { searchParams }) =>
    html(
      `${headers.get("origin")}|${headers.get("cookie")}|${headers.get("authorization")}`,
      [...searchParams],
      searchParams.has("location")
        ? 302
        : searchParams.has("www-authenticate") && !headers.has("authorization")
        ? 401
        : 200,
    )
  );
  const session = await startSession({
    files: { cookiesrc: "DEFAULT ACCEPT" },
    environment: { http_proxy: server.url },
    ...options,
  });
  const dispose = () => (session[Symbol.dispose](), server[Symbol.dispose]());
  return { ...session, server, [Symbol.dispose]: dispose };
}

const at = (origin, headers = {}) => `${origin}/?${new URLSearchParams(headers)}`;
const allow = (origin) => ({ "access-control-allow-origin": origin });
const WITH_CREDENTIALS = { "access-control-allow-credentials": "true" };

Deno.test("another origin's font needs its server's consent, and an image only if it asks", async () => {
  using web = await startWeb();
  const cdn = "http://cdn.test";
  for (const origin of ["*", PAGE]) {
    assert.equal(await web.text(at(cdn, allow(origin)), font), `${PAGE}|null|null`);
  }
  for (const origin of ["", "null", `${PAGE}/`, `${PAGE}:80`, "*, *", "http://site.test"]) {
    assert.match(await web.failure(at(cdn, allow(origin)), font), /not share it with http:..www/);
  }
  assert.match(await web.failure(`${PAGE}:81/`, font), /Access-Control-Allow-Origin/);
  assert.equal(await web.text(PAGE, font), "null|null|null");
  assert.equal(await web.text("data:,x", font), "x");
  assert.equal(await web.text(cdn, embeddedIn(PAGE)), "null|null|null");
  assert.match(await web.failure(cdn, { ...embeddedIn(PAGE), cors: "anonymous" }), /not share/);
});

Deno.test("cookies cross origins only when both sides ask for credentials", async () => {
  using web = await startWeb();
  const sibling = "http://static.site.test";
  await web.text(at(sibling, { "set-cookie": "a=1" }));
  const setting = { ...allow("*"), "set-cookie": "b=2" };
  assert.equal(await web.text(at(sibling, setting), font), `${PAGE}|null|null`);
  const asking = { ...embeddedIn(PAGE), cors: "use-credentials" };
  const agreed = at(sibling, { ...allow(PAGE), ...WITH_CREDENTIALS });
  assert.equal(await web.text(agreed, asking), `${PAGE}|a=1|null`);
  assert.match(await web.failure(at(sibling, allow(PAGE)), asking), /Allow-Credentials/);
  const anyone = at(sibling, { ...allow("*"), ...WITH_CREDENTIALS });
  assert.match(await web.failure(anyone, asking), /Allow-Origin/);
  assert.equal(await web.text(sibling, embeddedIn(sibling, "font")), "null|a=1|null");
});

Deno.test("an anonymous request carries no login, even to the origin in the tab", async () => {
  using web = await startWeb({ answers: [{ user: "a", password: "b" }] });
  const locked = at(PAGE, { "www-authenticate": "Basic realm=x", ...allow("*") });
  assert.equal(await web.text(locked), "null|null|Basic YTpi");
  assert.equal(await web.text(locked, font), "null|null|Basic YTpi");
  const framed = { ...embeddedIn("http://frame.test/", "font"), topLevel: new URL(PAGE) };
  assert.match(await web.failure(locked, framed), /status 401/);
});

Deno.test("each step of a redirect must agree, and a third party's taints the origin", async () => {
  using web = await startWeb();
  await web.text(at(PAGE, { "set-cookie": "a=1" }));
  const through = (origin, location, allowed = "*") => at(origin, { location, ...allow(allowed) });
  const [a, b] = ["http://a.test", "http://b.test"];
  assert.equal(await web.text(through(PAGE, at(a, allow(PAGE)), ""), font), `${PAGE}|null|null`);
  assert.equal(await web.text(through(a, at(a, allow(PAGE))), font), `${PAGE}|null|null`);
  assert.equal(await web.text(through(a, at(b, allow("null"))), font), "null|null|null");
  assert.equal(web.server.header("origin"), "null");
  assert.match(await web.failure(through(a, at(b, allow(PAGE))), font), /not share/);
  assert.match(await web.failure(through(a, PAGE), font), /not share/);
  assert.equal(web.server.header("cookie"), null);
  const count = web.server.requests.length;
  assert.match(await web.failure(through(a, at(b, allow("*")), ""), font), /not share/);
  assert.match(await web.failure(through(a, "http://u:p@b.test/"), font), /login in the address/);
  assert.equal(web.server.requests.length, count + 2);
});

Deno.test("a stored answer serves only the mode and the origin that asked for it", async () => {
  using web = await startWeb();
  const url = at("http://cdn.test", { ...allow("*"), "cache-control": "max-age=99" });
  const framed = { ...embeddedIn("http://frame.test/", "font"), topLevel: new URL(PAGE) };
  for (const cache of ["default", "default", "history"]) {
    const texts = [embeddedIn(PAGE), font, framed].map((how) => web.text(url, { ...how, cache }));
    assert.deepEqual(
      (await Promise.all(texts)).map((text) => text.split("|")[0]),
      ["null", PAGE, "http://frame.test"],
    );
  }
  assert.equal(web.server.requests.length, 3);
  const unshared = at("http://cdn.test", { "cache-control": "max-age=99" });
  await web.text(unshared, embeddedIn(PAGE));
  for (const _ of "12") assert.match(await web.failure(unshared, font), /not share/);
});

Deno.test("to a sandboxed page its own server is foreign", async () => {
  using web = await startWeb();
  await web.text(at(PAGE, { "set-cookie": "a=1" }));
  assert.match(await web.failure(at(PAGE, allow(PAGE)), { ...font, ...sandboxed }), /this page/);
  await web.text(at(PAGE, allow("null")), { ...font, ...sandboxed });
  assert.deepEqual(["origin", "cookie"].map(web.server.header), ["null", null]);
  await web.text(PAGE, { initiator: new URL(PAGE), body: form("a"), ...sandboxed });
  assert.deepEqual(["origin", "cookie"].map(web.server.header), ["null", null]);
});

Deno.test("a file may use a font beside it", async () => {
  using web = await startWeb();
  web.write({ "~/a.woff": "font" });
  const local = embeddedIn(`file://${web.home}/page.html`, "font");
  assert.equal(await web.text(`file://${web.home}/a.woff`, local), "font");
  assert.match(await web.failure("http://cdn.test/", local), /not share it with this page/);
});

Deno.test("the page's origin is named only while it alone chose where the request goes", async () => {
  const hosts = fc.array(fc.constantFrom("p", "a", "b"), { minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.property(hosts, (chain) => {
      const [initiator, ...via] = ["p", ...chain].map((host) => new URL(`http://${host}`));
      const url = via.pop();
      const isChosen = /^p*(a*|b*)$/.test(chain.join(""));
      assert.equal(askingOrigin({ initiator, via, url }), isChosen ? "http://p" : "null");
    }),
    fuzzing(),
  );
});

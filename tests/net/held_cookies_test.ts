import assert from "node:assert/strict";
import * as fc from "fast-check";
import { exists } from "../../src/config/mod.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { html, serveHttp } from "./support/servers.ts";
import { clickedOn, embeddedIn, form, startSession } from "./support/session.ts";

const [WITHOUT, ALWAYS, FOR_NOW] = [0, 1, 2];

/** Every host, by way of a proxy. It echoes the cookies, sets each `set`, and goes on to `to`. */
function serveWeb() {
  const log: string[] = [];
  const server = serveHttp((request, { searchParams }) => {
    log.push(request.method);
    const headers = searchParams.getAll("set").map((line) => ["set-cookie", line]);
    const location = searchParams.get("to");
    if (location) headers.push(["location", location]);
    return html(request.headers.get("cookie") ?? "", headers, location ? 302 : 200);
  });
  const start = (options) => startSession({ ...options, environment: { http_proxy: server.url } });
  return { ...server, log, start };
}

const postedOn = (page: string) => ({ ...clickedOn(page), body: form("name=ann") });

Deno.test("a form to a site with held cookies asks once, and the first try has them", async () => {
  using web = serveWeb();
  using session = await web.start({ answers: [FOR_NOW] });
  await session.text("http://www.a.test/?set=csrf=1;Domain=a.test;Max-Age=99");
  await session.text("http://b.test/?set=b=1");
  assert.equal(await session.text("http://www.a.test/"), "");
  assert.deepEqual(session.questions, []);
  for (const _try of [1, 2]) {
    assert.equal(await session.text("http://id.a.test/", postedOn("http://www.a.test/")), "csrf=1");
  }
  assert.equal(session.questions.length, 1);
  assert.match(
    session.questions[0],
    /from a\.test\?[^]*Send without\nAlways allow\nAllow for now$/,
  );
  assert.equal(await session.text("http://b.test/"), "");
  await (await session.gateway.loader.cookies()).saved();
  assert.ok(!exists(session.profile.directory));
});

Deno.test("a login whose answer first sets the cookie asks before it goes on", async () => {
  using web = serveWeb();
  const steps = {
    "in its redirect": "/?set=id=1&to=/home",
    "one redirect later": `/?to=${encodeURIComponent("/next?set=id=1&to=/home")}`,
    "on the way to another site": "/?set=id=1&to=http://b.test/",
    "in its page": "/?set=id=1",
  };
  for (const [where, path] of Object.entries(steps)) {
    using session = await web.start({ answers: [FOR_NOW] });
    const landing = await session.text(`http://a.test${path}`, postedOn("http://a.test/"));
    assert.equal(landing, path.includes("home") ? "id=1" : "", where);
    assert.equal(await session.text("http://a.test/later"), "id=1", where);
    assert.equal(session.questions.length, 1, where);
  }
});

Deno.test("a sign-on that leads back to another site asks about both, unless it is refused", async () => {
  using web = serveWeb();
  for (const [answer, sent, asked] of [[FOR_NOW, "state=1", 2], [WITHOUT, "", 1]]) {
    using session = await web.start({ answers: [answer, FOR_NOW] });
    await session.text("http://app.test/?set=state=1;SameSite=Lax&to=http://id.test/?set=csrf=1");
    const post = (to: string) =>
      session.text(`http://id.test/?to=${to}`, postedOn("http://id.test/"));
    assert.equal(await post("http://app.test/"), sent);
    await post("http://new.test/?set=fresh=1");
    assert.equal(session.questions.length, asked);
  }
});

Deno.test("“always” lasts, replaces no rule, and leaves other sites to be asked", async () => {
  using web = serveWeb();
  const files = { cookiesrc: "# mine\nads.a.test DENY\n" };
  using first = await web.start({ files, answers: [ALWAYS] });
  await first.text("http://a.test/?set=id=1;Max-Age=99");
  await first.text("http://ads.a.test/?set=ad=1;Domain=a.test;Max-Age=99");
  assert.equal(await first.text("http://a.test/", postedOn("http://a.test/")), "id=1");
  await (await first.gateway.loader.cookies()).saved();
  const rules = first.profile.read("cookiesrc").text;
  assert.equal(rules, `${files.cookiesrc}a.test ACCEPT\n.a.test ACCEPT\n`);

  using second = await web.start({ home: first.home, answers: [ALWAYS] });
  assert.equal(await second.text("http://a.test/"), "id=1");
  await second.text("http://github.io/?set=b=1");
  assert.equal(await second.text("http://github.io/", postedOn("http://github.io/")), "b=1");
  // What lies below a public suffix is other sites.
  assert.equal(second.profile.read("cookiesrc").text, `${rules}github.io ACCEPT\n`);
});

Deno.test("“send without” is not asked again, and the menu can still allow what is held", async () => {
  using web = serveWeb();
  using session = await web.start({ answers: [WITHOUT] });
  await session.text("http://a.test/?set=csrf=1");
  const post = () => session.text("http://a.test/?set=more=1", postedOn("http://a.test/"));
  assert.deepEqual([await post(), await post(), session.questions.length], ["", "", 1]);
  (await session.gateway.loader.cookies()).setRule("a.test", "session");
  assert.equal(await post(), "csrf=1; more=1");
});

Deno.test("a login that was allowed for now is saved once its host may keep cookies", async () => {
  using web = serveWeb();
  using session = await web.start({ answers: [FOR_NOW] });
  await session.text("http://a.test/?set=id=1;Max-Age=99", postedOn("http://a.test/"));
  const jar = await session.gateway.loader.cookies();
  jar.setRule("a.test", "accept");
  await jar.saved();
  assert.match(session.profile.read("cookies.txt").text, /\tid\t1\n/);
});

Deno.test("closing the question sends nothing, in a tab or a frame, and asks again", async () => {
  using web = serveWeb();
  using session = await web.start({ answers: [null, null, FOR_NOW] });
  await session.text("http://a.test/?set=csrf=1");
  const post = postedOn("http://a.test/");
  const outcome = await session.open("http://a.test/", post);
  assert.deepEqual(outcome, { kind: "handled", message: "The form was not sent" });
  const inFrame = { ...post, purpose: "frame" };
  assert.equal((await session.content("http://a.test/", inFrame)).status, 204);
  assert.deepEqual(web.log, ["GET"]);
  assert.equal(await session.text("http://a.test/", inFrame), "csrf=1");
});

Deno.test("a rule is obeyed without asking, and a headless run never asks", async () => {
  using web = serveWeb();
  const cases = [
    [{ files: { cookiesrc: "DEFAULT DENY" } }, ""],
    [{ files: { cookiesrc: ".test DENY" } }, ""],
    [{ files: { cookiesrc: "a.test ACCEPT_SESSION" } }, "csrf=1"],
    [{ siteSettings: () => ({ cookies: "deny" }) }, ""],
    [{ answers: undefined }, ""],
  ];
  for (const [options, sent] of cases) {
    using session = await web.start({ answers: [FOR_NOW], ...options });
    await session.text("http://a.test/?set=csrf=1");
    assert.equal(await session.text("http://a.test/", postedOn("http://a.test/")), sent);
    assert.deepEqual(session.questions, []);
  }
});

Deno.test("another site's post, frame or image gains nothing", async () => {
  using web = serveWeb();
  using session = await web.start({ answers: [FOR_NOW] });
  await session.text("http://a.test/?set=own=1");
  await session.text("http://a.test/?set=planted=1", embeddedIn("http://evil.test/"));
  const own = postedOn("http://a.test/");
  const sandbox = { isOriginOpaque: true, upgrades: () => false, refusal: () => null };
  const foreign = [
    postedOn("http://evil.test/"),
    { ...own, purpose: "frame", topLevel: new URL("http://evil.test/") },
    { ...own, rules: sandbox },
  ];
  for (const post of foreign) assert.equal(await session.text("http://a.test/", post), "");
  assert.equal(
    await session.text("http://b.test/?to=http://a.test/", postedOn("http://b.test/")),
    "",
  );
  assert.deepEqual(session.questions, []);
  assert.equal(await session.text("http://a.test/", own), "own=1");
  for (const post of foreign) assert.equal(await session.text("http://a.test/", post), "");
});

Deno.test("held cookies keep to the limits of all cookies", async () => {
  using session = await startSession({ answers: [] });
  const { http } = session.gateway.loader;
  const most = LIMITS.cookiesPerDomain.value;
  for (let at = 0; at < most + 20; at++) {
    await http.jar.receive(session.request("http://a.test/"), [`c${at}=${"x".repeat(2000)}`]);
  }
  const { held } = (await http.jar.load()).list("a.test");
  assert.deepEqual([held.length, held[0].name], [most, "c20"]);
});

Deno.test("allowing afterwards gives what allowing beforehand would have", async () => {
  const urls = fc.constantFrom("http://a.test/", "https://a.test/x/", "https://www.a.test/");
  const attributes = ["Domain=a.test", "Path=/", "Secure", "Max-Age=0", "Max-Age=99"];
  const lines = fc.tuple(fc.constantFrom("a", "b"), fc.nat(9), fc.subarray(attributes))
    .map(([name, value, rest]) => [`${name}=${value}`, ...rest].join("; "));
  const property = fc.asyncProperty(fc.array(fc.tuple(urls, lines)), urls, async (answers, to) => {
    const headers = [];
    for (const allowsFirst of [true, false]) {
      using session = await startSession({ answers: [] });
      const { jar } = session.gateway.loader.http;
      const allow = async () => (await jar.load()).answer("a.test", "session");
      if (allowsFirst) await allow();
      for (const [url, line] of answers) await jar.receive(session.request(url), [line]);
      if (!allowsFirst) {
        assert.equal(await jar.headerFor(session.request(to)), "");
        await allow();
      }
      headers.push(await jar.headerFor(session.request(to)));
    }
    assert.equal(headers[1], headers[0]);
  });
  await fc.assert(property, fuzzing(60));
});

Deno.test("forgetting all takes cookies, held or saved, and answers; a private run keeps none", async () => {
  using web = serveWeb();
  using session = await web.start({ answers: [ALWAYS, FOR_NOW, WITHOUT] });
  const logIn = (host, to = session) =>
    to.text(`http://${host}/?set=id=1;Max-Age=99&to=/`, postedOn(`http://${host}/`));
  assert.deepEqual([await logIn("a.test"), await logIn("b.test")], ["id=1", "id=1"]);
  await session.text("http://c.test/?set=id=1");
  const jar = await session.gateway.loader.cookies();
  await jar.saved();

  using secret = await web.start({ home: session.home, answers: [1] });
  secret.profile.isPrivate = true;
  assert.equal(await secret.text("http://a.test/"), "");
  assert.equal(await logIn("d.test", secret), "id=1");
  assert.doesNotMatch(secret.questions[0], /Always/);

  await session.gateway.loader.forgetAll();
  assert.doesNotMatch(session.profile.read("cookies.txt").text, /\.test/);
  assert.deepEqual(jar.list("c.test"), { accepted: [], held: [] });
  assert.deepEqual([await session.text("http://a.test/"), await logIn("b.test")], ["", ""]);
});

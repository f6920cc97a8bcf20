import assert from "node:assert/strict";
import { exists } from "../../src/config/mod.ts";
import type { Request } from "../../src/net/message.ts";
import { html, serveHttp } from "./support/servers.ts";
import {
  clickedOn,
  embeddedIn,
  form,
  type Session,
  type SessionOptions,
  startSession,
} from "./support/session.ts";

const ACCEPT = { cookiesrc: "DEFAULT ACCEPT" };

/** Every host, by way of a proxy. It echoes the cookies, sets each `set`, and goes on to `to`. */
function serveWeb() {
  const server = serveHttp((request, { searchParams }) => {
    const headers = searchParams.getAll("set").map((
      line,
    ): [string, string] => ["set-cookie", line]);
    const location = searchParams.get("to");
    if (location) headers.push(["location", location]);
    return html(request.headers.get("cookie") ?? "", headers, location ? 302 : 200);
  });
  const start = (options: SessionOptions) =>
    startSession({ ...options, environment: { http_proxy: server.url } });
  return { ...server, start };
}

function setting(url: string, ...lines: string[]) {
  return `${url}?${new URLSearchParams(lines.map((line) => ["set", line]))}`;
}

/** For what needs no server: sets the lines from one URL, and gives the header for another. */
async function afterSetting(
  session: Session,
  from: string,
  lines: string[],
  to = from,
  extra?: Partial<Request>,
) {
  const jar = await session.gateway.loader.cookies();
  jar.receive(session.request(from), lines);
  return jar.headerFor(session.request(to, extra));
}

Deno.test("cookies are off until a rule allows them", async () => {
  using web = serveWeb();
  using session = await web.start({});
  await session.text(setting("http://a.test/", "a=1; Max-Age=99"));
  assert.equal(await session.text("http://a.test/"), "");
  assert.ok(!exists(session.profile.directory));

  const jar = await session.gateway.loader.cookies();
  jar.setRule("a.test", "accept");
  await session.text(setting("http://a.test/", "a=1; Max-Age=99"));
  assert.equal(await session.text("http://a.test/"), "a=1");
  jar.setRule("a.test", "deny");
  assert.equal(session.profile.read("cookiesrc")!.text, "DEFAULT DENY\na.test DENY\n");
  assert.equal(session.profile.read("cookies.txt")!.text, "# HTTP Cookie File\n");
});

Deno.test("cookiesrc: the longest pattern wins, and a dot means subdomains only", async () => {
  using session = await startSession({
    files: { cookiesrc: ".a.org accept\n.x.a.org ACCEPT_SESSION\nno.a.org DENY\nb.org maybe" },
  });
  const jar = await session.gateway.loader.cookies();
  const rules = ["a.org", "x.a.org", "y.x.a.org", "no.a.org", "b.org"].map((host) =>
    jar.ruleFor(host)
  );
  assert.deepEqual(rules, ["deny", "accept", "session", "deny", "deny"]);
  assert.match(session.warnings()[0], /cookiesrc:4: expected/);
});

Deno.test("domains, paths, public suffixes and prefixes follow RFC 6265", async () => {
  const cases: [string, string[], string, string][] = [
    ["http://a.org/", ["a=1", "b=2; Domain=.A.org"], "http://x.a.org/", "b=2"],
    [
      "http://x.a.org/",
      ["a=1; Domain=b.org", "b=1; Domain=y.a.org", "c=1; Domain=org"],
      "http://y.a.org/",
      "",
    ],
    ["http://a.co.uk/", ["a=1; Domain=co.uk"], "http://b.co.uk/", ""],
    ["http://a.github.io/", ["a=1; Domain=github.io"], "http://b.github.io/", ""],
    ["http://1.2.3.4/", ["a=1; Domain=3.4", "b=1; Domain=1.2.3.4"], "http://1.2.3.4/", "b=1"],
    ["http://a.org/x/y", ["a=1; Path=/", "b=2", "c=3; Path=/x/z"], "http://a.org/x/zz", "b=2; a=1"],
    [
      "http://a.org/",
      ["a=1", "b=1", "a=2", "b=; Max-Age=0", "c=1; Expires=Thu, 01 Jan 1970 00:00:00 GMT"],
      "http://a.org/",
      "a=2",
    ],
    ["https://a.org/", ["a=1; Secure", "b=1"], "http://a.org/", "b=1"],
    ["http://a.org/", ["a=1; Secure", "__Secure-b=1", "c=1; SameSite=None"], "https://a.org/", ""],
    [
      "https://a.org/",
      [
        "__Host-a=1; Secure; Path=/",
        "__Host-b=1; Secure",
        "__host-c=1; Secure; Path=/; Domain=a.org",
        "__Secure-d=1",
        "=__Host-e=1",
      ],
      "https://a.org/",
      "__Host-a=1",
    ],
    ["http://a.org/", [`big=${"x".repeat(4094)}`, "bare"], "http://a.org/", "bare"],
  ];
  for (const [from, lines, to, expected] of cases) {
    using session = await startSession({ files: ACCEPT });
    assert.equal(await afterSetting(session, from, lines, to), expected, lines.join(" | "));
  }
  using session = await startSession({ files: ACCEPT });
  await afterSetting(session, "https://a.org/", ["id=real; Secure"]);
  assert.equal(
    await afterSetting(session, "http://a.org/", ["id=forged"], "https://a.org/"),
    "id=real",
  );
});

Deno.test("SameSite holds, and a third party neither gets nor sets any", async () => {
  using session = await startSession({ files: ACCEPT });
  const lines = ["s=1; SameSite=Strict", "l=1", "n=1; SameSite=None; Secure"];
  const sent = (extra: Partial<Request>) =>
    afterSetting(session, "https://a.org/", lines, "https://a.org/", extra);
  assert.equal(await sent({}), "s=1; l=1; n=1");
  assert.equal(await sent(embeddedIn("https://www.a.org/")), "s=1; l=1; n=1");
  assert.equal(await sent(clickedOn("https://b.org/")), "l=1; n=1");
  assert.equal(await sent({ ...clickedOn("https://b.org/"), body: form("") }), "n=1");
  assert.equal(await sent(embeddedIn("https://b.org/")), "");
  assert.equal(
    await sent({ ...embeddedIn("https://a.org/"), topLevel: new URL("https://b.org/") }),
    "",
  );
  const jar = await session.gateway.loader.cookies();
  assert.equal(
    jar.receive(session.request("https://a.org/", embeddedIn("https://b.org/", "frame")), lines),
    false,
  );
});

Deno.test("each step of a redirect chain has its own host's cookies", async () => {
  using web = serveWeb();
  using session = await web.start({ files: ACCEPT });
  const second = `${setting("http://b.test/", "b=2")}&to=http://a.test/end`;
  assert.equal(
    await session.text(`${setting("http://a.test/", "a=1")}&to=${encodeURIComponent(second)}`),
    "a=1",
  );
  assert.equal(web.requests[1].headers.get("cookie"), null);
  assert.equal(await session.text("http://b.test/"), "b=2");
});

Deno.test("past 20 for a domain or 1,200 in all, the least recently used go", async () => {
  using session = await startSession({ files: ACCEPT });
  const lines = Array.from({ length: 25 }, (_, index) => `c${index}=1`);
  assert.equal(await afterSetting(session, "http://first.org/", lines), lines.slice(5).join("; "));
  for (let site = 0; site < 60; site++) {
    await afterSetting(session, `http://site${site}.org/`, lines);
  }
  assert.equal(await afterSetting(session, "http://first.org/", []), "");
  assert.equal(await afterSetting(session, "http://site0.org/", []), lines.slice(5).join("; "));
});

Deno.test("a stored cookies.txt is read, and keeps its format when it is added to", async () => {
  const stored = Deno.readTextFileSync(new URL("fixtures/cookies.txt", import.meta.url));
  using session = await startSession({
    files: { cookiesrc: "DEFAULT ACCEPT\nb.test ACCEPT_SESSION", "cookies.txt": stored },
  });
  assert.equal(
    await afterSetting(session, "http://a.test/deep", []),
    "empty=; host=only; wide=two words; strict=1",
  );
  assert.equal(await afterSetting(session, "http://x.a.test/", []), "wide=two words");
  assert.match(session.warnings()[0], /cookies.txt:11: expected a cookie/);
  await afterSetting(session, "http://b.test/", ["unsaved=1; Max-Age=99"]);
  await afterSetting(session, "http://a.test/", ["new=1; Max-Age=99", "unsaved=1"]);
  const written = session.profile.read("cookies.txt")!.text;
  assert.match(written, /^# HTTP Cookie File\na.test\tFALSE\t\/\tFALSE\t4102444800\thost\tonly\n/);
  assert.match(
    written,
    /# SameSite=strict\n.*\tstrict\t1\na.test\tFALSE\t\/\tFALSE\t\d+\tnew\t1\n$/,
  );
  assert.doesNotMatch(written, /unsaved|expired/);
  assert.equal(Deno.statSync(session.profile.path("cookies.txt")).mode! & 0o777, 0o600);
});

Deno.test("cookies survive two browsers at once, both killed", async () => {
  using session = await startSession({ files: ACCEPT });
  const script = `
    import { startSession } from "${import.meta.resolve("./support/session.ts")}";
    const session = await startSession({ home: "${session.home}" });
    const jar = await session.gateway.loader.cookies();
    for (let count = 0; count < 40; count++) {
      jar.receive(session.request("http://" + Deno.args[0] + count + ".test/"), ["a=1; Max-Age=999"]);
    }
    Deno.kill(Deno.pid, "SIGKILL");`;
  const browsers = ["one", "two"].map((name) =>
    new Deno.Command(Deno.execPath(), { args: ["eval", script, name] }).output()
  );
  assert.deepEqual((await Promise.all(browsers)).map(({ signal }) => signal), [
    "SIGKILL",
    "SIGKILL",
  ]);
  assert.equal(session.profile.read("cookies.txt")!.text.match(/\ta\t1\n/g)!.length, 80);
  assert.equal(await afterSetting(session, "http://two39.test/", []), "a=1");
});

Deno.test("cookie files that cannot be read are not written over", async () => {
  using web = serveWeb();
  const tooLong = "#".repeat(16_000_001);
  using session = await web.start({ files: { ...ACCEPT, "cookies.txt": tooLong } });
  await session.text("http://a.test/?set=a=1;max-age=99");
  assert.equal(await session.text("http://a.test/"), "a=1");
  session.write({ cookiesrc: tooLong });
  const jar = await session.gateway.loader.cookies();
  assert.throws(() => jar.setRule("a.test", "session"), /cookiesrc cannot be read/);
  for (const name of ["cookies.txt", "cookiesrc"]) {
    assert.equal(Deno.statSync(session.profile.path(name)).size, tooLong.length);
  }
});

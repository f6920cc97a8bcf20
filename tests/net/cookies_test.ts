import assert from "node:assert/strict";
import * as fc from "fast-check";
import { exists } from "../../src/config/mod.ts";
import type { Request } from "../../src/net/message.ts";
import { fuzzing } from "../support/fuzzing.ts";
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
  await jar.saved();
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
  await jar.saved();
  jar.setRule("a.test", "deny");
  await jar.saved();
  assert.equal(session.profile.read("cookiesrc")!.text, "a.test DENY\n");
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
    ["http://a.s3.amazonaws.com/", ["a=1; Domain=amazonaws.com"], "http://amazonaws.com/", ""],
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

const numbered = (count: number, attributes = "") =>
  Array.from({ length: count }, (_, index) => `c${index}=1${attributes}`);

Deno.test("past 180 for a domain or 3,000 in all, the least recently used go [limit: cookiesPerDomain, cookies]", async () => {
  using session = await startSession({ files: ACCEPT });
  const kept = numbered(185).slice(5).join("; ");
  assert.equal(await afterSetting(session, "http://first.org/", numbered(185)), kept);
  for (let site = 0; site < 30; site++) {
    await afterSetting(session, `http://site${site}.org/`, numbered(100, "; Max-Age=99"));
  }
  assert.equal(await afterSetting(session, "http://first.org/", []), "");
  assert.equal(await afterSetting(session, "http://site0.org/", []), numbered(100).join("; "));
  assert.equal(session.profile.read("cookies.txt")!.text.match(/^site/gm)!.length, 3000);
});

Deno.test("a cookie that is too long is ignored [limit: cookieBytes]", async () => {
  using session = await startSession({ files: ACCEPT });
  const [fits, tooLong] = [`a=${"x".repeat(4095)}`, `b=${"x".repeat(4096)}`];
  assert.equal(await afterSetting(session, "http://first.org/", [fits, tooLong]), fits);
});

Deno.test("a flood of cookies without TLS does not push out a secure one", async () => {
  using session = await startSession({ files: ACCEPT });
  await afterSetting(session, "https://a.org/", ["id=1; Secure"]);
  assert.equal(
    await afterSetting(session, "http://a.org/", numbered(200), "https://a.org/"),
    ["id=1", ...numbered(200).slice(21)].join("; "),
  );
});

Deno.test("Expires counts from the server's Date, whatever our clock says", async () => {
  const hours = (count: number) => new Date(Date.now() + count * 3_600_000).toUTCString();
  using server = serveHttp((request, { searchParams }) =>
    html(request.headers.get("cookie") ?? "", [...searchParams])
  );
  using session = await startSession({ files: ACCEPT });
  const answer = (date: string, cookie: string) =>
    session.text(`${server.url}?${new URLSearchParams({ date, "set-cookie": cookie })}`);
  await answer(hours(-48), `slow=1; Expires=${hours(-47)}`);
  await answer(hours(48), `fast=1; Expires=${hours(47)}`);
  await answer(hours(48), `aged=1; Expires=${hours(47)}; Max-Age=99`);
  await answer("soon", `undated=1; Expires=${hours(1)}`);
  assert.equal(await session.text(server.url), "slow=1; aged=1; undated=1");
  await (await session.gateway.loader.cookies()).saved();
  const expiry = (name: string) =>
    Number(new RegExp(`(\\d+)\\t${name}`).exec(session.profile.read("cookies.txt")!.text)![1]);
  assert.ok(Math.abs(expiry("slow") - expiry("undated")) < 60);
});

Deno.test("a full cookies.txt of one site's many hosts opens whole", async () => {
  const lines = Array.from(
    { length: 1200 },
    (_, at) => `h${at % 60}.a.org\tFALSE\t/\tFALSE\t4102444800\tc${at}\té\n`,
  );
  const stored = `# HTTP Cookie File\n${lines.join("")}`;
  using session = await startSession({ files: { ...ACCEPT, "cookies.txt": stored } });
  const sent = await afterSetting(session, "http://h0.a.org/", ["new=1; Max-Age=99"]);
  assert.equal(sent.split("; ").length, 21);
  assert.ok(session.profile.read("cookies.txt")!.text.startsWith(`${stored}h0.a.org`));
});

Deno.test("pages load while another browser holds the lock, and its changes are merged", async () => {
  using web = serveWeb();
  using session = await web.start({ files: ACCEPT });
  const lock = session.profile.openLock("cookies.txt");
  lock.lockSync(true);
  await session.text(setting("http://a.test/", "own=1; Max-Age=99"));
  const line = (name: string) => `a.test\tFALSE\t/\tFALSE\t4102444800\t${name}\t2\n`;
  session.write({ "cookies.txt": line("own") + line("other") });
  assert.equal(await session.text("http://a.test/"), "own=1; other=2");
  assert.doesNotMatch(session.profile.read("cookies.txt")!.text, /own\t1/);
  lock.close();
  await (await session.gateway.loader.cookies()).saved();
  assert.match(session.profile.read("cookies.txt")!.text, /\town\t1\n.*\tother\t2\n$/);
});

Deno.test("an exit at any moment of a save leaves the last change, and no other file", async () => {
  const change = fc.record({ name: fc.nat(3), isDeleted: fc.boolean(), turns: fc.nat(4) });
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 1 }), async (changes) => {
      using session = await startSession({ files: { ...ACCEPT, "cookies.txt": "" } });
      const jar = await session.gateway.loader.cookies();
      const expected = new Map();
      for (const [value, { name, isDeleted, turns }] of changes.entries()) {
        const line = `c${name}=${value}; Max-Age=${isDeleted ? 0 : 99}`;
        jar.receive(session.request("http://a.test/"), [line]);
        if (isDeleted) expected.delete(name);
        else expected.set(name, `c${name}\t${value}`);
        for (let turn = 0; turn < turns; turn++) await Deno.realPath("/");
      }
      session.gateway.close();
      const stored = () => session.profile.read("cookies.txt")!.text.match(/c\d\t\d+/g) ?? [];
      assert.deepEqual(stored(), [...expected.values()]);
      await jar.saved();
      assert.deepEqual(stored(), [...expected.values()]);
      const names = [...Deno.readDirSync(session.profile.directory)].map(({ name }) => name);
      assert.deepEqual([names.filter((name) => name.endsWith(".tmp")), session.warnings()], [
        [],
        [],
      ]);
    }),
    fuzzing(40),
  );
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

Deno.test("cookies survive two browsers at once, one killed and one ended in mid-save", async () => {
  using session = await startSession({ files: ACCEPT });
  const script = `
    import { startSession } from "${import.meta.resolve("./support/session.ts")}";
    const session = await startSession({ home: "${session.home}" });
    const jar = await session.gateway.loader.cookies();
    for (let count = 0; count < 40; count++) {
      jar.receive(session.request("http://" + Deno.args[0] + count + ".test/"), ["a=1; Max-Age=999"]);
      await Deno.realPath("/");
    }
    addEventListener("unload", () => session.gateway.close());
    if (Deno.args[0] === "one") Deno.exit(0);
    await jar.saved();
    Deno.kill(Deno.pid, "SIGKILL");`;
  const browsers = ["one", "two"].map((name) =>
    new Deno.Command(Deno.execPath(), { args: ["eval", script, name] }).output()
  );
  assert.deepEqual((await Promise.all(browsers)).map(({ signal }) => signal), [null, "SIGKILL"]);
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
  await jar.saved();
  assert.match(session.warnings().join(), /cookies.txt.*cannot be saved/);
  jar.close();
  assert.throws(() => jar.setRule("a.test", "session"), /cookiesrc cannot be read/);
  for (const name of ["cookies.txt", "cookiesrc"]) {
    assert.equal(Deno.statSync(session.profile.path(name)).size, tooLong.length);
  }
});

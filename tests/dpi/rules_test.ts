import assert from "node:assert/strict";
import { exists } from "../../src/config/mod.ts";
import { html, serveHttp, serveTcp } from "../net/support/servers.ts";
import {
  clickedOn,
  embeddedIn,
  isRunning,
  readUntilError,
  readUpTo,
  type SessionOptions,
  startSession,
  textOf,
  until,
} from "../net/support/session.ts";

/** Every host, by way of a proxy. The query may name a type. */
function serveWeb() {
  const server = serveHttp((_, { host, pathname, searchParams }) =>
    new Response(`<p>${host}${pathname}`, {
      headers: { "content-type": searchParams.get("type") ?? "text/html" },
    })
  );
  const start = (rules: string, options: SessionOptions = {}) =>
    startSession({
      ...options,
      files: { rules, ...options.files },
      settings: { http_proxy: server.url },
    });
  return { ...server, start };
}

Deno.test("all conditions must hold, each for the whole text unless it is anchored", async () => {
  using web = serveWeb();
  using session = await web.start(String.raw`
    match host "(www\.)?example\.org" url "^http://[^/]*/ads/" block  # a comment
    match protocol "HTTP" content "video/.*" block`);
  assert.match(
    await session.failure("http://www.example.org/ads/1"),
    /blocked by line 2 of the rules/,
  );
  assert.match(
    await session.failure("http://example.org:81/ads/1", embeddedIn("http://a.test/")),
    /blocked/,
  );
  assert.equal(web.requests.length, 0);
  for (
    const url of [
      "http://example.org/news/ads/",
      "http://example.org.test/ads/",
      "http://notexample.org/ads/",
    ]
  ) await session.text(url);
  for (const from of [{}, embeddedIn("http://a.test/")]) {
    assert.match(await session.failure("http://a.test/?type=video/mp4", from), /line 3/);
  }
});

Deno.test("a bad rule gives a warning with its line, and the others work", async () => {
  const lines = [
    'host "a" block',
    'match host "(" block',
    'match host "a',
    'match host "a"',
    'match host "a" explode',
    'match content "a" redirect "b"',
    'match header "no colon"',
    "match filter",
  ];
  using session = await startSession({
    files: { rules: [...lines, "match protocol data block"].join("\n") },
  });
  assert.match(await session.failure("data:,x"), /blocked by line 9/);
  assert.deepEqual(
    session.warnings().map((warning) => Number(/rules:(\d+): /.exec(warning)![1])),
    lines.map((_, index) => index + 1),
  );
});

Deno.test("redirect rewrites before any traffic, and header sets either side's", async () => {
  using web = serveWeb();
  using session = await web.start(String.raw`
    match url "^http://old\.test/(\w+)" redirect "http://new.test/x/$1"
    match host "moved\.test" redirect "new.test"
    match url "^http://loop" redirect "http://loopy"
    match host "new\.test" header "X-Token: a: b" header "User-Agent:" header response "X-Seen" "yes"
    match host "plain\.test" header "Content-Type: text/plain"
    match content "a/b" header "Content-Type: text/html"`);
  const content = await session.content("http://old.test/page?q#f");
  assert.deepEqual([content.url.href, content.headers.get("x-seen")], [
    "http://new.test/x/page?q#f",
    "yes",
  ]);
  assert.deepEqual([web.requests.length, web.header("x-token"), web.header("user-agent")], [
    1,
    "a: b",
    null,
  ]);
  assert.equal(await session.text("http://me:secret@old.test/in"), "<p>new.test/x/in");
  assert.equal(await session.text("http://moved.test/kept"), "<p>new.test/kept");
  assert.match(await session.failure("http://loop.test/"), /went past the limit/);
  assert.equal((await session.content("http://plain.test/")).mimeType, "text/plain");
  assert.equal(web.header("x-token"), null);
  assert.equal((await session.content("http://a.test/?type=a/b")).mimeType, "text/html");
});

Deno.test("filters chain, and a style is added", async () => {
  using web = serveWeb();
  using session = await web.start(
    `match content "text/x-odd" filter "sed 's/<p>/# /'" type "text/gemini"
     match host "a.test" filter "shout" filter "sed \\"s|$| $content_type|\\"" style "a.css"
     match host "a.test" filter "sed s/TEST/ok/" style "missing.css"`,
    { files: { "bin/shout": "#!/bin/sh\ntr a-z A-Z", "a.css": "p { color: red }" } },
  );
  const content = await session.content("http://a.test/");
  assert.deepEqual([
    content.mimeType,
    await textOf(content),
    content.userSheets.map(({ text }) => text),
  ], ["text/html", "<P>A.ok/ text/html", ["p { color: red }"]]);
  assert.match(session.warnings()[0], /rules:3: the style sheet .*missing.css was not found/);
  assert.match(await session.text("http://a.test/?type=text/x-odd"), /<h1>A.ok\/ text\/gemini/);
  assert.equal(
    await textOf(await session.gateway.source(session.request("http://a.test/"))),
    "<p>a.test/",
  );
});

Deno.test("a filter streams, and Stop ends it", async () => {
  using server = serveTcp(async (peer) => {
    await peer.readHead();
    await peer.write("HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\nfirst\n");
    await peer.closed();
  });
  using session = await startSession({
    files: { rules: 'match protocol http filter "echo $$ >pid; cat; sleep 99"' },
  });
  const stop = new AbortController();
  const rest = readUntilError(
    await readUpTo(await session.content(server.url, { signal: stop.signal }), "first"),
  );
  stop.abort("stopped");
  assert.equal((await rest).error, "stopped");
  await until(() => !isRunning(Number(session.profile.read("pid")!.text)));
});

Deno.test("a filter that is missing, fails or hangs gives an error that names it", async () => {
  const rules =
    'match url "data:,1" filter "nonesuch -x"\nmatch url "data:,2" filter "echo oops >&2; exit 2"\nmatch url "data:,3" filter "sleep 99"';
  using session = await startSession({ files: { rules }, silenceSeconds: 2 });
  assert.match(
    await session.failure("data:,1"),
    /"nonesuch -x" was not found.*\n.*nonesuch: not found/,
  );
  assert.match(await session.failure("data:,2"), /failed with status 2\noops/);
  assert.match(await session.failure("data:,3"), /"sleep 99" hangs/);
});

Deno.test("a filter that reads none of a large input is no error", async () => {
  using server = serveHttp(() => html("x".repeat(3_000_000)));
  using session = await startSession({
    files: { rules: 'match protocol http filter "echo mine"' },
  });
  assert.equal(await session.text(server.url), "mine\n");
});

Deno.test("command hands over the body or the URL, intact", async () => {
  using web = serveWeb();
  using session = await web.start(`match content "video/.*" command "cat >body"
    match host "url.test" command "printf %%s %u >url"
    match protocol "magnet" command "printf %%s >magnet"
    match host "broken.test" command "nonesuch %u"`);
  const nasty = "/-a'b;$(touch%20ran)&c";
  for (
    const url of ["http://a.test/?type=video/mp4", `http://url.test${nasty}`, `magnet:${nasty}`]
  ) assert.equal((await session.open(url)).kind, "handled");
  assert.deepEqual(["body", "url", "magnet"].map((name) => session.profile.read(name)!.text), [
    "<p>a.test/",
    `http://url.test${nasty}`,
    `magnet:${nasty}`,
  ]);
  assert.equal(web.requests.length, 1);
  assert.match(await session.failure("http://broken.test/"), /"nonesuch %u" was not found/);
});

Deno.test("a remote page starts no program without a click", async () => {
  using web = serveWeb();
  const rules =
    'match content "a/play" command "touch ran"\nmatch content "text/x-odd" filter "touch ran"\nmatch host "url.test" command "touch ran %u"';
  using session = await web.start(rules, { answers: [1, 1] });
  const page = "http://remote.test/";
  const urls = ["http://a.test/?type=a/play", "http://a.test/?type=text/x-odd", "http://url.test/"];
  for (const url of urls) {
    for (
      const from of [embeddedIn(page), embeddedIn(page, "frame"), { initiator: new URL(page) }]
    ) {
      await (from.purpose ? session.content(url, from) : session.open(url, from)).catch(() => {});
    }
  }
  assert.equal(session.questions.length, 2);
  assert.ok(!exists(session.profile.path("ran")));
  await session.open(urls[0], clickedOn(page));
  await until(() => exists(session.profile.path("ran")));
});

Deno.test("one order of precedence, which about:plugins shows", async () => {
  const plugin = (name: string) =>
    `#!/bin/sh\nprintf "<cmd='start_send_page' url='' '>Content-Type: text/plain\\n\\n${name}"`;
  const sources = {
    rules: 'match protocol "data" adapter "note.filter.dpi"',
    browsecap: "data; printf browsecap; copiousoutput",
    urimethodmap: "data: /cgi-bin/map",
    dpidrc: "proto.data=own/own.filter.dpi",
  };
  const programs = {
    "dpi/note/note.filter.dpi": plugin("rules"),
    "dpi/own/own.filter.dpi": plugin("dpidrc"),
    "cgi-bin/map": "#!/bin/sh\nprintf '\\nurimethodmap'",
  };
  using session = await startSession({ files: { ...sources, ...programs } });
  const explained = async () =>
    /Fetched by<\/td><td>([^<]*)/.exec(await session.text("about:plugins?url=data:,<b>"))![1];
  assert.match(
    await session.text("about:plugins?url=data:,<b>"),
    /For data:,&lt;b&gt;[^]*Rule on line 1/,
  );
  const names = [/note.filter.dpi/, /browsecap:1/, /urimethodmap:1/, /own.filter.dpi/];
  for (const [index, name] of Object.keys(sources).entries()) {
    assert.equal(await session.text("data:,built-in", { cache: "reload" }), name);
    assert.match(await explained(), names[index]);
    Deno.removeSync(session.profile.path(name));
  }
  assert.equal(await session.text("data:,built-in", { cache: "reload" }), "built-in");
});

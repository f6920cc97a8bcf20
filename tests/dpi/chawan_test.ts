import assert from "node:assert/strict";
import { exists } from "../../src/config/mod.ts";
import { serveEveryName, serveHttp, serveTcp } from "../net/support/servers.ts";
import { clickedOn, embeddedIn, form, startSession, until } from "../net/support/session.ts";

const ENV =
  '#!/bin/sh\nprintf \'Content-Type: text/plain\\n\\n\'; env; echo "ARGS=$#:$*"; echo "BODY=$(cat)"';
const NASTY = "-x'a;$(touch${IFS}ran)`touch${IFS}ran`&|*";

function variablesIn(text: string, ...names: string[]) {
  return names.map((name) => new RegExp(`^${name}=(.*)`, "m").exec(text)?.[1]);
}

/** Serves its path, as the type that the query names. */
function serveTyped() {
  return serveHttp((_, { searchParams }) =>
    new Response("the body", { headers: { "content-type": searchParams.get("type")! } })
  );
}

Deno.test("a cowsay: protocol, with a Status line that lacks its ending as in Chawan's manual", async () => {
  const script =
    `#!/bin/sh\necho 'Cha-Control: Connected'\nprintf 'Status: 200'\necho 'Cha-Control: ControlDone'\necho
    cowsay "$(echo "$MAPPED_URI_PATH" | "$CHA_LIBEXEC_DIR/urldec")"`;
  const inHome = {
    "config.toml": 'cgi-dir = ["~/cgi-bin", "${%CHA_LIBEXEC_DIR}/cgi-bin"]',
    "~/cgi-bin/cowsay.cgi": script,
    "~/.urimethodmap": "cowsay:\t\t/cgi-bin/cowsay.cgi",
  };
  for (
    const files of [
      { "cgi-bin/cowsay.cgi": script, urimethodmap: "COWSAY: cgi-bin:cowsay.cgi" },
      inHome,
    ]
  ) {
    using session = await startSession({ files });
    assert.match(await session.text("cowsay:Hello,%20world."), /< Hello, world. >[^]*\(oo\)/);
  }
});

Deno.test("CGI scripts get their variables and the request's body", async () => {
  using session = await startSession({
    files: {
      "cgi-bin/env": ENV,
      urimethodmap: "tl: /cgi-bin/env?%s\ngopher: file:/cgi-bin/env\ntl: ignored",
    },
    environment: { QUERY_STRING: "stale" },
  });
  const posted = await session.text("cgi-bin:/cgi-bin/env/a%20b?x=%20", { body: form("k=v") });
  assert.deepEqual(
    variablesIn(
      posted,
      "SCRIPT_NAME",
      "PATH_INFO",
      "QUERY_STRING",
      "REQUEST_METHOD",
      "CONTENT_LENGTH",
      "BODY",
      "PWD",
      "GATEWAY_INTERFACE",
      "MAPPED_URI_PATH",
    ),
    [
      "/cgi-bin/env",
      "/a b",
      "x=%20",
      "POST",
      "3",
      "k=v",
      session.profile.path("cgi-bin"),
      "CGI/1.1",
      undefined,
    ],
  );
  assert.match(posted, /^REQUEST_HEADERS=User-Agent: Mulita/m);
  const parts = ["SCHEME", "USERNAME", "PASSWORD", "HOST", "PORT", "PATH", "QUERY"].map((part) =>
    `MAPPED_URI_${part}`
  );
  assert.deepEqual(
    variablesIn(await session.text("gopher://u:p%20@h:7/a%20b?q"), ...parts, "QUERY_STRING"),
    ["gopher", "u", "p%20", "h", "7", "/a%20b", "q", undefined],
  );
  assert.deepEqual(
    variablesIn(await session.text(`tl:${NASTY}`), "QUERY_STRING", "MAPPED_URI_PATH"),
    [`tl:${NASTY}`, NASTY],
  );
  for (const path of ["nonesuch", "/bin/true", "..%2Fcgi-bin%2Fenv"]) {
    assert.match(await session.failure(`cgi-bin:${path}`), /was not found/);
  }
});

Deno.test("control headers count only before the ordinary ones", async () => {
  const script =
    '#!/bin/sh\necho oops >&2; printf "$(echo "$QUERY_STRING" | "$CHA_LIBEXEC_DIR/urldec")"';
  using session = await startSession({ files: { "cgi-bin/say": script } });
  const say = (output: string) =>
    `cgi-bin:say?${encodeURIComponent(output.replaceAll("\n", "\\n"))}`;
  const statuses = {
    "Status: 404 Gone\n\n": 404,
    "HTTP/1.0 403 No\n\n": 403,
    "A: b\nStatus: 404\n\n": 200,
    "Cha-Control: ControlDone\nCha-Control: ConnectionError 1\n\n": 200,
  };
  for (const [output, status] of Object.entries(statuses)) {
    assert.equal((await session.content(say(output))).status, status);
  }
  assert.equal(await session.text(say("Status: 302\nLocation: data:,moved\n\n")), "moved");
  assert.equal((await session.content(say("\n<html>"))).mimeType, "text/plain");
  assert.match(
    await session.failure(say("Cha-Control: ConnectionError 5 by h\n")),
    /"say" reports: connection refused: by h\noops/,
  );
  assert.match(
    await session.failure(say("Cha-Control: ConnectionError FailedToResolveHost")),
    /unknown host/,
  );
  assert.match(
    await session.failure(say("rubbish\n")),
    /"say" printed "rubbish" where a header belongs\noops/,
  );
  assert.match(await session.failure(say("")), /"say" ended without an answer/);
});

Deno.test("a script's 401 asks for a login", async () => {
  const script =
    '#!/bin/sh\n[ "$REMOTE_USER" ] || echo "Status: 401"\nprintf "\\n$HTTP_AUTHORIZATION"';
  using session = await startSession({
    files: { "cgi-bin/x": script },
    answers: [{ user: "a", password: "b" }],
  });
  assert.equal(await session.text("cgi-bin:x"), "Basic YTpi");
});

Deno.test("the helpers encode, decode, and connect, through the proxy if there is one", async () => {
  using server = serveTcp(async (peer) => await peer.write(`got ${await peer.reader.readLine()}`));
  using proxy = serveEveryName(server.port);
  const files = {
    urimethodmap: "raw: /cgi-bin/raw",
    "cgi-bin/raw":
      '#!/bin/sh\necho hello | "$CHA_LIBEXEC_DIR/nc" "$MAPPED_URI_HOST" "$MAPPED_URI_PORT" -m "Via: $ALL_PROXY\n\n"',
    "cgi-bin/code":
      `#!/bin/sh\necho; cd "$CHA_LIBEXEC_DIR"; for set in "" -s path control; do echo 'ñ /?~\\' | ./urlenc $set; done; echo '%C3%b1+%zz%4' | ./urldec`,
  };
  using direct = await startSession({ files });
  assert.equal(
    await direct.text("cgi-bin:code"),
    "%C3%B1%20%2F%3F%7E%5C\n%C3%B1+%2F%3F%7E%5C\n%C3%B1%20/%3F~\\\n%C3%B1 /?~\\\nñ+%zz%4\n",
  );
  assert.equal(await direct.text(`raw://127.0.0.1:${server.port}`), "got hello");
  using proxied = await startSession({ files, settings: { http_proxy: proxy.url, no_proxy: [] } });
  assert.equal(
    (await proxied.content(`raw://127.0.0.1:${server.port}`)).headers.get("via"),
    proxy.url,
  );
  assert.equal(await proxied.text(`raw://127.0.0.1:${server.port}`), "got hello");
  assert.equal(proxy.connections, 2);
});

Deno.test("urimethodmap can stand one address for another", async () => {
  using server = serveHttp((_, { search }) => new Response(search));
  using session = await startSession({
    files: { urimethodmap: `wiki: ${server.url}/?%s&100%%\nloop: loop:x\nabout: data:,no` },
  });
  const content = await session.content("wiki:word");
  assert.equal(content.url.href, "wiki:word");
  assert.equal(await session.text("wiki:word"), "?wiki:word&100%");
  assert.match(await session.failure("loop:x"), /went past the limit/);
  assert.equal(await session.text("about:blank"), "");
});

Deno.test("browsecap: CGI without a shell, commands, redirects and conditions", async () => {
  const browsecap = [
    "note/post; echo posted $(cat); copiousoutput",
    "note; echo with a host; netpath; copiousoutput",
    "note; echo never; test=false; copiousoutput",
    "note; A='$b c' /cgi-bin/env?%{q} %s \"two %t\"; cgioutput; resource",
    "echo; printf '<p>%%s' %s; x-htmloutput",
    "go; data:,%s; uri",
    "bad; env $HOME; cgioutput",
    "mailto; echo %u >sent",
  ].join("\n");
  using session = await startSession({
    files: { browsecap, urimethodmap: "note: data:,outranked", "cgi-bin/env": ENV },
  });
  assert.deepEqual(
    variablesIn(
      await session.text(`note:${NASTY}?q=1`, embeddedIn("http://remote.test/")),
      "A",
      "QUERY_STRING",
      "ARGS",
    ),
    ["$b c", "1", `2:${NASTY} two note/get`],
  );
  assert.equal(await session.text("note:x", { body: form("a=1") }), "posted a=1\n");
  assert.equal(await session.text("note://h/"), "with a host\n");
  assert.equal(await session.text(`echo:${NASTY}`), `<p>${NASTY}`);
  assert.equal((await session.content("go:there")).url.href, "data:,there");
  assert.match(await session.failure("bad:x"), /\$ outside single quotes/);
  assert.match(
    await session.failure("mailto:a@b", { initiator: new URL("http://remote.test/") }),
    /may not refresh/,
  );
  assert.equal(
    (await session.open("mailto:a@b", clickedOn("http://remote.test/"))).kind,
    "handled",
  );
  assert.equal(session.profile.read("sent")!.text, "mailto:a@b\n");
  assert.ok(!exists(session.profile.path("ran")));
});

Deno.test("the profile's mailcap converts unasked, and values stay one word under any quoting", async () => {
  using server = serveTyped();
  const mailcap = [
    "text/html; echo ignored; copiousoutput",
    "a/file; echo %s\\; cat '%s'; copiousoutput; nametemplate=%s.odd",
    `a/words; printf '[%%s]' %{p} "%{p}" '%{p}' "$(echo %{p})" \\\n  "a %t \\%"; copiousoutput`,
    "a/tested; echo no; test=test -z %t; copiousoutput",
    "a/tested; echo no; x-match=.*other; copiousoutput",
    "a/retyped; text/gemini; x-type",
    "a/saved; tr a-z A-Z; x-saveoutput",
    "a/*; sed 's/^/\\\\x1b[1m/'; x-ansioutput; unknown=1",
    "text/markdown; tr a-z A-Z; x-htmloutput",
  ].join("\n");
  using session = await startSession({ files: { mailcap } });
  const typed = (type: string) => `${server.url}/?type=${encodeURIComponent(type)}`;
  assert.equal(await session.text(typed("text/html")), "the body");
  const [path, body] = (await session.text(typed("a/file"))).split("\n");
  assert.deepEqual([path.endsWith(".odd"), body, exists(path)], [true, "the body", false]);
  assert.equal(
    await session.text(typed(`a/words; p="${NASTY} b"`)),
    `${`[${NASTY} b]`.repeat(4)}[a a/words %]`,
  );
  assert.match(await session.text(typed("a/tested")), /bold;">the body/);
  assert.match(await session.text(typed("a/retyped")), /<p>the body/);
  assert.equal((await session.open(typed("a/saved"))).kind, "download");
  assert.equal(await session.text(typed("text/markdown")), "THE BODY");
  const framed = await session.content(typed("a/file"), embeddedIn(server.url, "frame"));
  assert.equal(framed.mimeType, "application/octet-stream");
  assert.ok(!exists(session.profile.path("ran")));
});

Deno.test("the system's mailcap asks first, and a viewer's file is removed when it ends", async () => {
  using server = serveTyped();
  const url = `${server.url}/a.pdf?type=a/b`;
  const files = { "~/.mailcap": 'a/b; cp %s "$HOME/copy" && echo %s >"$HOME/name"' };
  using headless = await startSession({ files });
  assert.equal((await headless.open(url)).kind, "download");
  using session = await startSession({ files, answers: [2, 1, 0] });
  assert.deepEqual([(await session.open(url)).kind, (await session.open(url)).kind], [
    "handled",
    "download",
  ]);
  assert.ok(!exists(`${session.home}/copy`) && !exists(`${headless.home}/copy`));
  assert.match(session.questions[0], /a\/b.*\.mailcap:1[^]*cp %s/);
  await session.open(url);
  const name = () =>
    exists(`${session.home}/name`) ? Deno.readTextFileSync(`${session.home}/name`).trim() : "";
  await until(() => name().endsWith(".pdf") && !exists(name()));
  assert.equal(Deno.readTextFileSync(`${session.home}/copy`), "the body");
});

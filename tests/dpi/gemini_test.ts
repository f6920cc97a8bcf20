import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { createAuthority } from "../net/support/authority.ts";
import {
  freePort,
  install,
  type Peer,
  serveEveryName,
  serveTcp,
  startServer,
} from "../net/support/servers.ts";
import {
  clickedOn,
  form,
  startSession,
  temporaryFolder,
  textOf,
  writeFiles,
} from "../net/support/session.ts";

Deno.test("molly-brown: pages, redirects, input and client certificates", async () => {
  using authority = await createAuthority();
  using folder = temporaryFolder();
  const [port, root] = [freePort(), folder.path];
  writeFiles(root, {
    ...await authority.selfSigned(),
    "www/index.gmi": "# Cápsula\n=> docs More",
    "www/docs/notes.md": "*Markdown*",
    "www/cgi/ask":
      '#!/bin/sh\n[ "$QUERY_STRING" ] && printf "20 text/plain\\r\\n%s" "$QUERY_STRING" || printf "11 Word?\\r\\n"',
    "www/cgi/who":
      '#!/bin/sh\n[ "$TLS_CLIENT_HASH" ] && printf "20 text/plain\\r\\n%s" "$TLS_CLIENT_HASH" || printf "60 Who?\\r\\n"',
    "config":
      `Port = ${port}\nHostname = "localhost"\nCertPath = "${root}/cert"\nKeyPath = "${root}/key"\nDocBase = "${root}/www"
      AccessLog = "/dev/null"\nErrorLog = "/dev/null"\nCGIPaths = ["${root}/www/cgi"]\n[MimeOverrides]\n"md$" = "text/markdown"`,
  });
  Deno.chmodSync(`${root}/key`, 0o600);
  await using _server = await startServer(port, install(root, "usr/bin/molly-brown"), [
    "-c",
    `${root}/config`,
  ]);
  using session = await startSession({ answers: [1, 0] });
  const base = `gemini://localhost:${port}`;

  assert.match(await session.text(base), /<title>Cápsula<[^]*<a href="docs">More/);
  assert.equal((await session.content(`${base}/docs#x`)).url.href, `${base}/docs/#x`);
  assert.match(await session.text(`${base}/docs/notes.md`), /<em>Markdown/);
  assert.match(await session.failure(`${base}/missing`), /not found \(status 51\)/);
  assert.match(await session.text(`${base}/cgi/ask`), /Word\?[^]*type="password"/);
  assert.equal(
    await session.text(`${base}/cgi/ask`, {
      ...clickedOn(`${base}/cgi/ask`),
      body: form("secret=a+%26%C3%B1"),
    }),
    "a%20%26%C3%B1",
  );

  assert.match(
    await session.failure(`${base}/cgi/who`),
    /wants a client certificate \(status 60\): Who\?/,
  );
  const hash = await session.text(`${base}/cgi/who`);
  const path = session.profile.path(`gemini_identities/localhost:${port}.pem`);
  assert.equal(
    hash,
    new X509Certificate(Deno.readTextFileSync(path)).fingerprint256.replaceAll(":", "")
      .toLowerCase(),
  );
  assert.equal(Deno.statSync(path).mode! & 0o777, 0o600);

  const own = await authority.selfSigned(["me"]);
  using scoped = await startSession({
    files: { [`gemini_identities/localhost:${port}%2Fcgi%2Fwho%2Fme.pem`]: own.key + own.cert },
  });
  assert.match(await scoped.text(`${base}/cgi/who/me`), /^[\da-f]{64}$/);
  assert.match(await scoped.failure(`${base}/cgi/who`), /status 60/);
});

/** Answers with the header that the query holds. */
async function echoHeader(peer: Peer) {
  const line = await peer.reader.readLine();
  if (line) await peer.write(`${decodeURIComponent(line.split("?")[1] ?? "20")}\r\n${line}`);
}

Deno.test("every class of status has its meaning", async () => {
  using authority = await createAuthority();
  using server = serveTcp(echoHeader, await authority.selfSigned());
  using session = await startSession();
  const base = `gemini://localhost:${server.port}/`;
  assert.match(await session.text(`${base}?10 <Name>`), /&lt;Name&gt;[^]*type="text"/);
  assert.equal(
    await session.text(`gemini://ana:pw@LOCALHOST:${server.port}?21 text/plain#f`),
    `${base}?21%20text/plain`,
  );
  const causes = {
    "44 9": /slow down/,
    "49 Later": /temporary failure \(status 49\): Later/,
    "52": /gone/,
    "62": /not valid/,
    "30 file:///nonexistent": /may not redirect to a file:/,
    "30 #again": /redirect loop/,
    "70 x": /not Gemini/,
  };
  for (const [header, cause] of Object.entries(causes)) {
    assert.match(await session.failure(`${base}?${encodeURIComponent(header)}`), cause);
  }
  assert.match(await session.failure(base + "x".repeat(1024)), /at most 1024 bytes/);
});

Deno.test("five redirects in a row are followed, and no more [limit: geminiRedirects]", async () => {
  using authority = await createAuthority();
  using server = serveTcp(async (peer) => {
    const left = parseInt((await peer.reader.readLine())!.split("/").at(-1)!);
    await peer.write(left > 0 ? `30 ${left - 1}\r\n` : "20 text/plain\r\nthere");
  }, await authority.selfSigned());
  using session = await startSession();
  assert.equal(await session.text(`gemini://localhost:${server.port}/5`), "there");
  assert.match(
    await session.failure(`gemini://localhost:${server.port}/6`),
    /limit of 5 redirects/,
  );
  const answer = { ...clickedOn(`gemini://localhost:${server.port}/`), body: form("input=a") };
  assert.equal(await session.text(`gemini://localhost:${server.port}/5`, answer), "there");
  assert.match(await session.failure(`gemini://localhost:${server.port}/6`, answer), /limit of 5/);
});

Deno.test("a sensitive answer reaches the server, and is in no address or message", async () => {
  using authority = await createAuthority();
  const asked: string[] = [];
  using server = serveTcp(async (peer) => {
    const { pathname, search } = new URL((await peer.reader.readLine())!);
    asked.push(pathname + search);
    const answers: Record<string, string> = {
      "/door": `31 /door/${search}\r\n`,
      "/door/": "20 text/plain\r\ninside",
      "/away": "30 /door/\r\n",
      "/rubbish": `what is ${pathname}${search}\r\n`,
    };
    await peer.write(answers[pathname] ?? `51 no ${pathname}${search} here\r\n`);
  }, await authority.selfSigned());
  using session = await startSession();
  const base = `gemini://localhost:${server.port}`;
  const answer = { ...clickedOn(base), body: form("secret=it's+sesame") };
  for (const cache of ["default", "history"] as const) {
    const page = await session.content(`${base}/door`, { ...answer, cache });
    assert.deepEqual([page.url.href, await textOf(page)], [`${base}/door/`, "inside"]);
    assert.doesNotMatch(JSON.stringify([page.request.url, page.request.via]), /sesame/);
  }
  await session.text(`${base}/away`, answer);
  assert.deepEqual(asked, [
    "/door?it's%20sesame",
    "/door/?it's%20sesame",
    "/away?it's%20sesame",
    "/door/",
  ]);
  assert.match(await session.failure(`${base}/wall`, answer), /no \/wall here/);
  assert.match(await session.failure(`${base}/rubbish`, answer), /what is \/rubbish$/);
  assert.doesNotMatch(await session.text("about:cache"), /sesame/);
});

Deno.test("a certificate is pinned on first use, and a change needs consent", async () => {
  using authority = await createAuthority();
  const port = freePort();
  const url = `gemini://localhost:${port}/`;
  using first = await startSession();
  {
    using _server = serveTcp(echoHeader, await authority.selfSigned(), port);
    await first.text(url);
  }
  let requests = 0;
  using _server = serveTcp(
    async (peer) => {
      if (await peer.reader.readLine()) await peer.write(`20\r\nrequest ${++requests}`);
    },
    await authority.selfSigned(),
    port,
  );
  using headless = await startSession({ home: first.home });
  assert.match(await headless.failure(url), /has changed[^]*posing[^]*SHA-256 fingerprint/);
  using asking = await startSession({ home: first.home, answers: [1, 0] });
  assert.match(await asking.failure(url), /has changed/);
  assert.match(await asking.text(url), /request 1/);
  assert.match(await headless.text(url), /request 2/);
  assert.equal([...first.profile.read("gemini_hosts")!.lines()].length, 1);
});

Deno.test("stored pins are obeyed and kept", async () => {
  const stored = Deno.readTextFileSync(new URL("fixtures/gemini_hosts", import.meta.url));
  using authority = await createAuthority();
  using server = serveTcp(echoHeader, await authority.selfSigned());
  using proxy = serveEveryName(server.port);
  using session = await startSession({
    files: { gemini_hosts: stored },
    settings: { http_proxy: proxy.url },
  });
  assert.match(await session.failure("gemini://capsule.test/"), /valid until 2031-05-17/);
  assert.match(await session.failure("gemini://[::1]:1966/"), /expired on 2020-01-01/);
  await session.text("gemini://new.test/");
  assert.match(
    session.profile.read("gemini_hosts")!.text.replace(stored, ""),
    /^new.test:1965 [\dA-F:]{95} \d{4}-\d\d-\d\d\n$/,
  );
});

Deno.test("pins that cannot be read let no certificate in, and are not written over", async () => {
  using authority = await createAuthority();
  using server = serveTcp(echoHeader, await authority.selfSigned());
  const tooLong = "#".repeat(16_000_001);
  using session = await startSession({ files: { gemini_hosts: tooLong } });
  assert.match(
    await session.failure(`gemini://localhost:${server.port}/`),
    /gemini_hosts cannot be read/,
  );
  assert.equal(Deno.statSync(session.profile.path("gemini_hosts")).size, tooLong.length);
});

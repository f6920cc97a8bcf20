import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { createAuthority } from "./support/authority.ts";
import {
  freePort,
  html,
  serveEveryName,
  serveHttp,
  serveTcp,
  startServer,
} from "./support/servers.ts";
import {
  embeddedIn,
  readUntilError,
  startSession,
  temporaryFolder,
  writeFiles,
} from "./support/session.ts";

Deno.test("a certificate from an authority in SSL_CERT_FILE is trusted, by name or address", async () => {
  using authority = await createAuthority();
  using server = serveHttp(() => html("secure"), await authority.issue(["localhost", "127.0.0.1"]));
  using session = await startSession({ environment: authority.environment });
  for (const url of [server.url, `${server.url}/2`, `https://127.0.0.1:${server.port}/`]) {
    assert.equal(await session.text(url), "secure");
  }
  assert.equal(server.requests[0].port, server.requests[1].port);
  using withSystemStore = await startSession();
  assert.match(await withSystemStore.failure(server.url), /unknown issuer/);
  using misconfigured = await startSession({ environment: { SSL_CERT_FILE: "/nonexistent.pem" } });
  assert.match(await misconfigured.failure(server.url), /authorities in \/nonexistent.pem/);
});

Deno.test("a server's own certificate in SSL_CERT_FILE is trusted, for its names alone", async () => {
  using authority = await createAuthority();
  using folder = temporaryFolder();
  const own = await authority.selfSigned();
  writeFiles(folder.path, own);
  using server = serveHttp(() => html("in"), own);
  using other = serveHttp(() => html("in"), await authority.selfSigned());
  using session = await startSession({ environment: { SSL_CERT_FILE: `${folder.path}/cert` } });
  assert.equal(await session.text(server.url), "in");
  assert.match(await session.failure(`https://127.0.0.1:${server.port}/`), /wrong name/);
  assert.match(await session.failure(other.url), /untrusted/);
});

Deno.test("each fault has its own explanation, and nothing is sent without consent", async () => {
  using authority = await createAuthority();
  using stranger = await createAuthority();
  const cases = [
    [await authority.issue(["localhost"], "20200101000000Z", "20210101000000Z"), /has expired/],
    [await authority.issue(["localhost"], "20890101000000Z"), /is not yet valid/],
    [
      await authority.issue(["other.test"]),
      /wrong name[^]*for other.test, which does not match localhost/,
    ],
    [await stranger.issue(), /unknown issuer/],
    [await authority.selfSigned(), /self-signed/],
    // The stranger has the name of the trusted authority, but not its key.
    [await stranger.issueThrough([]), /obsolete version 1|unknown issuer/],
  ] as const;
  const { environment } = authority;
  for (const [identity, explanation] of cases) {
    using server = serveHttp(() => html("in"), identity);
    using headless = await startSession({ environment });
    for (const _ of [1, 2]) assert.match(await headless.failure(server.url), explanation);
    using session = await startSession({ environment, answers: [1, () => server.requests.length] });
    assert.match(await session.failure(server.url), explanation);
    assert.match(await session.failure(server.url, embeddedIn(server.url)), explanation);
    // The second answer is "Continue" only if the server has still seen no request.
    assert.equal(await session.text(server.url), "in");
    assert.equal(session.questions.length, 2);
    assert.match(session.questions[0], explanation);
    assert.ok(
      session.questions[0].endsWith(
        `${new X509Certificate(identity.cert).fingerprint256}\nContinue\nCancel`,
      ),
    );
  }
});

Deno.test("an exception covers one host and one certificate", async () => {
  using authority = await createAuthority();
  const answer = async (peer: Parameters<Parameters<typeof serveTcp>[0]>[0]) => {
    if (await peer.readHead()) await peer.write("HTTP/1.0 200 OK\r\n\r\nin");
  };
  const port = freePort();
  using session = await startSession({ answers: [0] });
  {
    using _first = serveTcp(answer, await authority.selfSigned(), port);
    for (const path of ["a", "b"]) {
      assert.equal(await session.text(`https://localhost:${port}/${path}`), "in");
    }
    assert.equal(session.questions.length, 1);
    assert.match(await session.failure(`https://127.0.0.1:${port}/`), /untrusted/);
  }
  using _second = serveTcp(answer, await authority.selfSigned(), port);
  assert.match(await session.failure(`https://localhost:${port}/`), /untrusted/);
});

Deno.test("a server may close without close_notify, but not before the body is whole", async () => {
  using authority = await createAuthority();
  using folder = temporaryFolder();
  writeFiles(folder.path, await authority.issue());
  Deno.chmodSync(folder.path, 0o755);
  const port = freePort();
  const script = `
import socket, ssl
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain("${folder.path}/cert", "${folder.path}/key")
server = socket.create_server(("127.0.0.1", ${port}))
while True:
    try:
        with context.wrap_socket(server.accept()[0], server_side=True) as client:
            length = client.recv(9999).split()[1][1:]
            client.sendall(b"HTTP/1.1 200 OK\\r\\n" + (length and b"Content-Length: %s\\r\\n" % length) + b"\\r\\nwhole")
    except OSError:
        pass`;
  await using _server = await startServer(port, "/usr/bin/python3", ["-c", script]);
  using session = await startSession({ environment: authority.environment });
  for (const length of ["5", ""]) {
    assert.equal(await session.text(`https://localhost:${port}/${length}`), "whole");
  }
  assert.match(
    (await readUntilError(await session.content(`https://localhost:${port}/9`))).error!.message,
    /5 of 9/,
  );
});

for (const kind of ["trusted", "excused"]) {
  Deno.test(`${kind} TLS goes at the pace of the slower side, in both directions`, async () => {
    using authority = await createAuthority();
    const megabyte = new Uint8Array(1 << 20);
    let [served, uploaded] = [0, 0];
    using server = serveTcp(async (peer) => {
      if ((await peer.readHead()).startsWith("POST")) return new Promise(() => {});
      await peer.write("HTTP/1.1 200 OK\r\nContent-Type: a/b\r\n\r\n");
      for (; served < 100; served++) await peer.write(megabyte);
    }, await authority.issue());
    using session = await startSession({
      environment: kind === "trusted" ? authority.environment : {},
      answers: [0],
      silenceSeconds: 2,
    });
    const url = `https://localhost:${server.port}/`;
    assert.equal((await session.open(url)).kind, "download");
    const body = { contentType: "a/b", parts: Array(100).fill(megabyte) };
    assert.match(
      await session.failure(url, { body, onUpload: (sent) => uploaded = sent >> 20 }),
      /stalled/,
    );
    // No more than the system's socket buffers hold.
    assert.ok(served < 50 && uploaded < 50, `${served} and ${uploaded} MB went ahead`);
  });
}

Deno.test("a server that speaks no TLS, or stalls in it, is named", async () => {
  using plain = serveHttp(() => html(""));
  using mute = serveTcp((peer) => peer.closed());
  using session = await startSession({ silenceSeconds: 1 });
  assert.match(
    await session.failure(`https://localhost:${plain.port}/`),
    /TLS handshake with localhost failed/,
  );
  assert.match(
    await session.failure(`https://localhost:${mute.port}/`),
    /TLS handshake .* stalled/,
  );
});

Deno.test("HSTS, hsts_preload and http_force_https turn http into https", async () => {
  using authority = await createAuthority();
  const identity = await authority.issue(["a.test", "*.a.test", "b.test", "*.b.test"]);
  const answer = (name: string) => (_: Request, { searchParams }: URL) =>
    html(name, searchParams as unknown as HeadersInit);
  using secure = serveHttp(answer("secure"), identity);
  using plain = serveHttp(answer("plain"));
  using proxy = serveEveryName(secure.port, plain.port);
  const environment = { ...authority.environment, http_proxy: proxy.url };
  const strict = "/?strict-transport-security=max-age=";

  using session = await startSession({ environment, files: { hsts_preload: "b.test false" } });
  const kinds = (...hosts: string[]) =>
    Promise.all(hosts.map((host) => session.text(`http://${host}/`)));
  await session.text(`http://a.test${strict}99`);
  assert.deepEqual(await kinds("a.test", "b.test", "x.b.test"), ["plain", "secure", "plain"]);
  await session.text(`https://a.test${strict}99;includeSubDomains`);
  assert.deepEqual(await kinds("a.test", "x.a.test"), ["secure", "secure"]);
  await session.text(`https://a.test${strict}0`);
  assert.deepEqual(await kinds("a.test"), ["plain"]);

  using excusing = await startSession({ environment, answers: [0] });
  await excusing.text(`https://c.test${strict}99`);
  assert.equal(await excusing.text("http://c.test/"), "plain");
  using strictly = await startSession({
    environment,
    answers: [0],
    files: { hsts_preload: "c.test false" },
  });
  assert.match(await strictly.failure("http://c.test/"), /wrong name/);
  assert.deepEqual(strictly.questions, []);
  using forcing = await startSession({ environment, settings: { http_force_https: true } });
  assert.equal((await forcing.content("http://a.test:80/x")).url.href, "https://a.test/x");
});

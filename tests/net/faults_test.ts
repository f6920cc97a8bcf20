import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createServer } from "node:net";
import { gzipSync } from "node:zlib";
import { LIMITS } from "../../src/lout/limits.ts";
import { redirect, serveBytes, serveHttp, serveTcp } from "./support/servers.ts";
import { form, readUntilError, readUpTo, startSession, until } from "./support/session.ts";

const OK = "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n";
const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;
const GZIPPED = `${OK}Content-Encoding: gzip\r\n\r\n`;

Deno.test("a damaged body gives what arrived, then the cause, and is not cached", async () => {
  const packed = gzipSync("start");
  const cases: [(string | Uint8Array)[], RegExp][] = [
    [[`${OK}Content-Length: 99\r\n\r\nstart`], /ends after 5 of 99 bytes/],
    [[`${CHUNKED}5\r\nstart\r\n`], /before its last chunk/],
    [[`${CHUNKED}9\r\nstart`], /before its last chunk/],
    [[`${CHUNKED}5\r\nstart\r\nzz\r\n`], /bad chunk size/],
    [[`${CHUNKED}5\r\nstartled\r\n0\r\n\r\n`], /bad chunk/],
    [[GZIPPED, packed.subarray(0, -9)], /gzip compression is damaged/],
    [[GZIPPED, packed.subarray(0, -8), new Uint8Array(8)], /gzip compression is damaged/],
  ];
  using session = await startSession();
  for (const [parts, cause] of cases) {
    using server = serveBytes(...parts);
    const { text, error } = await readUntilError(await session.content(server.url));
    assert.match(error?.message ?? "", cause);
    assert.equal(text, "start", String(cause));
  }
  assert.deepEqual(session.gateway.loader.cache.list(), []);
});

Deno.test("a bad start of an answer is named [limit: headerBytes, contentCodings]", async () => {
  const cases: [string, RegExp][] = [
    ["", /closed without an answer/],
    ["SSH-2.0\r\n", /not HTTP/],
    [OK, /middle of its headers/],
    [`${OK}Content-Length: 1\r\nContent-Length: 2\r\n\r\n`, /two different lengths/],
    [OK + "A: b\r\n".repeat(100_000), /limit of 262,144 bytes of headers/],
    [OK + "a".repeat(300_000), /limit of 262,144 bytes of headers/],
    ["HTTP/1.1 100 More\r\n\r\n".repeat(20_000), /limit of 262,144 bytes of headers/],
    [`${OK}Content-Encoding: ${"gzip,".repeat(9)}\r\n\r\n`, /layers of compression/],
    ["HTTP/1.1 302 Found\r\nLocation: http://[\r\n\r\n", /not an address/],
  ];
  using session = await startSession();
  for (const [answer, cause] of cases) {
    using server = serveBytes(answer);
    assert.match(await session.failure(server.url), cause);
  }
});

Deno.test("a reset in mid-body is named", async () => {
  const gate = Promise.withResolvers<void>();
  const server = createServer((socket) =>
    socket.once("data", () => {
      socket.write(`${OK}\r\nstart`);
      gate.promise.then(() => socket.resetAndDestroy());
    })
  );
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  using session = await startSession();
  const { port } = server.address() as { port: number };
  const rest = await readUpTo(await session.content(`http://127.0.0.1:${port}/`), "start");
  gate.resolve();
  assert.match(
    (await readUntilError(rest)).error?.message ?? "",
    /the server reset the connection/,
  );
  server.close();
});

Deno.test("a stall ends the load, before the headers or after", async () => {
  using server = serveTcp(async (peer) => {
    if ((await peer.readHead()).includes("/body")) await peer.write(`${OK}\r\nstart`);
    await peer.closed();
  });
  using session = await startSession({ silenceSeconds: 2 });
  const [early, late] = await Promise.all([
    session.failure(server.url),
    session.content(`${server.url}/body`).then(readUntilError),
  ]);
  assert.match(early, /stalled: the server was silent for 2 seconds/);
  assert.equal(late.text, "start");
  assert.match(late.error!.message, /stalled/);
});

Deno.test("a server may take longer to answer a post", async () => {
  using server = serveHttp(() =>
    new Promise((resolve) => setTimeout(resolve, 3000, new Response("done")))
  );
  using session = await startSession({ silenceSeconds: 2 });
  assert.equal(await session.text(server.url, { body: form("") }), "done");
});

Deno.test("a redirect loop is named [limit: redirects]", async () => {
  using server = serveHttp((_, { pathname }) => redirect(pathname === "/a" ? "/b" : "/a"));
  using session = await startSession();
  assert.match(await session.failure(server.url), /redirect loop/);
  assert.equal(server.requests.length, LIMITS.redirects.value + 1);
});

Deno.test("Stop works while waiting, queued or reading, and closes the connection", async () => {
  let [asked, closed] = [0, 0];
  using server = serveTcp(async (peer) => {
    if ((await peer.readHead()).includes("/body")) await peer.write(`${OK}\r\nstart`);
    asked++;
    await peer.closed();
    closed++;
  });
  using session = await startSession({ settings: { http_max_conns: 1 } });
  const stop = new AbortController();
  const { signal } = stop;
  const reading = readUntilError(
    await readUpTo(await session.content(`${server.url}/body`, { signal }), "start"),
  );
  const waiting = ["/1", "/2"].map((path) =>
    session.open(server.url + path, { signal }).catch((error) => error)
  );
  await until(() => asked === 2);
  stop.abort("stopped");
  assert.deepEqual([(await reading).error, ...await Promise.all(waiting)], [
    "stopped",
    "stopped",
    "stopped",
  ]);
  await until(() => closed >= 2);
  await readUpTo(await session.content(`${server.url}/body`), "start");
});

Deno.test("a compression bomb and an endless answer end at the limit [limit: responseBytes]", async () => {
  const megabyte = new Uint8Array(1 << 20);
  using bomb = serveBytes(GZIPPED, Buffer.concat(Array(2048).fill(gzipSync(megabyte))));
  using endless = serveTcp(async (peer) => {
    await peer.readHead();
    await peer.write(`${OK}\r\n`);
    while (true) await peer.write(megabyte);
  });
  using session = await startSession();
  for (const server of [bomb, endless]) {
    let size = 0;
    await assert.rejects(async () => {
      for await (const chunk of (await session.content(server.url)).body) size += chunk.length;
    }, /limit of 128,000,000 unpacked bytes/);
    assert.ok(size > 127_000_000 && size <= LIMITS.responseBytes.value);
  }
});

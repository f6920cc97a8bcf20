import assert from "node:assert/strict";
import { readAll, streamOf } from "../../src/net/bytes.ts";
import { Cache } from "../../src/net/cache/cache.ts";
import { SharedBody } from "../../src/net/cache/shared_body.ts";
import { streamResponse } from "../../src/net/responses.ts";
import { html, redirect, serveHttp, serveTcp } from "./support/servers.ts";
import { embeddedIn, form, readUpTo, startSession, textOf } from "./support/session.ts";

/** Answers with the count of requests so far, and the headers that the query names. */
function serveCounter() {
  let count = 0;
  return serveHttp((_, { searchParams }) =>
    html(String(++count), searchParams as unknown as HeadersInit)
  );
}

Deno.test("the headers decide whether a visit, or Back, asks again", async () => {
  const cases: [string, string, string][] = [
    ["cache-control=max-age=600", "1", "1"],
    ["cache-control=max-age=600&age=900", "1", "2"],
    ["expires=Fri, 01 Jan 2100 00:00:00 GMT", "1", "1"],
    ["last-modified=Sat, 01 Jan 2000 00:00:00 GMT", "1", "1"],
    ["expires=0", "1", "2"],
    ["", "1", "2"],
    ["cache-control=no-cache,max-age=600", "1", "2"],
    ["cache-control=max-age=600&vary=*", "1", "2"],
    ["cache-control=no-store,max-age=600", "2", "3"],
  ];
  using session = await startSession();
  for (const [query, back, visit] of cases) {
    using server = serveCounter();
    const url = `${server.url}/?${query}`;
    await session.text(url);
    assert.deepEqual(
      [await session.text(`${url}#a`, { cache: "history" }), await session.text(url)],
      [back, visit],
      query,
    );
  }
});

Deno.test("Vary keeps variants apart, and so does the site in the tab", async () => {
  using server = serveCounter();
  using session = await startSession();
  const url = `${server.url}/?cache-control=max-age=600&vary=X-Kind`;
  const asKind = (kind: string) => session.text(url, { headers: new Map([["x-kind", kind]]) });
  assert.deepEqual([await asKind("a"), await asKind("a"), await asKind("b")], ["1", "1", "2"]);
  const from = (page: string) => session.text(`${server.url}/image`, embeddedIn(page));
  assert.deepEqual([
    await from("http://a.test/1"),
    await from("http://a.test/2"),
    await from("http://b.test/"),
  ], ["3", "3", "4"]);
});

Deno.test("a reload revalidates", async () => {
  let version = '"1"';
  using server = serveHttp((request) =>
    request.headers.get("if-none-match") === version
      ? new Response(null, { status: 304 })
      : html(version, { etag: version, "cache-control": "max-age=600" })
  );
  using session = await startSession();
  await session.text(server.url);
  const again = await session.content(server.url, { cache: "reload" });
  assert.deepEqual([
    again.status,
    again.mimeType,
    await textOf(again),
    server.header("if-none-match"),
  ], [200, "text/html", '"1"', '"1"']);
  version = '"2"';
  assert.equal(await session.text(server.url), '"1"');
  assert.equal(await session.text(server.url, { cache: "reload" }), '"2"');
});

Deno.test("readers share one transfer, which goes on when one of them stops", async () => {
  const gate = Promise.withResolvers<void>();
  using server = serveTcp(async (peer) => {
    await peer.readHead();
    await peer.write("HTTP/1.1 200 OK\r\nContent-Type: text/css\r\n\r\nfirst");
    await gate.promise;
    await peer.write("last");
  });
  using session = await startSession();
  const stop = new AbortController();
  const sheet = embeddedIn(server.url, "stylesheet");
  const [quitter, early] = await Promise.all([
    session.content(server.url, { ...sheet, signal: stop.signal }),
    session.content(server.url, sheet),
  ]);
  await readUpTo(quitter, "first");
  const late = await session.content(server.url, sheet);
  stop.abort();
  gate.resolve();
  assert.deepEqual([await textOf(early), await textOf(late), server.connections], [
    "firstlast",
    "firstlast",
    1,
  ]);
});

Deno.test("Back to a form's answer never posts again unasked", async () => {
  using server = serveCounter();
  using session = await startSession({ answers: [1, 0] });
  const body = form("buy=1");
  assert.deepEqual([
    await session.text(server.url, { body }),
    await session.text(server.url, { body, cache: "history" }),
  ], ["1", "1"]);
  const unstored = `${server.url}/?cache-control=no-store`;
  await session.text(unstored, { body });
  assert.match(await session.failure(unstored, { body, cache: "history" }), /no longer stored/);
  assert.equal(await session.text(unstored, { body, cache: "history" }), "3");
});

Deno.test("after a login no stale page shows, not even by Back", async () => {
  using server = serveHttp((request) =>
    request.method === "POST"
      ? redirect("/welcome", 303, { "set-cookie": "user=ana" })
      : html(request.headers.get("cookie") ?? "stranger", { "cache-control": "max-age=600" })
  );
  using session = await startSession({ files: { cookiesrc: "DEFAULT ACCEPT" } });
  assert.equal(await session.text(server.url), "stranger");
  await session.text(`${server.url}/login`, { body: form("") });
  assert.equal(await session.text(server.url, { cache: "history" }), "user=ana");
});

Deno.test("about:cache lists what is stored, and cache: reads it with no traffic", async () => {
  using server = serveCounter();
  using session = await startSession();
  await session.text(`${server.url}/kept`);
  await session.text(`${server.url}/secret?cache-control=no-store`);
  const list = await session.text("about:cache");
  assert.ok(list.includes(`${server.url}/kept`) && !list.includes("secret"));
  assert.equal(await session.text(/cache:\d+/.exec(list)![0]), "1");
  assert.equal(await session.text(`cache:${server.url}/kept`), "1");
  assert.match(await session.failure(`cache:${server.url}/other`), /not in the cache/);
  session.gateway.loader.cache.replace(
    new URL(`${server.url}/kept`),
    new Map(),
    new TextEncoder().encode("edited"),
  );
  assert.equal(await session.text(`${server.url}/kept`, { cache: "history" }), "edited");
  assert.equal(server.requests.length, 2);
});

Deno.test("the cache stays within its size by dropping the least recently used [limit: cacheBytes, cacheEntryBytes]", async () => {
  using session = await startSession();
  const cache = new Cache(350_000);
  for (const name of ["a", "b", "c", "a", "d", "huge"]) {
    const size = name === "huge" ? 13_000_000 : 100_000;
    const transfer = await cache.load(
      session.request(`x:${name}`),
      "session",
      ({ url }) => Promise.resolve(streamResponse(url, streamOf([new Uint8Array(size)]), null)),
    );
    assert.equal((await readAll(transfer.body)).length, size);
  }
  assert.deepEqual(cache.list().map(({ url }) => url.pathname), ["c", "a", "d"]);
});

Deno.test("a reader far behind gets every chunk, and the list is copied in linear time", async () => {
  const chunks = Array.from({ length: 1000 }, (_, at) => Uint8Array.of(at));
  const body = new SharedBody();
  body.connect(streamOf(chunks));
  const [quick, slow] = [body.openCursor(), body.openCursor()];
  body.stopRetaining();
  while (await body.read(quick));
  const lists = new Set<readonly Uint8Array[]>();
  for (const chunk of chunks) {
    assert.equal(await body.read(slow), chunk);
    lists.add(body.content);
  }
  assert.ok(lists.size <= 12, `${lists.size} copies`);
  assert.equal(body.content.length, 0);
});

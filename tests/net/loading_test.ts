import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { freePort, html, redirect, serveBytes, serveHttp, serveTcp } from "./support/servers.ts";
import { embeddedIn, form, readUpTo, startSession, textOf } from "./support/session.ts";

const PNG = Uint8Array.fromHex("89504e470d0a1a0a0000");

Deno.test("data:, about: and file: answer in the same shape", async () => {
  using session = await startSession({
    files: {
      "~/a b#.html": "<p>é",
      "~/notes": "<!doctype html>",
      "~/a.txt.gz": gzipSync("packed"),
    },
  });
  const cases = [
    ["data:text/html;charset=koi8-r,%3Cb%3E#no", "text/html", "koi8-r", "<b>"],
    ["data:;base64,aGk g", "text/plain", "US-ASCII", "hi "],
    ["about:blank", "text/html", "utf-8", ""],
    [`file://${session.home}/a%20b%23.html?x#y`, "text/html", null, "<p>é"],
    [`file://${session.home}/notes`, "text/html", null, "<!doctype html>"],
    [`file://${session.home}/a.txt.gz`, "text/plain", null, "packed"],
  ];
  for (const [url, ...expected] of cases) {
    const content = await session.content(url!);
    assert.deepEqual([content.mimeType, content.charset, await textOf(content)], expected);
  }
});

Deno.test("what cannot be loaded names its cause", async () => {
  using session = await startSession();
  assert.match(await session.failure(`file://${session.home}/missing`), /file not found/);
  assert.match(await session.failure("file:///dev/zero"), /not a regular file/);
  assert.match(
    await session.failure(`http://127.0.0.1:${freePort()}/`),
    /connection refused by 127.0.0.1/,
  );
  // A label this long fails in the resolver, with no query sent.
  assert.match(await session.failure(`http://${"a".repeat(70)}.invalid/`), /unknown host/);
  assert.match(await session.failure("nonesuch:x"), /nothing is set up to open nonesuch:/);
  assert.match(await session.failure("about:nonesuch"), /no such about: page/);
  assert.match(await session.failure("data:;base64,*"), /not valid base64/);
});

Deno.test("a request says only what the options allow", async () => {
  using server = serveHttp(() => html(""));
  const from = { initiator: new URL("http://secret.example/diary") };
  using plain = await startSession();
  await plain.text(`${server.url}/a/b?q#f`, from);
  assert.equal(server.requests[0].url, `${server.url}/a/b?q`);
  assert.deepEqual([...server.requests[0].headers.keys()], [
    "accept",
    "accept-encoding",
    "connection",
    "host",
    "referer",
    "user-agent",
  ]);
  assert.equal(server.header("referer"), `${server.url}/`);

  using tuned = await startSession({
    settings: { http_referer: "path", http_language: "es", http_user_agent: "Me" },
    siteSettings: () => ({ headers: { "X-Site": "one\r\nX-Forged: 1" } }),
  });
  await tuned.text(`${server.url}/a/b?q`, from);
  const sent = ["referer", "accept-language", "user-agent", "x-site", "x-forged"].map(
    server.header,
  );
  assert.deepEqual(sent, [`${server.url}/a/b`, "es", "Me", "one  X-Forged: 1", null]);

  using silent = await startSession({ settings: { http_referer: "none" } });
  await silent.text(server.url, { ...from, body: form("a=1") });
  assert.deepEqual(["referer", "origin"].map(server.header), [null, "http://secret.example"]);
});

Deno.test("redirects keep the fragment, and the method only for 307 and 308", async () => {
  using server = serveHttp(async (request, { pathname }) =>
    pathname === "/end"
      ? html(`${request.method} ${await request.text()}`)
      : redirect("end", Number(pathname.slice(1)))
  );
  using session = await startSession();
  for (const status of [301, 302, 303, 307, 308]) {
    const content = await session.content(`${server.url}/${status}#part`, { body: form("a=1") });
    assert.equal(content.url.href, `${server.url}/end#part`);
    assert.equal(await textOf(content), status >= 307 ? "POST a=1" : "GET ");
  }
  assert.equal(await session.text(`${server.url}/302`, embeddedIn(server.url)), "GET ");
});

Deno.test("every content coding is undone, also when they are stacked", async () => {
  const text = "words ".repeat(50_000);
  const cases = {
    "gzip": gzipSync(text),
    "x-gzip": Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
    "deflate": deflateSync(text),
    "Deflate": deflateRawSync(text),
    "br": brotliCompressSync(text),
    "gzip, br": brotliCompressSync(gzipSync(text)),
    "utf-8": text,
  };
  using session = await startSession();
  for (const [coding, body] of Object.entries(cases)) {
    using server = serveBytes(`HTTP/1.1 200 OK\r\nContent-Encoding: ${coding}\r\n\r\n`, body);
    assert.ok(await session.text(server.url) === text, coding);
  }
});

Deno.test("a .gz file that is called encoded stays packed", async () => {
  using server = serveBytes(
    "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nContent-Type: application/x-tar\r\n\r\n",
    gzipSync("tar"),
  );
  using session = await startSession();
  const saved = await session.gateway.source(session.request(`${server.url}/a.tar.gz`));
  assert.equal(await textOf(saved), new TextDecoder().decode(gzipSync("tar")));
});

Deno.test("the start of a page is read while the rest is still to come", async () => {
  for (const type of ["Content-Type: text/html\r\n", ""]) {
    const gate = Promise.withResolvers<void>();
    using server = serveTcp(async (peer) => {
      await peer.readHead();
      await peer.write(
        `HTTP/1.1 103 Early\r\n\r\nHTTP/1.1 200 OK\r\n${type}Transfer-Encoding: chunked\r\n\r\n8;x=y\r\n<p>first\r\n`,
      );
      await gate.promise;
      await peer.write("4\r\nlast\r\n0\r\nTrailer: 1\r\n\r\n");
    });
    using session = await startSession();
    const rest = await readUpTo(await session.content(server.url), "first");
    gate.resolve();
    assert.equal(await textOf(rest), "last");
  }
});

Deno.test("a missing or wrong type is sniffed as the standard says", async () => {
  const cases: [string, string | Uint8Array, string][] = [
    ["", " <HTML>", "text/html"],
    ["", "just words", "text/plain"],
    ["", PNG, "image/png"],
    ["", "\0\0\0\x14ftypmif1\0\0\0\0avif", "image/avif"],
    ["", "%PDF-1.4", "application/pdf"],
    ["", "\0\x01", "application/octet-stream"],
    ["Content-Type: */*\r\n", "<p>", "text/html"],
    ["X-Content-Type-Options: nosniff\r\n", "<html>", "text/plain"],
    ["Content-Type: image/gif\r\n", PNG, "image/png"],
    ["Content-Type: text/plain\r\n", "<html>", "text/plain"],
    ["Content-Type: text/plain\r\n", "PK\x03\x04", "application/zip"],
    ["Content-Type: text/plain;charset=utf-16\r\n", "a\0", "text/plain"],
    ["Content-Type: text/plain\r\nContent-Type: TEXT/HTML\r\n", "", "text/html"],
  ];
  using session = await startSession();
  for (const [headers, body, type] of cases) {
    using server = serveBytes(`HTTP/1.0 200 OK\r\n${headers}\r\n`, body);
    const content = await session.gateway.source(session.request(server.url));
    assert.equal(content.mimeType, type, headers + body);
    assert.equal(
      await textOf(content),
      typeof body === "string" ? body : new TextDecoder().decode(body),
    );
  }
});

Deno.test("a type that cannot be shown is offered for saving, but never for an embed", async () => {
  using server = serveHttp((_, { pathname }) =>
    pathname === "/none" ? new Response(null, { status: 204 }) : new Response("x", {
      headers: pathname === "/page"
        ? { "content-disposition": "attachment; filename=p.txt" }
        : { "content-type": "application/x-odd" },
    })
  );
  using session = await startSession();
  for (const [path, name] of [["/a%20b.odd", "a b.odd"], ["/page", "p.txt"]]) {
    const outcome = await session.open(server.url + path);
    assert.equal(outcome.kind === "download" && outcome.fileName, name);
  }
  assert.equal(await session.text(`${server.url}/i`, embeddedIn(server.url)), "x");
  const framed = embeddedIn(server.url, "frame");
  assert.equal(
    (await session.content(`${server.url}/i`, framed)).mimeType,
    "application/octet-stream",
  );
  const posted = { ...framed, body: form("a=1") };
  assert.match(await session.failure(`${server.url}/i`, posted), /a frame cannot show/);
  assert.equal((await session.open(`${server.url}/none`)).kind, "handled");
});

Deno.test("connections are reused, unless the option says not to", async () => {
  using server = serveHttp((_, { pathname }) => pathname === "/moved" ? redirect("/") : html("x"));
  for (const [http_persistent_conns, connections] of [[true, 1], [false, 4]] as const) {
    using session = await startSession({ settings: { http_persistent_conns } });
    for (const path of ["/1", "/2", "/moved"]) await session.text(server.url + path);
    assert.equal(new Set(server.requests.splice(0).map(({ port }) => port)).size, connections);
  }
});

Deno.test("a kept connection that the server has closed costs no error", async () => {
  using server = serveBytes("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi");
  using session = await startSession();
  for (const extra of [{}, {}, { body: form("") }]) {
    assert.equal(await session.text(server.url, extra), "hi");
  }
});

function hasIpv6() {
  try {
    Deno.listen({ hostname: "::1", port: 0 }).close();
    return true;
  } catch {
    return false;
  }
}

Deno.test("an IPv6 address is reached and named in brackets", { ignore: !hasIpv6() }, async () => {
  using server = serveHttp((request) => html(request.headers.get("host")!), { hostname: "::1" });
  using session = await startSession();
  assert.equal(await session.text(`http://[::1]:${server.port}/`), `[::1]:${server.port}`);
});

Deno.test("an international name is sent in its ASCII form", async () => {
  using proxy = serveHttp((request) => html(request.headers.get("host")!));
  using session = await startSession({ settings: { http_proxy: proxy.url } });
  assert.equal(await session.text("http://ñandú.example/"), "xn--and-6ma2c.example");
});

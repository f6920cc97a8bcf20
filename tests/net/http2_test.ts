// HTTP/2 with servers that keep its rules.
import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import * as fc from "fast-check";
import { LIMITS } from "../../src/lout/limits.ts";
import { readAll } from "../../src/net/bytes.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { createAuthority } from "./support/authority.ts";
import { serveHttp2 } from "./support/http2_servers.ts";
import {
  freePort,
  html,
  install,
  serveEveryName,
  serveHttp,
  startServer,
} from "./support/servers.ts";
import {
  embeddedIn,
  form,
  readUpTo,
  startSession,
  temporaryFolder,
  textOf,
  until,
  writeFiles,
} from "./support/session.ts";

const times = (count) => [...Array(count).keys()];
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const PLAIN = { "content-type": "text/plain", "x-content-type-options": "nosniff" };
const say = (stream, text, headers = {}) => {
  stream.respond({ ...PLAIN, ...headers });
  stream.end(text);
};
const echoPath = (stream, headers) => say(stream, headers[":path"]);

Deno.test("the parts of a page share one connection, and another site's get their own", async () => {
  using web = await serveHttp2(echoPath);
  const load = (page) =>
    Promise.all(times(150).map((n) => web.text(`${web.url}/${n}`, embeddedIn(page))));
  assert.deepEqual(await load("https://a.test/"), times(150).map((n) => `/${n}`));
  await load("https://a.test/other");
  assert.equal(web.server.connections, 1);
  await load("https://b.test/");
  assert.equal(web.server.connections, 2);
});

Deno.test("a connection serves no other host, though its certificate names both", async () => {
  using web = await serveHttp2((stream, headers) => say(stream, headers[":authority"]));
  for (const host of ["localhost", "127.0.0.1"]) {
    const authority = `${host}:${web.server.port}`;
    assert.equal(await web.text(`https://${authority}/`, embeddedIn(web.url)), authority);
  }
  assert.equal(web.server.connections, 2);
});

Deno.test("HTTP/1.1 is spoken if an option says so, or the certificate had to be excused", async () => {
  const untrusting = { environment: { SSL_CERT_FILE: undefined } };
  for (
    const options of [
      { settings: { http2: false } },
      { settings: { http_persistent_conns: false } },
      { ...untrusting, answers: [0] },
    ]
  ) {
    using web = await serveHttp2(echoPath, options);
    assert.equal(await web.text(web.url), "HTTP/1.1");
  }
  let streams = 0;
  using web = await serveHttp2(() => streams++, untrusting);
  const failures = times(8).map((n) => web.failure(`${web.url}/${n}`, embeddedIn(web.url)));
  for (const failure of await Promise.all(failures)) assert.match(failure, /untrusted certificate/);
  assert.equal(streams, 0);
});

Deno.test("past the limit of streams, requests wait in their order [limit: streams]", async () => {
  const open = [];
  using web = await serveHttp2((stream, headers) => open.push({ stream, headers }));
  const load = (name, purpose) => web.text(`${web.url}/${name}`, embeddedIn(web.url, purpose));
  const { value: limit } = LIMITS.streams;
  const loads = times(limit + 2).map((n) => load(n, "image"));
  await until(() => open.length === limit);
  loads.push(load("font", "font"), load("sheet", "stylesheet"), web.text(`${web.url}/page`));
  await until(() => open.length === limit + 1);
  assert.deepEqual([open.at(-1).headers[":path"], web.server.connections], ["/page", 2]);
  for (const [at, { stream }] of open.entries()) {
    say(stream, "");
    if (at < 4) await until(() => open.length === limit + 2 + at);
  }
  await Promise.all(loads);
  assert.deepEqual(open.slice(-4).map(({ headers }) => `${headers[":path"]} ${headers.priority}`), [
    "/sheet u=0",
    "/font u=1",
    `/${limit} u=5, i`,
    `/${limit + 1} u=5, i`,
  ]);
});

Deno.test("a body that is not read stops coming, and holds up no other", async () => {
  const block = new Uint8Array(65_536).fill(97);
  let sent = 0;
  using web = await serveHttp2(async (stream, headers) => {
    if (headers[":path"] !== "/big") return echoPath(stream, headers);
    stream.respond(PLAIN);
    for (; sent < 400; sent++) await new Promise((resolve) => stream.write(block, resolve));
    stream.end();
  });
  const big = await web.content(`${web.url}/big`);
  await until(() => sent >= 7);
  for (const n of times(50)) assert.equal(await web.text(`${web.url}/${n}`), `/${n}`);
  assert.ok(sent <= 10, `${sent} blocks were sent`);
  assert.equal((await readAll(big.body)).length, 400 * block.length);
  assert.equal(web.server.connections, 1);
});

Deno.test("stopping a load cancels its stream alone", async () => {
  const codes = [];
  using web = await serveHttp2((stream, headers) => {
    if (headers[":path"] === "/next") return echoPath(stream, headers);
    stream.on("close", () => codes.push(stream.rstCode));
    if (headers[":path"] === "/silent") return codes.push("asked");
    stream.respond(PLAIN);
    stream.write("start");
  });
  const stop = new AbortController();
  await readUpTo(await web.content(`${web.url}/endless`, { signal: stop.signal }), "start");
  const silent = web.content(`${web.url}/silent`, { signal: stop.signal });
  await until(() => codes.length === 1);
  stop.abort(new Error("stopped"));
  await assert.rejects(silent, /stopped/);
  await until(() => codes.length === 3);
  assert.deepEqual(codes, ["asked", 8, 8]);
  assert.deepEqual([await web.text(`${web.url}/next`), web.server.connections], ["/next", 1]);
});

Deno.test("uploads share a small window, and a server may answer before one ends", async () => {
  using web = await serveHttp2((stream, headers) => {
    if (headers[":path"] === "/full") return say(stream, "too large", { ":status": 413 });
    const hash = createHash("sha256");
    stream.on("data", (chunk) => hash.update(chunk));
    stream.on("end", () => say(stream, hash.digest("hex")));
  }, { http2Settings: { initialWindowSize: 5000, headerTableSize: 0 } });
  assert.equal(await web.text(web.url, { body: form("") }), sha256(""));
  const data = [randomBytes(700_000), randomBytes(300_001)];
  const post = (path, bytes) =>
    web.text(web.url + path, { body: { contentType: "a/b", parts: [bytes] } });
  const answers = [post("/", data[0]), post("/full", data[0]), post("/", data[1])];
  assert.deepEqual(await Promise.all(answers), [sha256(data[0]), "too large", sha256(data[1])]);
  assert.equal(web.server.connections, 1);
});

Deno.test("interim answers and trailers are passed over, and each cookie is kept", async () => {
  using web = await serveHttp2((stream, headers) => {
    stream.additionalHeaders({ ":status": 103, link: "</a>" });
    stream.respond({ ...PLAIN, "set-cookie": ["a=1", "b=2"] }, { waitForTrailers: true });
    stream.on("wantTrailers", () => stream.sendTrailers({ sum: "1" }));
    stream.end(headers.cookie ?? "none");
  }, { files: { cookiesrc: "DEFAULT ACCEPT" } });
  assert.deepEqual([await web.text(web.url), await web.text(web.url)], ["none", "a=1; b=2"]);
});

Deno.test("any headers reach nghttp2 and come back from it as they were", async () => {
  using web = await serveHttp2((stream, headers) => {
    const own = Object.entries(headers).filter(([name]) => name.startsWith("x-own"));
    say(stream, "", Object.fromEntries(own));
  });
  const value = fc.tuple(fc.string({ unit: "grapheme-ascii" }), fc.constantFrom(1, 1, 40, 400))
    .map(([text, count]) => `<${text.repeat(count)}>`);
  const name = fc.stringMatching(/^x-own[a-c]{0,3}$/);
  await fc.assert(
    fc.asyncProperty(fc.dictionary(name, value, { maxKeys: 8 }), async (own) => {
      const headers = new Map(Object.entries(own));
      const answer = await web.content(web.url, { headers });
      await textOf(answer);
      assert.deepEqual(new Map([...answer.headers].filter(([name]) => headers.has(name))), headers);
    }),
    fuzzing(),
  );
  assert.equal(web.server.connections, 1);
});

Deno.test("nginx serves many requests through a proxy, though it allows few at once and in all", async () => {
  using authority = await createAuthority();
  using backend = serveHttp(async (request) => html(sha256(await request.bytes())));
  using folder = temporaryFolder();
  const [port, root, data] = [freePort(), folder.path, randomBytes(3_000_000)];
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((name) => `${name}_temp_path ${root}/${name};`).join("");
  writeFiles(root, {
    ...await authority.issue(["site.test"]),
    "www/data.txt": data,
    "config": `daemon off; master_process off; pid ${root}/pid; events {}
      http { access_log off; ${paths} gzip on; gzip_types text/plain; default_type text/plain;
        server { listen 127.0.0.1:${port} ssl http2; root ${root}/www;
          ssl_certificate ${root}/cert; ssl_certificate_key ${root}/key;
          http2_max_concurrent_streams 4; keepalive_requests 9;
          location /n/ { return 200 "$server_protocol $uri"; }
          location /moved { return 302 https://site.test/n/moved; }
          location /upload { client_max_body_size 9m; proxy_pass ${backend.url}; }
          location /small { client_max_body_size 1k; } } }`,
  });
  const words = ["-e", "stderr", "-c", `${root}/config`];
  await using _nginx = await startServer(port, install(root, "usr/sbin/nginx"), words);
  using proxy = serveEveryName(port);
  using session = await startSession({
    environment: { ...authority.environment, https_proxy: proxy.url },
  });
  const url = "https://site.test";
  const body = { contentType: "a/b", parts: [data] };
  assert.equal(await session.text(`${url}/upload`, { body }), sha256(data));
  const texts = times(100).map((n) => session.text(`${url}/n/${n}`, embeddedIn(url)));
  assert.deepEqual(await Promise.all(texts), times(100).map((n) => `HTTP/2.0 /n/${n}`));
  assert.equal(await session.text(`${url}/moved`), "HTTP/2.0 /n/moved");
  for (const cache of ["default", "reload"]) {
    const file = await session.gateway.source(session.request(`${url}/data.txt`, { cache }));
    assert.equal(sha256(await readAll(file.body)), sha256(data));
  }
  assert.equal((await session.content(`${url}/small`, { body })).status, 413);
  assert.ok(proxy.connections < 25, `${proxy.connections} connections`);
});

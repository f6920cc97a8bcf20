// Answers that break the rules a little. What is expected is what Chromium does with each.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as zlib from "node:zlib";
import * as fc from "fast-check";
import { readAll } from "../../src/net/bytes.ts";
import { decompressed } from "../../src/net/content_coding.ts";
import { isInRange } from "../../src/net/socket/address_range.ts";
import { chunkSize, fuzzing, inChunks } from "../support/fuzzing.ts";
import { html, redirect, serveBytes, serveHttp, serveTcp } from "./support/servers.ts";
import { embeddedIn, readUntilError, startSession, until } from "./support/session.ts";

const TYPE = "Content-Type: text/plain\r\n";
const OK = `HTTP/1.1 200 OK\r\n${TYPE}`;
const whole = (text, more = "") => `${OK}${more}Content-Length: ${text.length}\r\n\r\n${text}`;
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

Deno.test("odd status lines and headers give their page", async () => {
  const cases = [
    ["HTTP/1.1 404.3 Not Found", 404],
    ["HTTP/1.1 200OK", 200],
    ["HTTP/1.1\t203\tSo", 203],
    ["HTTP/1.1 OK", 200],
    ["HTTP/1.1", 200],
    ["HTTP 201 Made", 201],
    ["\ufeffHTTP/1.1 200 OK", 200],
    ["HTTP/1.1 099 Low", 500],
    ["HTTP/1.0 200 OK\r\nTransfer-Encoding: chunked", 200],
    ["HTTP/1.1 302 Found\r\nLocation: ", 302],
    ["HTTP/1.1 200 OK\r\nContent-Length: many", 200],
    ["HTTP/1.1 200 OK\r\nContent-Disposition: inline\r\nContent-Disposition: inline", 200],
  ];
  using session = await startSession();
  for (const [head, status] of cases) {
    using server = serveBytes(`${head}\r\n${TYPE}\r\npage`);
    const content = await session.content(server.url);
    assert.deepEqual([content.status, await readUntilError(content)], [status, {
      text: "page",
      error: null,
    }], head);
  }
});

Deno.test("what could let one answer pass for another is refused", async () => {
  const cases = [
    [`the end of a body HTTP/1.1 200 OK\r\n\r\n`, /not HTTP/],
    [`http is a protocol\r\n${whole("page")}`, /not HTTP/],
    ["HTTP/1.1 302 Found\r\nLocation: /a\r\nLocation: /b\r\n\r\n", /two different location/],
    [
      `${OK}Content-Disposition: inline\r\nContent-Disposition: attachment\r\n\r\n`,
      /two different/,
    ],
  ];
  using session = await startSession();
  for (const [answer, cause] of cases) {
    using server = serveBytes(answer);
    assert.match(await session.failure(server.url), cause);
  }
});

Deno.test("a connection is not used again after an answer with two lengths", async () => {
  using server = serveTcp(async (peer) => {
    const both = "Transfer-Encoding: chunked\r\nContent-Length: 99\r\n";
    while (await peer.readHead()) await peer.write(`${OK}${both}\r\n1\r\na\r\n0\r\n\r\n`);
  });
  using session = await startSession();
  for (const path of "12") assert.equal(await session.text(`${server.url}/${path}`), "a");
  assert.equal(server.connections, 2);
});

Deno.test("what a server writes to an idle connection is nobody's answer", async () => {
  const timedOut = "HTTP/1.1 408 Timeout\r\nContent-Length: 4\r\n\r\nlate";
  for (const unasked of [timedOut, whole("late"), "\r\nstray"]) {
    const gate = Promise.withResolvers();
    let isDropped = false;
    using server = serveTcp(async (peer) => {
      await peer.readHead();
      await peer.write(whole("page"));
      if (server.connections > 1) return;
      await gate.promise;
      await peer.write(unasked);
      await peer.closed();
      isDropped = true;
    });
    using session = await startSession();
    await session.text(`${server.url}/1`);
    gate.resolve();
    await until(() => isDropped);
    assert.equal(await session.text(`${server.url}/2`), "page");
  }
});

Deno.test("a 408 that crosses a request is tried again, but one on a new connection is shown", async () => {
  using server = serveTcp(async (peer) => {
    if (!(await peer.readHead()).includes("/never")) {
      await peer.write(whole("page"));
      await peer.readHead();
    }
    await peer.write(`HTTP/1.1 408 Timeout\r\n${TYPE}Content-Length: 4\r\n\r\nlate`);
  });
  using session = await startSession();
  const texts = [];
  for (const path of ["1", "2", "never"]) texts.push(await session.text(`${server.url}/${path}`));
  assert.deepEqual([texts, server.connections], [["page", "page", "late"], 3]);
});

const PACKERS = {
  gzip: zlib.gzipSync,
  deflate: zlib.deflateSync,
  br: zlib.brotliCompressSync,
  zstd: zlib.zstdCompressSync,
};
const SKIPPABLE = [0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 7, 7];

Deno.test("every coding takes bytes after its end, and notices a cut, however they arrive", async () => {
  const text = fc.string({ minLength: 1, maxLength: 300 });
  const coding = fc.constantFrom(...Object.keys(PACKERS));
  const tail = fc.string({ unit: fc.constantFrom("\n", "<", "\0", "a") });
  await fc.assert(
    fc.asyncProperty(
      coding,
      text,
      tail,
      chunkSize,
      fc.nat(),
      async (coding, text, tail, size, at) => {
        const packed = PACKERS[coding](text);
        const unpack = (bytes) =>
          readUntilError({ body: decompressed(coding, inChunks(bytes, size)) });
        assert.deepEqual(await unpack(join(packed, tail)), { text, error: null });
        const trailer = { gzip: 8, deflate: 4 }[coding] ?? 0;
        const length = 1 + at % packed.length;
        const cut = await unpack(packed.subarray(0, length));
        assert.ok(text.startsWith(cut.text));
        assert.equal(cut.error === null, length >= packed.length - trailer);
      },
    ),
    fuzzing(400),
  );
});

Deno.test("members and frames follow each other, and gzip's header may have all its fields [limit: zstdWindow]", async () => {
  const large = Buffer.from(Array.from({ length: 300_000 }, (_, at) => at * at % 251));
  const gzip = PACKERS.gzip("a");
  const named = join(
    gzip.subarray(0, 3),
    [30],
    gzip.subarray(4, 10),
    [1, 0, 9],
    "name\0note\0..",
    gzip.subarray(10),
  );
  const cases = [
    ["gzip", join(named, PACKERS.gzip(large))],
    ["zstd", join(SKIPPABLE, PACKERS.zstd("a"), SKIPPABLE, PACKERS.zstd(large))],
    ["deflate", PACKERS.deflate(join("a", large))],
    ["deflate", zlib.deflateRawSync(join("a", large))],
  ];
  for (const [coding, packed] of cases) {
    for (const size of [7, 1e6]) {
      assert.ok(
        join("a", large).equals(await readAll(decompressed(coding, inChunks(packed, size)))),
      );
    }
  }
  const greedy = Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0, 17 << 3, 1, 0, 0);
  await assert.rejects(
    readAll(decompressed("zstd", inChunks(greedy, 9))),
    /limit of 8,388,608 bytes/,
  );
});

Deno.test("a body with a doubtful end is marked as a page, and used as a sheet", async () => {
  const packed = PACKERS.gzip("text");
  const unfinished = zlib.gzipSync("text", { finishFlush: zlib.constants.Z_SYNC_FLUSH });
  for (const bytes of [join(packed.subarray(0, -8), "12345678"), unfinished]) {
    using server = serveBytes(`${OK}Content-Encoding: gzip\r\n\r\n`, bytes);
    using session = await startSession();
    const { text, error } = await readUntilError(await session.content(server.url));
    assert.deepEqual([text, /gzip compression is damaged/.test(error?.message)], ["text", true]);
    assert.equal(await session.text(server.url, embeddedIn(server.url, "stylesheet")), "text");
  }
});

Deno.test("a coding may be one of transfer, and a length that of the unpacked body", async () => {
  const text = "text".repeat(99);
  const packed = PACKERS.gzip(text);
  const chunked = [`${packed.length.toString(16)}\r\n`, packed, "\r\n0\r\n\r\n"];
  using session = await startSession();
  for (
    const parts of [
      [`${OK}Transfer-Encoding: gzip, chunked\r\n\r\n`, ...chunked],
      [`${OK}Transfer-Encoding: gzip\r\n\r\n`, packed],
      [`${OK}Content-Encoding: gzip\r\nContent-Length: ${text.length}\r\n\r\n`, packed],
      [`${OK}Content-Encoding: zstd\r\n\r\n`, PACKERS.zstd(text)],
    ]
  ) {
    using server = serveBytes(...parts);
    assert.equal(await session.text(server.url), text);
  }
});

Deno.test("a login in the address follows a relative redirect, and no other", async () => {
  const guarded = (request, { searchParams }) =>
    searchParams.has("to")
      ? redirect(searchParams.get("to"))
      : request.headers.get("authorization") === `Basic ${btoa("ana:p@ss")}`
      ? html("in")
      : html("out", { "www-authenticate": 'Basic realm="r"' }, 401);
  using server = serveHttp(guarded);
  using other = serveHttp(guarded);
  const cases = [["/admin/", "in"], ["admin", "in"], [other.url, "out"], [
    other.url.slice(5),
    "out",
  ]];
  for (const [target, text] of cases) {
    using session = await startSession();
    const content = await session.content(
      `http://ana:p%40ss@127.0.0.1:${server.port}/?to=${target}`,
    );
    assert.deepEqual([content.url.password, (await readUntilError(content)).text], ["", text]);
  }
});

Deno.test("no_proxy takes ranges of addresses", async () => {
  const cases = [
    ["10.0.0.0/8", ["10.255.0.1"], ["11.0.0.0", "10.test", "a00::"]],
    ["192.168.1.77/23", ["192.168.0.0", "192.168.1.255"], ["192.168.2.0"]],
    ["0.0.0.0/0", ["1.2.3.4"], ["::1", "a.test"]],
    ["fd00::/8", ["fd12:3::1"], ["fe00::", "::fd00", "253.0.0.0"]],
    ["[::1]/128", ["::1", "0:0::1"], ["::", "1::"]],
    ["10.0.0.0/33", [], ["10.0.0.0"]],
    ["300.0.0.0/1", [], ["150.0.0.0"]],
  ];
  for (const [range, inside, outside] of cases) {
    assert.deepEqual([...inside, ...outside].filter((host) => isInRange(host, range)), inside);
  }
  using server = serveHttp(() => html("direct"));
  using proxy = serveHttp(() => html("proxied"));
  for (const [listed, text] of [["a.test,127.0.0.0/8", "direct"], ["127.0.0.2/31", "proxied"]]) {
    using session = await startSession({
      environment: { http_proxy: proxy.url, no_proxy: listed },
    });
    assert.equal(await session.text(server.url), text);
  }
});

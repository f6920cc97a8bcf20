// What Save, View source and the remote dump are given.
import assert from "node:assert/strict";
import { Engine } from "../../src/browser/page/engine.ts";
import type { Destination } from "../../src/browser/navigation/destination.ts";
import { Load } from "../../src/browser/navigation/load.ts";
import { Page } from "../../src/browser/page/page.ts";
import { sourceOf } from "../../src/browser/navigation/page_source.ts";
import { Session } from "../../src/browser/session/session.ts";
import { loadConfig, Profile } from "../../src/config/mod.ts";
import { FltkPlatform } from "../../src/fltk_like/platform.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { encodeUtf8, fromByteString, readAll } from "../../src/net/bytes.ts";
import { serveHttp, serveTcp } from "../net/support/servers.ts";
import { form } from "../net/support/session.ts";
import { testFonts } from "../support/fonts.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

/** Shows the page, and gives a way to read its source. */
async function show(url: string, extra: Partial<Destination> = {}) {
  const session = new Session(await loadConfig(new Profile("/nonexistent")));
  const load = new Load(session, { url: new URL(url), ...extra });
  const outcome = await load.outcome;
  assert.ok(outcome.kind === "page");
  const engine = new Engine(session, new FltkPlatform(testFonts()), true);
  const options = { viewport: { width: 400, height: 300 }, pixelRatio: 1 };
  const page = new Page(engine, outcome.content, options);
  await page.document.parsed;
  const get = sourceOf(session, { destination: load.arrivedAt(page.content), page, title: "" });
  return async () => readAll((await get(new AbortController().signal)).body);
}

test("a page that may not be stored gives its own bytes, and is not asked for again", async () => {
  const cases = {
    "text/html; charset=utf-8": "\xef\xbb\xbf<p>bad \xff byte\r\n",
    "text/html; charset=latin1": "<p>\xf1",
    "text/markdown": "# Title\r\n*text*",
    "text/gemini": "=> a b",
  };
  for (const [type, text] of Object.entries(cases)) {
    const headers = { "content-type": type, "cache-control": "no-store" };
    using server = serveHttp(() => new Response(fromByteString(text), { headers }));
    for (const body of [undefined, form("a=b")]) {
      const source = await show(server.url, { body });
      assert.deepEqual([await source(), await source()], Array(2).fill(fromByteString(text)));
    }
    assert.equal(server.requests.length, 2);
  }
});

test("a document past the limit is given whole", async () => {
  const bytes = encodeUtf8(`<!--${"x".repeat(LIMITS.documentBytes.value + 1e6)}-->end`);
  const headers = { "content-type": "text/html; charset=utf-8" };
  using server = serveHttp(() => new Response(bytes, { headers }));
  assert.ok(Buffer.from(await (await show(server.url))()).equals(bytes));
});

test("a page that was cut is fetched again, or the cause is told", async () => {
  const start =
    "HTTP/1.0 200 OK\r\nContent-Type: text/plain;charset=utf-8\r\nContent-Length: 5\r\n\r\nwho";
  let answer = start;
  using server = serveTcp(async (peer) =>
    peer.write((await peer.readHead()).includes("/sign-in") ? `${start}le` : answer)
  );
  const source = await show(server.url);
  const posted = await show(server.url, { body: form("a=b") });
  await assert.rejects(source, /3 of 5/);
  await assert.rejects(posted, /the answer to the form is no longer stored/);
  const others = {
    "302 Found\r\nLocation: /sign-in": /not kept whole, and the server now leads to .*sign-in/,
    "503 Busy\r\nContent-Type: text/html": /now answers with status 503/,
    "200 OK\r\nContent-Type: text/html": /now sends a web page in its place/,
  };
  for (const [head, cause] of Object.entries(others)) {
    answer = `HTTP/1.0 ${head}\r\n\r\n`;
    await assert.rejects(source, cause);
  }
  answer = `${start}le`;
  assert.deepEqual(await source(), encodeUtf8("whole"));
});

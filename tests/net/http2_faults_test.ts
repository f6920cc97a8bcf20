// HTTP/2 with servers that turn requests away, go silent or break the rules.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { LIMITS } from "../../src/lout/limits.ts";
import { ErrorCode, Flag, FrameType, uint32At, uint32Bytes } from "../../src/net/http2/frames.ts";
import { encodeHeaders, HeaderDecoder } from "../../src/net/http2/hpack.ts";
import { LoadError } from "../../src/net/message.ts";
import { fuzzing, orRefusal } from "../support/fuzzing.ts";
import { serveFrames } from "./support/http2_servers.ts";
import { embeddedIn, form, readUntilError, until } from "./support/session.ts";

const { DATA, HEADERS, RST_STREAM, SETTINGS, PING, GOAWAY, WINDOW_UPDATE, CONTINUATION } =
  FrameType;
const goAway = (link, lastId, code = 0) =>
  link.send(GOAWAY, 0, 0, [lastId, code].flatMap(uint32Bytes));
const reset = (link, id, code) => link.send(RST_STREAM, 0, id, uint32Bytes(code));
const NO_SNIFFING = { "x-content-type-options": "nosniff" };

Deno.test("a refused request goes again, even a post, but not for ever [limit: refusals]", async () => {
  const asked = [];
  using web = await serveFrames(async (link) => {
    while (true) {
      const { id, ":path": path } = await link.request();
      const isRefused = asked.push(path) < 3 || path === "/never";
      await (isRefused ? reset(link, id, ErrorCode.REFUSED_STREAM) : link.answer(id, "taken"));
    }
  });
  assert.equal(await web.text(web.url, { body: form("a") }), "taken");
  assert.match(await web.failure(`${web.url}/never`), /refused the request.*limit of 5 tries/);
  assert.equal(asked.length, 3 + LIMITS.refusals.value);
});

Deno.test("after GOAWAY the accepted streams finish, and the others go to a new connection", async () => {
  using web = await serveFrames(async (link, number) => {
    const { id } = await link.request();
    if (number < 8) await link.request();
    await goAway(link, id);
    await link.answer(id, `${number}`);
    await link.closed();
  });
  const numbers = [..."12345678"];
  const texts = numbers.map((n) => web.text(`${web.url}/${n}`, embeddedIn(web.url)));
  assert.deepEqual((await Promise.all(texts)).sort(), numbers);
});

Deno.test("a server that only ever says goodbye, or takes no stream, is given up", async () => {
  using leaving = await serveFrames((link) => goAway(link, 0).then(link.closed));
  assert.match(await leaving.failure(leaving.url), /limit of 5 tries/);
  const firstSettings = [0, 3, ...uint32Bytes(0)];
  using full = await serveFrames(async (link) => {
    while (true) await reset(link, (await link.request()).id, ErrorCode.REFUSED_STREAM);
  }, { firstSettings });
  assert.match(await full.failure(full.url), /limit of 5 tries/);
});

Deno.test("when a used connection is lost a GET goes again, and a post does not", async () => {
  const asked = [];
  using web = await serveFrames(async (link) => {
    await link.answer((await link.request()).id, "first");
    asked.push((await link.request())[":method"]);
  });
  assert.deepEqual([await web.text(web.url), await web.text(web.url)], ["first", "first"]);
  assert.match(await web.failure(web.url, { body: form("a") }), /connection/);
  assert.deepEqual([asked, web.server.connections], [["GET", "POST"], 2]);
});

Deno.test("a server that wants HTTP/1.1 gets it from then on", async () => {
  const { HTTP_1_1_REQUIRED } = ErrorCode;
  for (const refuse of [reset, (link, _, code) => goAway(link, 0, code)]) {
    using web = await serveFrames(async (link) => {
      await refuse(link, (await link.request()).id, HTTP_1_1_REQUIRED);
      await link.closed();
    });
    assert.deepEqual([await web.text(web.url), await web.text(web.url)], ["HTTP/1.1", "HTTP/1.1"]);
    assert.equal(web.server.connections, 2);
  }
});

Deno.test("silence fails a stream and retires its connection, unless others are arriving", async () => {
  using web = await serveFrames(async (link, number) => {
    const { id } = await link.request();
    if (number === 1) {
      while (true) await link.send(PING, 0, 0, new Uint8Array(8)).then(() => link.next(PING));
    }
    const starved = await link.request();
    await link.head(id);
    for (let count = 0; count < 30; count++) {
      await link.data(id, "x", 0);
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    await link.data(id, "");
    await link.answer(starved.id, "x");
    await link.closed();
  }, { silenceSeconds: 1 });
  assert.match(await web.failure(web.url), /stalled: the server was silent for 1 second/);
  const texts = [..."ab"].map((name) => web.text(`${web.url}/${name}`, embeddedIn(web.url)));
  assert.deepEqual((await Promise.all(texts)).map(({ length }) => length).sort(), [1, 30]);
});

Deno.test("a body that is cut keeps what came, and names the cause", async () => {
  const cases = [
    [
      {},
      (link, id) => reset(link, id, 2).then(link.closed),
      /broke the answer off .INTERNAL_ERROR/,
    ],
    [{}, (link, id) => reset(link, id, 0).then(link.closed), /broke the answer off .NO_ERROR/],
    [{}, (link, id) => goAway(link, id, 11).then(link.closed), /ENHANCE_YOUR_CALM/],
    [{}, (link) => link.next(SETTINGS), /connection/],
    [{ "content-length": "9" }, (link, id) => link.data(id, "").then(link.closed), /after 4 of 9/],
    [{ "content-length": "5" }, (link, id) => link.data(id, "more").then(link.closed), /longer/],
    [{}, (link, id) => link.head(id).then(link.closed), /in the middle of a body/],
  ];
  for (const [fields, end, cause] of cases) {
    const started = Promise.withResolvers();
    using web = await serveFrames(async (link) => {
      const { id } = await link.request();
      await link.head(id, { ...NO_SNIFFING, ...fields });
      await link.send(DATA, Flag.PADDED, id, [2, ...new TextEncoder().encode("part"), 0, 0]);
      await started.promise;
      await end(link, id);
    });
    const transfer = await web.gateway.loader.load(web.request(web.url));
    const first = await transfer.body.next();
    started.resolve();
    const { text, error } = await readUntilError(transfer);
    assert.equal(new TextDecoder().decode(first.value) + text, "part");
    assert.match(error.message, cause);
  }
});

Deno.test("a malformed answer fails alone, and the connection goes on", async () => {
  const cases = [
    [(link, id) => link.head(id, { ":status": "2000" }), /no status/],
    [(link, id) => link.head(id, { "Upper": "x" }), /not allowed/],
    [(link, id) => link.head(id, { ":path": "/" }), /not allowed/],
    [(link, id) => link.head(id, { a: "b\r\nset-cookie: c" }), /not allowed/],
    [(link, id) => link.head(id, { "transfer-encoding": "chunked" }), /not allowed/],
    [(link, id) => link.head(id, { "content-length": "1, 2" }), /two different lengths/],
    [(link, id) => link.head(id, { ":status": "103" }, Flag.END_STREAM), /interim/],
    [(link, id) => link.data(id, "x"), /before its headers/],
  ];
  using web = await serveFrames(async (link) => {
    for (const [answer] of cases) await answer(link, (await link.request()).id);
    await link.send(99, 0, 0, [1, 2, 3]);
    await link.answer((await link.request()).id, "sound");
    await link.closed();
  });
  for (const [, cause] of cases) assert.match(await web.failure(web.url), cause);
  assert.deepEqual([await web.text(web.url), web.server.connections], ["sound", 1]);
});

Deno.test("a fault in the framing ends the connection, and the server is told", async () => {
  const endless = (size) => async (link) => {
    await link.send(HEADERS, 0, 1);
    for (let sent = 0; sent <= LIMITS.headerBytes.value; sent += size + 9) {
      await link.send(CONTINUATION, 0, 1, new Uint8Array(size));
    }
  };
  const long = [0x40, ...encodeHeaders([["x", "y".repeat(4000)]]).slice(1)];
  const cases = [
    [(link) => link.send(DATA, 0, 1, new Uint8Array(16_385)), /too long/, 6],
    [(link) => link.send(DATA, Flag.PADDED, 1, [5, 0]), /padding/, 1],
    [(link) => link.send(PING, 0, 0, [1]), /malformed/, 1],
    [(link) => link.head(7), /nobody asked/, 1],
    [(link) => link.send(FrameType.PUSH_PROMISE, 4, 1, uint32Bytes(2)), /pushes/, 1],
    [(link) => link.send(WINDOW_UPDATE, 0, 0, uint32Bytes(2 ** 31 - 1)), /too large/, 3],
    [(link) => link.send(HEADERS, 4, 1, [0xff, 0x10]), /unpacked/, 9],
    [(link) => link.send(HEADERS, 0, 1).then(() => link.data(1, "")), /interrupted/, 1],
    [endless(0), /bytes of headers/, 0],
    [endless(16_000), /bytes of headers/, 0],
    [(link) => link.send(HEADERS, 4, 1, [...long, ...Array(99).fill(0xbe)]), /bytes of headers/, 0],
  ];
  for (const [misbehave, cause, code] of cases) {
    let told = null;
    using web = await serveFrames(async (link) => {
      await link.request();
      const goodbye = link.next(GOAWAY).then(({ payload }) => told = uint32At(payload, 4));
      await Promise.allSettled([misbehave(link), goodbye]);
    });
    assert.match(await web.failure(web.url), cause);
    if (code !== 0) await until(() => told === code);
  }
});

Deno.test("a server that sends past the window loses its stream", async () => {
  let code = null;
  using web = await serveFrames(async (link) => {
    const { id } = await link.request();
    await link.head(id);
    for (let count = 0; count < 33; count++) await link.send(DATA, 0, id, new Uint8Array(16_384));
    code = uint32At((await link.next(RST_STREAM)).payload, 0);
  });
  const transfer = await web.gateway.loader.load(web.request(web.url));
  await until(() => code === ErrorCode.FLOW_CONTROL_ERROR);
  assert.match((await readUntilError(transfer)).error.message, /more than was asked for/);
});

Deno.test("an image that comes into view is moved up, in the way that the server knows", async () => {
  const ways = [[[], FrameType.PRIORITY, "0000001f"], [[0, 9, 0, 0, 0, 1], 16, "03753d332c2069"]];
  for (const [firstSettings, type, ending] of ways) {
    const inView = Promise.withResolvers();
    using web = await serveFrames(async (link) => {
      await link.answer((await link.request()).id, "");
      const { id } = await link.request();
      inView.resolve();
      await link.answer(id, (await link.next(type)).payload.toHex());
      await link.closed();
    }, { firstSettings });
    await web.text(web.url);
    const text = await web.text(`${web.url}/a`, {
      ...embeddedIn(web.url),
      cameIntoView: inView.promise,
    });
    assert.ok(text.endsWith(ending), text);
  }
});

Deno.test("whatever frames come, a load ends with a page or with words for the user", async () => {
  const payload = fc.oneof(
    fc.uint8Array({ maxLength: 12 }),
    fc.constantFrom([0x88], [0, 0, 0, 7], [0, 0, 0, 0, 0, 0, 0, 0], [0, 3, 0, 0, 0, 1], []),
  );
  const frame = fc.tuple(
    fc.nat(9),
    fc.constantFrom(0, 1, 4, 5, 12, 36),
    fc.constantFrom(0, 1, 1, 3),
    payload,
  );
  let frames;
  using web = await serveFrames(async (link) => {
    await link.request();
    for (const one of frames) await link.send(...one);
  });
  let site = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(frame), async (chosen) => {
      frames = chosen;
      const outcome = await orRefusal(web.text(web.url, embeddedIn(`https://${site++}.test/`)));
      // The loader passes a slip of ours on in the engine's own words.
      assert.doesNotMatch(outcome, /undefined|null|is not a|out of bounds|Invalid|stalled/);
    }),
    fuzzing(100),
  );
});

Deno.test("any fields survive compression, and any bytes are fields or a clear refusal", async () => {
  const bytes = fc.uint8Array({ maxLength: 300, size: "max" });
  const text = bytes.map((codes) => String.fromCharCode(...codes));
  const name = fc.oneof(text, fc.constantFrom("cookie", ":path", "accept-encoding"));
  await fc.assert(
    fc.property(fc.array(fc.tuple(name, text)), fc.boolean(), bytes, (fields, empties, noise) => {
      assert.deepEqual(new HeaderDecoder().decode(encodeHeaders(fields, empties)), fields);
      try {
        new HeaderDecoder().decode(noise);
      } catch (error) {
        assert.ok(error instanceof LoadError, error);
      }
    }),
    fuzzing(),
  );
});

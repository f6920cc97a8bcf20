// Who gets a connection when.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ConnectionPool, type Slot } from "../../src/net/http/pool.ts";
import type { Request } from "../../src/net/message.ts";
import { html, serveHttp, serveTcp } from "./support/servers.ts";
import { embeddedIn, startSession, until } from "./support/session.ts";

const times = (count: number) => [...Array(count).keys()];

Deno.test("waiting sheets go first, then frames, images in view and other images", async () => {
  const gates: (() => void)[] = [];
  using server = serveHttp(() => new Promise((resolve) => gates.push(() => resolve(html("")))));
  using session = await startSession({ settings: { http_max_conns: 2 } });
  const load = (name: string, purpose: Request["purpose"], cameIntoView?: Promise<void>) =>
    session.text(`${server.url}/${name}`, { ...embeddedIn(server.url, purpose), cameIntoView });
  const loads = [load("s0", "stylesheet"), load("s1", "stylesheet")];
  await until(() => gates.length === 2);
  const scrolled = Promise.withResolvers<void>();
  loads.push(
    load("i1", "image", new Promise(() => {})),
    load("i2", "image", scrolled.promise),
    load("i3", "image", Promise.resolve()),
    load("f1", "frame"),
    load("s2", "stylesheet"),
  );
  for (let count = 2; count <= loads.length; count++) {
    await until(() => gates.length === count);
    if (count === 3) scrolled.resolve();
    gates[count - 2]();
  }
  gates.at(-1)!();
  await Promise.all(loads);
  const order = server.requests.slice(2).map(({ url }) => url.slice(-2));
  assert.deepEqual(order, ["s2", "f1", "i3", "i2", "i1"]);
  assert.equal(new Set(server.requests.map(({ port }) => port)).size, 2);
});

Deno.test("a page and its sheets wait for no other page's parts and no download", async () => {
  let hanging = 0;
  using server = serveTcp(async (peer) => {
    const head = await peer.readHead();
    if (/^Accept: image/m.test(head) || head.includes("/stuck")) hanging++;
    else if (head.includes("/file")) {
      await peer.write("HTTP/1.1 200 OK\r\nContent-Type: a/b\r\n\r\n");
    } else return peer.write("HTTP/1.0 200 OK\r\nContent-Type: text/plain\r\n\r\nhere");
    await peer.closed();
  });
  using session = await startSession({ silenceSeconds: 3600 });
  for (const n of times(8)) {
    assert.equal((await session.open(`${server.url}/file${n}`)).kind, "download");
    const saved = session.request(`${server.url}/file${n}?link`, { purpose: "download" });
    await session.gateway.loader.load(saved);
  }
  session.content(`${server.url}/stuck`, embeddedIn(server.url, "stylesheet")).catch(() => {});
  await until(() => hanging === 1);
  for (const n of times(12)) {
    session.content(`${server.url}/image${n}`, embeddedIn(server.url)).catch(() => {});
  }
  await until(() => hanging === 6);
  assert.equal(await session.text(`${server.url}/next`), "here");
  for (const n of times(3)) {
    const sheet = embeddedIn(`${server.url}/next`, "stylesheet");
    assert.equal(await session.text(`${server.url}/sheet${n}`, sheet), "here");
  }
  assert.equal(await session.text(`${server.url}/image11`), "here");
  assert.equal(hanging, 6);
});

Deno.test("in any order of events the limits hold, and every request has its turn", async () => {
  const purposes = fc.constantFrom("navigation", "download", "stylesheet", "frame", "image");
  const step = fc.tuple(purposes, fc.constantFrom("ask", "ask", "answer", "release"), fc.nat());
  await fc.assert(
    fc.asyncProperty(fc.array(step, { size: "medium" }), async (steps) => {
      const pool = new ConnectionPool(() => 2);
      const held: { purpose: string; slot: Slot; isAnswered?: boolean }[] = [];
      let waiting = 0;
      for (const [purpose, action, choice] of steps) {
        const one = held[choice % held.length];
        if (action === "ask") {
          waiting++;
          const cameIntoView = purpose === "image" && choice % 2 ? Promise.resolve() : undefined;
          const url = new URL(`http://a/${choice % 3}`);
          const request = { url, purpose, cameIntoView, signal: new AbortController().signal };
          pool.acquire("", request as Request).then((slot) => {
            waiting--;
            held.push({ purpose, slot });
          });
        } else if (one && action === "answer") {
          one.isAnswered = true;
          one.slot.answered();
        } else if (one) held.splice(held.indexOf(one), 1)[0].slot.release();
        await null;
        const count = (names: RegExp) => held.filter(({ purpose }) => names.test(purpose));
        assert.ok(count(/frame|image/).length <= 2 && count(/frame|image|sheet/).length <= 4);
        assert.ok(count(/navigation/).filter(({ isAnswered }) => !isAnswered).length <= 2);
      }
      while (held.length > 0) await held.pop()!.slot.release();
      assert.equal(waiting, 0);
    }),
    { seed: 1 },
  );
});

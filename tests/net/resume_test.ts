// What a partial file survives, and how a later run goes on with it.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { Downloads } from "../../src/net/downloads.ts";
import type { Request } from "../../src/net/message.ts";
import { serveTcp } from "./support/servers.ts";
import { type Session, startSession, until } from "./support/session.ts";

const DATA = new Uint8Array(randomBytes(2000));
const HALF = DATA.subarray(0, 1000);
const filesIn = ({ home }: Session) =>
  [...Deno.readDirSync(home)].filter(({ isFile }) => isFile).map(({ name }) => name).sort();
const read = ({ home }: Session, name: string) => Deno.readFileSync(`${home}/${name}`);
const answer = (type: string, body: string) =>
  `HTTP/1.1 200 OK\r\nContent-Type: ${type}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;

/** Ends a whole answer as `end` says, and gives ranges. `instead` outranks both. */
function serveFile(type = "application/x-data") {
  const state = {
    end: "cut" as "cut" | "hang" | "whole",
    tag: "v1",
    ranges: 0,
    instead: null as null | ((head: string) => string | null),
  };
  const server = serveTcp(async (peer) => {
    const head = await peer.readHead();
    const other = state.instead?.(head);
    if (other) return peer.write(other);
    const fields = `Content-Type: ${type}\r\nETag: "${state.tag}"\r\nConnection: close`;
    if (head.includes(`Range: bytes=1000-\nIf-Range: "${state.tag}"`)) {
      state.ranges++;
      await peer.write(
        `HTTP/1.1 206 Part\r\n${fields}\r\nContent-Range: bytes 1000-1999/2000\r\n\r\n`,
      );
      return peer.write(DATA.subarray(1000));
    }
    await peer.write(`HTTP/1.1 200 OK\r\n${fields}\r\nContent-Length: 2000\r\n\r\n`);
    await peer.write(state.end === "whole" ? DATA : HALF);
    if (state.end === "hang") await peer.closed();
  });
  return Object.assign(state, server);
}

/** As "Save link" does, in a run that knows of no other download. */
async function begin(session: Session, url: string, extra: Partial<Request> = {}) {
  const { loader } = session.gateway;
  const transfer = await loader.load(session.request(url, { purpose: "download", ...extra }));
  return new Downloads(loader).start(transfer, `${session.home}/file`);
}

async function save(...what: Parameters<typeof begin>) {
  const item = await begin(...what);
  await item.finished;
  return item;
}

async function recovered({ gateway, home }: Session) {
  const downloads = new Downloads(gateway.loader);
  await downloads.recover(`${home}/`);
  return downloads.all;
}

Deno.test("whatever comes in the file's place, the partial file stays and can be finished", async () => {
  const long = "x".repeat(1500);
  const viaSignIn = (type: string) => (head: string) =>
    head.includes("/sign-in")
      ? answer(type, long)
      : "HTTP/1.1 302 Found\r\nLocation: /sign-in\r\nConnection: close\r\n\r\n";
  const cases = [
    ["application/zip", viaSignIn("text/html")],
    ["text/plain", viaSignIn("text/plain")],
    ["application/zip", () => answer("text/html", long)],
    ["text/html", () => answer("text/html", long)],
    ["text/plain", () => answer("text/plain", "expired")],
    ["application/zip", () => "HTTP/1.1 204 None\r\nContent-Type: application/zip\r\n\r\n"],
    ["application/zip", () => "HTTP/1.1 403 No\r\n\r\n"],
  ] as const;
  for (const [type, instead] of cases) {
    using server = serveFile(type);
    using session = await startSession();
    const item = await save(session, server.url);
    server.instead = instead;
    item.resume();
    await item.finished;
    assert.match(item.error, /sent something else|status (204|403)/);
    assert.deepEqual(read(session, "file.part"), HALF);
    server.instead = null;
    item.resume();
    await item.finished;
    assert.deepEqual([read(session, "file"), filesIn(session), server.ranges], [DATA, ["file"], 1]);
  }
});

Deno.test("a later run lists an unfinished download, and resumes or deletes it", async () => {
  for (const act of ["resume", "cancel"] as const) {
    using server = serveFile();
    using first = await startSession();
    await save(first, `${server.url}/a`);
    using second = await startSession({ home: first.home });
    const [item] = await recovered(second);
    assert.deepEqual([item.state, item.received, item.total], ["failed", 1000, 2000]);
    item[act]();
    await item.finished;
    assert.deepEqual(filesIn(second), act === "resume" ? ["file"] : []);
    if (act === "resume") assert.deepEqual([read(second, "file"), server.ranges], [DATA, 1]);
  }
});

Deno.test("the note holds no key, and saving the link again fetches only the rest", async () => {
  using server = serveFile();
  const headers = new Map([["cookie", "sesame"], ["authorization", "sesame"]]);
  const initiator = new URL("http://sesame.test/");
  const cases = [
    [`${server.url}/a?key=sesame`, {}],
    [`${server.url.replace("//", "//ana:sesame@")}/a`, {}],
    [`${server.url}/sesame`, { proxy: server.url }],
  ] as const;
  for (const [url, rule] of cases) {
    const siteSettings = ({ host }: URL) => host === initiator.host ? rule : {};
    using session = await startSession({ siteSettings });
    await save(session, url, { headers, initiator });
    const note = `${session.home}/file.part.resume`;
    assert.doesNotMatch(Deno.readTextFileSync(note), /sesame/);
    assert.equal(Deno.statSync(note).mode! & 0o777, 0o600);
    assert.equal((await recovered(session))[0].canResume, false);
    await save(session, `${server.url}/a?key=new`);
    assert.deepEqual([read(session, "file"), filesIn(session)], [DATA, ["file"]]);
  }
  assert.equal(server.ranges, cases.length);
});

Deno.test("a link that works only once still gives the file", async () => {
  using server = serveFile();
  using session = await startSession();
  await save(session, server.url);
  server.end = "whole";
  server.instead = (head) => head.includes("Range") ? "HTTP/1.1 410 Gone\r\n\r\n" : null;
  await save(session, server.url);
  assert.deepEqual([read(session, "file"), filesIn(session)], [DATA, ["file"]]);
});

Deno.test("no other partial file is joined or destroyed", async () => {
  using server = serveFile();
  using other = serveFile();
  const cases: Record<string, (session: Session) => unknown> = {
    "one without a note": (session) => session.write({ "~/file.part": HALF }),
    "another server's": (session) => save(session, other.url),
    "another version": async (session) => (await save(session, server.url), server.tag += "+"),
    "one that has replaced ours": async (session) => {
      await save(session, server.url);
      session.write({ "~/new": HALF });
      Deno.renameSync(`${session.home}/new`, `${session.home}/file.part`);
    },
    "one with a broken note": async (session) => {
      await save(session, server.url);
      session.write({ "~/file.part.resume": '{"name":"file"}' });
    },
    "one that is being written": async (session) => {
      server.end = "hang";
      const item = await begin(session, server.url);
      await until(() => item.received === 1000);
      assert.deepEqual(await recovered(session), []);
      return item;
    },
  };
  for (const [name, prepare] of Object.entries(cases)) {
    using session = await startSession();
    server.end = "cut";
    await prepare(session);
    server.end = "whole";
    await save(session, server.url);
    const found = [read(session, "file"), read(session, "file.part"), server.ranges];
    assert.deepEqual(found, [DATA, HALF, 0], name);
  }
});

Deno.test("a note goes when its partial file has", async () => {
  using server = serveFile();
  using session = await startSession({ files: { "~/mine.part.resume": "not a note" } });
  await save(session, server.url);
  Deno.removeSync(`${session.home}/file.part`);
  assert.deepEqual([await recovered(session), filesIn(session)], [[], ["mine.part.resume"]]);
});

Deno.test("a failed download cannot delete the partial file that another has taken over", async () => {
  using server = serveFile();
  using session = await startSession();
  const failed = await save(session, server.url);
  server.end = "hang";
  server.instead = (head) => head.includes("Range") ? "HTTP/1.1 410 Gone\r\n\r\n" : null;
  const running = await begin(session, server.url);
  await new Promise<void>((resolve) => running.changed.connect(resolve));
  failed.cancel();
  await failed.finished;
  assert.deepEqual(filesIn(session), ["file.part", "file.part.resume"]);
  running.cancel();
  await running.finished;
  assert.deepEqual(filesIn(session), []);
});

import assert from "node:assert/strict";
import { exists } from "../../src/config/mod.ts";
import {
  embeddedIn,
  isRunning,
  readUntilError,
  readUpTo,
  startSession,
  textOf,
  until,
} from "../net/support/session.ts";

/** A shell filter that reads its two tags the way Dillo's own do. */
function filter(script: string) {
  return `#!/bin/bash\nread -rd '>' auth\nread -rd '>' tag\nurl=\${tag#"<cmd='open_url' url='"}\nurl=\${url%"' '"}\n${script}\n`;
}
const PAGE = `printf "<cmd='start_send_page' url='' '>\\nContent-type: text/plain\\r\\n\\r\\n"`;

/** Checks the key as compiled plugins do, and counts its requests. */
const SERVER = `#!/usr/bin/python3
import os, socket
listener = socket.socket(fileno=0)
key = open(os.environ["HOME"] + "/.dillo/dpid_comm_keys").read().split()[1]
for count in range(1, 99):
    client = listener.accept()[0]
    if client.recv(29, socket.MSG_WAITALL).decode() == "<cmd='auth' msg='%s' '>" % key:
        tag = client.recv(9999)
        if b"DpiBye" in tag: raise SystemExit(open(os.environ["HOME"] + "/saved", "w").close())
        if b"crash" in tag: raise SystemExit("out of cheese")
        client.sendall(b"<cmd='start_send_page' url='' '>Content-Type: text/plain\\n\\n%d %d" % (count, os.getpid()))
    client.close()
    if b"quit" in tag: break
`;

Deno.test("a filter: the URL, status messages, a dialog and its surroundings", async () => {
  const script = filter(
    `printf "stray <cmd='send_status_message' msg='It''s 1 > 0' '><cmd='unknown' '>"
    printf "<cmd='dialog' title='Notes' msg='It's locked' alt1='Yes' alt2='No' alt4='Never' '>"
    read -rd '>' answer
    ${PAGE}; printf '%s\\n' "$auth" "$url" "$answer" "$PWD $(umask) $#"`,
  );
  const files = {
    dpidrc: "dpi_dir=/nonexistent\nPROTO.Note=note/note.filter.dpi",
    "dpi/note/note.filter.dpi": script,
    "~/.dillo/dpid_comm_keys": "5021 1a2b3c4d\n",
  };
  using session = await startSession({ files, answers: [1] });
  const notes: string[] = [];
  const lines =
    (await session.text("note:-bob's list;$(x)>#top", { onStatus: (note) => notes.push(note) }))
      .split("\n");
  assert.deepEqual(lines, [
    "<cmd='auth' msg='1a2b3c4d' '",
    "note:-bob''s%20list;$(x)%3E#top",
    "<cmd='answer' to_cmd='dialog' msg='2' '",
    "/tmp 0077 0",
    "",
  ]);
  assert.deepEqual([notes, session.questions], [["It's 1 > 0"], ["Notes\nIt's locked\nYes\nNo"]]);
  using headless = await startSession({ files });
  assert.match(await headless.text("note:x"), /msg='0'/);
});

Deno.test("services are found by folder, wildcard and dpi_dir, and dpidrc overrides what is built in", async () => {
  const named = (name: string) => filter(`${PAGE}; printf ${name}`);
  using session = await startSession({
    files: {
      "dpi/hello/h.filter.dpi": named("folder"),
      "dpi/any/a.filter.dpi": named("any"),
      "~/system/man/man.filter.dpi": named("system"),
    },
  });
  session.write({
    dpidrc:
      `dpi_dir=${session.home}/system\nproto.*=any/a.filter.dpi\nproto.man=man/man.filter.dpi\nproto.data=datauri/datauri.filter.dpi`,
  });
  const urls = ["dpi:/hello/x", "other:x", "man:ls(1)", "data:,own"];
  assert.deepEqual(await Promise.all(urls.map((url) => session.text(url))), [
    "folder",
    "any",
    "system",
    "own",
  ]);
  assert.match(await session.failure("dpi:/nonesuch/"), /plugin "nonesuch" was not found/);
  const keyFile = `${session.home}/.dillo/dpid_comm_keys`;
  assert.match(Deno.readTextFileSync(keyFile), /^5020 [\da-f]{8}\n$/);
  assert.equal(Deno.statSync(keyFile).mode! & 0o777, 0o600);
});

Deno.test("a plugin may redirect, compress, ask for a reload, and refresh to its own scheme", async () => {
  const script = filter(`start="<cmd='start_send_page' url='' '>"
    case $url in
      note:old) printf "%sHTTP/1.1 302 Found\\r\\nLocation: note:new\\r\\n\\r\\n" "$start" ;;
      note:reload) printf "<cmd='reload_request' url='' '>" ;;
      *) printf "%sContent-Encoding: gzip\\nContent-Type: text/gemini\\n\\n" "$start"; echo "# $url" | gzip ;;
    esac`);
  using session = await startSession({ files: { "dpi/proto.note/n.filter.dpi": script } });
  assert.match(await session.text("note:old"), /<h1>note:new/);
  assert.deepEqual(await session.open("note:reload"), { kind: "reload" });
  assert.match(await session.text("note:next", { initiator: new URL("note:new") }), /note:next/);
  assert.match(
    await session.failure("note:next", embeddedIn("http://remote.test/")),
    /may not embed/,
  );
});

Deno.test("a server serves many requests, is started again when it ends, and ends with us", async () => {
  using session = await startSession({ files: { "dpi/count/count.dpi": SERVER } });
  const ask = async (path = "") =>
    (await session.text(`dpi:/count/${path}`)).split(" ").map(Number);
  const [[, first], second] = [await ask(), await ask("quit")];
  assert.deepEqual(second, [2, first]);
  assert.equal((await ask())[0], 1);
  assert.match(
    await session.failure("dpi:/count/crash"),
    /"count.dpi" failed with status 1\nout of cheese/,
  );
  await ask();
  await session.gateway.idle();
  await until(() => exists(`${session.home}/saved`));
  const [, last] = await ask();
  session.gateway.close();
  await until(() => !isRunning(last));
});

Deno.test("a plugin that is missing, crashes, prints rubbish or hangs is named, with its errors", async () => {
  const cases = {
    crash: ["echo oops >&2; kill -SEGV $$", /"crash.filter.dpi" crashed \(SIGSEGV\)\noops/],
    fail: ["echo oops >&2; exit 3", /"fail.filter.dpi" failed with status 3\noops/],
    rubbish: ["echo oops >&2; echo hello", /"rubbish.filter.dpi" .* after printing "hello"\noops/],
    flood: ["yes", /"flood.filter.dpi" .* limit of 262,144 bytes/],
    hang: ["echo oops >&2; sleep 99", /"hang.filter.dpi" hangs: .* 3 seconds\noops/],
  } as const;
  const files = Object.fromEntries(
    Object.entries(cases).map((
      [name, [script]],
    ) => [`dpi/${name}/${name}.filter.dpi`, filter(script)]),
  );
  using session = await startSession({
    silenceSeconds: 3,
    files: {
      ...files,
      dpidrc: "proto.gone=gone/gone.filter.dpi",
      "dpi/plain/p.filter.dpi": "not a program",
      "dpi/deaf/deaf.dpi": "#!/bin/sh\necho oops >&2; sleep 99",
    },
  });
  await Promise.all([
    ...Object.entries(cases).map(async ([name, [, cause]]) =>
      assert.match(await session.failure(`dpi:/${name}/`), cause)
    ),
    session.failure("dpi:/deaf/").then((message) =>
      assert.match(message, /"deaf.dpi" .* silent for 3 seconds\noops/)
    ),
  ]);
  assert.match(await session.failure("gone:x"), /plugin "gone\/gone.filter.dpi" was not found/);
  assert.match(await session.failure("dpi:/plain/"), /"p.filter.dpi" cannot be run/);
});

Deno.test("a slow filter's first lines show before it ends, and a crash then marks them incomplete", async () => {
  const script = filter(`${PAGE}; echo first; read -r <"$HOME/gate"; echo last; exit 1`);
  using session = await startSession({ files: { "dpi/slow/s.filter.dpi": script } });
  await new Deno.Command("mkfifo", { args: [`${session.home}/gate`] }).output();
  const rest = await readUpTo(await session.content("dpi:/slow/"), "first");
  await Deno.writeTextFile(`${session.home}/gate`, "\n");
  const { text, error } = await readUntilError(rest);
  assert.deepEqual([text, error?.message], [
    "last\n",
    'the program "s.filter.dpi" failed with status 1',
  ]);
});

Deno.test("Stop ends a plugin and its children, even those that ignore the first signal", async () => {
  const script = filter(
    `trap '' TERM; sleep 99 & echo $$ $! >"$HOME/new"; mv "$HOME/new" "$HOME/pids"; wait`,
  );
  using session = await startSession({ files: { "dpi/stuck/s.filter.dpi": script } });
  const stop = new AbortController();
  const load = session.content("dpi:/stuck/", { signal: stop.signal }).then(
    textOf,
    (reason) => reason,
  );
  await until(() => exists(`${session.home}/pids`));
  const pids = Deno.readTextFileSync(`${session.home}/pids`).split(" ").map(Number);
  assert.ok(pids.every(isRunning));
  stop.abort("stopped");
  assert.equal(await load, "stopped");
  await until(() => !pids.some(isRunning));
});

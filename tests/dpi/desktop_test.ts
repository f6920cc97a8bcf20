// What goes to the desktop's programs, and what never does.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { saveFolder } from "../../src/browser/downloads/folder.ts";
import { checkOpenable } from "../../src/dpi/desktop/openable.ts";
import { fromByteString } from "../../src/net/bytes.ts";
import { Site } from "../e2e/support/site.ts";
import {
  clickedOn,
  type SessionOptions,
  startSession,
  temporaryFolder,
  until,
  writeFiles,
} from "../net/support/session.ts";

const PAGE = "http://remote.test/";
const noting = (status = 0) => `#!/bin/sh\nprintf '%s\\n' "$@" >>"$HOME/opened"; exit ${status}`;

/** Its `PATH` has only the given programs, so the real desktop is never asked. */
async function startDesktop(
  options: SessionOptions = {},
  programs: Record<string, string> = { "xdg-open": noting() },
) {
  const bin = temporaryFolder();
  writeFiles(bin.path, programs);
  const environment = { ...options.environment, PATH: bin.path };
  const session = await startSession({ answers: [], ...options, environment });
  const opened = () => Deno.readTextFile(`${session.home}/opened`).catch(() => "");
  return {
    ...session,
    opened,
    async hasOpened(wanted: string) {
      await until(async () => await opened() !== "");
      assert.equal(await opened(), wanted);
    },
    [Symbol.dispose]() {
      session[Symbol.dispose]();
      bin[Symbol.dispose]();
    },
  };
}

Deno.test("an unknown scheme goes to the desktop as one word, and only after a yes", async () => {
  using session = await startDesktop({ answers: [1, null, 0] });
  const address = "mailto:a b'$(id)`x`@c?subject=hi&%41ttach=/etc/passwd&attachment=x&body=1";
  for (const message of [/^Not opened/, /^Not opened/, /mail program/]) {
    assert.equal(await session.opened(), "");
    assert.match((await session.open(address, clickedOn(PAGE))).message, message);
  }
  await session.hasOpened("mailto:a%20b%27$(id)%60x%60@c?subject=hi&body=1\n");
  assert.match(session.questions[2], /from remote\.test goes to your mail program/);
});

Deno.test("a click's redirect and a click in a frame are asked about too", async () => {
  using site = new Site({ "/": () => Response.redirect("tel:123") });
  using session = await startDesktop({ answers: [1, 0] });
  assert.equal((await session.open(site.url("/"), clickedOn(PAGE))).kind, "handled");
  const framed = await session.content("tel:456", { ...clickedOn(PAGE), purpose: "frame" });
  assert.equal(framed.status, 204);
  await session.hasOpened("tel:456\n");
  assert.match(session.questions[0], /tel:123/);
});

Deno.test("nothing is asked without a click, nor for code or a remote file system", async () => {
  using site = new Site({ "/": () => Response.redirect("smb://host/run.desktop") });
  using session = await startDesktop();
  const initiator = new URL(PAGE);
  for (
    const [address, extra, cause] of [
      ["mailto:a@b", { initiator }, /without your click/],
      ["mailto:a@b", { ...clickedOn(PAGE), cache: "reload" }, /without your click/],
      ["javascript:alert(1)", {}, /no such address/],
      ["VBScript:x", clickedOn(PAGE), /no such address/],
      ["dav://host/run.desktop", clickedOn(PAGE), /only you may type/],
      [site.url("/"), {}, /only you may type/],
    ]
  ) assert.match((await session.open(address, extra)).message, cause);
  for (const purpose of ["frame", "image"]) {
    assert.match(await session.failure("mailto:a@b", { initiator, purpose }), /nothing is set up/);
  }
  assert.deepEqual(session.questions, []);
  assert.equal(await session.opened(), "");
});

Deno.test("the user's own handler comes first, and a headless run asks nobody", async () => {
  using session = await startDesktop({ files: { browsecap: 'tel; echo mine >"$HOME/opened"' } });
  await session.open("tel:1", clickedOn(PAGE));
  await session.hasOpened("mine\n");
  assert.deepEqual(session.questions, []);
  using headless = await startDesktop({ answers: undefined });
  assert.match(await headless.failure("tel:1"), /nothing is set up to open tel:/);
});

Deno.test("gio stands in for xdg-open, and a failure names its cause", async () => {
  using withGio = await startDesktop({ answers: [0] }, { gio: noting() });
  await withGio.open("tel:1");
  await withGio.hasOpened("open\ntel:1\n");
  for (
    const [programs, cause] of [[{}, /is installed/], [{ "xdg-open": noting(3) }, /no program/]]
  ) {
    using session = await startDesktop({ answers: [0] }, programs);
    await session.open("tel:1");
    await until(() => session.questions.length === 2);
    assert.match(session.questions[1], cause);
  }
});

Deno.test("a file is selected by the file manager, or else its folder is opened", async () => {
  const environment = { DBUS_SESSION_BUS_ADDRESS: "unused" };
  using selecting = await startDesktop({ environment }, { "dbus-send": noting() });
  await (await selecting.gateway.desktop()).showInFolder("/a b/c,é.sh");
  assert.match(await selecting.opened(), /^array:string:file:\/\/\/a%20b\/c%2C%C3%A9\.sh$/m);
  using plain = await startDesktop({ environment });
  await (await plain.gateway.desktop()).showInFolder("/a b/c.sh");
  await plain.hasOpened("/a b/\n");
});

Deno.test("a file is opened only if its name and its content agree", async () => {
  using session = await startDesktop();
  const desktop = await session.gateway.desktop();
  const open = (name: string, content: string) => {
    Deno.writeFileSync(`${session.home}/${name}`, fromByteString(content));
    return desktop.openFile(`${session.home}/${name}`);
  };
  await assert.rejects(open("a.pdf.desktop", "%PDF-1.4"), /might run/);
  await assert.rejects(open("pdf", "%PDF-1.4"), /might run/);
  await assert.rejects(open("a.mp3", "%PDF-1.4"), /not that of a \.mp3/);
  await assert.rejects(open("a.zip", `PK\x03\x04${"\0".repeat(26)}META-INF/`), /not that of/);
  await assert.rejects(desktop.openFile(`${session.home}/gone.pdf`), /no such file/i);
  const good = {
    "a.PDF": "%PDF-1.4",
    "b.mp3": "\xff\xfb\x90",
    "c.mp4": "\0\0\0 ftypisom",
    "d.zip": `PK\x03\x04${"\0".repeat(26)}notes.txt`,
    "e.csv": "a,b\r\n",
  };
  for (const [name, content] of Object.entries(good)) await open(name, content);
  await session.hasOpened(Object.keys(good).map((name) => `${session.home}/${name}\n`).join(""));
});

Deno.test("no extension lets a script, a launcher or a program through", async () => {
  using folder = temporaryFolder();
  const starts = ["#!/bin/sh\n", "[Desktop Entry]\n", "# a\n[Desktop Entry]\n", "\x7fELF\x02\x01"];
  const marks = ["%PDF-", "ftyp", "OggS", "ID3", "PK\x03\x04", "\n", "BEGIN:VCARD"];
  const extensions = "pdf mp3 mp4 ogg epub zip csv ics tar png sh desktop".split(" ");
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...starts),
      fc.array(fc.constantFrom(...marks)),
      fc.constantFrom(...extensions),
      async (start, rest, extension) => {
        const path = `${folder.path}/a.${extension}`;
        Deno.writeTextFileSync(path, start + rest.join(""));
        await assert.rejects(checkOpenable(path), /might run|not that of/);
      },
    ),
    { seed: 19, numRuns: 200 },
  );
});

Deno.test("the folder for saving is the setting, the desktop's, Downloads, or the home", () => {
  using home = temporaryFolder();
  const folder = (setting = "") =>
    saveFolder(setting, (name) => ({ HOME: home.path })[name]).replace(home.path, "~");
  assert.equal(folder(), "~");
  const dirs = '# XDG_DOWNLOAD_DIR="/"\r\nXDG_DOWNLOAD_DIR="$HOME/Télé \\"x\\"/"\r\n';
  writeFiles(home.path, { "Downloads/a": "", ".config/user-dirs.dirs": dirs });
  assert.equal(folder(), "~/Downloads");
  writeFiles(home.path, { 'Télé "x"/a': "" });
  assert.equal(folder(), '~/Télé "x"');
  assert.equal(folder("/srv/files/"), "/srv/files");
});

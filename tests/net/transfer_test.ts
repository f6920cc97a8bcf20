// Downloads and uploads.
import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { limited, withBody } from "../../src/dpi/content.ts";
import { readAll } from "../../src/net/bytes.ts";
import { Downloads } from "../../src/net/downloads.ts";
import { suggestedFileName, unusedPath } from "../../src/net/file_name.ts";
import { UploadError } from "../../src/net/upload.ts";
import { createAuthority } from "./support/authority.ts";
import { freePort, html, install, serveHttp, serveTcp, startServer } from "./support/servers.ts";
import {
  type Session,
  startSession,
  temporaryFolder,
  until,
  writeFiles,
} from "./support/session.ts";

const DATA = randomBytes(600_000);
const PARTIAL = ["file.part", "file.part.resume"];
const sha256 = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");
const filesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

function download(session: Session, url: string, overwrite = false) {
  const request = session.request(url, { purpose: "download" });
  return new Downloads(session.gateway.loader).start(request, `${session.home}/file`, {
    overwrite,
  });
}

/** Sends half of DATA, then waits for `gate`, which says whether to send the rest. */
function serveInHalves(
  gate: Promise<boolean>,
  answerRange?: (head: string) => (string | Uint8Array)[],
) {
  return serveTcp(async (peer) => {
    const head = await peer.readHead();
    if (head.includes("Range:")) {
      for (const part of answerRange!(head)) await peer.write(part);
      return;
    }
    await peer.write(
      `HTTP/1.1 200 OK\r\nContent-Type: application/x-data\r\nETag: "v1"\r\nContent-Length: ${DATA.length}\r\n\r\n`,
    );
    await peer.write(DATA.subarray(0, 300_000));
    if (await gate) await peer.write(DATA.subarray(300_000));
  });
}

Deno.test("a name without an extension gets that of its type", () => {
  const cases = [
    ["application/pdf", "report", "", "report.pdf"],
    ["Image/JPEG; q=1", "photo", "", "photo.jpg"],
    ["audio/mpeg", "", "", "download.mp3"],
    ["application/zip", "get.php", "all", "all.zip"],
    ["application/pdf", "a.bin", "", "a.bin"],
    ["text/plain", "notes", "", "notes.txt"],
    ["text/plain", "get", "Makefile", "Makefile"],
    ["application/octet-stream", "tool", "", "tool"],
    ["application/x-nonesuch", "tool", "", "tool"],
  ];
  for (const [type, path, name, expected] of cases) {
    const headers = new Map([["content-type", type], [
      "content-disposition",
      `a; filename=${name}`,
    ]]);
    assert.equal(suggestedFileName({ url: new URL(path, "http://a/"), headers }), expected);
  }
});

Deno.test("a disposition of an unknown type is an attachment, and one without a type is not", async () => {
  using server = serveHttp((_, { searchParams }) => html("", [...searchParams]));
  using session = await startSession();
  const cases = {
    "ATTACHMENT": "download",
    "form-data; filename=a": "download",
    "attachment, attachment": "download",
    "Inline ; filename=a": "page",
    "filename=a": "page",
    '"attachment"': "page",
    "": "page",
  };
  for (const [header, kind] of Object.entries(cases)) {
    const query = new URLSearchParams({ "content-disposition": header });
    assert.equal((await session.open(`${server.url}?${query}`)).kind, kind, header);
  }
});

Deno.test("a file name has no folders and no disguise", () => {
  const cases = {
    'attachment; filename="a;b \\"c\\".txt"': 'a;b "c".txt',
    "attachment; filename=plain; filename*=UTF-8'es'%C3%B1and%C3%BA.txt": "ñandú.txt",
    "attachment; filename*=iso-8859-1''%F1": "ñ",
    "attachment; filename*=nonesuch''x; filename=plain": "plain",
    "attachment; filename=../../.bashrc": "bashrc",
    "attachment; filename*=UTF-8''..%5C..%2Fa%0Ab%E2%80%AEc": "a_b_c",
    'attachment; filename=".."': "in url",
    'attachment; filename="%C3%B1%20a.txt"': "ñ a.txt",
    'attachment; filename="100%.txt"': "100%.txt",
    'attachment; filename="5%ff.txt"': "5%ff.txt",
    'attachment; filename="\xc3\xb1.txt"': "ñ.txt",
    'attachment; filename="..%2F..%2Fa%00b"': "a_b",
    'attachment; filename="=?UTF-8?B?w7EudHh0?="': "ñ.txt",
    "attachment; filename==?iso-8859-1?Q?=F1_5%25?=.txt": "ñ 5%25.txt",
    'attachment; filename="=?utf-8?q?=C3?= =?UTF8?Q?=B1?= =?koi8-r?b?6Q==?= a"': "ñИ a",
    'attachment; filename="=?iso-2022-jp?B?GyRCRnwbKEI=?= =?iso-2022-jp?B?GyRCS1wbKEI=?="': "日本",
    'attachment; filename="=?nonesuch?Q?a?="': "in url",
    'attachment; filename="=?utf-8?B?*?="': "in url",
    "filename=bare.txt": "bare.txt",
    [`attachment; filename=${"x".repeat(999)}.tar.gz`]: `${"x".repeat(213)}.tar.gz`,
  };
  for (const [header, name] of Object.entries(cases)) {
    const headers = new Map([["content-disposition", header]]);
    assert.equal(suggestedFileName({ url: new URL("http://a/b/in%20url?q"), headers }), name);
  }
  const pageName = (path: string) =>
    suggestedFileName({
      url: new URL(path, "http://a/"),
      headers: new Map([["content-type", "text/html"]]),
    });
  assert.deepEqual(["echo", "a.php", "a.HTM", ""].map(pageName), [
    "echo.html",
    "a.php.html",
    "a.HTM",
    "download.html",
  ]);
  using folder = temporaryFolder();
  writeFiles(folder.path, { "a.tar.gz": "", "a (1).tar.gz": "" });
  assert.equal(unusedPath(`${folder.path}/a.tar.gz`), `${folder.path}/a (2).tar.gz`);
});

Deno.test("a download outlives its tab, shows progress, and is named only when whole", async () => {
  const gate = Promise.withResolvers<boolean>();
  using server = serveInHalves(gate.promise);
  using session = await startSession();
  const tab = new AbortController();
  const outcome = await session.open(server.url, { signal: tab.signal });
  assert.equal(outcome.kind, "download");
  const downloads = new Downloads(session.gateway.loader);
  const item = downloads.start(outcome.transfer, `${session.home}/file`);
  const speeds: number[] = [];
  downloads.changed.connect(({ bytesPerSecond }) => speeds.push(bytesPerSecond));
  tab.abort();
  await until(() => item.received === 300_000);
  assert.deepEqual([item.total, filesIn(session.home)], [600_000, PARTIAL]);
  // Speed is measured over at least a quarter of a second.
  setTimeout(() => gate.resolve(true), 300);
  await downloads.idle();
  assert.deepEqual([item.state, filesIn(session.home), server.connections], ["done", ["file"], 1]);
  assert.equal(sha256(Deno.readFileSync(item.path)), sha256(DATA));
  assert.ok(Math.max(...speeds) > 0);
});

Deno.test("a cancelled download leaves nothing", async () => {
  using server = serveInHalves(new Promise(() => {}));
  using session = await startSession();
  const item = download(session, server.url);
  await until(() => item.received > 0);
  item.cancel();
  await item.finished;
  assert.deepEqual([item.state, filesIn(session.home)], ["cancelled", []]);
});

Deno.test("a cut download resumes by range, or starts again if the file has changed", async () => {
  const rest = [
    'HTTP/1.1 206 Part\r\nETag: "v1"\r\nContent-Range: bytes 300000-599999/600000\r\n\r\n',
    DATA.subarray(300_000),
  ];
  for (
    const [answer, expected] of [[rest, DATA], [
      ["HTTP/1.1 200 OK\r\nContent-Type: application/x-data\r\n\r\nnew"],
      new TextEncoder().encode("new"),
    ]] as const
  ) {
    let asked = "";
    using server = serveInHalves(Promise.resolve(false), (head) => (asked = head, [...answer]));
    using session = await startSession();
    const item = download(session, server.url);
    await item.finished;
    assert.deepEqual([item.state, filesIn(session.home)], ["failed", PARTIAL]);
    assert.match(item.error, /300000 of 600000/);
    item.resume();
    await item.finished;
    assert.match(asked, /Range: bytes=300000-\nIf-Range: "v1"/);
    assert.deepEqual([item.state, sha256(Deno.readFileSync(item.path))], [
      "done",
      sha256(expected),
    ]);
  }
});

Deno.test("a cut download of a filter's output is not resumed with the server's own bytes", async () => {
  using server = serveInHalves(Promise.resolve(false), () => ["HTTP/1.1 200 OK\r\n\r\nraw"]);
  using session = await startSession();
  const { loader } = session.gateway;
  const transfer = await loader.load(session.request(server.url, { purpose: "download" }));
  const filtered = withBody(transfer, limited(transfer.body), "application/pdf", null);
  const item = new Downloads(loader).start(filtered, `${session.home}/file`);
  await item.finished;
  item.resume();
  await item.finished;
  assert.deepEqual([item.state, filesIn(session.home)], ["failed", ["file.part"]]);
  assert.match(item.error, /filter's output cannot be resumed/);
});

Deno.test("nothing is overwritten unasked, even a file that appears meanwhile", async () => {
  const gate = Promise.withResolvers<boolean>();
  using server = serveInHalves(gate.promise);
  using session = await startSession({ files: { "~/file.part": "not ours" } });
  const late = download(session, server.url);
  await until(() => late.received > 0);
  session.write({ "~/file": "mine" });
  gate.resolve(true);
  for (const item of [late, download(session, server.url)]) {
    await item.finished;
    assert.match(item.error, /a file of that name exists/);
  }
  assert.deepEqual(
    ["file", "file.part"].map((name) => Deno.readTextFileSync(`${session.home}/${name}`)),
    ["mine", "not ours"],
  );
  await download(session, server.url, true).finished;
  assert.equal(Deno.statSync(late.path).size, DATA.length);
});

Deno.test("a full disk and an error status are named", async () => {
  using server = serveHttp((_, { pathname }) => html("page", {}, pathname === "/gone" ? 404 : 200));
  using session = await startSession();
  const gone = download(session, `${server.url}/gone`);
  await gone.finished;
  assert.match(gone.error, /status 404/);

  // Writes go to the device that is always full, so that the error is the system's own.
  using full = Deno.openSync("/dev/full", { write: true });
  const { write } = Deno.FsFile.prototype;
  Deno.FsFile.prototype.write = (bytes) => write.call(full, bytes);
  const item = download(session, server.url);
  await item.finished.finally(() => Deno.FsFile.prototype.write = write);
  assert.match(item.error, /cannot write .*file: the disk is full/);
  assert.deepEqual(filesIn(session.home), []);
});

Deno.test("a file that vanishes or changes is an error, and the server gets no whole body", async () => {
  let wholeBodies = 0;
  using server = serveHttp((request) =>
    request.arrayBuffer().then(() => html(String(++wholeBodies)), () => html(""))
  );
  using session = await startSession();
  const path = `${session.home}/file`;
  const body = { contentType: "application/octet-stream", parts: [{ path }] };
  await assert.rejects(session.open(server.url, { body }), UploadError);
  assert.equal(server.requests.length, 0);
  const changes = [
    () => Deno.truncateSync(path, 9),
    () => Deno.writeTextFileSync(path, "x", { append: true }),
    () => Deno.utimeSync(path, 1, 1),
    () => Deno.removeSync(path),
  ];
  for (const change of changes) {
    Deno.writeFileSync(path, DATA);
    const once = [change];
    assert.match(
      await session.failure(server.url, { body, onUpload: () => once.pop()?.() }),
      /file cannot be sent: (it changed|no such file)/,
    );
  }
  assert.equal(wholeBodies, 0);
});

Deno.test("nginx serves our requests over TLS, and takes or refuses our uploads", async () => {
  using authority = await createAuthority();
  using backend = serveHttp(async (request) => {
    const files = [...(await request.formData()).values()] as File[];
    return html((await Promise.all(files.map(async (file) => sha256(await file.bytes())))).join());
  });
  using folder = temporaryFolder();
  const [port, root] = [freePort(), folder.path];
  const paths = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) =>
    `${name}_temp_path ${root}/${name};`
  ).join("");
  writeFiles(root, {
    ...await authority.issue(),
    "www/docs/index.html": "<p>page ".repeat(999),
    "www/private/index.html": "private",
    "www/data": DATA,
    "users": "ana:{PLAIN}secret",
    "config": `daemon off; master_process off; pid ${root}/pid; events {}
      http { access_log off; ${paths} gzip on;
        server { listen 127.0.0.1:${port} ssl; ssl_certificate ${root}/cert; ssl_certificate_key ${root}/key; root ${root}/www;
          location /private/ { auth_basic "r"; auth_basic_user_file ${root}/users; }
          location /upload { client_max_body_size 9m; proxy_pass ${backend.url}; }
          location /small { client_max_body_size 1k; } } }`,
  });
  await using _nginx = await startServer(port, install(root, "usr/sbin/nginx"), [
    "-e",
    "stderr",
    "-c",
    `${root}/config`,
  ]);
  using session = await startSession({
    environment: authority.environment,
    answers: [{ user: "ana", password: "secret" }],
  });
  const url = `https://localhost:${port}`;

  for (const cache of ["default", "reload"] as const) {
    const page = await session.content(`${url}/docs`, { cache });
    assert.deepEqual([
      page.url.pathname,
      page.headers.get("content-encoding"),
      (await readAll(page.body)).length,
    ], ["/docs/", "gzip", 8 * 999]);
  }
  assert.equal(await session.text(`${url}/private/`), "private");
  const item = download(session, `${url}/data`);
  await item.finished;
  assert.equal(sha256(Deno.readFileSync(item.path)), sha256(DATA));

  const text = (text: string) => new TextEncoder().encode(text);
  const part = (name: string) =>
    text(`--b\r\nContent-Disposition: form-data; name="f"; filename="${name}"\r\n\r\n`);
  const parts = [
    part("one"),
    { path: item.path },
    text("\r\n"),
    part("two"),
    { path: item.path },
    text("\r\n--b--\r\n"),
  ];
  const body = { contentType: "multipart/form-data; boundary=b", parts };
  const progress: number[] = [];
  assert.equal(
    await session.text(`${url}/upload`, {
      body,
      onUpload: (sent, total) => progress.push(sent / total),
    }),
    [DATA, DATA].map(sha256).join(),
  );
  assert.ok(progress.length > 6 && progress.at(-1) === 1);
  assert.equal((await session.content(`${url}/small`, { body })).status, 413);
});

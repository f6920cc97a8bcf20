import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { fromByteString, readAll } from "../../src/net/bytes.ts";
import { suggestedFileName } from "../../src/net/file_name.ts";
import { createAuthority } from "../net/support/authority.ts";
import { freePort, install, serveTcp, splice, startServer } from "../net/support/servers.ts";
import {
  readUntilError,
  type Session,
  startSession,
  temporaryFolder,
  textOf,
  writeFiles,
} from "../net/support/session.ts";

const DATA = new Uint8Array(randomBytes(300_000));
const FILES = { "pub/a <b> ñ.txt": "text", "pub/sub/page.gmi": "# Gemtext", "pub/data.bin": DATA };

async function browse(session: Session, base: string) {
  const listing = await session.text(`${base}/?sort=size&order=descending`);
  const links = [...listing.matchAll(/<td><a href="([^"]*)">([^<]*)/g)].map((
    [, address, name],
  ) => [address, name]);
  assert.deepEqual(links, [["sub/", "sub/"], ["data.bin", "data.bin"], [
    "a%20%3Cb%3E%20%C3%B1.txt",
    "a &lt;b&gt; ñ.txt",
  ]]);
  assert.equal(await session.text(`${base}/${links[2][0]}`), "text");
  assert.equal((await session.content(`${base}/sub`)).url.pathname, "/sub/");
  assert.match(await session.text(`${base}/sub/page.gmi`), /<h1>Gemtext/);
  assert.match(await session.failure(`${base}/missing`), /550/);
  for (const typed of ["sub;type=d", "sub/;type=D", "sub;type=i"]) {
    assert.equal((await session.content(`${base}/${typed}`)).url.pathname, "/sub/");
  }
  assert.match(await session.text(`${base}/sub/page.gmi;type=i`), /<h1>Gemtext/);
  assert.match(await session.failure(`${base}/data.bin;type=d`), /550/);
  assert.match(await session.failure(`${base}/data.bin%3Btype=i`), /550/);

  const statuses: string[] = [];
  await session.text(`${base}/sub/`, { cache: "reload", onStatus: (text) => statuses.push(text) });
  assert.deepEqual(
    statuses.filter((text) => text.startsWith("Connecting")).at(-1),
    "Connecting to 127.0.0.1…",
  );

  const whole = await session.gateway.loader.load(
    session.request(`${base}/data.bin`, { purpose: "download" }),
  );
  assert.deepEqual(await readAll(whole.body), DATA);
  const headers = new Map([["range", "bytes=299000-"], ["if-range", whole.headers.get("etag")!]]);
  const rest = await session.gateway.loader.load({ ...whole.request, headers });
  assert.deepEqual([rest.status, await readAll(rest.body)], [206, DATA.subarray(299_000)]);
}

Deno.test("vsftpd: anonymous ftp:, and ftps: with its demand for session reuse", async () => {
  using authority = await createAuthority();
  using folder = temporaryFolder();
  const [port, root] = [freePort(), folder.path];
  const options = {
    listen: "YES",
    listen_address: "127.0.0.1",
    listen_port: port,
    run_as_launching_user: "YES",
    seccomp_sandbox: "NO",
    isolate: "NO",
    isolate_network: "NO",
    anonymous_enable: "YES",
    ftp_username: "nobody",
    anon_root: `${root}/pub`,
    ssl_enable: "YES",
    allow_anon_ssl: "YES",
    require_ssl_reuse: "YES",
    rsa_cert_file: `${root}/cert`,
    rsa_private_key_file: `${root}/key`,
  };
  const config = Object.entries(options).map(([name, value]) => `${name}=${value}\n`).join("");
  writeFiles(root, { ...FILES, ...await authority.issue(), config });
  await using _server = await startServer(port, install(root, "usr/sbin/vsftpd"), [
    `${root}/config`,
  ]);
  using session = await startSession({ environment: authority.environment });
  await browse(session, `ftp://localhost:${port}`);
  await browse(session, `ftps://localhost:${port}`);
  using untrusting = await startSession();
  assert.match(await untrusting.failure(`ftps://localhost:${port}/`), /unknown issuer/);
});

Deno.test("pyftpdlib: logins from the URL or a dialog, and ftps: never falls back", async () => {
  using folder = temporaryFolder();
  const [port, root] = [freePort(), folder.path];
  writeFiles(root, FILES);
  install(root, "usr/lib/python3/dist-packages/pyftpdlib");
  const script = `
from pyftpdlib import authorizers, handlers, servers
handler = handlers.FTPHandler
handler.authorizer = authorizers.DummyAuthorizer()
handler.authorizer.add_user("ana", "p@ss", "${root}/pub")
handler.auth_failed_timeout = 0.01
servers.FTPServer(("127.0.0.1", ${port}), handler).serve_forever()`;
  await using _server = await startServer(port, "/usr/bin/python3", ["-c", script], {
    PYTHONPATH: root,
  });
  const host = `127.0.0.1:${port}`;

  using asking = await startSession({
    answers: [{ user: "ana", password: "no" }, { user: "ana", password: "p@ss" }],
  });
  await browse(asking, `ftp://${host}`);
  assert.equal(asking.questions.length, 2);

  using headless = await startSession();
  assert.match(await headless.failure(`ftp://${host}/`), /login was refused: 530/);
  assert.equal(
    (await headless.content(`ftp://ana:p%40ss@${host}/sub`)).url.href,
    `ftp://ana@${host}/sub/`,
  );
  assert.match(await headless.failure(`ftps://ana:p%40ss@${host}/`), /does not offer TLS/);
  assert.match(await headless.failure(`ftp://ana@${host}/a%0D%0ADELE%20data.bin`), /line break/);
});

Deno.test("an old server: PASV to its own host only, and an aborted transfer is incomplete", async () => {
  using data = serveTcp((peer) => peer.write("start"));
  using control = serveTcp(async (peer) => {
    const replies: Record<string, string> = {
      USER: "230 In",
      TYPE: "200 OK",
      PASV: `227 Entering (127,0,0,2,${data.port >> 8},${data.port & 255})`,
      RETR: "150 Here\r\n426 Aborted",
    };
    await peer.write("220-Hello\r\n 220 still the greeting\r\n220 Ready\r\n");
    for (let line; (line = await peer.reader.readLine());) {
      await peer.write(`${replies[line.slice(0, 4)] ?? "500 What?"}\r\n`);
    }
  });
  using session = await startSession();
  const { text, error } = await readUntilError(
    await session.content(`ftp://127.0.0.1:${control.port}/a.html`),
  );
  assert.deepEqual([text, error?.message], ["start", 'the transfer is incomplete: "426 Aborted"']);
});

/** Sends `content` for every listing and every file, and records the commands as byte strings. */
function serveFtp(content: string) {
  const commands: string[] = [];
  const data = serveTcp((peer) => peer.write(fromByteString(content)));
  const control = serveTcp(async (peer) => {
    const sent = "150 Here\r\n226 Done";
    const replies = {
      USER: "230 In",
      TYPE: "200 OK",
      EPSV: `229 (|||${data.port}|)`,
      LIST: sent,
      RETR: sent,
    };
    await peer.write("220 Ready\r\n");
    for (let line; (line = await peer.reader.readLine());) {
      commands.push(line);
      await peer.write(`${replies[line.slice(0, 4)] ?? "550 No"}\r\n`);
    }
  });
  const close = () => [data, control].forEach((server) => server[Symbol.dispose]());
  return { port: control.port, dataPort: data.port, commands, [Symbol.dispose]: close };
}

Deno.test("names in a legacy encoding are listed, and go back to the server as they came", async () => {
  using server = serveFtp(
    "-rw-r--r-- 1 Ren\xe9 g 5 Jan 01 2020 caf\xe9.txt\r\n01-02-20  03:04PM  5 d\xc3\xa0 \xc3\xa0\r\n",
  );
  using session = await startSession();
  const base = `ftp://127.0.0.1:${server.port}/`;
  const links = [...(await session.text(base)).matchAll(/<td><a href="([^"]*)">([^<]*)/g)];
  assert.deepEqual(links.map(([, , label]) => label), ["café.txt", "dà à"]);
  for (const [, address] of links) await session.text(base + address);
  assert.deepEqual(server.commands.filter((line) => line.startsWith("RETR")), [
    "RETR caf\xe9.txt",
    "RETR d\xc3\xa0 \xc3\xa0",
  ]);
});

Deno.test(";type=a asks for text, and is no part of the name", async () => {
  using server = serveFtp("text");
  using session = await startSession();
  const content = await session.content(`ftp://127.0.0.1:${server.port}/a.html;type=A`);
  assert.deepEqual(
    [content.mimeType, suggestedFileName(content), await textOf(content)],
    ["text/html", "a.html", "text"],
  );
  assert.deepEqual(server.commands.slice(-3), ["TYPE A", "EPSV", "RETR a.html"]);
});

Deno.test("under a proxy, the data connection goes through it, by the server's name", async () => {
  using server = serveFtp("text");
  const targets: string[] = [];
  using proxy = serveTcp(async (peer) => {
    const target = (await peer.readHead()).split(" ")[1];
    targets.push(target);
    await peer.write("HTTP/1.1 200 OK\r\n\r\n");
    await splice(peer, Number(target.split(":")[1]));
  });
  using session = await startSession({ environment: { http_proxy: proxy.url } });
  assert.equal(await session.text(`ftp://files.test:${server.port}/a.txt`), "text");
  assert.deepEqual(targets, [`files.test:${server.port}`, `files.test:${server.dataPort}`]);
});

import assert from "node:assert/strict";
import { createAuthority } from "./support/authority.ts";
import {
  freePort,
  html,
  install,
  redirect,
  serveBytes,
  serveHttp,
  serveTcp,
  startServer,
} from "./support/servers.ts";
import { embeddedIn, form, startSession, temporaryFolder, writeFiles } from "./support/session.ts";

const NO_EXEMPTIONS = { no_proxy: [] };

Deno.test("tinyproxy carries http and https, with a login", async () => {
  using authority = await createAuthority();
  using plain = serveHttp(async (request) =>
    html(`${request.headers.get("via")} ${await request.text()}`)
  );
  using secure = serveHttp(() => html("secure"), await authority.issue());
  using folder = temporaryFolder();
  const port = freePort();
  writeFiles(folder.path, { config: `Port ${port}\nListen 127.0.0.1\nBasicAuth ana secret\n` });
  await using _proxy = await startServer(port, install(folder.path, "usr/bin/tinyproxy"), [
    "-d",
    "-c",
    `${folder.path}/config`,
  ]);
  const { environment } = authority;

  using written = await startSession({
    environment: { ...environment, http_proxy: `http://ana:secret@127.0.0.1:${port}` },
    settings: NO_EXEMPTIONS,
  });
  assert.match(await written.text(plain.url, { body: form("a=1") }), /tinyproxy.* a=1/);
  assert.equal(await written.text(secure.url), "secure");
  assert.equal(secure.header("proxy-authorization"), null);

  const settings = {
    ...NO_EXEMPTIONS,
    http_proxy: `http://127.0.0.1:${port}`,
    http_proxyuser: "ana",
  };
  for (const urls of [[plain.url, secure.url], [secure.url, plain.url]]) {
    using asking = await startSession({
      environment,
      settings,
      answers: [{ user: "ana", password: "secret" }],
    });
    for (const url of urls) assert.match(await asking.text(url), /tinyproxy|secure/);
    assert.equal(asking.questions.length, 1);
    using headless = await startSession({ environment, settings });
    assert.match(await headless.failure(urls[0]), /proxy .* wants a login/);
  }
});

Deno.test("microsocks carries a request, with a login", async () => {
  using server = serveHttp(() => html("through"));
  using folder = temporaryFolder();
  const port = freePort();
  const words = ["-i", "127.0.0.1", "-p", String(port), "-u", "ana", "-P", "secret"];
  await using _proxy = await startServer(port, install(folder.path, "usr/bin/microsocks"), words);
  const through = (login: string) =>
    startSession({
      environment: { ALL_PROXY: `socks5://${login}127.0.0.1:${port}` },
      settings: NO_EXEMPTIONS,
    });
  using right = await through("ana:secret@");
  assert.equal(await right.text(`http://localhost:${server.port}/`), "through");
  using wrong = await through("ana:no@");
  assert.match(await wrong.failure(server.url), /refused the login/);
});

Deno.test("every protocol gives SOCKS5 the name to resolve", async () => {
  const names: string[] = [];
  using proxy = serveTcp(async (peer) => {
    await peer.reader.readExactly(3);
    await peer.write(Uint8Array.of(5, 0));
    const [, , , type, length] = await peer.reader.readExactly(5);
    const name = new TextDecoder().decode(await peer.reader.readExactly(length));
    const [high, low] = await peer.reader.readExactly(2);
    names.push(`${type} ${name}:${high * 256 + low}`);
    await peer.write(Uint8Array.of(5, 4, 0, 1, 0, 0, 0, 0, 0, 0));
  });
  using session = await startSession({
    settings: { http_proxy: `socks5://127.0.0.1:${proxy.port}` },
  });
  const ports = {
    http: 80,
    https: 443,
    ftp: 21,
    ftps: 21,
    sftp: 22,
    gopher: 70,
    gemini: 1965,
    finger: 79,
    spartan: 300,
  };
  for (const scheme of Object.keys(ports)) {
    assert.match(
      await session.failure(`${scheme}://Ñu.invalid/`),
      /proxy did not connect .* host unreachable/,
    );
  }
  assert.deepEqual(names, Object.values(ports).map((port) => `3 xn--u-qga.invalid:${port}`));
});

Deno.test("when the proxy fails, nothing goes direct", async () => {
  using server = serveTcp(() => {});
  using refusing = serveBytes("HTTP/1.1 403 Not for you\r\n\r\n<p>forged");
  const dead = `127.0.0.1:${freePort()}`;
  const cases = [
    [`http://${dead}`, /the proxy .* failed: connection refused/],
    [`socks5://${dead}`, /the proxy .* failed/],
    [`socks4://${dead}`, /not supported/],
    ["http://", /not an address/],
  ] as const;
  for (const [http_proxy, cause] of cases) {
    using session = await startSession({ environment: { http_proxy }, settings: NO_EXEMPTIONS });
    for (const scheme of ["http", "https", "gopher"]) {
      assert.match(await session.failure(server.url.replace("http", scheme)), cause);
    }
  }
  using session = await startSession({
    environment: { http_proxy: refusing.url },
    settings: NO_EXEMPTIONS,
  });
  assert.match(await session.failure(server.url.replace("http", "https")), /403 Not for you/);
  assert.equal(server.connections, 0);
});

Deno.test("the environment outranks the settings, and no_proxy exempts", async () => {
  using direct = serveHttp(() => html("direct"));
  using proxy = serveHttp((_, { pathname }) =>
    pathname === "/away" ? redirect(direct.url) : html("proxied")
  );
  const settings = { http_proxy: `http://127.0.0.1:${freePort()}` };
  using byDefault = await startSession({ settings, environment: { http_proxy: proxy.url } });
  assert.deepEqual(
    [await byDefault.text(direct.url), await byDefault.text("http://notlocalhost/")],
    ["direct", "proxied"],
  );
  using listed = await startSession({
    environment: { http_proxy: proxy.url, no_proxy: "a.test,localhost" },
  });
  assert.deepEqual([
    await listed.text(direct.url),
    await listed.text(`http://localhost:${direct.port}/`),
  ], ["proxied", "direct"]);

  using perSite = await startSession({
    siteSettings: ({ host }) => host === "hidden.test" ? { proxy: proxy.url } : {},
  });
  assert.equal(await perSite.text(direct.url, embeddedIn("http://hidden.test/")), "proxied");
  assert.equal(await perSite.text("http://hidden.test/away"), "proxied");
  assert.equal(await perSite.text(direct.url), "direct");
});

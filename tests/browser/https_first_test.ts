import assert from "node:assert/strict";
import { typedDestination } from "../../src/browser/navigation/destination.ts";
import { connectionOf } from "../../src/browser/site/connection.ts";
import { createAuthority } from "../net/support/authority.ts";
import { html, redirect, serveHttp, serveTcp, splice } from "../net/support/servers.ts";
import { openTab, settled, test } from "./tab_support.ts";

/** A tab for which every name is on loopback. `web.tunnel` answers each CONNECT. */
async function startWeb() {
  const stack = new DisposableStack();
  const authority = stack.use(await createAuthority());
  Deno.env.set("SSL_CERT_FILE", authority.environment.SSL_CERT_FILE);
  stack.defer(() => Deno.env.delete("SSL_CERT_FILE"));
  const plain = stack.use(serveHttp(() => html("plain")));
  const leadTo = (port: number) => async (peer) => {
    await peer.write("HTTP/1.1 200 OK\r\n\r\n");
    await splice(peer, port);
  };
  const refuse = (peer) => peer.write("HTTP/1.1 502 Refused\r\n\r\n");
  const proxy = stack.use(serveTcp(async (peer) => {
    const head = await peer.readHead();
    if (head.startsWith("CONNECT")) return web.tunnel(peer);
    peer.reader.unread(new TextEncoder().encode(`${head.trimEnd()}\r\n\r\n`));
    await splice(peer, plain.port);
  }));
  const { tab, session } = openTab();
  session.settings.http_proxy = `http://127.0.0.1:${proxy.port}`;
  session.settings.http_persistent_conns = false;
  const web = {
    ...{ tab, session, authority, plain, leadTo, refuse, tunnel: refuse },
    serveSecurely(identity, handle = () => html("secure")) {
      web.tunnel = leadTo(stack.use(serveHttp(handle, identity)).port);
    },
    type(text: string) {
      tab.open(typedDestination(session, text));
      return settled(tab);
    },
    [Symbol.dispose]: () => (tab.dispose(), session.gateway.close(), stack.dispose()),
  };
  return web;
}

Deno.test("only a typed host that is not loopback is tried by HTTPS", () => {
  const { session } = openTab();
  const tried = (text: string) => {
    const { url, plainUrl } = typedDestination(session, text);
    return [url, plainUrl].filter(Boolean).join(" ");
  };
  assert.equal(tried(" a.test/x?y#z"), "https://a.test/x?y#z http://a.test/x?y#z");
  assert.equal(tried("a.test:8080"), "https://a.test:8080/ http://a.test:8080/");
  assert.equal(tried("10.0.0.1"), "https://10.0.0.1/ http://10.0.0.1/");
  assert.equal(tried("a.test:80"), "http://a.test/");
  assert.equal(tried("HTTP://a.test"), "http://a.test/");
  assert.equal(tried("https://a.test"), "https://a.test/");
  for (const host of ["localhost", "app.localhost:81", "127.0.0.2:81", "[::1]:81"]) {
    assert.equal(tried(host), `http://${host}/`);
  }
  session.siteWanted.connect(({ href }) =>
    href === "http://a.onion/" ? { proxy: "socks5://p" } : {}
  );
  assert.equal(tried("a.onion"), "http://a.onion/");
  session.gateway.loader.http.strictHosts().learn("strict.test", "max-age=99");
  assert.equal(tried("strict.test"), "https://strict.test/");
  session.settings.http_https_first = false;
  assert.equal(tried("a.test"), "http://a.test/");
  session.settings.http_https_first = session.settings.http_force_https = true;
  assert.equal(tried("a.test"), "https://a.test/");
});

test("a host without HTTPS is loaded by HTTP, and the status bar says so", async () => {
  using web = await startWeb();
  const tunnels = {
    refused: web.refuse,
    "not TLS": web.leadTo(web.plain.port),
    silent: (peer) => peer.closed(),
  };
  for (const [name, tunnel] of Object.entries(tunnels)) {
    web.tunnel = tunnel;
    assert.equal(await web.type("a.test/page"), "plain", name);
    assert.equal(web.tab.url.href, "http://a.test/page");
    assert.match(web.tab.message, /^Not encrypted: a\.test does not answer by HTTPS/);
    assert.equal(connectionOf(web.tab, web.session).kind, "plain");
  }
  assert.ok(!web.session.visited.has("https://a.test/page"));
});

test("an excused server is marked so, and is asked about again once all is forgotten", async () => {
  using web = await startWeb();
  web.serveSecurely(await web.authority.selfSigned(["bad.test"]));
  const answers = [0, 1];
  const user = { choose: () => Promise.resolve(answers.shift()) };
  Object.assign(web.session.gateway.loader.setup, { user });
  assert.equal(await web.type("bad.test"), "secure");
  await web.session.gateway.loader.forgetAll();
  assert.equal(connectionOf(web.tab, web.session).kind, "excused");
  assert.match(await web.type("bad.test"), /self-signed/);
  assert.deepEqual([answers, web.plain.requests], [[], []]);
});

test("a host that has shown a certificate never falls back", async () => {
  using web = await startWeb();
  const failure = async (text: string) => {
    const page = await web.type(text);
    assert.equal(connectionOf(web.tab, web.session).kind, "local");
    return page;
  };
  web.serveSecurely(await web.authority.selfSigned(["bad.test"]));
  assert.match(await failure("bad.test"), /self-signed/);

  web.serveSecurely(await web.authority.issue(["good.test"]), (_request, { pathname }) => {
    if (pathname === "/away") web.tunnel = web.refuse;
    return pathname === "/" ? html("secure") : redirect("https://other.test/");
  });
  assert.equal(await web.type("good.test"), "secure");
  assert.deepEqual([web.tab.url.href, web.tab.message], ["https://good.test/", ""]);
  assert.equal(connectionOf(web.tab, web.session).kind, "secure");
  assert.match(await failure("good.test/away"), /did not connect to other\.test/);

  // Now something blocks port 443.
  for (const host of ["good.test", "bad.test"]) assert.match(await failure(host), /502 Refused/);
  assert.deepEqual(web.plain.requests, []);
});

import assert from "node:assert/strict";
import { parentDomains } from "../../src/net/urls.ts";
import { textResponse } from "../../src/net/responses.ts";
import { html, redirect, serveHttp } from "./support/servers.ts";
import { clickedOn, embeddedIn, form, startSession } from "./support/session.ts";

const REMOTE = "http://remote.test/";

function serveWeb() {
  return serveHttp((_, { searchParams }) =>
    searchParams.has("to") ? redirect(searchParams.get("to")!) : html("web")
  );
}

Deno.test("a remote page reaches a local scheme only by the user's click on a link", async () => {
  using web = serveWeb();
  using session = await startSession({
    files: {
      "~/page.txt": "local",
      "cgi-bin/x": "#!/bin/sh\nprintf '\\nlocal'",
      urimethodmap: "mapped: /cgi-bin/x",
    },
  });
  for (const address of ["about:own", "dpi:/own/"]) {
    session.gateway.registerPage(address, ({ url }) => textResponse(url, "local", "text/plain"));
  }
  for (
    const url of [
      `file://${session.home}/page.txt`,
      "about:own",
      "dpi:/own/",
      "cgi-bin:x",
      "mapped:x",
    ]
  ) {
    for (const purpose of ["image", "stylesheet", "frame"] as const) {
      assert.match(
        await session.failure(url, { ...embeddedIn(REMOTE, purpose), userActivated: true }),
        /may not embed/,
      );
    }
    for (const frame of ["data:text/html,", "about:blank", "about:srcdoc"]) {
      assert.match(await session.failure(url, embeddedIn(frame)), /may not embed/);
    }
    assert.match(await session.failure(url, { initiator: new URL(REMOTE) }), /may not refresh to/);
    assert.match(
      await session.failure(url, { ...clickedOn(REMOTE), body: form("") }),
      /may not post to|only a dpi: page/,
    );
    assert.match(await session.failure(`${web.url}/?to=${url}`), /may not redirect to/);
    assert.equal(await session.text(url, clickedOn(REMOTE)), "local");
    assert.equal(await session.text(url, embeddedIn("file:///page.html")), "local");
  }
  assert.match(await session.failure(`${web.url}/?to=data:,x`), /may not redirect to a data:/);
  assert.equal(await session.text("data:,x", embeddedIn(REMOTE)), "x");
  assert.match(
    await session.failure(`gopher://127.0.0.1:${web.port}/0x`, embeddedIn(REMOTE)),
    /may not embed/,
  );
});

Deno.test("only a dpi: page may send a query to dpi:", async () => {
  using session = await startSession();
  session.gateway.registerPage(
    "dpi:/bm/",
    ({ url }) => textResponse(url, url.search, "text/plain"),
  );
  for (const from of [{}, clickedOn(REMOTE), clickedOn("file:///a")]) {
    assert.match(await session.failure("dpi:/bm/x?delete", from), /only a dpi: page/);
  }
  assert.equal(await session.text("dpi:/bm/x?delete", clickedOn("dpi:/bm/")), "?delete");
});

Deno.test("an https page embeds nothing insecure, not even through a frame", async () => {
  using web = serveWeb();
  using session = await startSession();
  assert.match(await session.failure(web.url, embeddedIn("https://a.test/")), /insecure/);
  assert.match(
    await session.failure(web.url, {
      ...embeddedIn("about:srcdoc"),
      topLevel: new URL("https://a.test/"),
    }),
    /insecure/,
  );
  assert.equal(web.requests.length, 0);
  assert.equal(await session.text(web.url, clickedOn("https://a.test/")), "web");
});

Deno.test("blocked ports are refused, also after a redirect", async () => {
  using web = serveWeb();
  // Through a proxy of our own, so that nothing could reach a real service if the guard failed.
  using session = await startSession({ settings: { http_proxy: web.url } });
  for (
    const url of [
      "http://a.test:25/",
      "gopher://a.test:6667/",
      "http://a.test/?to=http://a.test:22/",
    ]
  ) {
    assert.match(await session.failure(url), /port \d+ is blocked/);
  }
  assert.equal(web.requests.length, 1);
});

Deno.test("domainrc governs what pages ask for, and not what the user does", async () => {
  using web = serveWeb();
  const settings = { http_proxy: web.url };
  using session = await startSession({
    settings,
    files: { domainrc: "default accept\n* .ads.test\n.news.test cdn.test\nrubbish" },
  });
  assert.match(
    await session.failure("http://ads.test/", embeddedIn(REMOTE)),
    /domainrc blocks requests from remote.test to ads.test/,
  );
  assert.match(await session.failure("http://x.ads.test./", embeddedIn(REMOTE)), /domainrc/);
  assert.match(
    await session.failure(
      "http://ok.test/?to=http://cdn.test/",
      embeddedIn("http://www.news.test/"),
    ),
    /domainrc/,
  );
  assert.equal(web.requests.length, 1);
  assert.equal(await session.text("http://cdn.test/", embeddedIn(REMOTE)), "web");
  assert.equal(await session.text("http://badads.test/", embeddedIn(REMOTE)), "web");
  assert.equal(await session.text("http://ads.test/", clickedOn(REMOTE)), "web");
  assert.match(session.warnings()[0], /domainrc:4/);

  using strict = await startSession({
    settings,
    files: { domainrc: "default deny\na.co.uk cdn.test" },
  });
  for (const host of ["img.a.co.uk", "cdn.test"]) {
    assert.equal(await strict.text(`http://${host}/`, embeddedIn("http://a.co.uk/")), "web");
  }
  assert.match(await strict.failure("http://b.co.uk/", embeddedIn("http://a.co.uk/")), /domainrc/);
});

Deno.test("--local loads nothing from the network", async () => {
  using web = serveWeb();
  using session = await startSession({ localOnly: true });
  for (const scheme of ["http", "gemini", "ftp", "sftp"]) {
    assert.match(await session.failure(web.url.replace("http", scheme)), /--local/);
  }
  assert.match(await session.failure(web.url, embeddedIn("file:///a.html")), /--local/);
  assert.equal(await session.text("data:,x"), "x");
  assert.equal(web.requests.length, 0);
});

Deno.test("rules for a domain cover a host of any length, in a bounded number of look-ups", async () => {
  assert.deepEqual(parentDomains("a.b.test"), ["b.test", "test"]);
  const host = `${"a.".repeat(200_000)}ads.test`;
  assert.equal(parentDomains(host).length, 125);
  using proxy = serveHttp(() => html(""));
  using session = await startSession({
    environment: { http_proxy: proxy.url },
    files: { domainrc: "* .ads.test" },
  });
  assert.match(
    await session.failure(`http://${host}/`, embeddedIn("http://b.test/")),
    /^domainrc blocks/,
  );
});

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { Credentials, parseChallenge } from "../../src/net/http/credentials.ts";
import { html, redirect, serveHttp } from "./support/servers.ts";
import { embeddedIn, startSession } from "./support/session.ts";

const ANA = { user: "ana", password: "contraseña:1" };

function serveBasic(elsewhere = "") {
  return serveHttp((request, { pathname }) => {
    if (request.headers.get("authorization") !== "Basic YW5hOmNvbnRyYXNlw7FhOjE=") {
      return html("who?", { "www-authenticate": 'Negotiate, Basic realm="The, vault"' }, 401);
    }
    return pathname === "/away" ? redirect(elsewhere) : html("in");
  });
}

Deno.test("Basic asks until the login is right, then sends it unasked", async () => {
  using server = serveBasic();
  using session = await startSession({ answers: [{ user: "ana", password: "no" }, ANA] });
  assert.equal(await session.text(`${server.url}/a/1`), "in");
  assert.match(session.questions[0], /"The, vault"[^]*not encrypted/);
  assert.match(session.questions[1], /was refused/);
  server.requests.length = 0;
  assert.equal(await session.text(`${server.url}/a/2`, embeddedIn(server.url)), "in");
  assert.equal(server.requests.length, 1);
  assert.equal(await session.text(`${server.url}/b/`), "in");
  assert.equal(session.questions.length, 2);
});

Deno.test("with no login, the server's own page shows", async () => {
  using server = serveBasic();
  using session = await startSession();
  assert.equal(await session.text(server.url), "who?");
  assert.equal(await session.text(server.url.replace("//", "//ana:wrong@")), "who?");
});

Deno.test("a login in the URL is used, is not shown, and stays with its origin", async () => {
  using other = serveHttp(() => html("other"));
  using server = serveBasic(other.url);
  using session = await startSession({ answers: [] });
  const withLogin = server.url.replace("//", "//ana:contrase%C3%B1a%3A1@");
  assert.equal((await session.content(withLogin)).url.href, `${server.url}/`);
  assert.equal(
    await session.text(`${withLogin}/away`, { headers: new Map([["cookie", "a=1"]]) }),
    "other",
  );
  assert.deepEqual(["authorization", "cookie"].map(other.header), [null, null]);
  assert.match(
    await session.failure(`${server.url}/i`, embeddedIn("http://other.test/")),
    /status 401/,
  );
  assert.deepEqual(session.questions, []);
});

Deno.test("Digest gives the answers of RFC 7616's example", async () => {
  const offer = (algorithm: string) =>
    `Digest realm="http-auth@example.org", qop="auth, auth-int", algorithm=${algorithm}, nonce="7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v"`;
  const answer = (header: string) =>
    new Credentials({ user: "Mufasa", password: "Circle of Life" }, parseChallenge(header))
      .header("GET", "/dir/index.html", "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ");
  assert.match(
    await answer(`Basic realm="x", ${offer("MD5")}`),
    /response="8ca523f5e9506fed4657c9700eebdbec"/,
  );
  assert.match(
    await answer(`${offer("MD5")}, ${offer("SHA-256")}`),
    /response="753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"/,
  );
});

Deno.test("Digest goes on without a question when its nonce is stale", async () => {
  let nonce = "first";
  const md5 = (text: string) => createHash("md5").update(text).digest("hex");
  using server = serveHttp((request, { pathname, search }) => {
    const field = (name: string) =>
      new RegExp(`\\b${name}="?([^",]+)`).exec(request.headers.get("authorization") ?? "")?.[1];
    const expected = md5(
      [
        md5(`ana:r:${ANA.password}`),
        nonce,
        field("nc"),
        field("cnonce"),
        "auth",
        md5(`GET:${pathname}${search}`),
      ].join(":"),
    );
    if (field("response") === expected) return html(field("nc")!);
    return html(
      "who?",
      { "www-authenticate": `Digest realm="r", qop="auth", nonce="${nonce}"` },
      401,
    );
  });
  using session = await startSession({ answers: [{ user: "ana", password: "no" }, ANA] });
  assert.deepEqual(
    [await session.text(`${server.url}/a?b`), await session.text(`${server.url}/c`)],
    ["00000001", "00000002"],
  );
  nonce = "second";
  assert.equal(await session.text(server.url), "00000001");
  assert.equal(session.questions.length, 2);
});

Deno.test("a server that names a new realm each time does not get the login for ever", async () => {
  let count = 0;
  using server = serveHttp(() =>
    ++count > 50
      ? html("endless")
      : html("who?", { "www-authenticate": `Basic realm="${count}"` }, 401)
  );
  using session = await startSession();
  assert.equal(await session.text(server.url.replace("//", "//ana:wrong@")), "who?");
});

import assert from "node:assert/strict";
import { lowerLimit } from "../support/limits.ts";
import { createAuthority } from "./support/authority.ts";
import { html, serveHttp, serveTcp } from "./support/servers.ts";
import { form, startSession } from "./support/session.ts";

const serveSilence = () => serveTcp((peer) => peer.closed());

/** Why a server is refused that leaves out its intermediate, and names these addresses for it. */
async function failureWithIssuersAt(...urls: string[]) {
  using authority = await createAuthority();
  const { cert, key } = await authority.issueThrough(
    ["-addext", "basicConstraints=critical,CA:TRUE"],
    [
      ...["-subj", "/CN=x", "-addext", "subjectAltName=DNS:localhost", "-addext"],
      `authorityInfoAccess=${urls.map((url) => `caIssuers;URI:${url}`)}`,
    ],
  );
  using server = serveTcp((peer) => peer.closed(), { cert: cert.split(/(?=-----BEGIN)/)[0], key });
  using session = await startSession({ environment: authority.environment });
  return await session.failure(`https://localhost:${server.port}/`);
}

Deno.test("three addresses are tried for a missing issuer [limit: issuerFetches]", async () => {
  using files = serveHttp(() => html("", {}, 404));
  const failure = await failureWithIssuersAt(...[1, 2, 3, 4, 5].map((n) => `${files.url}/${n}`));
  assert.match(failure, /without its intermediate certificate/);
  assert.equal(files.requests.length, 3);
});

Deno.test("an issuer that does not come is given up on [limit: issuerSeconds]", async () => {
  using _ = lowerLimit("issuerSeconds", 0.2);
  using silent = serveSilence();
  assert.match(await failureWithIssuersAt(silent.url), /0.2 seconds to fetch a certificate/);
});

Deno.test("a post that is never answered ends [limit: postSeconds, silenceSeconds]", async () => {
  using _post = lowerLimit("postSeconds", 0.3);
  using _silence = lowerLimit("silenceSeconds", 0.2);
  using silent = serveSilence();
  using session = await startSession();
  const signal = AbortSignal.timeout(20_000);
  assert.match(await session.failure(silent.url, { body: form(""), signal }), /silent for 0.2 sec/);
});

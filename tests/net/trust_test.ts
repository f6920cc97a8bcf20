// Who is trusted: the rules of devdoc/trust.md, for each protocol, direct and through a proxy.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fuzzing } from "../support/fuzzing.ts";
import { createAuthority } from "./support/authority.ts";
import { derOf, fingerprintOf, speakTls } from "./support/handmade_tls.ts";
import {
  freePort,
  html,
  redirect,
  serveEveryName,
  serveHttp,
  serveTcp,
  splice,
  startServer,
} from "./support/servers.ts";
import {
  readUntilError,
  run,
  startSession,
  temporaryFolder,
  writeFiles,
} from "./support/session.ts";

/** Each says "reached" to a client that goes on after the handshake. */
const ANSWERS = {
  https: "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 7\r\n\r\nreached",
  ftps: "421 reached\r\n",
  gemini: "20 text/plain\r\nreached",
};
const SCHEMES = Object.keys(ANSWERS);

async function askForTls(peer) {
  await peer.write("220 Hello\r\n");
  await peer.reader.readLine();
  await peer.write("234 Go on\r\n");
}

/** `showing` may be changed between connections. */
function serveHandmade(scheme, showing) {
  return serveTcp(async (peer) => {
    if (scheme === "ftps") await askForTls(peer);
    await speakTls(peer, showing, ANSWERS[scheme]);
  });
}

/** For chains, which the handmade server does not send. */
function serveChain(scheme, identity) {
  const secure = serveTcp(async (peer) => {
    if (await peer.reader.readLine()) await peer.write(ANSWERS[scheme]);
    await peer.closed();
  }, identity);
  const front = serveTcp(async (peer) => {
    if (scheme === "ftps") await askForTls(peer);
    await splice(peer, secure.port);
  });
  return {
    port: front.port,
    [Symbol.dispose]: () => [secure, front].map((s) => s[Symbol.dispose]()),
  };
}

const outcomeOf = (session, url) =>
  session.text(url).catch((error) => `${error.message}\n${error.detail}`);

for (const scheme of SCHEMES) {
  for (const way of ["direct", "through a proxy"]) {
    Deno.test(`${scheme}, ${way}: a copied certificate is worth nothing without its key`, async () => {
      using authority = await createAuthority();
      const { key: wrongKey } = await authority.selfSigned();
      const issued = await authority.issue();
      const der = derOf(issued.cert);
      const old = await authority.versionOne();
      const cases = [
        [der, issued.key],
        [derOf(old.cert), old.key],
        // Forms of the same certificate that a strict parser gives up on.
        [Uint8Array.of(...der, 0), null],
        [Uint8Array.of(0x30, 0x83, 0, ...der.subarray(2)), null],
      ];
      for (const [shown, rightKey] of cases) {
        const showing = { der: shown, key: rightKey ?? wrongKey };
        using server = serveHandmade(scheme, showing);
        using proxy = serveEveryName(server.port);
        using session = await startSession({
          environment: authority.environment,
          settings: way === "direct" ? {} : { http_proxy: proxy.url, no_proxy: [] },
          // The user agrees to everything.
          answers: [0, 0, 0],
          files: {
            gemini_hosts: `localhost:${server.port} ${
              fingerprintOf(rightKey ? shown : der)
            } 2099-01-01`,
          },
        });
        const url = `${scheme}://localhost:${server.port}/`;
        if (rightKey) assert.match(await outcomeOf(session, url), /reached/);
        const asked = session.questions.length;
        showing.key = wrongKey;
        session.gateway.loader.close();
        assert.match(
          await session.failure(`${url}again`),
          rightKey ? /did not prove that it holds the key/ : /TLS handshake with localhost failed/,
        );
        assert.equal(session.questions.length, asked);
        assert.equal(proxy.connections > 0, way !== "direct");
      }
    });
  }
}

Deno.test("no change to a certificate's bytes makes up for its key", async () => {
  using authority = await createAuthority();
  const der = derOf((await authority.issue()).cert);
  const showing = { der, key: (await authority.selfSigned()).key };
  const change = fc.tuple(fc.nat(der.length), fc.nat(2), fc.uint8Array({ maxLength: 2 }));
  for (const scheme of SCHEMES) {
    using server = serveHandmade(scheme, showing);
    using session = await startSession({
      environment: authority.environment,
      siteSettings: () => ({ skipCertificateCheck: scheme !== "https" }),
    });
    const property = fc.asyncProperty(change, async ([at, removed, added]) => {
      showing.der = Uint8Array.from([...der].toSpliced(at, removed, ...added));
      assert.match(await session.failure(`${scheme}://localhost:${server.port}/`), /handshake/);
    });
    await fc.assert(property, fuzzing(30));
  }
});

Deno.test("in TLS 1.2 the key must be proved too", async () => {
  using authority = await createAuthority();
  const { cert, key } = await authority.versionOne();
  // The file keeps the right public key beside another private one, so OpenSSL takes the pair.
  const bytes = Uint8Array.fromBase64(/KEY-----([^-]+)/.exec(key)![1]);
  bytes[50] ^= 1;
  const wrong = `-----BEGIN PRIVATE KEY-----\n${bytes.toBase64()}\n-----END PRIVATE KEY-----\n`;
  for (const [held, outcome] of [[key, /reached/], [wrong, /did not prove/]]) {
    await using server = await servePython({ cert, key: held }, "ECDHE+AESGCM", "TLSv1_2");
    using session = await startSession();
    assert.match(await outcomeOf(session, `gemini://localhost:${server.port}/`), outcome);
  }
});

/** A Gemini server on OpenSSL, which can be held to old ways. */
async function servePython(identity, ciphers, version) {
  using folder = temporaryFolder();
  writeFiles(folder.path, identity);
  Deno.chmodSync(folder.path, 0o755);
  const port = freePort();
  return await startServer(port, "/usr/bin/python3", [
    "-c",
    `
import socket, ssl
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.set_ciphers("${ciphers}:@SECLEVEL=0")
context.minimum_version = context.maximum_version = ssl.TLSVersion.${version}
context.load_cert_chain("${folder.path}/cert", "${folder.path}/key")
server = socket.create_server(("127.0.0.1", ${port}))
while True:
    try:
        with context.wrap_socket(server.accept()[0], server_side=True) as client:
            if client.recv(9999): client.sendall(b"20 text/plain\\r\\nreached")
            client.unwrap()
    except OSError:
        pass`,
  ]);
}

Deno.test("a server with only outdated ciphers or versions is refused, and told apart", async () => {
  using authority = await createAuthority();
  const rsa = await authority.selfSigned(["localhost"], ["-newkey", "rsa:2048", "-nodes"]);
  const cases = [
    ["ECDHE-RSA-AES128-SHA", "TLSv1_2", /only outdated ciphers\n.*ECDHE-RSA-AES128-SHA in TLSv1.2/],
    ["AES128-GCM-SHA256", "TLSv1_2", /only outdated ciphers\n.*is AES128-GCM-SHA256/],
    ["ALL", "TLSv1", /only outdated ciphers and versions of TLS\n.* in TLSv1\./],
  ];
  for (const [ciphers, version, cause] of cases) {
    await using server = await servePython(rsa, ciphers, version);
    using session = await startSession({ answers: [0] });
    for (const scheme of ["https", "gemini"]) {
      assert.match(await session.failure(`${scheme}://localhost:${server.port}/`), cause);
    }
    assert.deepEqual(session.questions, []);
  }
});

const AUTHORITY = ["-addext", "basicConstraints=critical,CA:TRUE"];
const FOR_LOCALHOST = ["-subj", "/CN=x", "-addext", "subjectAltName=DNS:localhost"];
const LIMITED = [...AUTHORITY, "-addext", "nameConstraints=critical,permitted;DNS:other.test"];

for (const scheme of ["https", "ftps"]) {
  Deno.test(`${scheme}: a host counts only as an alternative name that its issuer may give`, async () => {
    using authority = await createAuthority();
    const commonName = ["-subj", "/CN=localhost", "-addext", "keyUsage=digitalSignature"];
    const cases = [
      [AUTHORITY, FOR_LOCALHOST, /reached/],
      [AUTHORITY, commonName, /names no host/],
      [LIMITED, commonName, /untrusted/],
      [LIMITED, FOR_LOCALHOST, /untrusted[^]*subtree/],
      [["-addext", "basicConstraints=CA:FALSE"], FOR_LOCALHOST, /untrusted[^]*not an authority/],
      [AUTHORITY, [...FOR_LOCALHOST, "-addext", "extendedKeyUsage=clientAuth"], /untrusted/],
    ];
    for (const [middle, leaf, outcome] of cases) {
      using server = serveChain(scheme, await authority.issueThrough(middle, leaf));
      using session = await startSession({ environment: authority.environment });
      assert.match(await outcomeOf(session, `${scheme}://localhost:${server.port}/`), outcome);
    }
  });

  Deno.test(`${scheme}: an intermediate that is left out is fetched, or named as the cause [limit: issuerBytes]`, async () => {
    using authority = await createAuthority();
    using stranger = await createAuthority();
    let published;
    using files = serveHttp((_, { pathname }) =>
      pathname === "/moved" ? redirect("/file", 302, { "set-cookie": "a=b" }) : published()
    );
    const naming = [
      ...FOR_LOCALHOST,
      "-addext",
      `authorityInfoAccess=caIssuers;URI:${files.url}/moved`,
    ];
    async function visit(issuer, middle, publish, options = {}, leaf = naming) {
      const { cert, key } = await issuer.issueThrough(middle, leaf);
      const [own, intermediate] = cert.split(/(?=-----BEGIN)/);
      const answer = await publish(intermediate);
      published = () => answer instanceof Response ? answer : new Response(answer);
      using server = serveChain(scheme, { cert: own, key });
      using session = await startSession({
        environment: authority.environment,
        files: { cookiesrc: "DEFAULT ACCEPT" },
        ...options,
      });
      return await outcomeOf(session, `${scheme}://localhost:${server.port}/`);
    }
    const asIs = (pem) => pem;
    for (const form of [derOf, asIs, bundleOf]) {
      assert.match(await visit(authority, AUTHORITY, form), /reached/);
    }
    assert.deepEqual([files.header("cookie"), files.header("referer")], [null, null]);

    // What is fetched is trusted no more than what is sent.
    assert.match(await visit(stranger, AUTHORITY, asIs), /untrusted/);
    assert.match(await visit(authority, LIMITED, asIs), /untrusted[^]*subtree/);
    assert.match(await visit(authority, [], asIs), /untrusted/);

    const failures = [
      [() => html("", {}, 404), /status 404/],
      [() => "text", /not a certificate/],
      [() => new Uint8Array(70_000), /limit of 65,536 bytes/],
      [() => redirect("file:///dev/null"), /away from plain HTTP/],
      [() => redirect("http://127.0.0.1:25/"), /port 25 is blocked/],
    ];
    for (const [publish, cause] of failures) {
      const outcome = await visit(authority, AUTHORITY, publish);
      assert.match(outcome, /\d comes without its intermediate certificate/);
      assert.match(outcome, cause);
    }
    const before = files.requests.length;
    const forced = { settings: { http_force_https: true } };
    assert.match(await visit(authority, AUTHORITY, asIs, forced), /http_force_https forbids/);
    assert.match(await visit(authority, AUTHORITY, asIs, {}, FOR_LOCALHOST), /without its interm/);
    assert.equal(files.requests.length, before);
  });
}

async function bundleOf(pem) {
  using folder = temporaryFolder();
  writeFiles(folder.path, { pem });
  const words = "crl2pkcs7 -nocrl -certfile pem -outform der -out bundle".split(" ");
  await run("openssl", words, { cwd: folder.path });
  return Deno.readFileSync(`${folder.path}/bundle`);
}

Deno.test("an intermediate is fetched once for a server, through the site's proxy", async () => {
  using authority = await createAuthority();
  const address = "authorityInfoAccess=caIssuers;URI:http://issuer.test/file";
  const { cert, key } = await authority.issueThrough(AUTHORITY, [
    ...FOR_LOCALHOST,
    "-addext",
    address,
  ]);
  const [own, intermediate] = cert.split(/(?=-----BEGIN)/);
  using files = serveHttp(() => new Response(intermediate));
  using server = serveHttp(() => html("reached"), { cert: own, key });
  using proxy = serveEveryName(server.port, files.port);
  using session = await startSession({
    environment: authority.environment,
    settings: { http_persistent_conns: false },
    siteSettings: (url) => url.hostname === "localhost" ? { proxy: proxy.url } : {},
  });
  for (const path of "ab") assert.equal(await session.text(`${server.url}/${path}`), "reached");
  assert.deepEqual(files.requests.map(({ url }) => url), ["http://issuer.test/file"]);
});

Deno.test("what Deno refuses stays refused, though OpenSSL finds no fault", async () => {
  using authority = await createAuthority();
  // An authority's certificate, used as a server's.
  using server = serveChain(
    "https",
    await authority.issueThrough(AUTHORITY, [...FOR_LOCALHOST, ...AUTHORITY]),
  );
  using session = await startSession({ environment: authority.environment });
  assert.match(
    await session.failure(`https://localhost:${server.port}/`),
    /cannot be verified[^]*CaUsedAsEndEntity/,
  );
});

Deno.test("a server that mends its certificate needs its exception no more", async () => {
  using authority = await createAuthority();
  const [own, issued] = [await authority.selfSigned(), await authority.issue()];
  const showing = { der: derOf(own.cert), key: own.key };
  using server = serveHandmade("https", showing);
  using session = await startSession({ environment: authority.environment, answers: [0] });
  assert.equal(await session.text(`https://localhost:${server.port}/a`), "reached");
  Object.assign(showing, { der: derOf(issued.cert), key: issued.key });
  assert.equal(await session.text(`https://localhost:${server.port}/b`), "reached");
  assert.equal(session.questions.length, 1);
});

Deno.test("a later connection must show the certificate of the first", async () => {
  using authority = await createAuthority();
  const showings = [await authority.issue(), await authority.issue()]
    .map(({ cert, key }) => ({ der: derOf(cert), key }));
  const own = await authority.selfSigned(["me"]);

  using capsule = serveTcp((peer) =>
    speakTls(peer, showings[capsule.connections - 1], ANSWERS.gemini)
  );
  using session = await startSession({
    environment: authority.environment,
    files: { [`gemini_identities/localhost:${capsule.port}.pem`]: own.key + own.cert },
  });
  assert.match(await session.failure(`gemini://localhost:${capsule.port}/`), /another certificate/);

  for (
    const [showing, outcome] of [[showings[0], /a\.txt/], [showings[1], /another certificate/]]
  ) {
    using data = serveTcp((peer) =>
      speakTls(peer, showing, "-rw-r--r-- 1 u g 5 Jan 01 2020 a.txt\r\n")
    );
    const replies =
      `230 In\r\n200 A\r\n200 B\r\n200 C\r\n229 (|||${data.port}|)\r\n150 D\r\n226 E\r\n`;
    using control = serveTcp(async (peer) => {
      await askForTls(peer);
      await speakTls(peer, showings[0], replies);
    });
    assert.match(await outcomeOf(session, `ftps://localhost:${control.port}/`), outcome);
  }
});

Deno.test("a Gemini answer without close_notify is shown, as possibly incomplete", async () => {
  using authority = await createAuthority();
  const { cert, key } = await authority.versionOne();
  using session = await startSession();
  for (const cuts of [false, true]) {
    using server = serveTcp((peer) =>
      speakTls(peer, { der: derOf(cert), key }, ANSWERS.gemini, cuts)
    );
    const { text, error } = await readUntilError(
      await session.content(`gemini://localhost:${server.port}/`),
    );
    assert.equal(text, "reached");
    assert.equal(/possibly incomplete/.test(error?.message), cuts);
  }
});

Deno.test("a Gemini header that is cut off is not obeyed", async () => {
  using authority = await createAuthority();
  const { cert, key } = await authority.selfSigned();
  using server = serveTcp((peer) => speakTls(peer, { der: derOf(cert), key }, "30 /half", true));
  using session = await startSession();
  assert.match(await session.failure(`gemini://localhost:${server.port}/`), /cut off/);
  assert.equal(server.connections, 1);
});

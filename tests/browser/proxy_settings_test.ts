// Chawan's dialect of TOML, and that no mistake in a settings file sends a request direct.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig, Profile } from "../../src/config/mod.ts";
import { LoadError, type Request } from "../../src/net/message.ts";
import { proxyFor } from "../../src/net/socket/proxy.ts";
import { scratchFolder, scratchProfile, warningsOf } from "../config/support.ts";
import { Site } from "../e2e/support/site.ts";
import { textOf } from "../net/support/session.ts";

async function open(profile: Profile) {
  const config = await loadConfig(profile);
  config.settings.show_msg = false;
  return openSession(config);
}

const requestTo = (url: string): Request => (
  {
    url: new URL(url),
    purpose: "navigation",
    initiator: null,
    signal: new AbortController().signal,
  }
);

/** The proxy's host, "direct" or "refused". */
async function wayTo(host: string, files: Record<string, string>) {
  using profile = scratchProfile(files);
  const { setup } = (await open(profile)).gateway.loader;
  try {
    return proxyFor({ ...setup, environment: {} }, requestTo(`http://${host}/`))?.host ?? "direct";
  } catch (error) {
    assert.ok(error instanceof LoadError);
    return "refused";
  }
}

Deno.test("named and unnamed rules mix in any order, and the last that matches wins", async () => {
  const rule = fc.record({ isNamed: fc.boolean(), host: fc.constantFrom("a", "b") });
  const start = fc.constantFrom("", "siteconf = []\n", "siteconf = {}\n");
  await fc.assert(
    fc.asyncProperty(start, fc.array(rule), async (start, rules) => {
      const toml = start +
        rules.map(({ isNamed, host }, n) =>
          `${isNamed ? `[siteconf.r${n}]` : "[[siteconf]]"} # it's ${n}
        host = '${host}'\nuser-style = """\n[[siteconf]]\n"""\nproxy = "p${n}:1"\n`
        ).join("");
      const last = rules.findLastIndex(({ host }) => host === "a");
      assert.equal(await wayTo("a", { "config.toml": toml }), last < 0 ? "direct" : `p${last}`);
    }),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("mixed rules keep their headers, their text and their line numbers", async () => {
  using profile = scratchProfile({
    "config.toml": `omnirule = []
      [[siteconf]]
      host = "a"
      user-style = '''\n[siteconf.x]'''
      [siteconf.default-headers]
      One = "1"
      [siteconf."b.c"]
      host = "a"
      default-headers = {
        Two = "2",
      }
      [[siteconf]]
      host = "a"
      images = 3
      [[omnirule]]
      match = "^one"
      substitute-url = 'x => "http://one.test/"'
      [omnirule.two]
      match = "^two"
      substitute-url = 'x => "http://two.test/"'`,
  });
  const session = await open(profile);
  assert.deepEqual(session.siteWanted.emit(new URL("http://a/")), {
    userStyle: "[siteconf.x]",
    headers: { one: "1", two: "2" },
  });
  assert.deepEqual(["one", "two", "ddg:x"].map((text) => session.addressTyped.emit(text)), [
    "http://one.test/",
    "http://two.test/",
    null,
  ]);
  assert.deepEqual(warningsOf(profile), ["config.toml:15: images: expected true or false"]);
});

Deno.test("what may have named a proxy refuses requests, and other mistakes do not", async () => {
  const refusing = {
    "dillorc": ["http_proxy=http://[", "http_proxy p:1", "HTTP_PROXY=p:1", "https_proxy = p:1"],
    "config.toml": [
      'proxy = "p:1"',
      '[browser]\nproxy = "p:1"',
      '[browser]\nhttp-proxy = { host = "p" }',
      '[netwrok]\nproxy = "p:1"',
      '[[network]]\nproxy = "p:1"',
      "[network]\nproxy = p:1",
      '[[siteconf]]\nproxy = "p:1"',
      '[[siteconf]]\nhost = "("\nproxy = "p:1"',
      '[[siteconf]]\nhost = "a"\n[[siteconf.inner]]\nproxy = "p:1"',
      '[[siteconfs]]\nhost = "a"\nproxy = "p:1"',
      '[siteconf]\nhost = "a"\nproxy = "p:1"',
      'include = "."',
      "include = other.toml",
      `${"x\n".repeat(200)}[network]\nproxy = "p:1"`,
    ],
    "config.toml/is-a-folder": [""],
    "dillorc/is-a-folder": [""],
  };
  for (const [name, texts] of Object.entries(refusing)) {
    for (const text of texts) assert.equal(await wayTo("a", { [name]: text }), "refused", text);
  }
  const harmless = "no_proxy x\nhttp_proxyuser x\nhome=http://[proxy\nnonesuch=1";
  assert.equal(await wayTo("a", { dillorc: harmless }), "direct");
  assert.equal(await wayTo("a", { "config.toml": 'include = "gone.toml"' }), "direct");
  assert.equal(await wayTo("a", { "config.toml": "[network]\n# proxy = 1\nbad" }), "direct");
  assert.equal(await wayTo("a", { "config.toml": '[page]\nbad\n[network]\nproxy = "p:1"' }), "p");
});

Deno.test("no slip in a file's punctuation sends a proxied site's request direct", async () => {
  const toml = `[[siteconf]]\nhost = "b"\nuser-style = """\np {}\n"""
    [siteconf.tor]\nhost = "a"\nproxy = "p:1"\n[[siteconf]]\nhost = "c"\nuser-style = """\n"""\n`;
  for (const { index } of toml.matchAll(/[[\]"=.\n]|(?<=""")/g)) {
    for (const length of [1, 3]) {
      const slipped = toml.slice(0, index) + toml.slice(index + length);
      if (!slipped.includes("proxy")) continue;
      assert.notEqual(await wayTo("a", { "config.toml": slipped }), "direct", slipped);
    }
  }
});

Deno.test("the refusal names the place, and the server hears nothing", async () => {
  using site = new Site({ "/": "direct" });
  using profile = scratchProfile();
  Deno.symlinkSync("unmounted/config.toml", profile.path("config.toml"));
  const { gateway } = await open(profile);
  await assert.rejects(gateway.open(requestTo(site.url("/"))), {
    message: /a proxy setting may be unreadable/,
    detail: /config\.toml: cannot be read/,
  });
  assert.deepEqual(site.log, []);
});

Deno.test("Chawan's own folder is read when the profile has no config.toml", async () => {
  const rule = (name: string) => `[network]\nproxy = "${name}:1"`;
  using home = scratchFolder({
    ".chawan/config.toml": 'include = "more.toml"',
    ".chawan/more.toml": rule("dot"),
    ".chawan/cgi-bin/hello": "#!/bin/sh\nprintf 'Content-Type: text/plain\\n\\nhello'",
    ".config/chawan/mailcap": "",
    ".config/mulita/dillorc": "",
  });
  Deno.chmodSync(`${home.path}/.chawan/cgi-bin/hello`, 0o755);
  const start = (variables: Record<string, string> = {}) =>
    open(Profile.fromEnvironment((name) => ({ HOME: home.path, ...variables })[name]));
  const proxy = async (variables?: Record<string, string>) =>
    (await start(variables)).siteWanted.emit(new URL("http://a/")).proxy;
  assert.equal(await proxy(), "dot:1");
  assert.ok(await proxy({ MULITA_HOME: `${home.path}/own` }) === undefined);
  const { gateway } = await start();
  assert.equal(await textOf(await gateway.source(requestTo("cgi-bin:hello"))), "hello");
  gateway.close();
  for (const name of ["chawan", "mulita"]) {
    Deno.writeTextFileSync(`${home.path}/.config/${name}/config.toml`, rule(name));
    assert.equal(await proxy(), `${name}:1`);
  }
});

import assert from "node:assert/strict";
import { commandsOf, openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { proxyFor } from "../../src/net/socket/proxy.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";

const NOT_STRINGS = ["{ a = 1 }", "[{ a = 1 }]", "[[{}]]"];

async function open(toml: string) {
  using profile = scratchProfile({ dillorc: "show_msg=NO", "config.toml": toml });
  const session = await openSession(await loadConfig(profile));
  await commandsOf(session);
  return { session, warnings: warningsOf(profile) };
}

Deno.test("a table where config.toml should have a string is a warning, and the browser starts", async () => {
  const keys = [
    "include",
    "browser.home",
    "start.visual-home",
    "start.startup-script",
    "buffer.images",
    "external.download-dir",
    "css.inline",
    "page.x",
    "line.x",
    "cmd.my.own",
    "omnirule.mine.match",
    "siteconf.mine.host",
  ];
  for (const key of keys) {
    for (const value of NOT_STRINGS) {
      const { warnings } = await open(`${key} = ${value}`);
      assert.match(warnings[0] ?? "", /^config.toml:1: /, `${key} = ${value}`);
    }
  }
});

Deno.test("a proxy that is not a string lets nothing go direct", async () => {
  for (const value of [...NOT_STRINGS, "8080", "true"]) {
    const { session } = await open(`network.proxy = ${value}`);
    const request = { url: new URL("http://a.test/"), purpose: "navigation" };
    assert.throws(() => proxyFor(session.gateway.loader.setup, request), /not an address/);
  }
});

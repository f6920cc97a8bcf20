// Every later version must open this profile whole, so its files are never to be changed.
// Version 0.1 wrote its bookmarks, cookies and pins; the cookies' expiry was then put off to 2100.
import assert from "node:assert/strict";
import { Bookmarks } from "../../src/browser/bookmarks/bookmarks.ts";
import { commandsOf, openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { PinFile } from "../../src/dpi/protocols/gemini_pins.ts";
import { CookieRules } from "../../src/net/cookies/rules.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";

const FOLDER = new URL("fixtures/profile-0.1/", import.meta.url);

Deno.test("a profile of version 0.1 opens whole, and reading it changes nothing", async () => {
  const files = Object.fromEntries(
    [...Deno.readDirSync(FOLDER)].map((
      { name },
    ) => [name, Deno.readTextFileSync(new URL(name, FOLDER))]),
  );
  using profile = scratchProfile(files);
  const session = await openSession(await loadConfig(profile));
  const { settings, gateway: { loader } } = session;

  assert.deepEqual([settings.home, settings.load_images, settings.zoom_factor], [
    "https://news.test/",
    false,
    1.5,
  ]);
  assert.equal(session.urlFromTyped("t a").href, "https://search.test/?q=a");
  assert.equal(session.siteWanted.emit(new URL(settings.home)).images, true);
  const commands = await commandsOf(session);
  assert.ok(commands.shortcutsFor("reload").includes("Alt+Z"));
  assert.ok(commands.shortcutsFor("home").includes("g h"));

  assert.deepEqual(new Bookmarks(profile).all, [
    { url: "https://news.test/", title: "News & <views>" },
    { url: "gemini://capsule.test/a%C3%B1o", title: "Año 日本" },
  ]);

  assert.equal(new CookieRules(profile).ruleFor("shop.test"), "session");
  const jar = await loader.cookies();
  const cookiesFor = (address: string) =>
    jar.headerFor({ url: new URL(address), purpose: "navigation", initiator: null });
  assert.deepEqual(["https://forum.test/", "http://forum.test/"].map(cookiesFor), [
    "id=1; wide=two",
    "wide=two",
  ]);

  const pins = new PinFile(loader.setup, { host: "capsule.test", port: 1965 }, {
    purpose: "frame",
  });
  const another = { fingerprint: "another", subject: "", issuer: "" };
  assert.match(pins.pinned(another), /^8A:AD:7F:.*:7A:27$/);
  await assert.rejects(pins.askToRepin(another), { detail: /2027-01-20/ });

  assert.deepEqual(warningsOf(profile), []);
  for (const [name, text] of Object.entries(files)) {
    assert.equal(profile.read(name)!.text, text, name);
  }
});

// Every later version must open fixtures/own-files-1 whole, so its files are never to be changed.
import assert from "node:assert/strict";
import { SiteChoices } from "../../src/browser/session/site_choices.ts";
import { openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig, Profile } from "../../src/config/mod.ts";
import { scratchProfile, warningsOf } from "../config/support.ts";

const NEWS = new URL("https://news.test/today");
const fixture = (name: string) =>
  Deno.readTextFileSync(new URL(`fixtures/own-files-1/${name}`, import.meta.url));
const namesIn = (profile: Profile) =>
  [...Deno.readDirSync(profile.directory)].map(({ name }) => name)
    .filter((name) => !name.endsWith(".lock")).sort();

Deno.test("settings.json and sites.json of version 1 open whole, and outrank the user's files", async () => {
  using profile = scratchProfile({
    "settings.json": fixture("settings.json"),
    "sites.json": fixture("sites.json"),
    "dillorc": "font_factor=2\nscroll_step=7",
    "config.toml": '[[siteconf]]\nhost = "news.test"\nimages = true',
  });
  const session = await openSession(await loadConfig(profile));
  const { color_scheme, font_factor, scroll_step } = session.settings;
  assert.deepEqual([color_scheme, font_factor, scroll_step], ["dark", 1.25, 7]);
  assert.equal(session.urlFromTyped("b x").href, "https://b.test/?q=x");
  const { zoom, images, styling, webFonts } = session.siteWanted.emit(NEWS);
  assert.deepEqual([zoom, images, styling, webFonts], [1.5, false, false, "site"]);
  assert.deepEqual(session.sites.of(new URL("http://shop.test/")), {
    dark: true,
    trueReferer: true,
    filtering: false,
    repair: true,
  });
  assert.deepEqual(warningsOf(profile), []);
});

Deno.test("a saved option returns at the next start, until it is left to the files again", async () => {
  using profile = scratchProfile({ dillorc: "scroll_step=7" });
  const { saved } = await loadConfig(profile);
  assert.throws(() => saved.save("scroll_step", ["far"]), /a number from 1 to 10000/);
  assert.deepEqual(namesIn(profile), ["dillorc"]);
  assert.deepEqual(saved.save("scroll_step", ["30"]), { scroll_step: 30 });
  assert.equal(Deno.statSync(profile.path("settings.json")).mode & 0o777, 0o600);
  assert.equal((await loadConfig(profile)).settings.scroll_step, 30);
  assert.deepEqual(saved.remove("scroll_step"), { scroll_step: 7 });
  assert.equal((await loadConfig(profile)).settings.scroll_step, 7);
  assert.equal(profile.read("dillorc").text, "scroll_step=7");
});

Deno.test("two browsers keep each other's choices, and any host name is a key like another", () => {
  using profile = scratchProfile();
  const [one, other] = [new SiteChoices(profile), new SiteChoices(profile)];
  const odd = new URL("http://__proto__/");
  assert.deepEqual(other.of(new URL("http://constructor/")), {});
  one.change(NEWS, { zoom: 2, images: false });
  other.change(odd, { styling: false });
  other.change(NEWS, { images: undefined });
  const later = new SiteChoices(profile);
  assert.deepEqual([later.of(NEWS), later.of(odd)], [{ zoom: 2 }, { styling: false }]);
  later.clear();
  assert.deepEqual([later.of(NEWS), namesIn(profile)], [{}, []]);
});

Deno.test("a damaged file is set aside with a message, and never over an earlier one", () => {
  const damages = [
    ["", "it is not JSON"],
    [fixture("sites.json").slice(0, 40), "it is not JSON"],
    ["[]", "an object is missing"],
    ['{"data":{}}', "it has no version"],
    ['{"version":1,"data":{"a.test":{"zoom":0}}}', 'a.test has a wrong "zoom"'],
  ];
  using profile = scratchProfile();
  for (const [index, [text, reason]] of damages.entries()) {
    profile.write("sites.json", text);
    new SiteChoices(profile).change(NEWS, { zoom: 2 });
    const aside = `sites.json.damaged${index > 0 ? `-${index + 1}` : ""}`;
    assert.equal(profile.read(aside).text, text);
    assert.equal(
      warningsOf(profile).at(-1),
      `sites.json: is damaged (${reason}), and was set aside as ${aside}`,
    );
    assert.deepEqual(new SiteChoices(profile).of(NEWS), { zoom: 2 });
  }
});

Deno.test("a damaged settings.json that named a proxy lets nothing go direct", async () => {
  using profile = scratchProfile({ "settings.json": '{"version":1,"data":{"http_proxy":["ht' });
  await loadConfig(profile);
  assert.match(profile.warnings.lostProxy.message, /is damaged/);
});

Deno.test("a later version's file and a private window's profile are left alone", () => {
  const text = '{"version":2,"data":7}';
  using profile = scratchProfile({ "sites.json": text });
  const sites = new SiteChoices(profile);
  sites.change(NEWS, { zoom: 2 });
  sites.change(NEWS, { images: false });
  assert.deepEqual(sites.of(NEWS), { zoom: 2, images: false });
  assert.equal(profile.read("sites.json").text, text);
  assert.deepEqual(warningsOf(profile), ["sites.json: is from a later Mulita, and is left alone"]);

  using empty = scratchProfile();
  empty.isPrivate = true;
  const passing = new SiteChoices(empty);
  passing.change(NEWS, { zoom: 3 });
  assert.deepEqual([passing.of(NEWS), [...Deno.readDirSync(empty.directory)]], [{ zoom: 3 }, []]);
});

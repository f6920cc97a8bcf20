import assert from "node:assert/strict";
import * as fc from "fast-check";
import { openSession } from "../../src/browser/startup/open_session.ts";
import { defaultSettings, loadConfig, Profile } from "../../src/config/mod.ts";
import { BadValue } from "../../src/config/option_types.ts";
import { OPTIONS } from "../../src/config/options.ts";
import { readAll } from "../../src/net/bytes.ts";
import { scratchProfile } from "../config/support.ts";
import { page, Site } from "../e2e/support/site.ts";
import { test } from "./tab_support.ts";

const SETTINGS = "about:settings";

/** A start of the browser on that folder. */
async function start({ directory }: Profile, isPrivate = false) {
  const profile = Object.assign(new Profile(directory), { isPrivate });
  const session = await openSession(await loadConfig(profile));
  const get = async (address: string, details = {}) => {
    const { signal } = new AbortController();
    const request = { url: new URL(address), purpose: "navigation", initiator: null, signal };
    const { body } = await session.gateway.source({ ...request, ...details });
    return new TextDecoder().decode(await readAll(body));
  };
  const token = (await get(SETTINGS)).match(/name="token" value="(.*?)"/)[1];
  const post = (fields: Record<string, string>, from = SETTINGS, to = SETTINGS) => {
    const parts = [new TextEncoder().encode(String(new URLSearchParams({ token, ...fields })))];
    return get(to, { body: { contentType: "", parts }, initiator: new URL(from) });
  };
  const row = async (name: string) =>
    (await get(SETTINGS, { cache: "reload" })).match(`<form id="${name}"[^]*?</form>`)[0];
  const set = (option: string, value: string) => post({ option, value });
  return { session, settings: session.settings, get, post, set, row };
}

const listed = (source: string) => [...source.matchAll(/<form id="(\w+)"/g)].map(([, id]) => id);

test("every option is listed, and a search narrows the list by name, help and choices", async () => {
  using profile = scratchProfile({ dillorc: "scroll_step=7" });
  const { get } = await start(profile);
  assert.deepEqual(listed(await get(SETTINGS)).sort(), Object.keys(OPTIONS).sort());
  assert.deepEqual(listed(await get(`${SETTINGS}?q=PROXY+user`)), ["http_proxyuser"]);
  assert.ok(listed(await get(`${SETTINGS}?q=dark`)).includes("color_scheme"));
  assert.deepEqual(listed(await get(`${SETTINGS}?changed`)), ["scroll_step"]);
  assert.match(await get(`${SETTINGS}?q=<i>`), /No setting matches “&lt;i&gt;”/);
});

test("saving what a field shows changes no option", async () => {
  using profile = scratchProfile();
  const { set, session } = await start(profile);
  for (const [name, option] of Object.entries(OPTIONS)) {
    await set(name, option.write(option.initial).join("\r\n"));
    assert.ok(session.config.saved.has(name), name);
  }
  assert.deepEqual((await start(profile)).settings, defaultSettings());
});

Deno.test("whatever an option reads, it writes as text that reads the same", async () => {
  const pieces = [
    "1",
    "0.5",
    "-",
    "inf",
    "x",
    "+",
    "#abc",
    " ",
    ":",
    "a",
    "http://a.test/%s",
    "no",
  ];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }).map((s) => s.trim());
  const context = { namedColor() {}, warn() {} };
  await fc.assert(
    fc.property(text, (text) => {
      for (const [name, option] of Object.entries(OPTIONS)) {
        const read = (texts: string[]) =>
          texts.reduce((sofar, each) => option.read(each, context, sofar), undefined) ??
            option.initial;
        let value;
        try {
          value = read([text]);
        } catch (error) {
          if (error instanceof BadValue) continue;
          throw error;
        }
        assert.equal(JSON.stringify(read(option.write(value))), JSON.stringify(value), name);
      }
    }),
    { seed: 19, numRuns: 150, examples: [["1x1-1+1"], ["a http://a.test/%s"], ["-inf"]] },
  );
});

test("a bad value is refused with the reason, and stays in its field as text", async () => {
  using profile = scratchProfile();
  const { set, row, settings } = await start(profile);
  const cases = [
    ["font_factor", "1,5", /a number from 0.1 to 10/],
    ["load_images", "maybe", /YES or NO/],
    ["bg_color", '"><b>', /a colour such as[^]*/],
    ["link_action", "Good:true\nbad", /Label:command/],
    ["http_proxy", "http://me:secret@proxy.test", /stores none/],
    ["http_proxyuser", "me:secret", /stores none/],
  ];
  for (const [name, typed, reason] of cases) {
    await set(name, typed);
    assert.match(await row(name), reason);
  }
  assert.match(await row("bg_color"), /value="&quot;&gt;&lt;b&gt;"/);
  assert.match(await row("link_action"), />Good:true\nbad</);
  assert.deepEqual([settings, [...Deno.readDirSync(profile.directory)]], [defaultSettings(), []]);
});

test("it wins over every table of the user's files, says so, and gives way again", async () => {
  const toml = "[buffer]\nimages = false\n";
  using profile = scratchProfile({ "config.toml": toml });
  const first = await start(profile);
  assert.match(await first.row("load_images"), /From your config.toml/);
  await first.set("load_images", "YES");
  const { settings, row, post } = await start(profile);
  assert.equal(settings.load_images, true);
  assert.match(await row("load_images"), /over your config.toml[^]*in your config.toml: off/);
  await post({ option: "load_images", reset: "" });
  assert.equal(settings.load_images, false);
  assert.equal((await start(profile)).settings.load_images, false);
  assert.equal(profile.read("config.toml").text, toml);
});

test("in a private window a change holds, and is written nowhere", async () => {
  using profile = scratchProfile();
  const { set, row, settings } = await start(profile, true);
  await set("scroll_step", "9");
  assert.match(await row("scroll_step"), /for this run/);
  assert.deepEqual([settings.scroll_step, [...Deno.readDirSync(profile.directory)]], [9, []]);
});

test("no other page can open the settings or post to them, even with the token", async () => {
  using profile = scratchProfile({ urimethodmap: "mapped: about:settings\n" });
  const { get, post, settings } = await start(profile);
  const others = [
    ...["https://a.test/", "file:///saved.html", "dpi:/plugin/", "dpi:/bm/../plugin/"],
    ...["cgi-bin:x", "about:blank", "about:srcdoc", "data:text/html,about:settings"],
    ...["dpi:/vsource/:about:settings", "gemini://a.test/"],
  ];
  const refusal = /No other page|Only the (settings|start) page|within another|may not|only a dpi/;
  for (const other of others) {
    const initiator = new URL(other);
    const ways = [
      () => get(SETTINGS, { initiator, userActivated: true }),
      () => get(SETTINGS, { initiator }),
      () => get("mapped:x", { initiator, userActivated: true }),
      () => get(SETTINGS, { via: [initiator] }),
      () => get(SETTINGS, { initiator, purpose: "download" }),
      () => get(SETTINGS, { initiator, purpose: "frame" }),
      () => get(SETTINGS, { initiator: new URL("about:manual"), topLevel: initiator }),
      () => get(`dpi:/vsource/:${SETTINGS}`, { initiator, userActivated: true }),
      () => post({ option: "remember", value: "YES" }, other),
      () => post({ remember: "YES" }, other, "about:splash"),
    ];
    for (const way of ways) await assert.rejects(way, refusal, `${other}: ${way}`);
  }
  await assert.rejects(post({ option: "remember", value: "YES", token: "guess" }), refusal);
  assert.equal(settings.remember, false);
  assert.match(await get(SETTINGS, { initiator: new URL("about:splash") }), /<title>Settings/);
});

test("a proxy and a header apply to the next request", async () => {
  using profile = scratchProfile();
  const agent = (request: Request) => new Response(`direct ${request.headers.get("user-agent")}`);
  using site = new Site({ "/": agent });
  using proxy = new Site({ "/": page("By proxy") });
  const { get, set } = await start(profile);
  const fetched = () => get(site.url("/"), { cache: "reload" });
  await fetched();
  await set("http_user_agent", "Mine");
  await set("http_proxy", proxy.origin);
  assert.equal(await fetched(), "direct Mine");
  await set("no_proxy", "");
  assert.match(await fetched(), /By proxy/);
});

test("once a settings.json with a proxy is set aside, no start goes direct until the user chooses", async () => {
  using profile = scratchProfile({ "settings.json": '{"version":1,"data":{"http_proxy":["ht' });
  using site = new Site({ "/": page("Direct") });
  await start(profile);
  const second = await start(profile);
  await second.set("scroll_step", "9");
  const third = await start(profile);
  for (const { get } of [second, third]) {
    await assert.rejects(get(site.url("/")), /nothing is sent/);
  }
  assert.match(await third.get("about:splash"), /damaged: may have named a proxy/);
  assert.deepEqual(site.log, []);
  await third.set("http_proxy", "");
  assert.match(await third.get(site.url("/")), /Direct/);
  assert.match(await (await start(profile)).get(site.url("/")), /Direct/);
});

test("a set-aside settings.json without a proxy stops nothing", async () => {
  using profile = scratchProfile({ "settings.json.damaged": '{"version":1,"data":{"no_proxy":[' });
  assert.equal((await start(profile)).session.config.profile.warnings.lostProxy, null);
});

test("the start page's field takes the keyboard, unless letters may be commands", async () => {
  const hasFocus = async (files: Record<string, string>) => {
    using profile = scratchProfile(files);
    return (await (await start(profile)).get("about:splash")).includes("autofocus");
  };
  const profiles = [{}, { dillorc: "keymap=chawan" }, { keysrc: "r = reload" }];
  assert.deepEqual(await Promise.all(profiles.map(hasFocus)), [true, false, false]);
});

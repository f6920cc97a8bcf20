import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import * as fc from "fast-check";
import { defaultSettings, loadConfig } from "../../src/config/mod.ts";
import { OPTIONS } from "../../src/config/options.ts";
import { scratchProfile, warningsOf } from "./support.ts";

async function read(files: Record<string, string>) {
  using profile = scratchProfile(files);
  const config = await loadConfig(profile, (name) => name === "red" ? 0xff0000ff : undefined);
  return { ...config, warnings: warningsOf(profile) };
}

Deno.test("each kind of value is read as Dillo reads it", async () => {
  const cases = [
    ["load_images", "no", false],
    ["focus_new_tab", "True", true],
    ["font_factor", "1.25", 1.25],
    ["penalty_hyphen", "inf", Infinity],
    ["penalty_hyphen", "-inf", -Infinity],
    ["bg_color", "0xdcd1ba", 0xdcd1baff],
    ["bg_color", "#f80", 0xff8800ff],
    ["bg_color", "DCD1BA", 0xdcd1baff],
    ["bg_color", "Red", 0xff0000ff],
    ["geometry", "800x600+0-20", { width: 800, height: 600, position: { x: 0, y: -20 } }],
    ["home", "example.org/a", "http://example.org/a"],
    ["home", "dpi:/bm/", "dpi:/bm/"],
    ["http_proxy", "localhost:8080", "http://localhost:8080"],
    ["no_proxy", '"localhost .Example.org"', ["localhost", ".example.org"]],
    ["panel_size", "Tiny", "tiny"],
    ["link_action", '"Play:mpv a:b"', [{ label: "Play", command: "mpv a:b" }]],
  ] as const;
  for (const [name, text, expected] of cases) {
    const { settings, warnings } = await read({ dillorc: `${name}=${text}` });
    assert.deepEqual([settings[name], warnings], [expected, []], `${name}=${text}`);
  }
});

Deno.test("a bad line names its file and line, and the rest applies", async () => {
  const lines = [
    "scroll_step=40",
    "scroll_step=many",
    "Load_Images=NO",
    "show_help=1",
    "zoom_factor=1,5",
    "bg_color=rde",
    "small_icons=YES",
  ];
  const { settings, warnings } = await read({ dillorc: lines.join("\n") });
  assert.deepEqual(settings, {
    ...defaultSettings(),
    scroll_step: 40,
    show_help: false,
    small_icons: true,
  });
  assert.deepEqual(warnings, [
    'dillorc:2: scroll_step: expected a number from 1 to 10000, not "many"',
    'dillorc:3: unknown option "Load_Images"; it is spelt "load_images"',
    'dillorc:4: show_help: "1" is not YES or NO, and counts as NO',
    'dillorc:5: zoom_factor: "1,5" counts as 1',
    'dillorc:6: bg_color: expected a colour such as #rrggbb, 0xrrggbb or a CSS name, not "rde"',
  ]);
});

Deno.test("search engines add up, and displace the built-in one", async () => {
  const dillorc = 'search_url="w The Free One http://w.test/?q=%s"\nsearch_url=http://b.test/%s';
  assert.deepEqual((await read({ dillorc })).settings.search_url, [
    { prefix: "w", label: "The Free One", url: "http://w.test/?q=%s" },
    { prefix: null, label: "b.test", url: "http://b.test/%s" },
  ]);
});

Deno.test("config.toml outranks dillorc, and an included file outranks both", async () => {
  const { settings, warnings } = await read({
    "dillorc": "scroll_step=1\nscroll_page_overlap=1\nfont_min_size=1",
    "config.toml": `include = ["more.toml"]
      [browser]
      scroll-page-overlap = 2
      font_min_size = 2
      bg_color = 0x00ff00
      load_images = false
      no_proxy = ["a", "b"]
      page_action = ["A:a", "B:b"]`,
    "more.toml": 'include = "config.toml"\nbrowser.font_min_size = 3',
  });
  assert.deepEqual(warnings, []);
  assert.deepEqual(settings, {
    ...defaultSettings(),
    scroll_step: 1,
    scroll_page_overlap: 2,
    font_min_size: 3,
    bg_color: 0x00ff00ff,
    load_images: false,
    no_proxy: ["a", "b"],
    page_action: [{ label: "A", command: "a" }, { label: "B", command: "b" }],
  });
});

Deno.test("a syntax error in config.toml costs only its own line", async () => {
  const lines = [
    "[browser]",
    "home = example.org",
    "scroll_step = 7",
    "nonsense = 1",
    "[broken",
    "small_icons = true",
  ];
  const { settings, warnings } = await read({ "config.toml": lines.join("\r\n") });
  assert.deepEqual(settings, { ...defaultSettings(), scroll_step: 7 });
  assert.deepEqual(warnings.map((text) => text.split(" ")[0]).sort(), [
    "config.toml:2:",
    "config.toml:4:",
    "config.toml:5:",
  ]);
});

Deno.test("every default can be written down and read back", async () => {
  const dillorc = Object.entries(OPTIONS).filter(([, option]) => option.shownDefault)
    .map(([name, option]) => `${name}=${option.shownDefault}`).join("\n");
  const { settings, warnings } = await read({ dillorc });
  assert.deepEqual([settings, warnings], [defaultSettings(), []]);
});

Deno.test("no line of either file keeps the good line after it from applying", async () => {
  const name = fc.oneof(
    fc.constantFrom(...Object.keys(OPTIONS), "constructor", "__proto__"),
    fc.string(),
  );
  const line = fc.tuple(name, fc.string()).map(([key, value]) => `${key} = ${value}`);
  await fc.assert(
    fc.asyncProperty(fc.array(line, { maxLength: 6 }), async (lines) => {
      const text = lines.filter((each) => !each.startsWith("scroll_step")).join("\n");
      const fromDillorc = await read({ dillorc: `${text}\nscroll_step = 7` });
      const fromToml = await read({ "config.toml": `[browser]\nscroll_step = 7\n${text}` });
      assert.deepEqual([fromDillorc.settings.scroll_step, fromToml.settings.scroll_step], [7, 7]);
    }),
    { seed: 2, numRuns: 100 },
  );
});

Deno.test("every option is read by some part of the browser, or says that it has no effect", () => {
  const source = new URL("../../src/", import.meta.url).pathname;
  const code = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && !name.startsWith("config/"))
    .map((name) => Deno.readTextFileSync(source + name)).join("\n");
  const unread = Object.entries(OPTIONS)
    .filter(([name, { help }]) =>
      !help.startsWith("No effect") && !new RegExp(`\\b${name}\\b`).test(code)
    );
  assert.deepEqual(unread.map(([name]) => name), []);
});

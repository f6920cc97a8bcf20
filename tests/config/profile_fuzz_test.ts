import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatBookmarks, parseBookmarks } from "../../src/browser/bookmarks/bookmark_file.ts";
import { commandsOf, openSession } from "../../src/browser/startup/open_session.ts";
import { loadConfig } from "../../src/config/mod.ts";
import { OPTIONS } from "../../src/config/options.ts";
import { fuzzing, mutated } from "../support/fuzzing.ts";
import { scratchProfile } from "./support.ts";

const DILLORC = Object.entries(OPTIONS).filter(([name]) => name !== "show_msg")
  .map(([name, { shownDefault }]) => `${name}=${shownDefault ?? ""}`).join("\n");
const KEYSRC = "<ctrl><shift>q = close-all\nF5 = reload\n# note\n= = nop\n<alt>Left = back\n";
const TOML = String.raw`include = []
[browser]
zoom_factor = 1.5
search_url = ["t Test https://search.test/?q=%s"]
[buffer]
images = true
cookie = "save"
[encoding]
document-charset = ["utf-8", "sjis"]
[network]
default-headers = { Accept = "*/*" }
[css]
inline = """a { color: red }"""
[page]
gh = 'home'
'C-x M-y' = '() => pager.reload()'
[line]
C-a = 'line.begin'
[cmd.mine]
go = 'n => n'
[[siteconf]]
host = '(.*\.)?news\.test'
rewrite-url = 'url => url'
[omnirule.t]
match = '^t:'
substitute-url = 'x => x'
`;
const BOOKMARKS = ":s0: First\n:s1: Second\ns0 http://a.test/ A page\ns1 x:y\n# note\nstray\n";
const PIECES = [
  ...`= " ' """ [ ] [[ ]] { } . , # < > \\ \n \r \0 - 0 1e999 nan true`.split(" "),
  ..."__proto__ constructor length page cmd siteconf :s9: s7 C- M-".split(" "),
];

Deno.test("a damaged profile opens, and each of its warnings names a file", async () => {
  const files = fc.record({
    dillorc: mutated([DILLORC], PIECES).map((text) => `${text}\nshow_msg=NO`),
    keysrc: mutated([KEYSRC], PIECES, 4),
    "config.toml": mutated([TOML], PIECES, 6),
  });
  const property = fc.asyncProperty(files, async (files) => {
    using profile = scratchProfile(files);
    const session = await openSession(await loadConfig(profile));
    assert.ok((await commandsOf(session)).get("reload"));
    assert.deepEqual(Object.values(session.settings).filter(Number.isNaN), []);
    assert.deepEqual(Object.keys(Object.prototype), []);
    for (const { file } of profile.warnings.all) assert.ok(file.startsWith(profile.directory));
    session.gateway.close();
  });
  await fc.assert(property, fuzzing());
});

Deno.test("damaged bookmarks, once written back, are read and written the same again", async () => {
  const rewrite = (text) => formatBookmarks(parseBookmarks({ text, warn() {} }));
  const property = fc.property(mutated([BOOKMARKS], PIECES), (text) => {
    assert.equal(rewrite(rewrite(text)), rewrite(text));
  });
  await fc.assert(property, fuzzing());
});

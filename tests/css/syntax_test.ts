import assert from "node:assert/strict";
import { finish, StyleSheet } from "../../src/css/mod.ts";
import { LIMITS } from "../../src/lout/limits.ts";
import { assertBoxes, BASE_URL, sheetOf, styled } from "./document.ts";

const orderOf = (css, html?) => styled(css, html).box().order;

Deno.test("an error costs only the declaration or rule that holds it", () => {
  for (
    const css of [
      "p { color; order: 1 }",
      "p { order: 1; order: 2 3; order: 1.5; order: ; order: 2 ! }",
      "p { x: (;order: 2;) [;}]; order: 1 }",
      "p { order: 1; content: 'open\n; }",
      "p { order: 1 } p, :unknown { order: 2 }",
      "p { order: 1 } ; p { order: 2 }",
      "p { order: 1 } } p { order: 2 }",
      "@unknown { p { order: 2 } } @unknown [;] ; p { order: 1 }",
      "p { @unknown { order: 2 } order: 1 }",
      "<!-- p { order: 1 } --> p { ord/**/er: 2 }",
      "p { order: 1; background: url(a b); *order: 2 }",
      "@media all { p { order: 1",
      "p { order: calc(1",
      "P { ORDER: 1 ! /**/ IMPORTANT; order: 2 }",
      "\\70 { \\6f \\rder: 1 }",
    ]
  ) assert.equal(orderOf(css), 1, css);
});

Deno.test("keywords ignore only ASCII case", () => {
  assertBoxes([["display: BLOCK", { display: "block" }], ["display: bloc\u212a", {
    display: "inline",
  }]]);
});

Deno.test("names that objects have are not special", () => {
  const css =
    "p:constructor, p { order: 2 } p { color: constructor; width: valueOf(1); list-style: toString; order: 1 }";
  assert.equal(orderOf(css), 1);
});

Deno.test("escapes are decoded in strings and URLs", () => {
  const page = styled(
    `#x::before { content: "a\\\nb\\26 c\\0 \\110000\\"" } #x { background: U\\r\\4c( a\\).png ) }`,
  );
  assert.deepEqual(page.pseudo("before").content, [{ kind: "text", text: 'ab&c\ufffd\ufffd"' }]);
  assert.equal(page.box().backgroundImage[0].url, "http://site.test/folder/a).png");
});

Deno.test("nested rules and the declarations between them keep their order", () => {
  const html = "<div class=a><p id=x class=b></p></div>";
  for (
    const css of [
      ".a { p { order: 1 } }",
      ".a { > .b { order: 1 } + .b { order: 2 } }",
      ".b { .a & { order: 1 } }",
      "p { &.b { order: 1 } order: 2 }",
      ".b { order: 2; @media all { order: 3 } order: 1 }",
      ".b { @supports (order: 1) { order: 1 } }",
      ".a { p:first-child { order: 1 } --x: { order: 2 }; }",
      ".a, #never { p { order: 1 } } .a p.b.b { order: 2 }",
    ]
  ) assert.equal(orderOf(css, html), 1, css);
});

const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

Deno.test("a sheet's encoding comes from its BOM, the protocol, @charset, then its referrer", () => {
  function decoded(head, charset, encoding, letter = "\xe9") {
    const bytes = latin1(`${head}#x::before{content:"${letter}"}`);
    const sheet = finish(StyleSheet.decode({ url: BASE_URL, bytes, charset }, { encoding }));
    return styled([{ sheet, origin: "author" }]).pseudo("before").content[0].text;
  }
  assert.equal(decoded("\xef\xbb\xbf", "koi8-r", "latin1", "\xc3\xa9"), "é");
  assert.equal(decoded('@charset "latin1";', "koi8-r", "latin1"), "И");
  assert.equal(decoded('@charset "koi8-r";', "nonsense", "latin1"), "И");
  assert.equal(decoded("@charset 'koi8-r';", null, "latin1"), "é");
  assert.equal(decoded('@charset "utf-16";', null, "latin1", "\xc3\xa9"), "é");
  assert.equal(decoded("", null, undefined), "\ufffd");
});

async function importing(css, serve) {
  const use = sheetOf(css);
  const requested = [];
  const limits = [];
  await use.sheet.loadImports((url, options) => {
    const { pathname } = new URL(url);
    requested.push(pathname);
    const text = serve(pathname);
    return Promise.resolve(
      text === undefined ? null : finish(StyleSheet.parse(text, { ...options, url })),
    );
  }, { limitReached: (limit) => limits.push(limit) });
  return { box: styled([use]).box(), requested, limits };
}

Deno.test("imports follow their conditions, and resolve against the importing sheet", async () => {
  const files = {
    "/css/a.css": "@import 'b.css'; @import 'a.css'; p { order: 1 }",
    "/css/b.css": "p { order: 2; background: url(i.png) }",
    "/print.css": "p { flex-grow: 1 }",
    "/layered.css": "#x { order: 3; flex-shrink: 3 }",
  };
  const { box, requested } = await importing(
    `@layer first; @import "/css/a.css" screen; @import url(/print.css) print; @import "/missing.css";
     @import "/layered.css" layer(first) supports(display: grid); @import "/no.css" supports(a: b);
     p {} @import "/late.css";`,
    (path) => files[path],
  );
  assert.deepEqual([box.order, box.flexGrow, box.flexShrink], [1, 0, 3]);
  assert.equal(box.backgroundImage[0].url, "http://site.test/css/i.png");
  assert.deepEqual(requested.sort(), [...Object.keys(files), "/missing.css"].sort());
});

Deno.test("endless imports stop at a limit [limit: importDepth, importCount]", async () => {
  const deep = await importing("@import '/x';", (path) => `@import '${path}x'; p { order: 1 }`);
  assert.deepEqual([deep.requested.length, deep.limits, deep.box.order], [
    LIMITS.importDepth.value,
    [LIMITS.importDepth],
    1,
  ]);
  const wide = await importing(
    "@import '/x';",
    (path) => `@import '${path}a'; @import '${path}b';`,
  );
  assert.equal(wide.requested.length, LIMITS.importCount.value);
  assert.ok(wide.limits.includes(LIMITS.importCount));
});

Deno.test("quirks mode allows unitless lengths and hashless colours, in old properties only", () => {
  assertBoxes([
    ["width: 10; margin: 1 2", { width: 10, marginLeft: 2 }],
    ["color: f00; background-color: 00ff00; border-color: 0000ff", {
      color: 0xff0000ff,
      backgroundColor: 0x00ff00ff,
      borderTopColor: 0xffff,
    }],
    ["clip: rect(1, 2, 3, 4)", { clip: [1, 2, 3, 4] }],
    ["background: f00; border: 2 solid; column-width: 5; width: calc(5)", {
      backgroundColor: 0,
      borderTopWidth: 0,
      columnWidth: "auto",
      width: "auto",
    }],
  ], { mode: "quirks" });
  assertBoxes([["width: 10; color: f00", { width: "auto", color: 255 }]]);
});

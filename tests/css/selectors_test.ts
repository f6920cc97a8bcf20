import assert from "node:assert/strict";
import { compileSelectors, State } from "../../src/css/mod.ts";
import { sheetOf, styled, supports } from "./document.ts";

const LIST =
  `<ul id=u lang=de-Latn-CH><li id=a class="k m" title="one two" data-x=en-GB>x</li><li id=b></li>
  <li id=c class=k><a id=l href=x type=TEXT></a></li><p id=p></p><li id=d></li></ul><svg id=s viewBox=0></svg>`;

function matching(selector, options?, prefix = "") {
  const page = styled(`${prefix} ${selector} { order: 1 }`, LIST, options);
  return [...page.styleAll()].filter(([{ id }, { box }]) => id && box.order === 1).map(([{ id }]) =>
    id
  ).join("");
}

Deno.test("each kind of selector matches what it should", () => {
  for (
    const [selector, ids] of Object.entries({
      "LI": "abcd",
      ".k.m": "a",
      "#a#a": "a",
      "#a#b": "",
      ".K": "",
      "ul a": "l",
      "ul > a": "",
      ".k + li": "b",
      ".k ~ li": "bcd",
      "#b + * > *": "l",
      "[TITLE]": "a",
      "[title~=two]": "a",
      "[title~='']": "",
      "[data-x|=en]": "a",
      "[title^=on]": "a",
      "[title$=wo]": "a",
      "[title*='e t']": "a",
      "[title*='']": "",
      "[title='ONE TWO' i]": "a",
      "[title='ONE TWO']": "",
      "[type=text]": "l",
      "[type=text s]": "",
      "[viewBox]": "s",
      "li:first-child": "a",
      "li:last-child": "d",
      ":only-child": "l",
      "ul > :first-of-type": "ap",
      "ul > :last-of-type": "pd",
      "ul > :only-of-type": "p",
      "li:empty": "bd",
      ":root > body > ul": "u",
      "li:nth-child(odd)": "acd",
      "li:nth-child(-n + 2)": "ab",
      "li:nth-child(3n-1)": "bd",
      "li:nth-child(+3)": "c",
      "li:nth-last-child(3)": "c",
      "li:nth-of-type(even)": "bd",
      "li:nth-last-of-type(2)": "c",
      ":nth-child(2 of .k)": "c",
      ":nth-last-child(1 of li, a)": "ld",
      "li:not(.k, #d)": "b",
      ":is(#a, :unknown, p)": "ap",
      ":where(.k) > a": "l",
      ":is()": "",
      "li:has(a)": "c",
      ":has(> li > a)": "u",
      "li:has(+ p)": "c",
      "li:has(~ .k a)": "ab",
      "li:not(:has(*))": "abd",
      ":link": "l",
      ":visited": "",
      "p:lang(de)": "p",
      "p:lang(d)": "",
      "p:lang(fr, '*-ch')": "p",
      "p:dir(ltr)": "p",
      "p:dir(rtl)": "",
      "p, ::-webkit-anything, :host, a::part(b):hover": "p",
    })
  ) assert.equal(matching(selector), ids, selector);
});

Deno.test("an invalid selector drops its whole rule", () => {
  for (
    const selector of [
      "",
      "a >",
      "> a",
      "a > > b",
      ". a",
      "#1",
      "a: hover",
      "[a=1]",
      "[a~ =b]",
      "[a=b c]",
      "x|a",
      ":nth-child(1.5)",
      ":nth-child(n 1)",
      ":nth-child(+ n)",
      ":nth-child(2n + -1)",
      ":nth-of-type(1 of a)",
      ":not()",
      ":not(::before)",
      ":has(:has(a))",
      "::before a",
      "::before.a",
      "::before:hover",
      "::unknown",
      "::-moz-selection",
      "[a]b",
    ]
  ) assert.equal(matching(`p, ${selector}`), "", selector);
});

Deno.test("case matters in XML, and less in quirks mode", () => {
  assert.equal(matching("LI, [TITLE], [type=text]", { mode: "xml" }), "");
  assert.equal(matching("#U .K", { mode: "quirks" }), "ac");
});

Deno.test("@namespace", () => {
  const svg = "url(http://www.w3.org/2000/svg)";
  assert.equal(matching("s|*", {}, `@namespace s ${svg};`), "s");
  assert.equal(matching("[id], *|p, |li", {}, `@namespace ${svg};`), "ps");
  assert.equal(matching("s|*", {}, `a {} @namespace s ${svg};`), "");
});

Deno.test("specificity", () => {
  for (
    const [stronger, weaker] of [
      ["#p", "p:not(.a):not(.b):not(.c)"],
      ["[id]", "html body ul p"],
      [":is(p, #none)", "[id][id]"],
      ["p", ":where(#p)"],
      [":nth-child(n of #p)", "#p"],
      ["ul:has(#a) p", "#p"],
      ["ul p", "* > * > p"],
    ]
  ) {
    assert.equal(
      styled(`${stronger} { order: 1 } ${weaker} { order: 2 }`, LIST).box("p").order,
      1,
      stronger,
    );
  }
});

Deno.test(":visited changes colours and nothing else", () => {
  const page = styled(
    `a:link { color: blue; width: 1px } a:visited { color: red; width: 2px; background: url(leak) lime; --v: 1 }
     a:visited b { border-top-color: red; display: none } a:visited + i { color: red } b { order: var(--v) }`,
    "<a id=x href=x><b id=b></b></a><i id=i></i>",
  );
  page.element("x").state |= State.visited;
  const { color, width, backgroundColor, backgroundImage } = page.box();
  assert.deepEqual([color, backgroundColor, width, backgroundImage], [0xff0000ff, 0x00ff00ff, 1, [
    null,
  ]]);
  assert.deepEqual([page.box("b").borderTopColor, page.box("b").display, page.box("b").order], [
    0xff0000ff,
    "inline",
    0,
  ]);
  assert.equal(page.box("i").color, 255);
});

Deno.test("@scope has roots, limits and proximity", () => {
  const html =
    "<div class=a><div class=b id=b><p id=x></p><div class=end><p id=y></p></div></div></div><p id=z>";
  const orders = (css) =>
    ["b", "x", "y", "z"].map((id) => styled(css, html).box(id).order).join("");
  assert.equal(orders("@scope (.b) to (.end) { p, div { order: 1 } }"), "0100");
  assert.equal(
    orders("@scope (.b) { order: 1; :scope > p { order: 2 } .a p { order: 3 } }"),
    "1200",
  );
  assert.equal(
    orders("@scope (.b) { p { order: 1 } } @scope (.a) { p { order: 2 } } p { order: 3 }"),
    "0113",
  );
  assert.equal(
    orders(
      "@scope (.a) { @scope (.end) { p { order: 1 } } } @scope (.end) { @scope (.a) { p { order: 2 } } }",
    ),
    "0010",
  );
  const page = styled([], html);
  page.engine.setSheets([{ ...sheetOf("@scope { p { order: 1 } }"), owner: page.element("y") }]);
  assert.deepEqual([page.box("x").order, page.box("y").order], [0, 1]);
});

Deno.test("@supports selector() claims only what works", () => {
  assert.ok(supports("selector(a:has(> b)::before)"));
  assert.ok(supports("selector(:user-invalid::-webkit-slider-thumb)"));
  assert.ok(supports("selector(:host ::part(a):hover::before)"));
  for (
    const selector of [
      ":is(:unknown)",
      "::-webkit-scrollbar",
      "a, b",
      "::slotted(a b)",
      "::part(a) b",
    ]
  ) {
    assert.ok(!supports(`selector(${selector})`), selector);
  }
});

Deno.test("selectors can be matched without a sheet", () => {
  const { elements } = styled("", LIST);
  assert.deepEqual(elements.filter(compileSelectors(".k, p::before", "html")).map(({ id }) => id), [
    "a",
    "c",
  ]);
  assert.equal(compileSelectors("a >", "html"), null);
});

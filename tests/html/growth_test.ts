// Pages on which each new piece could cost as much as all before it. Work is counted, not timed.
import assert from "node:assert/strict";
import { Matcher } from "../../src/css/selectors/matcher.ts";
import { Element } from "../../src/html/dom/node.ts";
import { openPage, PLAIN, plainPage, TestPage } from "../support/page.ts";
import { feed, shownText, until } from "./support.ts";

const pieces = (count, piece) => Array.from({ length: count }, (_, at) => piece(at)).join("");

/** `run` is given a size. `cost` weighs each use of the method or getter `name`. */
async function assertLinear(prototype, name, run, cost = (_self) => 1) {
  const original = Object.getOwnPropertyDescriptor(prototype, name)!;
  const kind = original.get ? "get" : "value";
  let work = 0;
  Object.defineProperty(prototype, name, {
    [kind](...values) {
      work += cost(this);
      return original[kind].apply(this, values);
    },
  });
  try {
    await run(200);
    const small = work;
    await run(2000);
    assert.ok(work - small < 20 * small, `${small} steps grew to ${work - small}`);
  } finally {
    Object.defineProperty(prototype, name, original);
  }
}

/** The page shows `first` before `rest` arrives. */
async function inTwoParts(first, rest) {
  const source = feed();
  const page = new TestPage(source.body, { headless: false, charset: "utf-8" });
  source.write(PLAIN + first);
  await until(() => page.document.parts.isRendered && !page.document.parts.renderer.running);
  source.write(rest);
  source.end();
  return await page.settle();
}

const attributeCount = ({ attrs }) => attrs.length;

Deno.test("an input's attributes are read a few times each", () =>
  assertLinear(
    Element.prototype,
    "attribute",
    (count) => plainPage(`<input ${pieces(count, (at) => `a${at} `)}>`),
    attributeCount,
  ));

Deno.test("each further <body> tag costs only its own attributes", () =>
  assertLinear(Element.prototype, "attribute", async (count) => {
    const page = await plainPage(
      `<body a0=first>${pieces(count, (at) => `<body a${at}>`)}<body id=x dir=rtl>`,
    );
    const body = page.element("x");
    assert.deepEqual([body.attrs.length, body.attrs[0].value], [count + 2, "first"]);
    assert.equal(body.computed.box.direction, "rtl");
  }, attributeCount));

Deno.test("an open <details> is searched for its summary once", () =>
  assertLinear(Element.prototype, "tag", async (count) => {
    const page = await inTwoParts(`<details>${"<i>no</i>".repeat(count)}`, "<summary>yes");
    assert.match(shownText(page), /^\W*yes$/);
  }));

Deno.test("many changes of state do not each search the whole page", () =>
  assertLinear(Matcher.prototype, "matchesNames", async (count) => {
    const page = await inTwoParts(
      "<style>body:has(:checked) .x { display: none }</style><p class=x>no</p>yes<div hidden>",
      "<input type=checkbox checked>".repeat(count),
    );
    assert.equal(shownText(page), "yes");
  }));

Deno.test("a long word in an xml-stylesheet instruction is passed over", async () => {
  const page = await openPage(
    `<?xml-stylesheet ${"a".repeat(1_000_000)} href="a.css"?><a id="x"/>`,
    {
      type: "application/xml",
      files: { "a.css": "a { display: block; height: 7px }" },
    },
  );
  assert.equal(page.box("x")[3], 7);
});

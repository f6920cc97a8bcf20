// Pages on which each new piece could cost as much as all before it. Work is counted, not timed.
import assert from "node:assert/strict";
import { DOM_WORK } from "../../src/html/dom/work.ts";
import { openPage, PLAIN, plainPage, TestPage } from "../support/page.ts";
import { feed, shownText, until } from "./support.ts";

const pieces = (count, piece) => Array.from({ length: count }, (_, at) => piece(at)).join("");

/** `workFor` is given a size, and answers with a count. */
async function assertLinear(workFor) {
  const [small, large] = [await workFor(200), await workFor(2000)];
  assert.ok(small > 0 && large < 20 * small, `${small} steps grew to ${large}`);
}

const assertLinearInDom = (counter, run) =>
  assertLinear(async (size) => {
    const before = DOM_WORK[counter];
    await run(size);
    return DOM_WORK[counter] - before;
  });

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

Deno.test("an input's attributes are read a few times each", () =>
  assertLinearInDom(
    "attributes",
    (count) => plainPage(`<input ${pieces(count, (at) => `a${at} `)}>`),
  ));

Deno.test("each further <body> tag costs only its own attributes", () =>
  assertLinearInDom("attributes", async (count) => {
    const page = await plainPage(
      `<body a0=first>${pieces(count, (at) => `<body a${at}>`)}<body id=x dir=rtl>`,
    );
    const body = page.element("x");
    assert.deepEqual([body.attrs.length, body.attrs[0].value], [count + 2, "first"]);
    assert.equal(body.computed.box.direction, "rtl");
  }));

Deno.test("an open <details> is searched for its summary once", () =>
  assertLinearInDom("summaryCandidates", async (count) => {
    const page = await inTwoParts(`<details>${"<i>no</i>".repeat(count)}`, "<summary>yes");
    assert.match(shownText(page), /^\W*yes$/);
  }));

Deno.test("many changes of state do not each search the whole page", () =>
  assertLinear(async (count) => {
    const page = await inTwoParts(
      "<style>body:has(:checked) .x { display: none }</style><p class=x>no</p>yes<div hidden>",
      "<input type=checkbox checked>".repeat(count),
    );
    assert.equal(shownText(page), "yes");
    return page.document.parts.engine.matchTrials;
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

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parse, parseFragment } from "parse5";
import { html } from "../../src/browser/own_pages/markup.ts";
import { sourcePage } from "../../src/browser/own_pages/source_page.ts";
import { describeBytes } from "../../src/net/bytes.ts";

interface Node {
  nodeName: string;
  value?: string;
  attrs?: { value: string }[];
  childNodes?: Node[];
}

const textOf = (node: Node): string => node.value ?? node.childNodes?.map(textOf).join("") ?? "";
const named = (node: Node, name: string): Node[] =>
  node.nodeName === name ? [node] : node.childNodes?.flatMap((child) => named(child, name)) ?? [];
const markupLike = fc.string({
  unit: fc.constantFrom(..."<>&\"' \n/!-=a".split(""), "<!--", "-->", "<b", "</pre>", "&amp;"),
});

function assertListed(text: string, isMarkup: boolean) {
  const pieces = [...sourcePage(new URL("about:x"), `${text}\n`, isMarkup)];
  const lines = named(parse(pieces.map((piece) => piece.toWellFormed()).join("")) as Node, "li");
  assert.deepEqual(
    lines.map((line) => [line.attrs![0].value, textOf(line)]),
    text.split("\n").map((line, at) => [`${at + 1}`, `${line}\n`]),
  );
}

Deno.test("what goes into the browser's pages stays text, in content and in attributes", async () => {
  await fc.assert(
    fc.property(markupLike, (text) => {
      const [paragraph, ...rest] =
        (parseFragment(html`<p title="${text}">${[text]}</p>`.source) as Node).childNodes!;
      assert.deepEqual([paragraph.attrs![0].value, textOf(paragraph), rest], [text, text, []]);
    }),
    { seed: 6 },
  );
});

Deno.test("the source listing has each line whole, under its number", async () => {
  await fc.assert(
    fc.property(markupLike, fc.boolean(), (text, isMarkup) => assertListed(text, isMarkup)),
    { seed: 7 },
  );
});

Deno.test("a long source is listed in small pieces, which cut no character in two", () => {
  for (const text of [`a${"😀".repeat(40_000)}`, `<!--${"a\n".repeat(9000)}-->`]) {
    assertListed(text, true);
  }
  const pieces = [...sourcePage(new URL("about:x"), "<p>a".repeat(200_000), true)];
  assert.ok(pieces.every((piece) => piece.length < 50_000));
});

Deno.test("sizes are short, and never read 1000 of a unit", () => {
  assert.deepEqual(
    [0, 999, 1000, 9949, 9999, 999_499, 999_999, 2e9].map(describeBytes),
    ["0 B", "999 B", "1.0 kB", "9.9 kB", "10 kB", "999 kB", "1.0 MB", "2.0 GB"],
  );
});

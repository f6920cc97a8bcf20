import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseFragment } from "parse5";
import { keepFormatting } from "../../src/dpi/filters/raw_html.ts";
import { fuzzing, soup } from "../support/fuzzing.ts";

Deno.test("HTML in Markdown is read as a browser reads it", () => {
  for (
    const [source, kept] of [
      ['<img alt="a > b" src=x onerror=y>', '<img alt="a &gt; b" src="x">'],
      ["<A/HREF='?a&amp;b\"' href=second>", '<a href="?a&amp;b&quot;">'],
      ["😀\r\n<b>&copy; 1 < 2</b>\r\n", "😀\r\n<b>&copy; 1 &lt; 2</b>\r\n"],
      ["a<!-->b<!-- <i> --!>c<!-- d", "abc"],
      ["<script><b></script>", "&lt;script&gt;<b>&lt;/script&gt;"],
      ["<?php a ?><!DOCTYPE b></>", "&lt;?php a ?&gt;&lt;!DOCTYPE b>&lt;/>"],
      ['<p>a <i title="b', '<p>a &lt;i title="b'],
      ["<b>long</b> ".repeat(20_000), "<b>long</b> ".repeat(20_000)],
    ]
  ) assert.equal(keepFormatting(source), kept);
});

Deno.test("only formatting is left of any HTML, and no text is lost", async () => {
  const namesIn = ({ nodeName, attrs = [], childNodes = [] }) => [
    nodeName,
    ...attrs.map(({ name }) => name),
    ...childNodes.flatMap(namesIn),
  ];
  const marks = ["<", "</", ">", "/", "=", '"', "'", " ", "\r\n", "\0", "😀", "<?", "<!x", "&"];
  const allowed = ["#document-fragment", "#text", "b", "id"];
  const pieces = [...marks, "<b", "<b id=", "<style", "onclick", "<!--", "-->", "&quot;"];
  await fc.assert(
    fc.property(soup(pieces), soup(pieces), (first, second) => {
      const names = namesIn(parseFragment(keepFormatting(first) + keepFormatting(second)));
      assert.deepEqual(names.filter((name) => !allowed.includes(name)), []);
    }),
    fuzzing(300),
  );
  const unescaped = (html) =>
    html.replace(/&(lt|gt|quot|#39|amp);/g, (entity) => parseFragment(entity).childNodes[0].value);
  await fc.assert(
    fc.property(soup([...marks, "<style"]), (text) => {
      fc.pre(!/<\/?[a-z]\b|&\w|<!--/i.test(text));
      assert.equal(unescaped(keepFormatting(text)), text);
    }),
    fuzzing(300),
  );
});

import * as fc from "fast-check";
import assert from "node:assert/strict";
import { focusMatch, wholeOf } from "../../src/browser/page/finding.ts";
import { focusedInput, routeKey } from "../../src/dw/input/keys.ts";
import { PointerRouter } from "../../src/dw/input/pointer.ts";
import { findOf } from "../../src/dw/reading/find.ts";
import { selectionOf } from "../../src/dw/reading/selection.ts";
import { NO_MODIFIERS } from "../../src/dw/tree/events.ts";
import { PLAIN, plainPage } from "../support/page.ts";
import { waitFor } from "../support/waiting.ts";

const documentsOf = (document) => [document, ...document.frames.flatMap(documentsOf)];

function search(page, query: string) {
  const find = findOf(page.layout);
  const wholePage = wholeOf({ layout: page.layout, documents: documentsOf(page.document) });
  find.search(query, { wholePage });
  return find;
}

const frame = (body: string, style = "") =>
  `<iframe style="display:block;border:0;width:200px;height:50px;${style}" srcdoc="${
    (PLAIN + body).replaceAll("&", "&amp;").replaceAll('"', "&quot;")
  }"></iframe>`;

const UNSEEN = [
  "position:absolute;left:-9999px",
  "position:absolute;top:-100px",
  "position:fixed;top:0;left:100%",
  "position:fixed;top:700px",
  "position:fixed;left:-300px;width:300px;overflow:auto",
  "transform:translateX(-100%)",
  "transform:scale(0)",
  "text-indent:-9999px",
  "height:0;overflow:hidden",
  "width:0;overflow:auto",
  "position:absolute;width:1px;height:1px;overflow:hidden",
  "position:absolute;clip:rect(0,0,0,0)",
  "clip-path:inset(50%)",
  "clip-path:polygon(0 0,0 0,0 0)",
  "font-size:0",
  "height:20px;overflow:clip;padding-top:50px;box-sizing:border-box",
];
const SEEN = [
  "",
  "margin-top:5000px",
  "position:absolute;left:5000px",
  "position:fixed;bottom:0",
  "position:sticky;top:0",
  "height:0",
  "transform:rotate(3deg)",
  "clip-path:inset(0)",
  "width:50px;height:20px;overflow:auto;text-indent:900px",
  "width:50px;height:20px;overflow:hidden;text-indent:900px",
];

Deno.test("find and the heading list count only what scrolling can show", async () => {
  for (const style of [...UNSEEN, ...SEEN]) {
    const page = await plainPage(`<div style="${style}"><h2 style="all:unset;display:block">key`);
    const expected = Number(SEEN.includes(style));
    assert.equal(search(page, "key").count, expected, style);
    assert.equal(page.document.headings().length, expected, style);
  }
});

Deno.test("within one paragraph, each match is judged by its own place", async () => {
  const page = await plainPage(
    '<div style="width:50px;height:20px;overflow:clip">key1 key2 key3</div>' +
      'key4 <span style="font-size:0">key5</span> <b style="position:relative;left:-999px">key6</b>',
  );
  assert.equal(search(page, "key").count, 3);
  assert.deepEqual([1, 2, 3, 4, 5, 6].filter((at) => search(page, `key${at}`).count), [1, 2, 4]);
});

Deno.test("a box escapes the clip of what is not its containing block", async () => {
  const page = await plainPage(
    '<div style="height:0;overflow:hidden">key <p style="position:absolute">key</p></div>',
  );
  assert.equal(search(page, "key").count, 1);
});

Deno.test("find and select-all go through nested frames in the order of the page", async () => {
  const parts = fc.letrec((tie) => ({
    list: fc.array(fc.oneof({ maxDepth: 2 }, fc.constantFrom("p", "span"), tie("list")), {
      maxLength: 3,
    }),
  })).list;
  await fc.assert(
    fc.asyncProperty(parts, fc.boolean(), async (list, isInline) => {
      const words: string[] = [];
      const markup = (part): string => {
        if (Array.isArray(part)) {
          return frame(part.map(markup).join(""), isInline ? "display:inline" : "");
        }
        words.push(`key${words.length}`);
        return `<${part}>${words.at(-1)} </${part}>`;
      };
      const page = await plainPage(list.map(markup).join(""));
      const find = search(page, "key");
      assert.equal(find.count, words.length);
      for (const [at, word] of words.entries()) {
        const { paragraph, start } = find.current!;
        assert.deepEqual([find.index, paragraph.text.slice(start).split(/\W/)[0]], [at, word]);
        find.next();
      }
      selectionOf(page.layout).selectAll();
      assert.deepEqual(selectionOf(page.layout).text().match(/\S+/g) ?? [], words);
    }),
    { seed: 19, numRuns: 25 },
  );
});

Deno.test("a match in a frame scrolls the frame and the page; a frame out of reach has none", async () => {
  const gap = '<div style="height:2000px"></div>';
  const page = await plainPage(
    frame("key", "width:0;height:0") + frame("key", "position:absolute;left:-999px") +
      frame("key", "visibility:hidden") + gap + frame(`${gap}key${gap}`) + gap,
  );
  assert.equal(search(page, "key").count, 1);
  assert.deepEqual([page.document.frames[3].layout.scrollY, page.layout.scrollY], [1980, 1775]);
  selectionOf(page.layout).selectAll();
  assert.equal(selectionOf(page.layout).text().trim(), "key");
});

Deno.test("a drag selects into a frame, through it and out of it", async () => {
  const page = await plainPage(`one two${frame("three four")}five six`);
  const router = new PointerRouter(page.layout);
  const at = ([x, y]) => ({ ...NO_MODIFIERS, x, y, button: "left", clicks: 1, isTouch: false });
  const drag = (from, to) => {
    router.press(at(from));
    router.move(at(to));
    router.release(at(to));
    return selectionOf(page.layout).text();
  };
  assert.equal(drag([40, 5], [50, 15]), "two\nthree");
  assert.equal(drag([40, 65], [40, 5]), "two\nthree four\nfive");
  assert.equal(drag([60, 15], [40, 65]), "four\nfive");
  assert.equal(drag([60, 15], [500, 30]), "four");
  const unselected = await page.colorAt(15, 15);
  drag([40, 5], [40, 65]);
  assert.notEqual(await page.colorAt(15, 15), unselected);
});

Deno.test("a drag stays in its frame while that has more to scroll to", async () => {
  const page = await plainPage(`${frame("a<br>".repeat(20))}out`);
  const router = new PointerRouter(page.layout);
  const at = (x, y) => ({ ...NO_MODIFIERS, x, y, button: "left", clicks: 1, isTouch: false });
  router.press(at(0, 5));
  router.move(at(100, 55));
  assert.equal(selectionOf(page.layout).text(), "a\na\na\na\na\na");
  await waitFor("the page's text", () => selectionOf(page.layout).text().endsWith("out"));
  router.release(at(100, 55));
});

Deno.test("text in a closed <details> counts, and opens when the search gets there", async () => {
  const page = await plainPage(
    "key0<details id=a><summary>key1</summary>key2<script>key</script>" +
      "<details id=b><summary>s</summary>key3</details></details>" +
      "<div id=c hidden=until-found>key4</div><p hidden>key</p>key5" +
      "<style>#d::details-content { content-visibility: visible }</style><details id=d>key6",
  );
  const find = search(page, "key");
  const opened = () => ["a", "b"].filter((id) => page.element(id).has("open")).join("");
  const sees = (word: string) =>
    waitFor(word, () => find.current?.paragraph.text?.startsWith(word, find.current.start));
  for (const [at, open] of ["", "", "a", "ab", "ab", "ab", "ab"].entries()) {
    await sees(`key${at}`);
    assert.deepEqual([find.index, find.count, opened()], [at, 7, open]);
    find.next();
  }
});

Deno.test("the link of a match takes the focus, and after other text Tab goes on from there", async () => {
  const page = await plainPage(
    `<a href=/a>first</a><p>plain <a href=/b>next</a>${
      frame("<a href=/c target=_top>in <b>key</b></a>")
    }`,
  );
  const press = (key: string) => routeKey(page.layout, { ...NO_MODIFIERS, key, text: "" });
  focusMatch(search(page, "key").current!);
  press("Return");
  assert.deepEqual(page.navigations.map(({ url }) => url.pathname), ["/c"]);
  focusMatch(search(page, "plain").current!);
  assert.equal(focusedInput(page.layout).focus, null);
  press("Tab");
  assert.equal(focusedInput(page.layout).focus!.link!.url, "http://page.test/b");
});

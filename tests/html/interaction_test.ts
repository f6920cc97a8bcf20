import assert from "node:assert/strict";
import { LayoutInput } from "../../src/dw/ui/layout_input.ts";
import { ORIGIN, plainPage, type TestPage } from "../support/page.ts";
import { click, hover, press, shownText } from "./support.ts";

const focusedId = (page: TestPage) =>
  (LayoutInput.of(page.layout).focus?.source as { id: string })?.id;

Deno.test("a click follows a link from the base, in the tab that was asked for", async () => {
  const page = await plainPage(
    `<base href=/dir/><a id=a href=" one "><b>1</b></a> <a id=b href=two target=_blank download=n rel=noreferrer>2</a>
     <a id=c href="javascript:go()">3</a> <a href=four style="display: contents"><b id=d>4</b></a>`,
  );
  for (const id of "abcd") await click(page, id);
  await click(page, "a", { button: "middle" });
  assert.deepEqual(
    page.navigations.map((to) => [to.url.pathname, to.target, to.download, to.noReferrer]),
    [
      ["/dir/one", "self", undefined, false],
      ["/dir/two", "blank", "n", true],
      ["/dir/four", "self", undefined, false],
      ["/dir/one", "middle-click", undefined, false],
    ],
  );
  assert.match(page.notices[0], /scripts/);
});

Deno.test("a fragment scrolls to an id or a name, sets :target and opens what hides it", async () => {
  const page = await plainPage(
    `<style>div { height: 1000px } :target::after { content: "here" }</style>
     <div></div><div id=é></div><a name=old></a><div></div><details><p id=in></details><div></div>`,
    { url: "/#é" },
  );
  assert.deepEqual([page.layout.scrollY, shownText(page)], [1000, "here • Details"]);
  const go = async (hash: string) => {
    page.document.setUrl(new URL(hash, ORIGIN));
    return (await page.settle()).layout.scrollY;
  };
  assert.deepEqual([await go("#old"), await go("#top"), await go("#in") === page.box("in")![1]], [
    2000,
    0,
    true,
  ]);
});

Deno.test("hovering opens a menu, and keeps the boxes that it does not touch", async () => {
  const page = await plainPage(
    `<style>#menu { display: none } nav:hover #menu { display: block } #far:hover { color: red }</style>
     <nav id=nav>a<div id=menu>b</div></nav><div id=far>c</div>`,
  );
  const far = page.element("far").box!;
  const { fragment } = far;
  assert.deepEqual((await hover(page, "nav")).box("menu"), [0, 10, 800, 10]);
  await hover(page, "far");
  assert.deepEqual([page.box("menu"), await page.colorAt(5, 15)], [null, "#ff0000"]);
  assert.ok(page.element("far").box === far && far.fragment === fragment);
});

Deno.test("details open by click and by key, one of a name at a time", async () => {
  const page = await plainPage(
    "<details name=g>one<summary id=a>A</summary></details><details name=g><summary>B</summary>two</details>",
  );
  const text = () => shownText(page).replaceAll("• ", "");
  assert.equal(text(), "A B");
  await click(page, "a");
  assert.equal(text(), "A one B");
  await press(await press(page, "Tab"), "Space");
  assert.equal(text(), "A B two");
  await press(page, "Return");
  assert.equal(text(), "A B");
});

Deno.test("dialogs and popovers show only while open", async () => {
  const page = await plainPage(
    `<button id=b popovertarget=p></button><div id=p popover>pop</div><dialog>no</dialog>
     <dialog open>yes<form method=dialog><button id=close></button></form></dialog>`,
  );
  assert.equal(shownText(page), "yes");
  assert.equal(shownText(await click(await click(page, "close"), "b")), "pop");
});

Deno.test("Tab follows tabindex, and skips what cannot be used", async () => {
  const page = await plainPage(
    `<a id=link href=x>a</a><a>b</a><input disabled><input id=second tabindex=2><input tabindex=-1>
     <input type=radio name=r><input id=radio type=radio name=r checked><a href=x hidden>c</a>
     <div inert><input></div><b id=first tabindex=1>d</b><button id=last>e</button>`,
  );
  const order = [];
  for (let i = 0; i < 6; i++) order.push(focusedId(await press(page, "Tab")));
  assert.deepEqual(order, ["first", "second", "link", "radio", "last", undefined]);
  assert.equal(focusedId(await press(await press(page, "Tab", true), "Tab", true)), "radio");
});

Deno.test("the focus stays with an element that gets a new box", async () => {
  const page = await plainPage("<style>a:focus { display: block }</style><a id=a href=x>a</a>");
  await press(await press(page, "Tab"), "Return");
  assert.equal(LayoutInput.of(page.layout).focus, page.element("a").box);
  assert.deepEqual([page.box("a")![2], page.navigations.length], [800, 1]);
});

Deno.test("a page lists its headings, links and controls, and its series", async () => {
  const page = await plainPage(
    `<link rel=next href=2><div title=Tip><a id=a href=x>ab</a></div><h2> Two\n <img alt=words><a style="visibility: hidden">¶</a></h2><h1 hidden>no</h1>
     <input><input type=submit><label for=c>c</label><input id=c type=checkbox hidden>`,
  );
  const { document } = page;
  assert.deepEqual(document.headings().map(({ level, text }) => [level, text]), [[2, "Two words"]]);
  const found = document.interactives();
  assert.deepEqual(found.map(({ kind }) => kind), ["link", "field", "button", "button"]);
  assert.deepEqual(found[0].rect, { x: 0, y: 0, width: 20, height: 10 });
  found[0].activate();
  assert.equal(page.navigations[0].url.href, found[0].url);
  assert.deepEqual([document.relatedPage("next")?.pathname, document.relatedPage("prev")], [
    "/2",
    null,
  ]);
  const { tooltip, linkUrl } = document.contextOf(page.element("a").box);
  assert.deepEqual([tooltip, linkUrl], ["Tip", `${ORIGIN}/x`]);
});

Deno.test("reader mode keeps the article, as text and with whole URLs", async () => {
  const paragraph = `<p>${
    "Armadillos dig, sleep and eat ants. ".repeat(12)
  }&lt;b&gt; <a href=more>more</a><br>`;
  const page = await plainPage(
    `<title>Armadillos</title><nav class=menu><a href=/>Home</a></nav><article>${
      paragraph.repeat(3)
    }</article>`,
  );
  const { title, html } = (await page.document.article())!;
  assert.equal(title, "Armadillos");
  assert.ok(html.includes(`&lt;b&gt; <a href="${ORIGIN}/more">`) && !html.includes("Home"));
  assert.equal(await (await plainPage("")).document.article(), null);
});

Deno.test("addresses in text become links, once", async () => {
  const page = await plainPage(
    "<p>See (http://a.test/x?y=1), <a href=b>http://b.test</a> gemini://c.test.<textarea>http://d.test</textarea>",
  );
  const before = shownText(page);
  assert.deepEqual([page.document.markUrls(), page.document.markUrls()], [2, 0]);
  const urls = (await page.settle()).document.interactives().map(({ url }) => url);
  assert.deepEqual(urls, ["http://a.test/x?y=1", `${ORIGIN}/b`, "gemini://c.test", null]);
  assert.equal(shownText(page), before);
});

Deno.test("a text directive is no part of the fragment's name", async () => {
  const page = await plainPage("<p id=a>x", { url: "/#a:~:text=x" });
  assert.equal(page.document.parts.anchors.target, page.element("a"));
});

Deno.test("a label stands in for a control that is transparent", async () => {
  const page = await plainPage(
    `<input type=checkbox id=t style="opacity:0"><label for=t id=l>menu`,
  );
  assert.ok(page.document.interactives().some(({ box }) => box === page.element("l").box));
});

Deno.test("the links made of addresses count among their siblings", async () => {
  const page = await plainPage(
    `<style>i:nth-child(even) { display: none }</style><p>http://a.test ${"<i></i>".repeat(40)}` +
      "<i id=last>x</i>",
  );
  assert.notEqual(page.box("last"), null);
  page.document.markUrls();
  assert.equal((await page.settle()).box("last"), null);
});

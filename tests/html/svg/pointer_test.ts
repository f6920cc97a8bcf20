import assert from "node:assert/strict";
import { LayoutInput } from "../../../src/dw/ui/layout_input.ts";
import { click, hover } from "../support.ts";
import { cellsOf, inline, smallPage } from "./support.ts";

const cell = (column, rest = "") => `<rect x=${10 * column} width=10 height=10 ${rest} />`;

async function cellsWhenOver(page, ...columns) {
  const seen = [];
  for (const column of columns) seen.push(await cellsOf(await hover(page, [10 * column + 5, 5])));
  return seen;
}

Deno.test(":hover follows the pointer among shapes, groups and uses", async () => {
  const page = await smallPage(
    "<style>rect:hover, use:hover { fill: red } g:hover { fill: blue }</style>" +
      inline(`${cell(0, "id=r")}<g>${cell(1)}${cell(2)}</g><use href=#r x=30 />`),
  );
  assert.deepEqual(await cellsWhenOver(page, 0, 1, 3, 8), ["R###", "#RB#", "###R", "####"]);
});

Deno.test("the pointer meets what is painted, unless pointer-events or a clip say otherwise", async () => {
  const page = await smallPage(
    "<style>rect:hover { fill: red }</style>" + inline(
      cell(0, "fill=none") + cell(1, "fill=none pointer-events=all") +
        cell(2, "pointer-events=none") + cell(3, "style='clip-path: inset(0 0 0 80%)'"),
    ),
  );
  assert.deepEqual(await cellsWhenOver(page, 0, 1, 2), ["..#.", ".R#.", "..#."]);
  await hover(page, [35, 5]);
  assert.equal(await page.colorAt(39, 5), "#000000");
  await hover(page, [39, 5]);
  assert.equal(await page.colorAt(39, 5), "#ff0000");
});

Deno.test("an icon follows the hover of the link around it, through a variable too", async () => {
  const page = await smallPage(
    "<style>a { display: block; color: blue } a:hover { color: red; --c: lime }</style><a href=x>" +
      inline(cell(0, "fill=currentColor") + cell(1, "fill='var(--c, black)'")),
  );
  assert.deepEqual([await cellsOf(page), ...await cellsWhenOver(page, 8)], ["B#..", "RG.."]);
});

Deno.test("HTML in a foreignObject has its links and its hover, under a transform", async () => {
  const page = await smallPage(
    "<style>a { color: blue; text-decoration: none } a:hover { color: red }</style>" + inline(
      "<foreignObject x=5 width=20 height=9 transform=scale(2)>" +
        "<div style='font-size: 5px'>X<a href=there>X</a></div></foreignObject>",
    ),
  );
  assert.deepEqual(await cellsWhenOver(page, 1, 2, 1), [".#B.", ".#R.", ".#B."]);
  await click(page, [25, 5]);
  assert.deepEqual(page.navigations.map(({ url }) => url.pathname), ["/there"]);
  assert.equal(page.document.interactives().length, 1);
});

Deno.test("a shape's title is its tooltip", async () => {
  const page = await smallPage(inline(`<g><title> A  group </title>${cell(0)}</g>`, "id=s"));
  const tooltipAt = (x) =>
    LayoutInput.of(page.layout).tooltipWanted.emit(page.element("s").box, x, 5);
  assert.deepEqual([tooltipAt(5), tooltipAt(25)], ["A group", null]);
});

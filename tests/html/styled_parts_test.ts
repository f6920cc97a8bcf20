import assert from "node:assert/strict";
import { pageText } from "../../src/dw/reading/plain_text.ts";
import { selectionOf } from "../../src/dw/reading/selection.ts";
import { plainPage } from "../support/page.ts";
import { click, hover, press, type } from "./support.ts";

const colorsAt = async (page, ...points: [number, number][]) => {
  const colors = [];
  for (const [x, y] of points) colors.push(await page.colorAt(x, y));
  return colors;
};

Deno.test("::selection colours selected text, and is inherited from the parent's", async () => {
  const page = await plainPage(
    `<style>p { margin: 0 } #a::selection { color: red; background: lime } b::selection { color: blue }
      #c::selection { background: #ff000080 } #d::selection { color: transparent }</style>
    <p id=a>X <b>X X</b><p>X X<p id=c>X X<p id=d>X X`,
  );
  selectionOf(page.layout).selectAll();
  assert.deepEqual(
    await colorsAt(page, [5, 5], [15, 5], [25, 5], [35, 5], [15, 15], [5, 25], [15, 25], [5, 35]),
    ["#ff0000", "#00ff00", "#0000ff", "#00ff00", "#3367d1", "#000000", "#ff7f7f", "#ffffff"],
  );
});

Deno.test("::selection colours the ground of a field's selected text", async () => {
  const page = await plainPage(
    `<style>::selection { background: lime } input { all: unset }</style><input value="X X">`,
  );
  await press(page, "Tab");
  assert.equal(await page.colorAt(15, 5), "#00ff00");
});

const SLIDER =
  `<style>input { appearance: none; display: block; margin: 0; width: 120px; height: 20px }
  ::-webkit-slider-runnable-track { height: 4px; background: blue }
  ::-webkit-slider-thumb { appearance: none; width: 20px; height: 20px; margin-top: -8px; background: red }
  ::-webkit-slider-thumb:hover { background: lime }</style>`;

Deno.test("a slider's styled thumb lies on its track, and follows the value", async () => {
  const page = await plainPage(`${SLIDER}<form><input id=a type=range value=0></form>`);
  assert.deepEqual(await colorsAt(page, [1, 1], [60, 10], [60, 1]), [
    "#ff0000",
    "#0000ff",
    "#ffffff",
  ]);
  await click(page, [85, 10]);
  assert.equal(page.element("a").box.resource.value, 75);
  assert.deepEqual(await colorsAt(page, [74, 1], [75, 1], [94, 1]), [
    "#ffffff",
    "#ff0000",
    "#ff0000",
  ]);
  await hover(page, "a");
  assert.equal(await page.colorAt(80, 1), "#00ff00");
  const reversed = await plainPage(`${SLIDER}<input type=range value=0 dir=rtl>`);
  assert.equal(await reversed.colorAt(119, 1), "#ff0000");
  const native = await plainPage(`${SLIDER}<input type=range value=0 style="appearance: auto">`);
  assert.equal(await native.colorAt(1, 1), "#ffffff");
});

Deno.test("the bar and the value of a gauge take the page's styles", async () => {
  const page = await plainPage(
    `<style>progress, meter { display: block; width: 100px; height: 20px }
      ::-webkit-progress-bar, ::-webkit-meter-bar { background: blue }
      ::-webkit-progress-value, ::-webkit-meter-suboptimum-value { background: red }</style>
    <progress value=0.3 style="appearance: none"></progress><meter value=0.3 low=0.4></meter>
    <progress value=0.3></progress>`,
  );
  assert.deepEqual(
    await colorsAt(page, [29, 1], [30, 1], [29, 30], [30, 30], [20, 50]),
    ["#ff0000", "#0000ff", "#ff0000", "#0000ff", "#0075ff"],
  );
});

Deno.test("::file-selector-button styles a button that still asks for files", async () => {
  const page = await plainPage(
    `<style>input { display: block; font: inherit }
      ::file-selector-button { width: 150px; height: 40px; border: 0; background: red }</style>
    <input id=a type=file required>`,
  );
  assert.deepEqual([page.box("a")![3], await page.colorAt(149, 1)], [40, "#ff0000"]);
  assert.equal(await page.colorAt(250, 20), "#000000");
  page.chosenFiles = [{ path: "/a.txt" }];
  await click(page, [20, 20]);
  await page.settle();
  assert.deepEqual(page.element("a").box.resource.fileNames, ["a.txt"]);
  assert.deepEqual(await colorsAt(page, [160, 20], [250, 20]), ["#000000", "#ffffff"]);
  assert.equal(pageText(page.layout).trim(), "");
});

Deno.test(":user-valid and :user-invalid wait for the user", async () => {
  const page = await plainPage(
    `<style>:user-valid { order: 1 } :user-invalid { order: 2 }</style><form>
    <input id=mail type=email><input id=name required><input id=box type=checkbox required>
    <button id=send>s</button><button id=reset type=reset>r</button></form>`,
  );
  const states = () => ["mail", "name", "box"].map((id) => page.element(id).computed.box.order);
  await type(page, "mail", "a");
  assert.deepEqual(states(), [0, 0, 0]);
  await press(page, "Tab");
  await click(page, "box");
  assert.deepEqual(states(), [2, 0, 1]);
  await type(page, "mail", "@b.c");
  assert.deepEqual(states(), [1, 0, 1]);
  await click(page, "send");
  assert.deepEqual(states(), [1, 2, 1]);
  await click(page, "reset");
  assert.deepEqual(states(), [0, 0, 0]);
});

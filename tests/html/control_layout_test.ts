// The expected numbers for the Liberation fonts were read from Chromium.
import assert from "node:assert/strict";
import { openPage, type TestPage } from "../support/page.ts";
import { click, press, type } from "./support.ts";

const BY_CONTENT = "<!DOCTYPE html><style>* { field-sizing: content }</style>";
const sizeOf = (page: TestPage) => page.box("t")!.slice(2).join("x");

Deno.test("text beside a control stands on the control's baseline", async () => {
  const inRow = (control: string) => `<div style="display: flex; align-items: baseline">${control}`;
  const twoLines = "<input type=submit value='two&#10;lines'";
  const tops = {
    "@<input type=color>": 15,
    "@<input type=color style='height: 60px'>": 48,
    [`@${twoLines}>`]: 24,
    [`@${twoLines} style='height: 6px'>`]: 24,
    "@<input type=button value='a&#10;b&#10;'>": 24,
    "@<input type=submit value='aaa bbb ccc' style='white-space: normal; width: 50px'>": 39,
    "@<input type=file style='line-height: 40px'>": 18,
    "@<div style='display: inline-block'><button style='display: block'>a<br>b</button>": 24,
    "@<div style='display: inline-block'><input type=checkbox style='display: block'>": 13,
    "@<textarea></textarea>": 30,
    [inRow("@<textarea></textarea>")]: 8,
    [inRow("@<select size=3><option>a</select>")]: 8,
    [inRow(`@${twoLines}>`)]: 9,
  };
  for (const [source, top] of Object.entries(tops)) {
    const page = await openPage(`<!DOCTYPE html>${source.replace("@", "<span id=t>x</span>")}`);
    assert.equal(page.box("t")![1], top, source);
  }
});

Deno.test("field-sizing: content fits a control to what it shows", async () => {
  const words = "alpha beta gamma delta epsilon zeta";
  const sizes = {
    "<input id=t>": "9x21",
    "<input id=t size=3 value='hello world'>": "69x21",
    "<input id=t placeholder='a long placeholder'>": "113x21",
    "<input id=t placeholder='a long placeholder' value=hi>": "18x21",
    "<input id=t type=password value=hello>": "33x21",
    "<input id=t type=search value=hello>": "48x21",
    "<input id=t type=number value=12345 min=0 max=9>": "58x21",
    "<input id=t type=file>": "172x21",
    "<input id=t type=range>": "129x16",
    "<textarea id=t rows=5 cols=40></textarea>": "7x21",
    "<textarea id=t>a\nbbb\nc</textarea>": "30x51",
    "<textarea id=t>a\n</textarea>": "14x36",
    "<textarea id=t placeholder='a long&#10;placeholder'></textarea>": "94x36",
    [`<textarea id=t style='max-width: 100px'>${words}</textarea>`]: "106x51",
    [`<div style='width: 20px'><textarea id=t>${words}</textarea>`]: "62x96",
    [`<div style='width: 20px'><textarea id=t wrap=off>${words}</textarea>`]: "286x21",
    "<select id=t><option>a<option>a long option</select>": "29x19",
    "<select id=t size=2><option>a<option>b<option>c<option>dd<option>e</select>": "20x87",
  };
  for (const [source, size] of Object.entries(sizes)) {
    assert.equal(sizeOf(await openPage(BY_CONTENT + source)), size, source);
  }
});

Deno.test("it follows what the user types and chooses, and a reset", async () => {
  const open = (control: string) =>
    openPage(`${BY_CONTENT}<form>${control}<input id=r type=reset>`);
  const field = await type(await open("<input id=t>"), "t", "hello world");
  assert.equal(sizeOf(field), "69x21");
  assert.equal(sizeOf(await click(field, "r")), "9x21");
  const area = await press(
    await type(await open("<textarea id=t></textarea>"), "t", "bbb"),
    "Return",
  );
  assert.equal(sizeOf(area), "30x36");
  assert.equal(sizeOf(await press(area, "Backspace")), "30x21");
  const menu = await open("<select id=t><option>a<option>a long option</select>");
  assert.equal(sizeOf(await press(await press(menu, "Tab"), "Down")), "96x19");
  assert.equal(sizeOf(await click(menu, "r")), "29x19");
  const upload = await open("<input id=t type=file>");
  upload.chosenFiles = [{ path: "/a", mimeType: "" }];
  assert.ok((await click(upload, "t")).box("t")![2] < 120);
});

Deno.test("a text area waits for the tables that its text needs to wrap", async () => {
  const style = "font: 10px/1 Square; width: 30px; padding: 0; border: 0";
  // A line may not start with the small comma, so the third ideograph moves down with it.
  const page = await openPage(
    `${BY_CONTENT}<textarea id=t style="${style}">一一一、一一</textarea>`,
  );
  assert.equal(sizeOf(page), "30x30");
});

Deno.test("percentages in a button are of its height, and what they give is centred", async () => {
  const page = await openPage(
    `<!DOCTYPE html><body style="margin:0"><button style="display:block;height:100px;width:50px;
      border:0;padding:0"><div id=t style="height:50%"></div></button>`,
  );
  assert.deepEqual(page.box("t"), [0, 25, 50, 50]);
});

Deno.test("a button that clips its text stands on its own bottom at the lowest", async () => {
  const page = await openPage(
    `<!DOCTYPE html><div id=t style="font-size:0"><button style="height:20px;overflow:hidden">
      <div style="height:99px"></div>text</button></div>`,
  );
  assert.equal(page.box("t")![3], 20);
});

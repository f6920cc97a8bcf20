import assert from "node:assert/strict";
import { scrollAround } from "../../src/dw/input/scrolling.ts";
import type { Shell } from "../../src/dw/tree/events.ts";
import type { RangeResource, SelectionResource, TextResource } from "../../src/dw/tree/resource.ts";
import type { Embed } from "../../src/dw/ui/embed.ts";
import { LayoutInput } from "../../src/dw/ui/layout_input.ts";
import type { Rect } from "../../src/lout/geometry.ts";
import { inLogicalAxes, VERTICAL_MODES } from "../support/logical_boxes.ts";
import { openPage, plainPage, type TestPage } from "../support/page.ts";
import { click, press } from "./support.ts";

const BARE = "#t { display: block; margin: 0; border: 0; padding: 0; font: inherit; color: red }";
const pageOf = (mode: string, control: string) =>
  plainPage(`<style>${BARE}</style><div style="writing-mode:${mode}">${control}</div>`);
const embedOf = (page: TestPage) => page.element("t").box as Embed;
const caretOf = (page: TestPage) => (embedOf(page).resource as TextResource).selection.caret;
const area = (text: string) =>
  `<textarea id=t style="inline-size:100px;block-size:30px;resize:none">${text}</textarea>`;

/** The arrows toward line-right and block-end, and where a text area has (inline, block). */
const AXES = {
  "vertical-rl": { along: "Down", across: "Left", at: (i, b) => [30 - b, i] },
  "vertical-lr": { along: "Down", across: "Right", at: (i, b) => [b, i] },
  "sideways-rl": { along: "Down", across: "Left", at: (i, b) => [30 - b, i] },
  "sideways-lr": { along: "Up", across: "Right", at: (i, b) => [b, 100 - i] },
} satisfies Record<
  string,
  { along: string; across: string; at: (inline: number, block: number) => [number, number] }
>;

Deno.test("controls have the same inline and block sizes in every writing mode", async () => {
  const types = ["text", "submit", "range", "file", "date", "number", "color", "checkbox"];
  const body = "<style>main > * { display: block; margin: 0 }</style>" +
    types.map((type) => `<input type=${type}>`).join("") +
    "<button>a<br>b</button><textarea></textarea><progress></progress><meter></meter>" +
    "<select><option>a</select><select size=3><option>a</select>";
  const expected = await inLogicalAxes(body, "horizontal-tb");
  for (const mode of VERTICAL_MODES) {
    assert.deepEqual(await inLogicalAxes(body, mode), expected, mode);
  }
});

Deno.test("controls stand on the central baseline, or on a flipped one", async () => {
  // Where Chromium puts the text beside the control, with the Liberation fonts.
  for (
    const [mode, control, x] of [
      ["vertical-rl", "<input>", 2],
      ["vertical-lr", "<input>", 2],
      ["vertical-rl", "<input type=range>", 2],
      ["vertical-lr", "<input type=radio>", 3.5],
      ["vertical-rl", "<input type=color>", 5.5],
      ["vertical-lr", "<textarea style=width:36px></textarea>", 13],
      ["sideways-lr", "<input>", 1],
      ["sideways-lr", "<input type=range>", 4],
    ] as const
  ) {
    const page = await openPage(
      `<!DOCTYPE html><body style="margin:0"><div style="writing-mode:${mode}"><b id=t>x</b>${control}`,
    );
    assert.equal(page.box("t")![0], x, `${mode} ${control}`);
  }
});

for (const [mode, { along, across, at }] of Object.entries(AXES)) {
  Deno.test(`${mode}: a text area draws its rows in block order`, async () => {
    const page = await pageOf(mode, area("XXXX\nX"));
    const colors = [at(35, 5), at(5, 15), at(35, 15), at(5, 25)].map((p) => page.colorAt(...p));
    assert.deepEqual(await Promise.all(colors), ["#ff0000", "#ff0000", "#ffffff", "#ffffff"]);
  });

  Deno.test(`${mode}: clicks and arrow keys move the caret where they point`, async () => {
    const page = await pageOf(mode, area("aaaa\nbbbb\ncccc"));
    assert.equal(caretOf(await click(page, at(21, 15))), 7);
    assert.equal(caretOf(await press(page, along)), 8);
    assert.equal(caretOf(await press(page, across)), 13);
  });

  Deno.test(`${mode}: the wheel scrolls a text area along its block axis`, async () => {
    const page = await pageOf(mode, area("a\nb\nc\nd\ne"));
    const distance = { x: across === "Left" ? -20 : 20, y: 0 };
    assert.equal(scrollAround(page.layout, embedOf(page), () => distance), "control");
    assert.equal(caretOf(await click(page, at(1, 5))), 4);
    scrollAround(page.layout, embedOf(page), () => ({ x: 0, y: -10 }), "step");
    assert.equal(caretOf(await click(page, at(1, 5))), 2);
  });

  Deno.test(`${mode}: an input method learns where the caret is on the page`, async () => {
    const page = await pageOf(mode, area("aaaa\nbbbb"));
    let caret: Rect | null = null;
    LayoutInput.of(page.layout).shell = new Proxy({} as Shell, {
      get: (_, name) => (rect: Rect) => name === "setTextCaret" ? caret = rect : undefined,
    });
    await (await click(page, at(21, 15))).pixels();
    const [[x1, y1], [x2, y2]] = [at(20, 10), at(21, 20)];
    assert.deepEqual(caret, { x: Math.min(x1, x2), y: Math.min(y1, y2), width: 10, height: 1 });
  });

  Deno.test(`${mode}: a list's rows follow one another across the page`, async () => {
    const page = await pageOf(
      mode,
      `<select id=t size=2 style="inline-size:100px;block-size:30px">${"<option>a".repeat(3)}`,
    );
    const list = embedOf(page).resource as SelectionResource;
    await click(page, at(50, 20));
    assert.ok(list.isSelected(1));
    await press(page, across);
    assert.ok(list.isSelected(2));
  });

  Deno.test(`${mode}: a range grows along its direction, and toward line-over`, async () => {
    for (const [direction, clicked, step] of [["ltr", 25, 1], ["rtl", 75, -1]] as const) {
      const page = await pageOf(
        mode,
        `<input id=t type=range dir=${direction} style="inline-size:100px;block-size:30px">`,
      );
      const range = embedOf(page).resource as RangeResource;
      await click(page, at(29, 15));
      assert.equal(range.value, clicked);
      await press(page, along);
      assert.equal(range.value, clicked + step);
      await press(page, mode === "sideways-lr" ? "Left" : "Right");
      assert.equal(range.value, clicked + step + 1);
    }
  });
}

Deno.test("a check box is not turned", async () => {
  const [turned, upright] = await Promise.all(
    ["vertical-rl", "horizontal-tb"].map(async (mode) =>
      (await pageOf(mode, "<input id=t type=checkbox checked>")).pixels()
    ),
  );
  assert.deepEqual(turned, upright);
});

Deno.test("a control's text takes its orientation from the style", async () => {
  const lengthOf = async (orientation: string) => {
    const style = `font:20px serif;text-orientation:${orientation}`;
    const page = await pageOf("vertical-rl", `<input id=t type=button value=iii style="${style}">`);
    return page.box("t")![3];
  };
  assert.ok(await lengthOf("upright") >= 60);
  assert.ok(await lengthOf("mixed") < 20);
});

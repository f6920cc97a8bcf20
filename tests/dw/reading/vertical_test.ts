// Reading a page in a vertical writing mode is reading the same page set horizontally, turned.
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { caretOf } from "../../../src/dw/caret/caret.ts";
import { PointerRouter } from "../../../src/dw/input/pointer.ts";
import { scrollAround } from "../../../src/dw/input/scrolling.ts";
import { scrollbarOf } from "../../../src/dw/paint/mod.ts";
import { findOf } from "../../../src/dw/reading/find.ts";
import { positionAt } from "../../../src/dw/reading/geometry.ts";
import { textOf } from "../../../src/dw/reading/iterators.ts";
import { pageText } from "../../../src/dw/reading/plain_text.ts";
import { NO_MODIFIERS } from "../../../src/dw/tree/events.ts";
import { LayoutInput } from "../../../src/dw/ui/layout_input.ts";
import { anchorScroll, rememberPlace } from "../../../src/fltk_like/viewport/reading_place.ts";
import { restoreScroll } from "../../../src/browser/page/scroll_restorer.ts";
import { fuzzing } from "../../support/fuzzing.ts";
import { plainPage } from "../../support/page.ts";

const [LINE, SCREEN] = [120, 60];
/** Where a point of the horizontal viewport is, and which keys do what right, left, down, up do. */
const MODES = {
  "horizontal-tb": { at: (x, y) => [x, y], keys: ["right", "left", "down", "up"] },
  "vertical-rl": { at: (x, y) => [SCREEN - y, x], keys: ["down", "up", "left", "right"] },
  "sideways-rl": { at: (x, y) => [SCREEN - y, x], keys: ["down", "up", "left", "right"] },
  "vertical-lr": { at: (x, y) => [y, x], keys: ["down", "up", "right", "left"] },
  "sideways-lr": { at: (x, y) => [y, LINE - x], keys: ["up", "down", "right", "left"] },
};
const VERTICAL = Object.keys(MODES).slice(1);

function pageIn(mode: string, body: string, options = {}) {
  const [width, height] = mode === "horizontal-tb" ? [LINE, SCREEN] : [SCREEN, LINE];
  const style = `<style>html { writing-mode: ${mode} } p { margin: 0; margin-block: 10px }</style>`;
  return plainPage(style + body, { width, height, ...options });
}

const describe = (position) => position && `${textOf(position.paragraph)}@${position.offset}`;
const under = ({ position }) => textOf(position.paragraph)[position.offset];
const numbered = (count: number, text = "") =>
  Array.from({ length: count }, (_, at) => `<div id="n${at}">n${at} ${text}</div>`).join("");

const piece = fc.constantFrom(
  "ab ",
  "cdefg ",
  "hijklmn ",
  "<br>",
  "<a href=x>op q</a> ",
  '<span style="padding-inline: 10px">rs</span> ',
  '<span style="display: inline-block">tu</span> ',
);
const paragraph = fc.tuple(
  fc.constantFrom("", "text-align: end", "margin-inline-start: 30px", "direction: rtl"),
  fc.array(piece, { minLength: 1, maxLength: 8 }),
).map(([style, pieces]) => `<p style="${style}">${pieces.join("")}</p>`);
const step = fc.oneof(
  fc.tuple(fc.constant("key"), fc.nat(3), fc.integer({ min: 1, max: 5 })),
  fc.tuple(fc.constant("point"), fc.nat(LINE - 1), fc.nat(SCREEN - 1)),
  fc.tuple(fc.constant("row"), fc.constantFrom("top", "middle", "bottom")),
  fc.tuple(fc.constant("column"), fc.constantFrom("left", "middle", "right")),
  fc.tuple(fc.constant("scroll"), fc.integer({ min: -70, max: 70 })),
  fc.tuple(fc.constant("find"), fc.constantFrom("cde", "q", "tu")),
);

async function transcript(mode: string, body: string, steps) {
  const { layout } = await pageIn(mode, body);
  const { at, keys } = MODES[mode];
  const caret = caretOf(layout);
  const actions = {
    key: (key, count) => caret[keys[key]](count),
    point: (x, y) => describe(positionAt(layout, ...at(x + 0.25, y + 0.25))),
    row: (row) => caret.toScreenRow(row),
    column: (column) => caret.toScreenColumn(column),
    scroll: (
      y,
    ) => (scrollAround(layout, null, () => ({ x: 0, y }), "page"), caret.followScrolling()),
    find: (query) => (findOf(layout).search(query), findOf(layout).next(), findOf(layout).index),
  };
  const seen = steps.map(([name, ...args]) =>
    `${name}: ${actions[name](...args)} ${describe(caret.position)} ${layout.blockScroll}`
  );
  return [pageText(layout), ...seen];
}

Deno.test("pointing, the caret, finding, scrolling and text are the same in every mode", async () => {
  const body = fc.array(paragraph, { minLength: 3, maxLength: 8 }).map((each) => each.join(""));
  const steps = fc.array(step, { minLength: 10, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(body, steps, async (body, steps) => {
      const expected = await transcript("horizontal-tb", body, steps);
      for (const mode of VERTICAL) {
        assert.deepEqual([mode, await transcript(mode, body, steps)], [mode, expected]);
      }
    }),
    fuzzing(25),
  );
});

Deno.test("the pointer selects vertical text, under an I-beam on its side", async () => {
  for (const mode of VERTICAL) {
    const { layout } = await pageIn(mode, "<div>abc defg hi jklm nop</div><div>qr</div>");
    const desktop = { cursor: "", primary: "" };
    LayoutInput.of(layout).shell = {
      setCursor: (cursor) => desktop.cursor = cursor,
      setTooltip() {},
      writeClipboard: (name, text) => desktop[name] = text,
    };
    const router = new PointerRouter(layout);
    const event = (point, clicks = 1) => {
      const [x, y] = MODES[mode].at(...point);
      return { ...NO_MODIFIERS, button: "left", isTouch: false, clicks, x, y };
    };
    const select = (from, to, clicks) => {
      router.press(event(from, clicks));
      router.move(event(to, clicks));
      router.release(event(to, clicks));
      return desktop.primary;
    };
    router.move(event([15, 5]));
    assert.equal(desktop.cursor, "vertical-text");
    assert.equal(select([21, 5], [110, 15], 1), "c defg hi jklm nop", mode);
    assert.equal(select([52, 5], [52, 5], 2), "defg", mode);
    assert.equal(select([5, 15], [5, 15], 3), "abc defg hi jklm nop", mode);
  }
});

Deno.test("the caret goes through a vertical block in a horizontal page", async () => {
  const block = '<div style="writing-mode: vertical-rl">ab<br>cd</div>';
  const caret = caretOf((await plainPage(`x${block}y`)).layout);
  const moves = ["down", "right", "down", "left", "down"];
  assert.equal(moves.map((move) => (caret[move](), under(caret))).join(""), "cabdy");
  const alone = caretOf((await plainPage(block)).layout);
  alone.show();
  assert.equal(under(alone), "a");
});

Deno.test("a change of script parts Japanese words", async () => {
  const caret = caretOf((await pageIn("vertical-rl", "今日はコーヒーを飲む")).layout);
  let starts = "";
  while (caret.nextWord("vi")) starts += under(caret);
  assert.equal(starts, "はコを飲む");
});

Deno.test("an anchor comes to the block-start side, less its scroll-margin there", async () => {
  const body = "<style>div { scroll-margin: 1px 2px 3px 4px }</style>" + numbered(30);
  const margins = { "horizontal-tb": 1, "vertical-rl": 2, "vertical-lr": 4, "sideways-lr": 4 };
  for (const [mode, margin] of Object.entries(margins)) {
    const { layout } = await pageIn(mode, body, { url: "/#n12" });
    assert.equal(layout.blockScroll, 120 - margin, mode);
  }
});

Deno.test("an anchor scrolls the box that it is in, until the user does", async () => {
  for (const [mode, x, y] of [["horizontal-tb", 0, 1], ["vertical-rl", -1, 0]]) {
    const style = `writing-mode: ${mode}; overflow: auto; width: 50px; height: 50px`;
    const page = await plainPage(`<div id=box style="${style}">${numbered(30)}</div>`, {
      url: "/#n12",
    });
    const { box } = page.element("box");
    assert.deepEqual(box.scrollOffset, { x: 120 * x, y: 120 * y });
    scrollAround(page.layout, box, () => ({ x: 0, y: 30 }), "step");
    await page.resize(700);
    assert.deepEqual(box.scrollOffset, { x: 150 * x, y: 150 * y });
  }
});

Deno.test("screens go on from line to line; steps do unless the lines are too long", async () => {
  const down = ({ height }) => ({ x: 0, y: height / 2 });
  const after = async (lineLength, manner, times = 1) => {
    const body = `<div style="height: ${lineLength}px">${numbered(30)}</div>`;
    const { layout } = await pageIn("vertical-rl", body);
    while (times-- > 0) scrollAround(layout, null, down, manner);
    return [layout.scrollX, layout.scrollY];
  };
  assert.deepEqual(await after(100, "step"), [-SCREEN / 2, 0]);
  assert.deepEqual(await after(100, "drag"), [0, 0]);
  assert.deepEqual(await after(500, "step"), [0, LINE / 2]);
  assert.deepEqual(await after(500, "step", 9), [0, 500 - LINE]);
  assert.deepEqual(await after(LINE + 8, "step", 2), [-SCREEN / 2, 8]);
  assert.deepEqual(await after(500, "page"), [-SCREEN / 2, 0]);
});

Deno.test("spaces that hang at the end of a line give nothing to scroll to", async () => {
  for (const mode of Object.keys(MODES)) {
    const full = "a".repeat(LINE / 10);
    const body = `<div style="white-space: pre-wrap">${full}   <b>${full}\u3000</b>a</div>`;
    const { layout } = await pageIn(mode, body);
    assert.deepEqual(layout.canvasArea, layout.shownArea, mode);
  }
});

Deno.test("only horizontal right-to-left text has its box's scrollbar on the left", async () => {
  const trackX = async (mode) => {
    const style =
      `writing-mode: ${mode}; direction: rtl; overflow: auto; width: 50px; height: 50px`;
    const page = await plainPage(`<div id=box style="${style}"><p style="height: 99px">a</div>`);
    return scrollbarOf(page.element("box").box, "y").track.x;
  };
  assert.deepEqual([await trackX("horizontal-tb"), await trackX("vertical-rl")], [0, 40]);
});

Deno.test("the reader's place outlasts a resize, and is found again in a page that grows", async () => {
  for (const mode of VERTICAL) {
    for (const remember of [rememberPlace, anchorScroll]) {
      const page = await pageIn(mode, numbered(60, "aaaa bb"));
      const { layout } = page;
      layout.blockScroll = 300;
      const restore = remember(layout);
      await page.resize(SCREEN + 25, 80);
      restore();
      assert.equal(Math.floor(layout.blockScroll / 20), 30, `${mode} ${remember.name}`);
    }
    const page = await pageIn(mode, numbered(20, "aaaa bb"));
    const target = { x: mode.endsWith("rl") ? -300 : 300, y: 0 };
    const isOnItsWay = restoreScroll(page.layout, target);
    assert.ok(isOnItsWay());
    await page.resize(SCREEN, 80);
    assert.deepEqual([page.layout.scrollX, isOnItsWay()], [target.x, false]);
  }
});

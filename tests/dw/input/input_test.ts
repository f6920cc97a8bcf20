import assert from "node:assert/strict";
import type { Box } from "../../../src/dw/tree/box.ts";
import { LayoutInput } from "../../../src/dw/ui/layout_input.ts";
import { scrollAround } from "../../../src/dw/input/scrolling.ts";
import { selectionOf } from "../../../src/dw/reading/selection.ts";
import { modifyStyle } from "../../../src/dw/style/style.ts";
import { FltkPlatform } from "../../../src/fltk_like/platform.ts";
import { drivenPage } from "../../fltk_like/support/driven_page.ts";
import { buildSamplePage } from "../../fltk_like/support/sample_page.ts";
import { testFonts } from "../../support/fonts.ts";

function heard<Args extends unknown[], Result>(
  signal: { connect(receiver: (...args: Args) => Result): unknown },
  describe: (...args: Args) => unknown,
) {
  const events: unknown[] = [];
  signal.connect((...args) => void events.push(describe(...args)) as Result);
  return events;
}

/** Gives a layout a Tab order. */
function tabThrough(input: LayoutInput, boxes: Box[]) {
  input.focusMoveWanted.connect((from, backwards) => {
    const order = backwards ? boxes.toReversed() : boxes;
    const next = order[order.indexOf(from!) + 1];
    if (next) input.setFocus(next, true);
    return next !== undefined;
  });
}

Deno.test("hovering tells of boxes and links once, and sets cursor and tooltip", () => {
  const page = drivenPage();
  const { router, pointer, at, desktop } = page;
  const links = heard(page.layout.linkEnter, (link) => link?.url);
  const boxes = heard(page.input.hoverChanged, (box) => box === page.link);
  page.input.tooltipWanted.connect((box) => box === page.link ? "A tip" : null);
  router.move(pointer(at(page.link)));
  router.move(pointer(at(page.link, 9)));
  assert.deepEqual([desktop.cursor, desktop.tooltip], ["pointer", "A tip"]);
  router.move(pointer(at(page.words)));
  assert.deepEqual([desktop.cursor, desktop.tooltip], ["text", null]);
  router.leave();
  assert.deepEqual([links, boxes], [["elsewhere", undefined], [true, false, false]]);
  assert.equal(page.input.hovered, null);
});

Deno.test("a link is followed by a click, but not by a drag or a release elsewhere", () => {
  const page = drivenPage();
  const { at, link } = page;
  const clicks = heard(page.layout.linkClick, ({ button, shift }) => [button, shift]);
  const active = heard(page.input.activeChanged, (box) => box === link);
  page.drag(at(link), at(link, 7));
  assert.deepEqual(active, [true, false]);
  page.click(at(link), { button: "middle", shift: true });
  page.drag(at(link), at(link, 60));
  page.drag(at(link), at(page.words), { button: "middle" });
  page.drag(at(page.words), at(link), { button: "middle" });
  assert.deepEqual(clicks, [["left", false], ["middle", true]]);
  page.input.clicked.connect(() => true);
  page.click(at(link));
  assert.equal(clicks.length, 2);
});

Deno.test("the owner can make a part of a box a link", () => {
  const page = drivenPage();
  const area = { url: "area" };
  page.input.linkWanted.connect((_box, x) => x > 300 ? area : null);
  const clicks = heard(page.layout.linkClick, ({ link, x }) => [link.url, x]);
  page.click(page.at(page.words, 290));
  page.click(page.at(page.words, 310));
  assert.deepEqual(clicks, [["area", 310]]);
});

Deno.test("dragging selects by character, word and paragraph, into the primary selection", () => {
  const { at, drag, click, words, moreWords, desktop, layout } = drivenPage();
  drag(at(words, 0), at(moreWords, 31));
  assert.match(desktop.primary, /^alpha beta gamma\n+delta$/);
  click(at(words, 50), { clicks: 2 });
  assert.equal(desktop.primary, "beta");
  drag(at(words, 50), at(words, 80), { clicks: 2 });
  assert.equal(desktop.primary, "beta gamma");
  click(at(moreWords), { clicks: 3 });
  assert.match(desktop.primary, /^delta epsilon\n*$/);
  click(at(words, 0));
  assert.ok(selectionOf(layout).isEmpty);
  click(at(words, 35), { shift: true });
  assert.equal(desktop.primary, "alpha");
});

Deno.test("scrolling goes to the innermost thing that can still move", () => {
  const { layout, box, inner, frameLink } = drivenPage();
  const down = () => ({ x: 0, y: 150 });
  for (let turn = 0; turn < 3; turn++) scrollAround(layout, box.children[0], down);
  assert.deepEqual([box.scrollOffset?.y, layout.scrollY], [200, 150]);
  scrollAround(inner, frameLink, down);
  assert.deepEqual([inner.scrollY, layout.scrollY], [150, 150]);
  box.style = modifyStyle(box.style, { overflowY: "hidden" });
  scrollAround(layout, box, () => ({ x: 0, y: -100 }));
  assert.deepEqual([box.scrollOffset?.y, layout.scrollY], [200, 50]);
});

Deno.test("the scrollbars of a box and of a frame can be dragged and paged", () => {
  const { at, drag, click, box, frame, inner } = drivenPage();
  drag(at(box, 195, 5), at(box, 195, 300));
  assert.equal(box.scrollOffset?.y, 200);
  click(at(box, 195, 5));
  assert.equal(box.scrollOffset?.y, 200 - 52.5);
  drag(at(frame, 197, 8), at(frame, 197, 300));
  assert.equal(inner.scrollY, inner.canvasArea.height - 60);
});

Deno.test("a frame gets its own links and focus, and its menu goes to the outermost page", () => {
  const page = drivenPage();
  const { inner, frame, input } = page;
  const clicks = heard(inner.linkClick, ({ link }) => link.url);
  const menus = heard(input.menuWanted, ({ layout, link }) => [layout === inner, link?.url]);
  page.click(page.at(frame, 10, 10));
  page.keys("Return", "Menu");
  page.click(page.at(page.words), { button: "right" });
  assert.deepEqual(clicks, ["inside", "inside"]);
  assert.deepEqual(menus, [[true, "inside"], [false, undefined]]);
  page.click(page.at(page.words));
  assert.ok(LayoutInput.of(inner).focus === null && input.focus === null);
});

Deno.test("Tab goes through frames, shows what it reaches, and lets go at the end", () => {
  const page = drivenPage();
  const { input, keys } = page;
  const inFrame = LayoutInput.of(page.inner);
  tabThrough(input, [page.link, page.frame, page.end]);
  tabThrough(inFrame, [page.frameLink]);
  keys("Tab", "Tab");
  assert.ok(input.focus === page.frame && inFrame.focus === page.frameLink);
  keys("Tab");
  assert.ok(input.focus === page.end && inFrame.focus === null && page.layout.scrollY > 0);
  assert.equal(keys("Tab"), false);
  assert.equal(input.focus, null);
  keys("shift+Tab", "shift+Tab", "shift+Tab");
  assert.ok(input.focus === page.link && page.at(page.link, 0, 0).y >= 0);
  assert.equal(keys("Space"), false);
});

Deno.test("a press on one box and a release on another is no click", () => {
  const { input, drag, at, words, moreWords } = drivenPage();
  const clicks = heard(input.clicked, ({ x }) => x);
  drag(at(words), at(moreWords), { button: "middle" });
  drag(at(words), at(words, 30), { button: "middle" });
  assert.deepEqual(clicks, [30]);
});

Deno.test("scrolling before the first layout does not lose the anchor", () => {
  const { layout, end } = buildSamplePage(new FltkPlatform(testFonts()), 20);
  layout.setViewportSize(700, 400);
  layout.addAnchor("end", end);
  layout.setAnchor("end");
  assert.equal(scrollAround(layout, null, () => ({ x: 0, y: 100 })), null);
  layout.update();
  assert.ok(layout.scrollY > 100);
});

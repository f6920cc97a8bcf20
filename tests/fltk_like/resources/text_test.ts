import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { MenuItem } from "../../../src/dw/tree/events.ts";
import { Embed } from "../../../src/dw/ui/mod.ts";
import { FltkPlatform } from "../../../src/fltk_like/platform.ts";
import { TextRows } from "../../../src/fltk_like/resources/text_rows.ts";
import { LIMITS } from "../../../src/lout/limits.ts";
import { SQUARE_FAMILY, testFonts } from "../../support/fonts.ts";
import { drivenPage } from "../support/driven_page.ts";
import { controlStyle, FIELD } from "../support/sample_page.ts";

function editing(which: "entry" | "area", text = "") {
  const page = drivenPage();
  const field = page[which].resource;
  field.text = text;
  page.input.setFocus(page[which]);
  return { ...page, field };
}

Deno.test("keys move and erase by character and by word", () => {
  const { field, keys, type } = editing("entry", "one two e\u0301👨‍👩‍👧");
  keys("Backspace", "Left", "Delete");
  assert.equal(field.text, "one two ");
  keys("ctrl+Backspace", "Home", "ctrl+shift+Right");
  type("uno");
  assert.equal(field.text, "uno ");
  keys("ctrl+a", "Left", "ctrl+Delete");
  assert.equal(field.text, " ");
  assert.equal(keys("Down"), false);
  assert.equal(keys("ctrl+l"), false);
});

Deno.test("undo takes back a word or a run of erasing at a time", () => {
  const { field, keys, type } = editing("entry");
  type("one two");
  keys("Backspace", "Backspace");
  const after = (key: string) => (keys(key), field.text);
  assert.deepEqual(
    ["ctrl+z", "ctrl+z", "ctrl+z", "ctrl+y", "ctrl+shift+z"].map(after),
    ["one two", "one ", "", "one ", "one two"],
  );
});

Deno.test("maxLength limits what is entered, and never splits a character", () => {
  const { field, keys, type, desktop } = editing("entry", "ab");
  field.maxLength = 5;
  desktop.clipboard = "c\r\n😀d";
  keys("ctrl+v");
  assert.equal(field.text, "abc ");
  type("xyz");
  assert.equal(field.text, "abc x");
});

Deno.test("read-only text can be copied but not changed, and disabled text takes nothing", () => {
  const { field, keys, type, desktop, click, at, entry, input } = editing("entry", "kept");
  field.editable = false;
  keys("ctrl+a", "ctrl+x", "Delete", "ctrl+c");
  type("x");
  assert.deepEqual([field.text, desktop.clipboard], ["kept", "kept"]);
  assert.equal(keys("Esc"), true);
  field.enabled = false;
  click(at(entry));
  assert.equal(input.focus, null);
});

Deno.test("a password reaches neither the screen nor a clipboard", () => {
  const { layout, words, input, keys, desktop, view } = drivenPage();
  const field = layout.platform.resourceFactory.createEntry(10, true);
  const embed = new Embed(controlStyle(FIELD), field);
  words.addWidget(embed);
  words.flush();
  const shown = (text: string) => (field.text = text, view.paint().slice());
  assert.deepEqual(shown("secret"), shown("WWWWWW"));
  assert.notDeepEqual(shown("secret"), shown("short"));
  input.setFocus(embed);
  keys("shift+Home", "ctrl+c", "ctrl+x");
  assert.deepEqual([field.text, desktop.clipboard, desktop.primary], ["short", "", ""]);
});

Deno.test("the pointer selects, pastes and opens the edit menu", () => {
  const { field, entry, at, click, drag, desktop } = editing("entry", "one two three");
  drag(at(entry, 4, 10), at(entry, 25, 10));
  assert.equal(desktop.primary, "one");
  click(at(entry, 36, 10), { clicks: 2 });
  click(at(entry, 170, 10), { button: "middle" });
  assert.equal(field.text, "one two threetwo");
  click(at(entry), { button: "right" });
  const usable = (desktop.menu as MenuItem[]).filter((item) => item.enabled);
  assert.deepEqual(usable.map((item) => item.label), ["Undo", "Paste", "Select all"]);
  usable[0].action!({ button: "left", shift: false });
  assert.equal(field.text, "one two three");
});

Deno.test("a multi-line text wraps, and Up and Down keep their column", () => {
  const { area, keys, type } = editing("area", "aaaa bbbb cccc dddd eeee\nx\n0123456789");
  assert.equal(area.resource.wrappedText, "aaaa bbbb cccc dddd \neeee\nx\n0123456789");
  keys("Up", "Up", "Up");
  type("|");
  keys("End", "Return", "ctrl+End", "Return");
  assert.equal(area.resource.text, "aaaa bbbb |cccc dddd\n eeee\nx\n0123456789\n");
});

Deno.test("the caret is scrolled into view, and the input method is told where it is", () => {
  for (
    const [which, text] of [["entry", "word ".repeat(99)], ["area", "line\n".repeat(99)]] as const
  ) {
    const page = editing(which, text);
    page.type("x");
    page.view.paint();
    const { x, y } = page.desktop.caret!;
    const [corner, { width, height }] = [page.at(page[which], 0, 0), page[which].fragment!];
    assert.ok(x > corner.x + 8 && x < corner.x + width && y > corner.y && y < corner.y + height);
  }
});

Deno.test("composed text shows, but is no part of the value until it is committed", () => {
  const { field, view, type } = editing("entry", "a");
  const plain = view.paint().slice();
  field.compose("nihon");
  assert.notDeepEqual(view.paint(), plain);
  assert.equal(field.text, "a");
  type("日本");
  assert.equal(field.text, "a日本");
});

Deno.test("any editing keeps the text whole and drawable, and can be undone and redone", async () => {
  const moves = [
    "Left",
    "Right",
    "Up",
    "Down",
    "Home",
    "End",
    "PageDown",
    "ctrl+Left",
    "ctrl+Right",
  ];
  const edits = ["Backspace", "Delete", "ctrl+Backspace", "Return", "ctrl+x", "ctrl+v", "ctrl+z"];
  const chord = fc.constantFrom(
    ...moves,
    ...moves.map((key) => `shift+${key}`),
    ...edits,
    ..."aא😀-",
    "Space",
  );
  const start = "first 😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀😀 line\nשלום עולם";
  const { field, keys, view } = editing("area");
  const property = fc.property(fc.array(chord, { minLength: 15, maxLength: 40 }), (chords) => {
    field.text = start;
    keys(...chords, "a");
    const { text } = field;
    assert.ok(text.isWellFormed() && field.selection.caret <= text.length);
    view.paint();
    keys(...Array(41).fill("ctrl+z"));
    assert.equal(field.text, start);
    keys(...Array(41).fill("ctrl+y"));
    assert.equal(field.text, text);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("wrapping stops at its limit, and no text is lost [limit: wrappedRows]", () => {
  const text = "x".repeat(30 * LIMITS.wrappedRows.value);
  const rows = editing("area", text).area.resource.wrappedText.split("\n");
  assert.equal(rows.length, LIMITS.wrappedRows.value + 1);
  assert.ok(rows.join("") === text);
});

Deno.test("spaces before a wrap hang, unless they are to break", () => {
  const platform = new FltkPlatform(testFonts());
  const caretXs = (changes: object, text: string, ...offsets: number[]) => {
    const style = controlStyle({ fontFamily: SQUARE_FAMILY, fontSize: 10, ...changes });
    const rows = new TextRows(platform, text, style, 40, 10, true);
    return offsets.map((offset) => rows.pointOf(offset).x);
  };
  assert.deepEqual(caretXs({ textAlign: "center" }, "XX   XXX", 0, 5), [10, 5]);
  assert.deepEqual(caretXs({ textAlign: "justify" }, "X X X X", 2, 6), [30, 20]);
  assert.deepEqual(caretXs({ direction: "rtl" }, "XXX  XX", 0), [10]);
  assert.deepEqual(caretXs({ whiteSpaceCollapse: "break-spaces" }, "XXX  XX", 5), [10]);
  assert.deepEqual(caretXs({}, "XXXXXX X", 5, 7), [50, 0]);
  assert.deepEqual(caretXs({ overflowWrap: "break-word" }, "XXXXXX X", 5, 7), [10, 30]);
});

Deno.test("tabs in a text area reach their stops, and lines wrap after them", () => {
  const platform = new FltkPlatform(testFonts());
  const rowsOf = (text: string, changes: object = {}) => {
    const font = { fontFamily: SQUARE_FAMILY, fontSize: 10, whiteSpaceCollapse: "preserve" };
    return new TextRows(platform, text, controlStyle({ ...font, ...changes }), 200, 10, true);
  };
  const rows = rowsOf("a\tbcdefghi\tj\tklm");
  assert.deepEqual([1, 2, 10].map((at) => rows.pointOf(at).x), [10, 80, 160]);
  assert.deepEqual([rows.offsetAt(40, 0), rows.offsetAt(50, 0)], [1, 2]);
  assert.deepEqual(rowsOf("a\tb\tcdefg").rows, [{ start: 0, end: 4 }, { start: 4, end: 9 }]);
  assert.equal(rowsOf("a\t\tb", { tabSize: { factor: 3 } }).pointOf(3).x, 60);
});

Deno.test("with unicode-bidi: plaintext, each paragraph has its own direction", () => {
  const platform = new FltkPlatform(testFonts());
  const rowsOf = (text: string, changes: object) => {
    const style = controlStyle({ fontFamily: SQUARE_FAMILY, fontSize: 10, ...changes });
    return new TextRows(platform, text, style, 40, 10, true);
  };
  const starts = (rows: TextRows) =>
    rows.rows.map((_, index) => rows.lineOf(index).line.isRightToLeft ? "rtl" : "ltr").join(" ");
  const text = "אב abc\nab אבג\n12";
  const plain = rowsOf(text, { unicodeBidi: "plaintext", direction: "rtl" });
  assert.equal(starts(plain), "rtl rtl ltr ltr ltr");
  assert.deepEqual([0, 7, 14].map((offset) => plain.pointOf(offset).x), [40, 0, 0]);
  assert.equal(starts(rowsOf(text, {})), "ltr ltr ltr ltr ltr");
  assert.equal(starts(rowsOf(text, { direction: "rtl" })), "rtl rtl rtl rtl rtl");
});

Deno.test("the arrow keys follow the direction of the caret's paragraph", () => {
  const { area, field, keys } = editing("area", "אב\nab");
  area.setStyle(controlStyle({ unicodeBidi: "plaintext", direction: "rtl" }));
  area.layout.update();
  const after = (...chords: string[]) => (keys(...chords), field.selection.caret);
  assert.deepEqual([after("ctrl+Home", "Left"), after("ctrl+End", "Left")], [1, 4]);
});

// Text in vertical lines. Each is an inline box's, so that the results stay relative to the line.
import assert from "node:assert/strict";
import { paintDecorations } from "../../../src/dw/paint/text_decoration.ts";
import { isUprightAt, orientationOf } from "../../../src/dw/inline/orientation.ts";
import { createStyle } from "../../../src/dw/style/style.ts";
import { BLACK, drawn } from "../../fltk_like/cairo/support.ts";
import { type Attrs, type Node, page, span } from "./build.ts";

const VERTICAL = { writingMode: "vertical-rl" } as const;
const UPRIGHT = { ...VERTICAL, textOrientation: "upright" } as const;
const COMBINED = { ...VERTICAL, textCombineUpright: "all" } as const;
const SERIF = { fontFamily: [{ name: "Liberation Serif", generic: false }], fontSize: 16 };

/** The text fragments of a paragraph, with their places in it. */
function textsIn(items, left = 0, top = 0) {
  return items.flatMap((item) => {
    const [x, y] = [left + item.x, top + item.y];
    if (item.kind === "text") return [{ text: item, x, y }];
    return textsIn(item.kind === "box" ? item.fragment.children : item.children, x, y);
  });
}

const textsOf = (attrs: Attrs, ...children: Node[]) =>
  textsIn(page({}, span(attrs, ...children)).root.fragment!.children);

/** The pixels of the first fragment, on a canvas that is turned as for a vertical line. */
function picture(attrs: Attrs, content: string) {
  const [{ text }] = textsOf(attrs, content);
  return drawn(text.height, text.width, (canvas) => {
    canvas.transform([0, 1, -1, 0, text.height, 0]);
    text.draw(canvas, 0, 0, BLACK);
  }).rows.join(" ");
}

Deno.test("characters stand or lie by UAX #50 and by text-orientation", () => {
  const standing = (attrs: Attrs) =>
    ["a", "一", "あ", "ー", "。", "§", "—", "ｱ", "😀", "𠮷", "𝐀", "1\ufe0f\u20e3", "ᠮ"]
      .filter((text) => isUprightAt(orientationOf(createStyle(attrs)), text, 0)).join("");
  assert.equal(standing(VERTICAL), "一あー。§😀𠮷1\ufe0f\u20e3");
  assert.equal(standing(UPRIGHT), "a一あー。§—ｱ😀𠮷𝐀1\ufe0f\u20e3");
  assert.equal(standing({ ...VERTICAL, textOrientation: "sideways" }), "");
  assert.equal(standing({ ...UPRIGHT, writingMode: "sideways-lr" }), "");
  assert.equal(standing({ textOrientation: "upright" }), "");
});

Deno.test("a descender points left in sideways text, and down in upright text", () => {
  assert.equal(picture(VERTICAL, "p"), Array(10).fill("kk........").join(" "));
  assert.equal(
    picture(UPRIGHT, "p"),
    ".......... ".repeat(8) + "kkkkkkkkkk kkkkkkkkkk",
  );
  assert.equal(
    picture(VERTICAL, "一p"),
    "kkkkkkkkkk ".repeat(10) + Array(10).fill("kk........").join(" "),
  );
});

Deno.test("without vertical metrics an upright glyph advances by the font's height", () => {
  const [{ text }] = textsOf({ ...UPRIGHT, ...SERIF, letterSpacing: 2 }, "fi e\u0301");
  assert.equal(text.width, 4 * 19);
  assert.deepEqual([1, 2, 3].map((offset) => text.xOf(offset)), [19, 38, 57]);
  assert.equal(text.offsetAt(40), 2);
});

Deno.test("upright text runs forwards, whatever its script", () => {
  const firstCaret = (attrs: Attrs) => textsOf(attrs, "אב")[0].text.xOf(0);
  assert.equal(firstCaret(VERTICAL), 20);
  assert.equal(firstCaret(UPRIGHT), 0);
});

Deno.test("text of different sizes is centred, unless the line is sideways", () => {
  const offset = (outer: Attrs, inner: Attrs = {}) => {
    const [big, small] = textsOf(
      { ...outer, fontSize: 30 },
      "a",
      span({ fontSize: 10, ...inner }, "b"),
    );
    return small.y - big.y;
  };
  const sideways = { ...VERTICAL, textOrientation: "sideways" } as const;
  assert.equal(offset(VERTICAL), 10);
  assert.equal(offset(sideways), 16);
  assert.equal(offset(VERTICAL, sideways), 10);
  assert.equal(offset(sideways, { textOrientation: "mixed" }), 16);
  assert.equal(offset(VERTICAL, { verticalAlign: 4 }), 6);
  assert.equal(offset(VERTICAL, { verticalAlign: "text-top" }), 0);
  assert.equal(offset(VERTICAL, { verticalAlign: "text-bottom" }), 20);
});

Deno.test("combined text is squeezed into one em, across the line", () => {
  const squeezed = picture(COMBINED, " Ép ");
  assert.equal(squeezed, "kkkkk..... ".repeat(8) + ".....kkkkk .....kkkkk");
  assert.equal(picture(COMBINED, "ｐｐ"), picture(UPRIGHT, "p"));
  assert.equal(textsOf({ ...COMBINED, writingMode: "sideways-rl" }, "123")[0].text.width, 30);
});

Deno.test("combined text never breaks, and keeps its characters", () => {
  const combined = span({ ...COMBINED, overflowWrap: "anywhere" }, "1 2-3 ");
  const laidOut = page({ width: 0 }, combined);
  const texts = textsIn(laidOut.root.fragment!.children);
  assert.deepEqual(texts.map(({ text }) => [text.start, text.end, text.width]), [[0, 5, 10]]);
  assert.equal(laidOut.root.children[0].text, "1 2-3");
  assert.deepEqual([4, 6].map((x) => texts[0].text.offsetAt(x)), [0, 5]);
  assert.ok(texts[0].text.xOf(3) > texts[0].text.xOf(2));
  const { min, max } = page({}, "a", span(COMBINED, "1 2"), "b").root.getExtremes();
  assert.deepEqual([min, max], [30, 30]);
});

Deno.test("a vertical underline is on the right in Japanese, and on the left in Chinese", () => {
  const across = (lang: string) => {
    const underline = {
      underline: true,
      style: "solid",
      color: BLACK,
      thickness: 1,
      underlineOffset: "auto",
    };
    const [{ text }] = textsOf({ ...VERTICAL, lang, textDecorations: [underline] }, "一");
    return drawn(16, 1, (canvas) => {
      canvas.transform([0, 1, -1, 0, 13, 0]);
      paintDecorations(canvas, text, 0, 0, false, null);
    }).rows[0];
  };
  assert.equal(across("ja"), "..............k.");
  assert.equal(across("zh"), ".k..............");
});

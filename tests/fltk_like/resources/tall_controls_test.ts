import assert from "node:assert/strict";
import { createStyle } from "../../../src/dw/style/style.ts";
import { FltkPlatform } from "../../../src/fltk_like/platform.ts";
import { testFonts } from "../../support/fonts.ts";
import { drawn, rect } from "../cairo/support.ts";

const { resourceFactory: factory } = new FltkPlatform(testFonts());
const style = createStyle({});

/** Gives the resource a box of its natural size. */
function placed(resource) {
  const { width, height } = resource.measure(style);
  const content = rect(0, 0, width, height);
  const resourceBox = { width, height, content, padding: content };
  resource.host = { style, resourceBox, queueDraw() {}, queueResize() {} };
  return resource;
}

const TALL = {
  "text area": (rows) =>
    Object.assign(factory.createMultiLineText(5, rows), { text: "a\n".repeat(rows) }),
  "list": (rows) => {
    const list = factory.createList(false, rows);
    for (let row = 0; row < rows; row++) list.addItem("a", true, false);
    return list;
  },
  "button": (rows) => factory.createLabelButton("a\n".repeat(rows)),
};

for (const [name, create] of Object.entries(TALL)) {
  Deno.test(`a tall ${name} draws the rows that are in sight, and few others`, () => {
    const resource = placed(create(2000));
    const view = (height) => {
      let runs = 0;
      const { pixels } = drawn(60, height, (canvas) => {
        const drawGlyphs = canvas.drawGlyphs.bind(canvas);
        canvas.drawGlyphs = (...args) => (runs++, drawGlyphs(...args));
        canvas.transform([1, 0, 0, 1, 0, height / 2 - 10_000]);
        resource.draw(canvas, resource.host.resourceBox, style);
      });
      return { runs, middle: pixels.slice(60 * (height / 2 - 25), 60 * (height / 2 + 25)) };
    };
    const { runs, middle } = view(50);
    assert.ok(runs >= 2 && runs < 20, `${runs} runs of glyphs`);
    assert.deepEqual(middle, view(500).middle);
  });
}

Deno.test("a text area that shows very many rows scrolls sideways", () => {
  const area = TALL["text area"](150_000);
  area.text = "w".repeat(50) + area.text;
  placed(area).host.style = createStyle({ textWrapMode: "nowrap" });
  assert.equal(area.scrollBy(10, 0), true);
});

Deno.test("a slider whose step is too small to count keeps its value", () => {
  assert.equal(factory.createRange({ min: 0, max: 100, step: 1e-320, value: 40 }).value, 40);
});

import assert from "node:assert/strict";
import { Textblock } from "../../../src/dw/block/textblock.ts";
import { Layout } from "../../../src/dw/layout.ts";
import { NO_SURROUNDINGS } from "../../../src/dw/tree/surroundings.ts";
import { containedSpace } from "../../../src/dw/tree/space.ts";
import { Embed, faceStyle, type Resource } from "../../../src/dw/ui/mod.ts";
import { HeadlessView } from "../../../src/fltk_like/headless.ts";
import { FltkPlatform } from "../../../src/fltk_like/platform.ts";
import * as sample from "../../fltk_like/support/sample_page.ts";
import { testFonts } from "../../support/fonts.ts";

const { BUTTON, controlStyle, FIELD, LIST, MENU, TEXT_AREA } = sample;
const platform = new FltkPlatform(testFonts());
const factory = platform.resourceFactory;
const serif = (fontSize: number) => ({ fontSize, fontFamily: [{ name: "serif", generic: true }] });

function embed(resource: Resource, changes: object) {
  const widget = new Embed(controlStyle({ ...changes, display: "block" }), resource);
  new Layout(platform).setWidget(widget);
  return widget;
}

function measure(resource: Resource, changes: object = {}) {
  const fragment = embed(resource, changes).sizeRequest(
    containedSpace(NO_SURROUNDINGS, 800, null, true),
  );
  return [fragment.width, fragment.height, fragment.firstBaseline];
}

function filled(resource: ReturnType<typeof factory.createList>, group = "") {
  if (group) resource.pushGroup(group, true);
  for (const label of ["One", "Three"]) resource.addItem(label, true, false);
  return resource;
}

function complexButton(text: string) {
  const face = new Textblock(faceStyle(controlStyle(BUTTON)));
  face.addText(text);
  face.flush();
  return factory.createComplexButton(face, true);
}

// Each expected width, height and baseline was read from Chromium, with the Liberation fonts.
Deno.test("text fields have Chromium's sizes and baselines", () => {
  const entry = (size: number) => factory.createEntry(size, false);
  const area = factory.createMultiLineText;
  assert.deepEqual(measure(entry(20), FIELD), [177, 21, 15]);
  assert.deepEqual(measure(entry(5), FIELD), [57, 21, 15]);
  assert.deepEqual(measure(entry(40), { ...FIELD, ...serif(20) }), [475, 29, 21]);
  assert.deepEqual(measure(entry(20), { ...FIELD, fontFamily: TEXT_AREA.fontFamily }), [
    168,
    21,
    14,
  ]);
  assert.deepEqual(measure(entry(20), { ...FIELD, height: 50 }), [177, 56, 32.5]);
  const fontFamily = ["Lucida Grande", "Arial"].map((name) => ({ name, generic: false }));
  assert.equal(measure(entry(20), { ...FIELD, fontFamily, fontSize: 12 })[0], 148);
  assert.deepEqual(measure(area(20, 2), TEXT_AREA), [181, 36, 14]);
  assert.deepEqual(measure(area(20, 2), { ...TEXT_AREA, overflowY: "hidden" }), [166, 36, 14]);
  assert.deepEqual(measure(area(40, 5), { ...TEXT_AREA, ...serif(16) }), [385, 96, 17]);
});

Deno.test("fields for numbers, dates and times have the sizes of Chromium's pickers", () => {
  const step = (text: string) => text;
  const padding = { paddingLeft: 1, paddingRight: 0, paddingTop: 0, paddingBottom: 0 };
  const shapes = ["date", "time", "time-with-seconds", "datetime-local", "month", "week"] as const;
  const sizes = (changes: object) =>
    shapes.map((shape) => {
      const style = { ...FIELD, ...padding, fontFamily: TEXT_AREA.fontFamily, ...changes };
      return measure(factory.createSpinEntry(shape, step), style).slice(0, 2)
        .map((size) => Math.round(size!)).join("x");
    }).join(" ");
  assert.equal(sizes({}), "124x21 99x24 125x24 206x21 154x21 146x21");
  assert.equal(sizes({ fontSize: 20 }), "179x29 136x31 174x31 299x29 225x29 213x29");
  const number = (size: number, isTight: boolean) =>
    measure(factory.createSpinEntry({ size, isTight }, step), FIELD)[0];
  assert.deepEqual([number(20, false), number(2, true), number(4, true)], [177, 48, 64]);
});

Deno.test("buttons have Chromium's sizes and baselines", () => {
  assert.deepEqual(measure(factory.createLabelButton("Go"), BUTTON), [33, 21, 15]);
  assert.deepEqual(measure(factory.createLabelButton(""), BUTTON), [16, 21, 15]);
  assert.deepEqual(measure(complexButton("Go"), BUTTON), [33, 21, 15]);
  assert.deepEqual(measure(complexButton(""), BUTTON), [16, 6, null]);
  assert.deepEqual(measure(factory.createCheckButton(false)), [13, 13, 13]);
  assert.deepEqual(measure(factory.createFileButton(false)), [238, 21, 15]);
  assert.deepEqual(measure(factory.createRange({ min: 0, max: 1, step: 1, value: 0 })), [
    129,
    16,
    16,
  ]);
});

Deno.test("lists and menus have Chromium's sizes and baselines", () => {
  const menu = factory.createOptionMenu;
  assert.deepEqual(measure(filled(menu()), MENU), [55, 19, 14]);
  assert.deepEqual(measure(menu(), MENU), [22, 19, 14]);
  assert.deepEqual(measure(filled(menu()), { ...MENU, fontSize: 24 }), [84, 31, 24]);
  assert.deepEqual(measure(filled(menu(), "G"), MENU), [71, 19, 14]);
  assert.deepEqual(measure(filled(menu()), { ...MENU, appearance: "none" }), [35, 17, 13]);
  assert.deepEqual(measure(filled(factory.createList(true, 4)), LIST), [39, 70, 13]);
  assert.deepEqual(measure(filled(factory.createList(false, 2), "G"), LIST), [57, 36, 13]);
});

Deno.test("a tall button centres its face", () => {
  assert.deepEqual(measure(complexButton("Go"), { ...BUTTON, height: 45 }), [33, 51, 30]);
});

Deno.test("a page's own border or background replaces the native frame", () => {
  const edge = (changes: object) => {
    const view = new HeadlessView(200, 30);
    embed(factory.createEntry(5, false), { ...FIELD, ...changes }).layout.attachView(view);
    const pixels = view.paint();
    return [0, 1, 2].map((x) => pixels[10 * 200 + x] & 0xffffff);
  };
  assert.deepEqual(edge({}), [0x767676, 0xffffff, 0xffffff]);
  const red = { borderLeftStyle: "solid", borderLeftColor: 0xff0000ff };
  assert.deepEqual(edge(red), [0xff0000, 0xff0000, 0xffffff]);
  const [outer, inner, inside] = edge({ backgroundColor: 0x00ff00ff });
  assert.deepEqual([inner, inside], [outer, 0x00ff00]);
});

Deno.test("styles change controls only where they do in Chromium", () => {
  assert.deepEqual(measure(factory.createLabelButton("a"), { ...BUTTON, lineHeight: 40 }), [
    23,
    21,
    15,
  ]);
  assert.deepEqual(measure(factory.createEntry(20, false), { ...FIELD, letterSpacing: 2 }), [
    177,
    21,
    15,
  ]);
  assert.deepEqual(measure(factory.createFileButton(false), { height: 50 }), [238, 50, 15]);
  assert.deepEqual(measure(factory.createCheckButton(false), { width: 30, height: 30 }), [
    30,
    30,
    30,
  ]);
  assert.deepEqual(measure(factory.createCheckButton(false), { appearance: "none" }), [0, 0, null]);
  assert.equal(measure(filled(factory.createList(true, 3)), { ...LIST, fontSize: 16 })[1], 62.5625);
});

Deno.test("generated content sizes a bare check box, and stays at its top", () => {
  const generated = new Textblock(faceStyle(controlStyle()));
  generated.addText("Go");
  generated.flush();
  const style = controlStyle({ appearance: "none", height: 50 });
  const widget = new Embed(style, factory.createCheckButton(false), generated);
  new Layout(platform).setWidget(widget);
  const { width, children } = widget.sizeRequest(containedSpace(NO_SURROUNDINGS, 800, null, true));
  assert.deepEqual([width, children[0].y], [17, 0]);
});

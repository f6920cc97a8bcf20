// A page built by hand, with one of everything that takes input. Parts are told apart by colour.
import { Textblock } from "../../../src/dw/block/textblock.ts";
import { InlineBox } from "../../../src/dw/tree/box.ts";
import { Layout } from "../../../src/dw/layout.ts";
import type { Platform } from "../../../src/dw/tree/platform.ts";
import { createStyle, type Style, type StyleAttrs } from "../../../src/dw/style/style.ts";
import { Embed, faceStyle, LayoutFrame, type Resource } from "../../../src/dw/ui/mod.ts";

export const TOP_COLOR = 0xff8000;
export const END_COLOR = 0x00a0ff;

const sides = (prefix: string, suffix: string, value: unknown) =>
  Object.fromEntries(
    ["Top", "Right", "Bottom", "Left"].map((side) => [prefix + side + suffix, value]),
  );
const border = (width: number, line: string) => ({
  ...sides("border", "Width", width),
  ...sides("border", "Style", line),
  ...sides("border", "Color", 0x767676ff),
});
const padding = (y: number, x: number) => ({
  paddingTop: y,
  paddingBottom: y,
  paddingLeft: x,
  paddingRight: x,
});

export const controlStyle = (changes: object = {}) =>
  createStyle({
    display: "inline-block",
    appearance: "auto",
    fontSize: 40 / 3,
    fontFamily: [{ name: "sans-serif", generic: true }],
    marginRight: 4,
    ...changes,
  });
export const FIELD = { ...border(2, "inset"), ...padding(1, 2), backgroundColor: 0xffffffff };
export const BUTTON = {
  ...border(2, "outset"),
  ...padding(1, 6),
  backgroundColor: 0xefefefff,
  textAlign: "center",
};
export const MENU = { ...border(1, "solid"), backgroundColor: 0xefefefff };
export const LIST = { ...border(1, "solid"), backgroundColor: 0xffffffff };
export const TEXT_AREA = {
  ...LIST,
  ...padding(2, 2),
  overflowWrap: "break-word",
  fontFamily: [{ name: "monospace", generic: true }],
};

function block(parent: Textblock, changes: Partial<StyleAttrs> = {}, text = "") {
  const child = new Textblock(createStyle({ display: "block", ...changes }, parent.style));
  parent.addWidget(child);
  if (text) child.addText(text);
  return child;
}

function addLink(parent: Textblock, url: string) {
  const box = new InlineBox(createStyle({ color: 0x0000eeff }, parent.style));
  box.link = { url };
  parent.startInline(box);
  parent.addText(`Link to ${url}`);
  parent.endInline();
  parent.addSpace();
  return box;
}

function addControls(row: Textblock, { resourceFactory: factory }: Platform) {
  const embed = <Shown extends Resource>(resource: Shown, style: Style) => {
    const widget = new Embed(style, resource) as Embed & { resource: Shown };
    row.addWidget(widget);
    return widget;
  };
  const face = new Textblock(faceStyle(controlStyle(BUTTON)));
  face.addText("Complex");
  const radio = factory.createRadioButton(null, true);
  const controls = {
    entry: embed(factory.createEntry(20, false), controlStyle(FIELD)),
    button: embed(factory.createLabelButton("Send"), controlStyle(BUTTON)),
    complex: embed(factory.createComplexButton(face, true), controlStyle(BUTTON)),
    check: embed(factory.createCheckButton(false), controlStyle()),
    radio: embed(radio, controlStyle()),
    otherRadio: embed(factory.createRadioButton(radio, false), controlStyle()),
    menu: embed(factory.createOptionMenu(), controlStyle(MENU)),
    range: embed(factory.createRange({ min: 0, max: 10, step: 1, value: 5 }), controlStyle()),
    gauge: embed(factory.createGauge("progress", 0.3), controlStyle()),
    file: embed(factory.createFileButton(false), controlStyle()),
    list: embed(factory.createList(true, 3), controlStyle(LIST)),
    area: embed(factory.createMultiLineText(20, 3), controlStyle(TEXT_AREA)),
  };
  for (const label of ["Apple", "Banana", "Blueberry", "Cherry", "Damson"]) {
    controls.menu.resource.addItem(label, true, false);
    controls.list.resource.addItem(label, true, false);
  }
  controls.entry.resource.placeholder = "Your name";
  return controls;
}

function addFrame(parent: Textblock, platform: Platform) {
  const frame = new LayoutFrame(createStyle({ ...border(2, "inset"), width: 200, height: 60 }));
  const inner = new Layout(platform);
  const body = new Textblock(createStyle({ display: "block" }));
  inner.setWidget(body);
  const frameLink = addLink(block(body), "inside");
  block(body, { height: 400, backgroundColor: 0xe0ffe0ff }, "In a frame");
  body.flush();
  parent.addWidget(frame);
  inner.attachView(frame);
  return { frame, inner, frameLink };
}

export function buildSamplePage(platform: Platform, paragraphCount = 80) {
  const layout = new Layout(platform);
  const body = new Textblock(createStyle({ display: "block", ...padding(0, 8) }));
  layout.setWidget(body);
  block(body, { height: 10, backgroundColor: TOP_COLOR * 256 + 255 });
  const words = block(body, {}, "alpha beta gamma");
  const moreWords = block(body, {}, "delta epsilon");
  const link = addLink(block(body), "elsewhere");
  const controls = addControls(block(body), platform);
  const panes = block(body);
  const scrolling = { overflowX: "auto", overflowY: "auto", width: 200, height: 60 } as const;
  const box = block(panes, { display: "inline-block", ...scrolling });
  block(box, { height: 260, backgroundColor: 0xffffd0ff }, "In a scroll box");
  const frame = addFrame(panes, platform);
  const sentence = "The armadillo digs quickly, and sleeps for most of the day. ";
  const paragraphs = Array.from(
    { length: paragraphCount },
    (_, index) => block(body, { marginTop: 7.3 }, `${index}. ${sentence.repeat(3)}`),
  );
  const end = block(body, { height: 10, backgroundColor: END_COLOR * 256 + 255 });
  body.flush();
  return { layout, body, words, moreWords, link, box, paragraphs, end, ...controls, ...frame };
}

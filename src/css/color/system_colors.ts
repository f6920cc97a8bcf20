import type { Color } from "../../dw/graphics/color.ts";

export type ColorPair = readonly [light: Color, dark: Color];

export const CANVAS: ColorPair = [0xffffffff, 0x121212ff];
export const CANVAS_TEXT: ColorPair = [0x000000ff, 0xffffffff];
const BUTTON_FACE: ColorPair = [0xefefefff, 0x6b6b6bff];
const GRAY_TEXT: ColorPair = [0x808080ff, 0x808080ff];
const LINK_TEXT: ColorPair = [0x0000eeff, 0x9e9effff];
const ACTIVE_TEXT: ColorPair = [0xff0000ff, 0xff9e9eff];

/** Chromium's values for css-color-4 §6.2, then the deprecated names of its appendix A. */
export const SYSTEM_COLORS: Readonly<Record<string, ColorPair>> = {
  accentcolor: [0x0075ffff, 0x0075ffff],
  accentcolortext: [0xffffffff, 0xffffffff],
  activetext: ACTIVE_TEXT,
  buttonborder: CANVAS_TEXT,
  buttonface: BUTTON_FACE,
  buttontext: CANVAS_TEXT,
  canvas: CANVAS,
  canvastext: CANVAS_TEXT,
  field: [0xffffffff, 0x3b3b3bff],
  fieldtext: CANVAS_TEXT,
  graytext: GRAY_TEXT,
  highlight: [0x0041c6cc, 0x0041c6cc],
  highlighttext: [0xffffffff, 0xffffffff],
  linktext: LINK_TEXT,
  mark: [0xffff00ff, 0xffff00ff],
  marktext: [0x000000ff, 0x000000ff],
  selecteditem: [0x1967d2ff, 0x99c8ffff],
  selecteditemtext: [0xffffffff, 0x3b3b3bff],
  visitedtext: [0x551a8bff, 0xd0adf0ff],
  "-webkit-link": LINK_TEXT,
  "-webkit-activelink": ACTIVE_TEXT,
  "-webkit-focus-ring-color": [0x101010ff, 0xffffffff],

  activeborder: CANVAS_TEXT,
  activecaption: CANVAS,
  appworkspace: CANVAS,
  background: CANVAS,
  buttonhighlight: BUTTON_FACE,
  buttonshadow: BUTTON_FACE,
  captiontext: CANVAS_TEXT,
  inactiveborder: CANVAS_TEXT,
  inactivecaption: CANVAS,
  inactivecaptiontext: GRAY_TEXT,
  infobackground: CANVAS,
  infotext: CANVAS_TEXT,
  menu: CANVAS,
  menutext: CANVAS_TEXT,
  scrollbar: CANVAS,
  threeddarkshadow: CANVAS_TEXT,
  threedface: BUTTON_FACE,
  threedhighlight: CANVAS_TEXT,
  threedlightshadow: CANVAS_TEXT,
  threedshadow: CANVAS_TEXT,
  window: CANVAS,
  windowframe: CANVAS_TEXT,
  windowtext: CANVAS_TEXT,
};

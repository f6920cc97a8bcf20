// The sample page without a window: input goes straight to Dw's routers.
import type { Box } from "../../../src/dw/tree/box.ts";
import { LayoutInput } from "../../../src/dw/ui/layout_input.ts";
import { type MenuEntry, NO_MODIFIERS, type PointerInput } from "../../../src/dw/tree/events.ts";
import { routeKey } from "../../../src/dw/input/keys.ts";
import { PointerRouter } from "../../../src/dw/input/pointer.ts";
import { boundingRect, showScrollbars } from "../../../src/dw/paint/mod.ts";
import { HeadlessView } from "../../../src/fltk_like/headless.ts";
import { FltkPlatform } from "../../../src/fltk_like/platform.ts";
import type { Point, Rect } from "../../../src/lout/geometry.ts";
import { testFonts } from "../../support/fonts.ts";
import { buildSamplePage } from "./sample_page.ts";

export function drivenPage() {
  const page = buildSamplePage(new FltkPlatform(testFonts()), 20);
  const { layout } = page;
  const view = new HeadlessView(700, 400);
  const desktop = {
    cursor: "",
    tooltip: null as string | null,
    clipboard: "",
    primary: "",
    menu: [] as readonly MenuEntry[],
    caret: null as Rect | null,
  };
  const input = LayoutInput.of(layout);
  input.shell = {
    setCursor: (cursor) => desktop.cursor = cursor,
    setTooltip: (text) => desktop.tooltip = text,
    readClipboard: (name) => desktop[name],
    writeClipboard: (name, text) => desktop[name] = text,
    showMenu: (entries) => desktop.menu = entries,
    setTextCaret: (caret) => desktop.caret = caret,
  };
  showScrollbars(layout, true);
  layout.attachView(view);
  view.paint();
  const router = new PointerRouter(layout);
  const pointer = (at: Point, how: Partial<PointerInput> = {}): PointerInput => (
    { ...NO_MODIFIERS, button: "left", clicks: 1, isTouch: false, ...at, ...how }
  );
  const drag = (from: Point, to: Point, how: Partial<PointerInput> = {}) => {
    router.press(pointer(from, how));
    router.move(pointer(to, how));
    return router.release(pointer(to, how));
  };
  return {
    ...{ ...page, view, desktop, input, router, pointer, drag },
    /** A point of the viewport, from the corner of a box. */
    at(box: Box, dx = 5, dy = 5) {
      const { x, y } = boundingRect(layout, box)!;
      return { x: x + dx - layout.scrollX, y: y + dy - layout.scrollY };
    },
    click: (at: Point, how: Partial<PointerInput> = {}) => drag(at, at, how),
    /** Takes chords such as "ctrl+shift+Left", and answers whether the last was used. */
    keys: (...chords: string[]) =>
      chords.map((chord) => {
        const parts = chord.split("+");
        const key = parts.pop()!;
        const text = parts.length > 0 ? "" : key === "Space" ? " " : [...key].length > 1 ? "" : key;
        const held = Object.fromEntries(parts.map((name) => [name, true]));
        return routeKey(layout, { ...NO_MODIFIERS, ...held, key, text });
      }).at(-1),
    type(text: string) {
      for (const key of text) routeKey(layout, { ...NO_MODIFIERS, key, text: key });
    },
  };
}

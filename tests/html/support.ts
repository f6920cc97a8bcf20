// Using a test page as a reader would.
import { NO_MODIFIERS, type PointerInput } from "../../src/dw/tree/events.ts";
import { routeKey } from "../../src/dw/input/keys.ts";
import { PointerRouter } from "../../src/dw/input/pointer.ts";
import { pageText } from "../../src/dw/reading/plain_text.ts";
import { type PageOptions, plainPage, type TestPage } from "../support/page.ts";

export { until } from "../support/waiting.ts";

const routers = new WeakMap<TestPage, PointerRouter>();

function routerOf(page: TestPage): PointerRouter {
  if (!routers.has(page)) routers.set(page, new PointerRouter(page.layout));
  return routers.get(page)!;
}

/** An element's id stands for the middle of its box. */
type Place = string | [x: number, y: number];

function eventAt(page: TestPage, place: Place, how: Partial<PointerInput>): PointerInput {
  const [x, y, width = 0, height = 0] = typeof place === "string" ? page.box(place)! : place;
  const point = { x: x + width / 2, y: y + height / 2 };
  return { ...NO_MODIFIERS, ...point, button: "left", clicks: 1, isTouch: false, ...how };
}

export function hover(page: TestPage, place: Place): Promise<TestPage> {
  routerOf(page).move(eventAt(page, place, {}));
  return page.settle();
}

export function click(page: TestPage, place: Place, how: Partial<PointerInput> = {}) {
  const event = eventAt(page, place, how);
  routerOf(page).press(event);
  page.layout.update();
  routerOf(page).release(event);
  return page.settle();
}

export function press(page: TestPage, key: string, shift = false): Promise<TestPage> {
  routeKey(page.layout, { ...NO_MODIFIERS, shift, key, text: key === "Space" ? " " : "" });
  return page.settle();
}

export async function type(page: TestPage, id: string, text: string): Promise<TestPage> {
  await click(page, id);
  await press(page, "End");
  routeKey(page.layout, { ...NO_MODIFIERS, key: "", text });
  return page.settle();
}

/** What the page shows, with each run of white space as one space. */
export const shownText = (page: TestPage): string =>
  pageText(page.layout).replace(/\s+/g, " ").trim();

export async function textOf(body: string, options?: PageOptions): Promise<string> {
  return shownText(await plainPage(body, options));
}

export const svg = (width: number, height: number, color = "green"): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
  `<rect width="100%" height="100%" fill="${color}"/></svg>`;

/** Text whose characters stand for single bytes. */
export const bytes = (text: string): Uint8Array => Uint8Array.from(text, (c) => c.charCodeAt(0));

/** A body that the test feeds by hand. */
export function feed() {
  const { readable, writable } = new TransformStream<string | Uint8Array, string | Uint8Array>();
  const writer = writable.getWriter();
  return {
    body: readable,
    write: (chunk: string | Uint8Array) => void writer.write(chunk).catch(() => {}),
    end: () => void writer.close().catch(() => {}),
    fail: (error: Error) => void writer.abort(error),
  };
}

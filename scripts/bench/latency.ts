// From a key or a pointer move to changed pixels, in a real window, on the 2.5 MB manual.
import { DrivenWindow } from "./driven_window.ts";
import { type Figure, median, repeat, sleep } from "./figure.ts";
import { manual, MANUAL_SHEET } from "./pages.ts";
import { serve } from "./program.ts";

const TARGET_COLOR = 0x00fe00;
/** The element that the URL names is easy to find on the screen, and shows each letter typed. */
const SHEET = `${MANUAL_SHEET}
:target { background: #00fe00; font-size: 30px } a:target:hover { background: #fe0 }`;
const PAGE_ROW = 400;

function figure(name: string, times: number[], target: number): Figure {
  const note = `(slowest of ${times.length}: ${Math.max(...times).toFixed(1)})`;
  return { name, value: median(times), unit: "ms", target, note };
}

async function* measureAt(
  browser: DrivenWindow,
  url: string,
  place: string,
): AsyncIterable<Figure> {
  await browser.visit(`${url}#field-${place}`);
  const field = (await browser.screen.waitForColor(TARGET_COLOR)).center;
  await browser.screen.click(field);
  const typing = await repeat(20, () => browser.timeUntilChange(field.y, () => browser.press("o")));
  yield figure(`a typed letter, at the ${place}`, typing, 8);

  await browser.visit(`${url}#link-${place}`);
  browser.move(2, PAGE_ROW);
  await sleep(500);
  const { x, y } = (await browser.screen.waitForColor(TARGET_COLOR)).center;
  const hovering = await repeat(
    20,
    (turn) => browser.timeUntilChange(y, () => browser.move(turn % 2 ? 2 : x, y)),
  );
  yield figure(`a hover, at the ${place}`, hovering, 16);

  await browser.screen.click({ x: 2, y: PAGE_ROW });
  const scrolling = await repeat(
    20,
    (turn) => browser.timeUntilChange(y, () => browser.press(turn % 2 ? "Up" : "Down")),
  );
  yield figure(`a scroll step, at the ${place}`, scrolling, 8);
}

/** Types in the location bar for three seconds, and gives the slowest answer. */
async function typeMeanwhile(browser: DrivenWindow, name: string): Promise<Figure> {
  const end = performance.now() + 3000;
  const times = await browser.typeUntil(() => performance.now() > end);
  return {
    name,
    value: Math.max(...times),
    unit: "ms",
    target: 100,
    note: `(median: ${median(times).toFixed(1)})`,
  };
}

export async function* measure(): AsyncIterable<Figure> {
  const source = manual();
  const release = Promise.withResolvers<string>();
  using server = serve((path) => {
    if (path === "/held") {
      const body = ReadableStream.from([release.promise]).pipeThrough(new TextEncoderStream());
      return new Response(body, { headers: { "content-type": "text/html" } });
    }
    return path === "/manual.css" ? SHEET : path === "/small" ? "<body bgcolor=gray>" : source;
  });
  await using browser = await DrivenWindow.open(`${server.origin}/small`);
  await browser.remote("open", `${server.origin}/held`);
  await browser.screen.keys("ctrl+l", "x", "x");
  release.resolve(source);
  yield await typeMeanwhile(browser, "the slowest letter while the page loads");
  await browser.remote("wait");
  await browser.screen.xdotool("windowsize", browser.id, 900, 768);
  yield await typeMeanwhile(browser, "the slowest letter while the page reflows");
  await browser.screen.keys("Escape");

  for (const place of ["start", "middle", "end"]) {
    yield* measureAt(browser, `${server.origin}/held`, place);
  }
  const back = await repeat(7, async () => {
    await browser.visit(`${server.origin}/small`);
    return browser.timeUntilChange(PAGE_ROW, () => browser.press("comma"), 300);
  });
  yield figure("Back to the page", back, 50);
}

// The engine's code runs at about half speed until V8 has seen it work. While the first servers of
// a run take their time, it practises on a page that nobody sees.
import { HeadlessView } from "../fltk_like/headless.ts";
import { nextTurn } from "../lout/timer.ts";
import type { Engine } from "./engine.ts";
import { Page } from "./page.ts";
import specimen from "./rehearsal.html" with { type: "text" };

const COPIES = 16;
const WIDTHS = [801, 420, 555];
const SLICE_MS = 8;

async function* source(hasDoctype: boolean): AsyncIterable<Uint8Array> {
  const start = specimen.indexOf("<article");
  const head = specimen.slice(hasDoctype ? 0 : specimen.indexOf("<html"), start);
  yield new TextEncoder().encode(head + specimen.slice(start).repeat(COPIES));
}

/**
 * Parses, styles, lays out and paints the specimen once, or until `signal` is aborted. Rounds differ
 * in width and mode, so that lines break in other places.
 */
export async function rehearse(engine: Engine, round: number, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  const view = new HeadlessView(WIDTHS[round % WIDTHS.length], 400);
  const content = {
    url: new URL("about:blank"),
    status: 200,
    mimeType: "text/html",
    charset: "utf-8",
    headers: new Map(),
    body: source(round % 4 !== 1),
  };
  const page = new Page(engine, content, { viewport: view, pixelRatio: 1 });
  const stop = (): void => page.dispose();
  signal.addEventListener("abort", stop);
  page.layout.attachView(view);
  await page.document.fetched();
  while (!signal.aborted && !page.layout.update(performance.now() + SLICE_MS)) await nextTurn();
  if (signal.aborted) return;
  view.paint();
  signal.removeEventListener("abort", stop);
  stop();
}

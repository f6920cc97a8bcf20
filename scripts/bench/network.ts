// A news site behind a slow network: from a click until the first screen stands, beside Chromium.
import { DrivenWindow } from "./driven_window.ts";
import { type Figure, median, repeat, sleep } from "./figure.ts";
import { NEWS_FILES, newsPage } from "./news_site.ts";
import { serve } from "./program.ts";

const DELAY_MS = 50;
const RUNS = 5;
const FILM_MS = 2500;
const START = `<a href="/front" style="position:fixed;inset:0;background:#00fe00"></a>`;
const LINK = { x: 300, y: 260 };

const hasChromium = (): boolean =>
  new Deno.Command("sh", { args: ["-c", "command -v chromium"] }).outputSync().success;

/** The times of the front page and of the page that it leads to, in a new browser. */
async function visitTwice(open: (url: string) => Promise<DrivenWindow>): Promise<number[]> {
  let asked = 0;
  using server = serve(async (path) => {
    if (path === "/") return START;
    if (path === "/front" || path === "/story") asked = performance.now();
    await sleep(DELAY_MS);
    const file = NEWS_FILES.get(path.replace(/\d+/, ""));
    if (!file) return newsPage(path === "/front" ? 1 : 2);
    const headers = { "content-type": file.type, "cache-control": "max-age=600" };
    return new Response(file.body, { headers });
  });
  await using browser = await open(`${server.origin}/`);
  await browser.screen.waitForColor(0x00fe00);
  await sleep(1000);
  return await repeat(2, async () => {
    await browser.screen.click(LINK);
    browser.move(0, 0);
    return await browser.timeOfStanding(FILM_MS) - asked;
  });
}

export async function* measure(): AsyncIterable<Figure> {
  const ours: number[][] = [], theirs: number[][] = [];
  for (let run = 0; run < RUNS; run++) {
    ours.push(await visitTwice(DrivenWindow.open));
    if (hasChromium()) theirs.push(await visitTwice(DrivenWindow.openChromium));
  }
  for (const [index, name] of ["a site's first page", "its second page"].entries()) {
    const [value, peer] = [ours, theirs].map((runs) => median(runs.map((times) => times[index])));
    const note = peer === undefined ? undefined : `(Chromium: ${peer.toFixed(0)})`;
    yield { name: `${name}, ${DELAY_MS} ms away`, value, unit: "ms", note };
  }
}

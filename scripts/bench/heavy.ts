// Heavy but ordinary pages, in a window: how long each loads, its peak memory, and the longest
// that a letter typed in the location bar waits meanwhile.
import { DrivenWindow } from "./driven_window.ts";
import type { Figure } from "./figure.ts";
import { HEAVY_PAGES } from "./heavy_pages.ts";
import { CAP_MEGABYTES, CAP_SECONDS, cpuMs, megabytes, serve } from "./program.ts";

/** Layout goes on after the last byte, so a load has ended once the process has been this quiet. */
const QUIET = { ms: 500, share: 0.3 };

export interface Weight {
  readonly seconds: number;
  readonly peakMegabytes: number;
  readonly longestWait: number;
}

/** Opens `url`. A page that never comes to rest says by `isShown` when it is done. */
export async function weigh(
  browser: DrivenWindow,
  url: string,
  isShown?: (browser: DrivenWindow) => boolean,
): Promise<Weight> {
  await browser.remote("open", url);
  const start = performance.now();
  await browser.screen.keys("ctrl+l", "x", "x");
  let hasArrived = false;
  const arrival = browser.remote("wait", "120").finally(() => hasArrived = true);
  let busy = { at: start, cpu: cpuMs(browser.pid) };
  const isDone = (): boolean => {
    const now = { at: performance.now(), cpu: cpuMs(browser.pid) };
    if (isShown) busy = now;
    else if (now.cpu - busy.cpu > QUIET.share * Math.max(100, now.at - busy.at)) busy = now;
    const isQuiet = hasArrived && (isShown?.(browser) ?? now.at - busy.at > QUIET.ms);
    return isQuiet || now.at - start > 4000 * CAP_SECONDS;
  };
  const waits = await browser.typeUntil(isDone);
  await arrival;
  return {
    seconds: (busy.at - start) / 1000,
    peakMegabytes: megabytes(browser.pid, "status", "VmHWM"),
    longestWait: Math.max(...waits),
  };
}

export async function* measure(): AsyncIterable<Figure> {
  for (const { name, site, mostMegabytes = CAP_MEGABYTES, isShown } of HEAVY_PAGES) {
    using server = serve(site());
    await using browser = await DrivenWindow.open("about:blank");
    const { seconds, peakMegabytes, longestWait } = await weigh(browser, server.origin, isShown);
    yield { name, value: seconds, unit: "s", target: CAP_SECONDS };
    yield { name: "", value: peakMegabytes, unit: "MB", target: mostMegabytes };
    yield { name: "", value: longestWait, unit: "ms", target: 100 };
  }
}

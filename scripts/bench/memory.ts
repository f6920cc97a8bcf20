// How far memory stays above where it began, after much browsing. Native memory counts too.
import { LIMITS } from "../../src/lout/limits.ts";
import { renderIcon } from "../package/icon.ts";
import { DrivenWindow } from "./driven_window.ts";
import { type Figure, repeat, sleep } from "./figure.ts";
import { manual, MANUAL_SHEET } from "./pages.ts";
import { megabytes, serve } from "./program.ts";

const ALLOWANCE = 30 + LIMITS.cacheBytes.value / 2 ** 20;
const REST_MS = 10_000;

async function restingMemory({ pid }: DrivenWindow): Promise<number> {
  await sleep(REST_MS);
  return megabytes(pid, "smaps_rollup", "Pss");
}

export async function* measure(): AsyncIterable<Figure> {
  const picture = new Uint8Array(renderIcon(600).asPng());
  using server = serve((path) => {
    if (path.endsWith(".png")) {
      return new Response(picture, { headers: { "content-type": "image/png" } });
    }
    if (path.endsWith(".css")) return MANUAL_SHEET;
    return manual(60, path).replace("<input", `<img width=300 src="${path}.png"><input`);
  });
  const actions: Record<string, (browser: DrivenWindow) => Promise<unknown>> = {
    "200 pages": (browser) => repeat(200, (turn) => browser.visit(`${server.origin}/${turn}`)),
    "50 tabs opened and closed": async (browser) => {
      await repeat(50, async (turn) => {
        await browser.remote("cmd", "new-tab");
        await browser.visit(`${server.origin}/${turn}`);
      });
      await repeat(50, () => browser.remote("cmd", "close-tab"));
    },
  };
  for (const [name, act] of Object.entries(actions)) {
    await using browser = await DrivenWindow.open(`${server.origin}/first`);
    const before = await restingMemory(browser);
    await act(browser);
    const after = await restingMemory(browser);
    const note = `(from ${before.toFixed(0)} to ${after.toFixed(0)})`;
    yield {
      name: `growth after ${name}`,
      value: after - before,
      unit: "MB",
      target: Math.floor(ALLOWANCE),
      note,
    };
  }
}

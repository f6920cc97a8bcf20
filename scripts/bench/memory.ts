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
  const actions: Record<string, (window: DrivenWindow) => Promise<unknown>> = {
    "200 pages": (window) => repeat(200, (turn) => window.visit(`${server.origin}/${turn}`)),
    "50 tabs opened and closed": async (window) => {
      await repeat(50, async (turn) => {
        await window.remote("cmd", "new-tab");
        await window.visit(`${server.origin}/${turn}`);
      });
      await repeat(50, () => window.remote("cmd", "close-tab"));
    },
  };
  for (const [name, act] of Object.entries(actions)) {
    await using window = await DrivenWindow.open(`${server.origin}/first`);
    const before = await restingMemory(window);
    await act(window);
    const after = await restingMemory(window);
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

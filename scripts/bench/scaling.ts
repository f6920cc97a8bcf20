// What ten times the content costs, in time and in memory above that of an empty page.
import { type Figure, median, repeat } from "./figure.ts";
import { many, words } from "./pages.ts";
import { serve, shoot } from "./program.ts";

const dot = (index: number): string =>
  `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='40' height='40' id='i${index}'/>`;

/** Each gives its page for a count, with the smaller count to try. */
const KINDS: Record<string, [count: number, make: (count: number) => string]> = {
  text: [3000, (count) => many(count, (index) => `<p>${words(50, index)}`)],
  rows: [
    2000,
    (count) => `<table>${many(count, (row) => `<tr><td>${row}<td>${words(3, row)}<td>c`)}`,
  ],
  floats: [
    5000,
    (count) =>
      many(count, (index) => `<div style="float:left;width:${90 + index % 50}px">a</div>b c`),
  ],
  "flex items": [
    5000,
    (count) =>
      `<div style="display:flex;flex-wrap:wrap">${many(count, (index) => `<p>${words(2, index)}`)}`,
  ],
  rules: [
    3000,
    (count) =>
      `<style>${
        many(count, (index) => `div .c${index} { margin-left: ${index % 90}px }`)
      }</style>` +
      `<div>${many(count, (index) => `<p class=c${index}>a`)}`,
  ],
  images: [3000, (count) => many(count, (index) => `<img src="${dot(index)}">`)],
};

async function costOf(body: string): Promise<{ ms: number; megabytes: number }> {
  using server = serve(() => `<!DOCTYPE html>${body}`);
  const runs = await repeat(3, () => shoot(server.origin));
  if (!runs[0].hasPicture) throw new Error(runs[0].errors);
  return {
    ms: median(runs.map((run) => run.ms)),
    megabytes: median(runs.map((run) => run.peakMegabytes)),
  };
}

export async function* measure(): AsyncIterable<Figure> {
  const base = await costOf("a");
  for (const [kind, [count, make]] of Object.entries(KINDS)) {
    const costs = [await costOf(make(count)), await costOf(make(10 * count))];
    for (
      const [what, key, unit] of [["time", "ms", "ms"], ["memory", "megabytes", "MB"]] as const
    ) {
      const [small, large] = costs.map((cost) => cost[key] - base[key]);
      const note = `(${small.toFixed(0)} and ${large.toFixed(0)} ${unit})`;
      yield {
        name: `${what} for ten times the ${kind}`,
        value: large / small,
        unit: "times",
        target: 12,
        note,
      };
    }
  }
}

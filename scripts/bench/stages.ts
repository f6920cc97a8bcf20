// The time of each stage on the 2.5 MB manual, in a fresh process, so with cold code.
import { TestPage } from "../../tests/support/page.ts";
import { type Figure, median, repeat } from "./figure.ts";
import { manual, MANUAL_SHEET } from "./pages.ts";

async function timeStages(): Promise<Record<string, number>> {
  const source = new TextEncoder().encode(manual());
  const times: Record<string, number> = {};
  const time = async (stage: string, work: () => unknown): Promise<void> => {
    const start = performance.now();
    await work();
    times[stage] = performance.now() - start;
  };
  // The sheet is held back, which keeps styling from starting before parsing has ended.
  const sheet = Promise.withResolvers<string>();
  const page = new TestPage(source, {
    width: 1024,
    height: 768,
    files: { "manual.css": { body: sheet.promise } },
  });
  await time("parse", () => page.document.parsed);
  await time(
    "style and build widgets",
    () => (sheet.resolve(MANUAL_SHEET), page.document.fetched()),
  );
  await time("layout", () => page.layout.update());
  await time("paint", () => page.view.paint());
  await time("layout at another width", () => page.resize(900));
  return times;
}

export async function* measure(): AsyncIterable<Figure> {
  const runs = await repeat(5, async (): Promise<Record<string, number>> => {
    const args = ["run", "--allow-all", "--no-check", import.meta.url];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" })
      .output();
    return JSON.parse(new TextDecoder().decode(stdout));
  });
  for (const name of Object.keys(runs[0])) {
    yield { name, value: median(runs.map((run) => run[name])), unit: "ms" };
  }
}

if (import.meta.main) console.log(JSON.stringify(await timeStages()));

// What EasyList costs: runs with it and without it take turns, each in a new browser.
// SAVED_SITES may name a folder with a NAME/index.html for each site, to load in place of a made-up one.
import mime from "mime";
import { EASYLIST } from "../../tests/support/easylist.ts";
import { Screen } from "../../tests/support/screen.ts";
import { type Figure, median, sleep } from "./figure.ts";
import { NEWS_FILES, newsPage } from "./news_site.ts";
import { manual } from "./pages.ts";
import { type Answer, ENVIRONMENT, EXECUTABLE, serve } from "./program.ts";

const SAVED_SITES = Deno.env.get("SAVED_SITES");
const RUNS = 21;
const REST_MS = 250;
const MOST_PERCENT = 10;

interface Cost {
  readonly wall: number;
  /** Of the main thread, which other programs disturb less. */
  readonly cpu: number;
}

function answer(path: string): Answer {
  if (path === "/small") return manual(4);
  if (path === "/front") return newsPage(1);
  const file = NEWS_FILES.get(path.replace(/\d+/, ""));
  if (file) return new Response(file.body, { headers: { "content-type": file.type } });
  try {
    const body = Deno.readFileSync(`${SAVED_SITES}${path}`);
    return new Response(body, { headers: { "content-type": mime.getType(path) ?? "" } });
  } catch {
    return new Response(null, { status: 404 });
  }
}

function profileWith(list: URL | null): string {
  const profile = Deno.makeTempDirSync({ dir: ENVIRONMENT.MULITA_HOME });
  Deno.mkdirSync(`${profile}/filters`);
  if (list) Deno.copyFileSync(list, `${profile}/filters/easylist.txt`);
  return profile;
}

/** Starts a browser with the first address, or none, and then opens each of the others. */
async function costsOf(
  screen: Screen,
  env: Record<string, string>,
  [first, ...others]: readonly string[],
): Promise<Cost[]> {
  let before: Cost = { wall: performance.now(), cpu: 0 };
  const child = screen.spawn(EXECUTABLE, ["-g", "1024x768+0+0", ...first ? [first] : []], { env });
  const path = `${env.MULITA_HOME}/ctl/${child.pid}`;
  const now = (): Cost => ({
    wall: performance.now(),
    cpu: parseInt(Deno.readTextFileSync(`/proc/${child.pid}/schedstat`)) / 1e6,
  });
  const ask = async (line: string): Promise<string> => {
    const connection = await Deno.connect({ transport: "unix", path });
    await connection.write(new TextEncoder().encode(`${line}\n`));
    return await new Response(connection.readable).text();
  };
  const costs: Cost[] = [];
  for (const url of [null, ...others]) {
    if (url) {
      await sleep(REST_MS);
      before = now();
      await ask(`open ${url}`);
    }
    while (await ask("wait").catch(() => null) === null) await sleep(1);
    const after = now();
    costs.push({ wall: after.wall - before.wall, cpu: after.cpu - before.cpu });
  }
  child.kill();
  await child.status;
  return costs;
}

/** The median of the pairs' ratios, since neighbours in time share the machine's state. */
function figureOf(name: string, pairs: readonly Cost[][]): Figure {
  const growth = (kind: keyof Cost): number =>
    100 * median(pairs.map(([without, withList]) => withList[kind] / without[kind])) - 100;
  const [without, withList] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].wall)));
  const note = `(${without.toFixed(0)} to ${withList.toFixed(0)} ms; CPU ${
    growth("cpu").toFixed(1)
  }%)`;
  return { name, value: growth("wall"), unit: "%", target: MOST_PERCENT, note };
}

export async function* measure(): AsyncIterable<Figure> {
  using server = serve(answer);
  await using screen = await Screen.start(1024, 768);
  // As a proxy, the server stands for every host, so that a site's own rules apply.
  const proxy = { http_proxy: server.origin, https_proxy: server.origin, no_proxy: "" };
  const sides = [null, EASYLIST].map((list) => ({
    ...ENVIRONMENT,
    ...proxy,
    MULITA_HOME: profileWith(list),
  }));
  const sites = SAVED_SITES
    ? Array.from(Deno.readDirSync(SAVED_SITES), ({ name }) => name).sort()
      .map((name) => `http://${name.split("_")[0]}/${name}/index.html`)
    : Array.from({ length: RUNS }, () => "http://news.example/front");
  const small = "http://manual.example/small";
  // The first run of each compiles the list and the program.
  for (const env of sides) await costsOf(screen, env, [small, sites[0]]);

  const series = [
    { names: ["a start, with the start page", "then a site"], first: "" },
    { names: ["a start, with a small web page", "then a site"], first: small },
  ];
  for (const { names, first } of series) {
    const runs: Cost[][][] = [];
    for (const [turn, site] of sites.entries()) {
      const pair: Cost[][] = [];
      for (const side of turn % 2 ? [1, 0] : [0, 1]) {
        pair[side] = await costsOf(screen, sides[side], [first, site]);
      }
      runs.push(pair);
    }
    for (const [step, name] of names.entries()) {
      yield figureOf(name, runs.map((pair) => pair.map((costs) => costs[step])));
    }
  }
}

// What a stored history of 100,000 addresses costs a start, a typed letter and a deletion.
import { StoredHistory } from "../../src/browser/remembering/stored_history.ts";
import { Session } from "../../src/browser/session/session.ts";
import { loadConfig, Profile } from "../../src/config/mod.ts";
import { Screen } from "../../tests/support/screen.ts";
import { until, waitFor } from "../../tests/support/waiting.ts";
import { DrivenWindow } from "./driven_window.ts";
import { type Figure, median, repeat, sleep } from "./figure.ts";
import { ENVIRONMENT, EXECUTABLE, serve } from "./program.ts";

const ENTRIES = 100_000;
const [STARTS, LINKS] = [15, 500];
const LOCATION_BAR_ROW = 22;
/** No address holds these letters in a row, so each one has the whole history read. */
const UNKNOWN_WORD = "zqxjzqxjzqxjzqxjzqxj";
const WORDS = "library reference guide index module string network window archive news".split(" ");

const word = (n: number): string => WORDS[n % WORDS.length];
const addressOf = (n: number): string =>
  `https://www.${word(n)}${n % 997}.example/${word(n >> 3)}/${word(n >> 6)}/page-${n}.html`;

function time(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

async function fill(history: StoredHistory): Promise<void> {
  history.note(new URL("https://oldest.example/"), "Kiwi", true);
  for (let n = 1; n < ENTRIES; n++) {
    history.note(new URL(addressOf(n)), `The ${word(n >> 2)} of ${word(n >> 5)}, part ${n}`, true);
    // Time passes, as it does between real visits.
    if (n % 200 === 0) await sleep(1);
  }
  history.close();
}

/** The profiles take turns, so that a busy spell of the machine slows all alike. */
async function* measureStarts(
  profiles: Record<string, Profile>,
  url: string,
): AsyncIterable<Figure> {
  await using screen = await Screen.start();
  const isShown = (): boolean => screen.picture().at(400, 400) === 0x00fe00;
  const times = new Map(Object.keys(profiles).map((name) => [name, [] as number[]]));
  await repeat(STARTS, async () => {
    for (const [name, profile] of Object.entries(profiles)) {
      await waitFor("the last window to go", () => !isShown());
      const start = performance.now();
      const env = { ...ENVIRONMENT, MULITA_HOME: profile.directory };
      const child = screen.spawn(EXECUTABLE, [url], { env });
      await until(isShown);
      times.get(name)!.push(performance.now() - start);
      child.kill();
      await child.status;
      profile.remove("tabs.json");
    }
  });
  for (const [name, starts] of times) {
    const note = `(quickest of ${STARTS}: ${Math.min(...starts).toFixed(1)})`;
    yield { name: `a start, ${name}`, value: median(starts), unit: "ms", note };
  }
}

/** In the common profile. */
async function measureTyping(name: string, url: string): Promise<Figure> {
  await using browser = await DrivenWindow.open(url);
  await browser.screen.keys("ctrl+l", "BackSpace");
  const letters = await repeat(
    UNKNOWN_WORD.length,
    (at) => browser.timeUntilChange(LOCATION_BAR_ROW, () => browser.press(UNKNOWN_WORD[at]), 20),
  );
  const note = `(slowest: ${Math.max(...letters).toFixed(1)})`;
  return { name: `a typed letter, ${name}`, value: median(letters), unit: "ms", target: 8, note };
}

async function* measureSearches(history: StoredHistory): AsyncIterable<Figure> {
  for (const [name, typed] of [["a common word", "guide"], ["the least used address", "kiwi"]]) {
    const times = await repeat(9, async () => {
      const start = performance.now();
      await history.mostUsed([typed]);
      return performance.now() - start;
    });
    yield { name: `suggestions for ${name}`, value: median(times), unit: "ms", target: 100 };
  }
  const lists = await repeat(5, () => time(() => history.latest([], 201)));
  yield { name: "the list for about:history", value: median(lists), unit: "ms", target: 100 };
  const deletions = await repeat(3, (turn) => time(() => history.remove(addressOf(turn + 1))));
  yield { name: "deleting an address", value: median(deletions), unit: "ms" };
}

export async function* measure(): AsyncIterable<Figure> {
  const profile = new Profile(ENVIRONMENT.MULITA_HOME);
  const history = new StoredHistory(new Session(await loadConfig(profile)));
  const links = Array.from({ length: LINKS }, (_, n) => `<a href="${addressOf(397 * n)}"></a>`);
  using server = serve(() => `<body bgcolor="#00fe00">${links.join("")}`);
  try {
    const [forgetting, empty] = ["forgetting", "empty"].map((name) =>
      new Profile(profile.path(name))
    );
    for (const each of [profile, empty]) each.write("dillorc", "remember=YES");
    yield await measureTyping("with an empty history", server.origin);
    await fill(history);
    yield await measureTyping("with 100,000 addresses", server.origin);
    profile.remove("tabs.json");
    yield* measureStarts(
      { forgetting, "with an empty history": empty, "with 100,000 addresses": profile },
      server.origin,
    );
    yield* measureSearches(history);
  } finally {
    history.destroy();
    for (const name of ["dillorc", "tabs.json"]) profile.remove(name);
  }
}

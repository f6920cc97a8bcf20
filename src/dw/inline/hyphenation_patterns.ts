// Liang's hyphenation, with the patterns of the `hyphen` package; its own matcher is several times
// slower. Each language's patterns load on their own.
import type { Hyphenator } from "./hyphenation.ts";

const PATTERNS = new Map<string, () => Promise<{ default: unknown }>>([
  ["af", () => import("hyphen/patterns/af.js")],
  ["be", () => import("hyphen/patterns/be.js")],
  ["bg", () => import("hyphen/patterns/bg.js")],
  ["ca", () => import("hyphen/patterns/ca.js")],
  ["cs", () => import("hyphen/patterns/cs.js")],
  ["cy", () => import("hyphen/patterns/cy.js")],
  ["da", () => import("hyphen/patterns/da.js")],
  ["de", () => import("hyphen/patterns/de-1996.js")],
  ["el", () => import("hyphen/patterns/el-monoton.js")],
  ["en", () => import("hyphen/patterns/en-us.js")],
  ["en-gb", () => import("hyphen/patterns/en-gb.js")],
  ["es", () => import("hyphen/patterns/es.js")],
  ["et", () => import("hyphen/patterns/et.js")],
  ["eu", () => import("hyphen/patterns/eu.js")],
  ["fi", () => import("hyphen/patterns/fi.js")],
  ["fr", () => import("hyphen/patterns/fr.js")],
  ["ga", () => import("hyphen/patterns/ga.js")],
  ["gl", () => import("hyphen/patterns/gl.js")],
  ["hi", () => import("hyphen/patterns/hi.js")],
  ["hr", () => import("hyphen/patterns/hr.js")],
  ["hu", () => import("hyphen/patterns/hu.js")],
  ["hy", () => import("hyphen/patterns/hy.js")],
  ["id", () => import("hyphen/patterns/id.js")],
  ["is", () => import("hyphen/patterns/is.js")],
  ["it", () => import("hyphen/patterns/it.js")],
  ["ka", () => import("hyphen/patterns/ka.js")],
  ["la", () => import("hyphen/patterns/la.js")],
  ["lt", () => import("hyphen/patterns/lt.js")],
  ["lv", () => import("hyphen/patterns/lv.js")],
  ["mk", () => import("hyphen/patterns/mk.js")],
  ["nb", () => import("hyphen/patterns/nb.js")],
  ["nl", () => import("hyphen/patterns/nl.js")],
  ["nn", () => import("hyphen/patterns/nb.js")],
  ["no", () => import("hyphen/patterns/nb.js")],
  ["pl", () => import("hyphen/patterns/pl.js")],
  ["pt", () => import("hyphen/patterns/pt.js")],
  ["ro", () => import("hyphen/patterns/ro.js")],
  ["ru", () => import("hyphen/patterns/ru.js")],
  ["sk", () => import("hyphen/patterns/sk.js")],
  ["sl", () => import("hyphen/patterns/sl.js")],
  ["sq", () => import("hyphen/patterns/sq.js")],
  ["sr", () => import("hyphen/patterns/sh-cyrl.js")],
  ["sr-latn", () => import("hyphen/patterns/sh-latn.js")],
  ["sv", () => import("hyphen/patterns/sv.js")],
  ["ta", () => import("hyphen/patterns/ta.js")],
  ["tr", () => import("hyphen/patterns/tr.js")],
  ["uk", () => import("hyphen/patterns/uk.js")],
]);

/** A trie: each letter leads on, ends a pattern (the number of its levels), or does both. */
interface Trie {
  readonly [letter: string]: Trie | number | readonly [Trie, number] | undefined;
}

type Patterns = readonly [
  levels: readonly (readonly number[])[],
  trie: Trie,
  exceptions?: Readonly<Record<string, readonly number[]>>,
];

/** The fewest letters that stay on either side of a hyphen. */
const MIN_PART = 2;
const MAX_KNOWN_WORDS = 10_000;

/** Every pattern that matches votes on the gaps that it covers; an odd highest vote allows a break. */
function findPoints([levels, root, exceptions = {}]: Patterns, word: string): readonly number[] {
  if (Object.hasOwn(exceptions, word)) return exceptions[word];
  const dotted = `.${word}.`;
  const votes = new Array<number>(dotted.length + 1).fill(0);
  for (let start = 0; start < word.length; start++) {
    let trie: Trie | null = root;
    for (let at = start; trie && at < dotted.length; at++) {
      const node: Trie[string] = trie[dotted[at]];
      if (node === undefined) break;
      const pattern = typeof node === "number" ? node : Array.isArray(node) ? node[1] : -1;
      trie = typeof node === "number" ? null : Array.isArray(node) ? node[0] : node as Trie;
      levels[pattern]?.forEach((level, index) => {
        const gap = Math.max(0, start - 1) + index;
        if (level > votes[gap]) votes[gap] = level;
      });
    }
  }
  const points: number[] = [];
  for (let gap = MIN_PART; gap <= word.length - MIN_PART; gap++) {
    if (votes[gap] & 1) points.push(gap);
  }
  return points;
}

/** Null for a language without patterns. `lang` is a BCP 47 tag in lower case. */
export async function loadHyphenator(lang: string): Promise<Hyphenator | null> {
  const [language, variant] = lang.split("-");
  const load = PATTERNS.get(`${language}-${variant}`) ?? PATTERNS.get(language);
  if (!load) return null;
  const patterns = (await load()).default as Patterns;
  const known = new Map<string, readonly number[]>();
  return (word) => {
    let points = known.get(word);
    if (!points) {
      if (known.size >= MAX_KNOWN_WORDS) known.clear();
      // The dotted capital I is the one letter that grows in lower case.
      points = findPoints(patterns, word.replaceAll("İ", "i").toLowerCase());
      // A copy of the word, which may be a slice that would keep its whole page alive.
      known.set([...word].join(""), points);
    }
    return points;
  };
}

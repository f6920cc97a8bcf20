// Liang's hyphenation, by the `hyphen` package. Each language's patterns load on their own.
import createHyphenator from "hyphen/hyphen.js";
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

const MARK = "\u00ad";
/** The package remembers every word, so it is started afresh after this many. */
const MAX_REMEMBERED = 20_000;

/** Null for a language without patterns. `lang` is a BCP 47 tag in lower case. */
export async function loadHyphenator(lang: string): Promise<Hyphenator | null> {
  const [language, variant] = lang.split("-");
  const load = PATTERNS.get(`${language}-${variant}`) ?? PATTERNS.get(language);
  if (!load) return null;
  const { default: patterns } = await load();
  const create = (): (word: string) => string =>
    createHyphenator(patterns, { html: false, hyphenChar: MARK });
  let hyphenate = create();
  let uses = 0;
  return (word) => {
    if (++uses % MAX_REMEMBERED === 0) hyphenate = create();
    let offset = 0;
    return hyphenate(word).split(MARK).slice(0, -1).map((part) => offset += part.length);
  };
}

// Automatic hyphenation. A word is only looked up when it does not fit its line.
import type { Widget } from "../tree/widget.ts";
import { HYPHENATION, NO_BREAK } from "./break_opportunities.ts";
import { matchesAt } from "./characters.ts";
import { type InlineContent, type InlineItem, TEXT } from "./content.ts";
import type { InlineStyle } from "./inline_style.ts";
import { widthOfString } from "./text_widths.ts";

/** The offsets at which a word may be hyphenated. */
export type Hyphenator = (word: string) => readonly number[];

const WORD_PART = /[\p{L}\p{M}\u00ad]/uy;
const MIN_WORD = 5;
const MAX_WORD = 64;
const HYPHEN = "\u2010";
/** The language of a page that names none, when the user wants every page hyphenated. */
const DEFAULT_LANGUAGE = "en";

/** By language tag: a promise while it loads, and null for a language without patterns. */
const hyphenators = new Map<string, Hyphenator | Promise<void> | null>();

/** Starts loading a language's patterns. Asking while the page is parsed saves a second layout. */
export function requestPatterns(tag: string): void {
  const lang = tag.toLowerCase();
  if (lang !== "" && !hyphenators.has(lang)) hyphenators.set(lang, load(lang));
}

function hyphenatorFor({ style: { computed } }: InlineItem, paragraph: Widget): Hyphenator | null {
  const { layout } = paragraph;
  const everywhere = layout.breaking.hyphenateEverywhere && computed.hyphens !== "none";
  if (computed.hyphens !== "auto" && !everywhere) return null;
  const lang = computed.lang.toLowerCase() || (everywhere ? DEFAULT_LANGUAGE : "");
  if (lang === "") return null;
  requestPatterns(lang);
  const known = hyphenators.get(lang) ?? null;
  if (!(known instanceof Promise)) return known;
  layout.relayOutAfter(known, paragraph);
  return null;
}

async function load(lang: string): Promise<void> {
  let hyphenator: Hyphenator | null = null;
  try {
    hyphenator = await (await import("./hyphenation_patterns.ts")).loadHyphenator(lang);
  } finally {
    hyphenators.set(lang, hyphenator);
  }
}

function isWordPart(text: string, offset: number): boolean {
  const lowered = text.charCodeAt(offset) | 0x20;
  return lowered < 0x80 ? lowered >= 0x61 && lowered <= 0x7a : matchesAt(WORD_PART, text, offset);
}

/** Adds breaks to the words from `from` to `to`, which start in item `index`. True if any is new. */
export function hyphenateWords(
  paragraph: Widget,
  { text, items }: InlineContent,
  breaks: Uint8Array,
  index: number,
  from: number,
  to: number,
): boolean {
  let hasAdded = false;
  for (; index < items.length && items[index].start < to; index++) {
    const item = items[index];
    const mayBreak = item.kind === TEXT && item.style.wraps && !item.style.isCombined;
    const hyphenator = mayBreak && hyphenatorFor(item, paragraph);
    if (!hyphenator) continue;
    const first = Math.max(from, item.start);
    let start = first;
    while (start > 0 && first - start <= MAX_WORD && isWordPart(text, start - 1)) start--;
    for (let end = start; start < Math.min(to, item.end); start = ++end) {
      while (end - start <= MAX_WORD && isWordPart(text, end)) end++;
      if (end - start > MAX_WORD) break;
      const word = text.slice(start, end);
      // Soft hyphens are the author's own choice for that word.
      if (word.length < MIN_WORD || word.includes("\u00ad")) continue;
      for (const point of hyphenator(word)) {
        const at = start + point;
        if (at <= item.start || at > item.end || breaks[at] !== NO_BREAK) continue;
        breaks[at] = HYPHENATION;
        hasAdded = true;
      }
    }
  }
  return hasAdded;
}

interface Hyphen {
  readonly text: string;
  readonly width: number;
}

const hyphens = new WeakMap<InlineStyle, Hyphen>();

/** What is drawn at the end of a line that breaks within a word of `item`. */
export function hyphenOf({ style }: InlineItem): Hyphen {
  let hyphen = hyphens.get(style);
  if (!hyphen) {
    const text = style.computed.hyphenateCharacter ??
      (style.font.hasCharacter(HYPHEN) ? HYPHEN : "-");
    hyphens.set(style, hyphen = { text, width: widthOfString(text, style) });
  }
  return hyphen;
}

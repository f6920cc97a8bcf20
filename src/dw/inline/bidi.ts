// The Unicode bidirectional algorithm (UAX #9), by bidi-js.
import type { Bidi } from "bidi-js";
// The package's main file is CommonJS, which is slower to load.
import bidiFactory from "bidi-js/dist/bidi.mjs";

const MAY_BE_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;

let library: Bidi | null = null;

export interface BidiLevels {
  /** One for each code unit. Odd levels run from right to left. */
  readonly levels: Uint8Array;
  /** The stretches between forced breaks; `end` is the last offset within. */
  readonly paragraphs: readonly { start: number; end: number; level: number }[];
}

export function mayBeRightToLeft(text: string): boolean {
  return MAY_BE_RIGHT_TO_LEFT.test(text);
}

/** The library reads code units, so both halves of a pair become a character of the pair's type. */
function standIn(bidi: Bidi, character: string): string {
  const type = bidi.getBidiCharTypeName(character);
  if (type === "L") return "aa";
  if (type === "R" || type === "AL") return "\u05d0\u05d0";
  if (type === "EN") return "00";
  return type === "NSM" || type === "BN" ? "\u0300\u0300" : "**";
}

export function resolveLevels(text: string, direction: "ltr" | "rtl" | "auto"): BidiLevels {
  const bidi = library ??= bidiFactory() as Bidi;
  const units = text.replace(ASTRAL, (character) => standIn(bidi, character));
  return bidi.getEmbeddingLevels(units, direction);
}

/** Puts runs that are in logical order into visual order, left to right (rule L2). */
export function reorder<Run extends { readonly level: number }>(runs: Run[]): void {
  let highest = 0;
  let lowest = Infinity;
  for (const { level } of runs) {
    highest = Math.max(highest, level);
    lowest = Math.min(lowest, level);
  }
  for (let level = highest; level >= (lowest | 1); level--) {
    for (let start = 0; start < runs.length; start++) {
      if (runs[start].level < level) continue;
      let end = start;
      while (end + 1 < runs.length && runs[end + 1].level >= level) end++;
      for (let left = start, right = end; left < right; left++, right--) {
        [runs[left], runs[right]] = [runs[right], runs[left]];
      }
      start = end;
    }
  }
}

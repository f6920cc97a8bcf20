// The Unicode bidirectional algorithm (UAX #9), by bidi-js.
import type { Bidi } from "bidi-js";
// The package's main file is CommonJS, which is slower to load.
import bidiFactory from "bidi-js/dist/bidi.mjs";
import { matchesAt } from "./characters.ts";

const MAY_BE_RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;
const CONTROLS = /[\n\u2029-\u202e\u2066-\u2069]/g;
const OPENERS = "\u202a\u202b\u202d\u202e\u2066\u2067\u2068";
const WITHIN_WORD = /(?<=\p{L})\p{L}/uy;
const MAX_PART = 1000;
const MAX_DEPTH = 125;

let library: Bidi | null = null;

export interface BidiLevels {
  /** One for each code unit. Odd levels run from right to left. */
  readonly levels: Uint8Array;
  /** Stretches in order, each with its base level and the last offset within it. */
  readonly paragraphs: readonly { end: number; level: number }[];
}

export function mayBeRightToLeft(text: string): boolean {
  return MAY_BE_RIGHT_TO_LEFT.test(text);
}

/** The direction of the first character that has one; null if none has. */
export function firstStrongDirection(text: string): "ltr" | "rtl" | null {
  if (!mayBeRightToLeft(text)) return /[\p{L}\u200e]/u.test(text) ? "ltr" : null;
  const bidi = library ??= bidiFactory() as Bidi;
  for (const character of text) {
    const type = bidi.getBidiCharTypeName(character);
    if (type === "L") return "ltr";
    if (type === "R" || type === "AL") return "rtl";
  }
  return null;
}

/** The library reads code units, so both halves of a pair become a character of the pair's type. */
function standIn(bidi: Bidi, character: string): string {
  const type = bidi.getBidiCharTypeName(character);
  if (type === "L") return "aa";
  if (type === "R" || type === "AL") return "\u05d0\u05d0";
  if (type === "EN") return "00";
  return type === "NSM" || type === "BN" ? "\u0300\u0300" : "**";
}

/** Where a part ends: within a word, which no rule looks across, and outside any embedding. */
function partEnd(text: string, start: number): number {
  const limit = start + MAX_PART;
  if (limit >= text.length) return text.length;
  let end = limit;
  for (let at = limit - MAX_PART / 2, depth = 0, least = Infinity; at < limit; at++) {
    if (depth <= least && matchesAt(WITHIN_WORD, text, at)) [end, least] = [at, depth];
    else if (OPENERS.includes(text[at])) depth++;
    else if (text[at] === "\u202c" || text[at] === "\u2069") depth--;
  }
  return end;
}

/** The embeddings and isolates that are still open at the end of `text`. */
function openControls(text: string): string {
  let open = "";
  for (const [control] of text.matchAll(CONTROLS)) {
    if (control === "\n" || control === "\u2029") open = "";
    else if (control === "\u2069") open = open.replace(/[\u2066-\u2068][^\u2066-\u2068]*$/, "");
    else if (control === "\u202c") open = open.replace(/[\u202a-\u202e]$/, "");
    else if (open.length < MAX_DEPTH) open += control;
  }
  return open;
}

/** The library takes quadratic time on some text, so it is given a part at a time. */
export function resolveLevels(text: string, direction: "ltr" | "rtl" | "auto"): BidiLevels {
  const bidi = library ??= bidiFactory() as Bidi;
  const units = text.replace(ASTRAL, (character) => standIn(bidi, character));
  const levels = new Uint8Array(units.length);
  const paragraphs: { end: number; level: number }[] = [];
  for (let start = 0, prefix = ""; start < units.length;) {
    const end = partEnd(units, start);
    const part = prefix + units.slice(start, end);
    const result = bidi.getEmbeddingLevels(part, direction);
    levels.set(result.levels.subarray(prefix.length), start);
    for (const { end: last, level } of result.paragraphs) {
      paragraphs.push({ end: start + last - prefix.length, level });
    }
    // A mark hands the paragraph's direction on.
    const mark = paragraphs[paragraphs.length - 1].level === 1 ? "\u200f" : "\u200e";
    prefix = end === units.length || part.endsWith("\n") ? "" : mark + openControls(part);
    start = end;
  }
  return { levels, paragraphs };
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

// Letter spacing, word spacing and justification (css-text-3 §6 and §7).
import {
  isCursive,
  isIdeographic,
  isInvisible,
  NO_BREAK_SPACE,
  SPACE,
  startsGrapheme,
} from "./characters.ts";

export interface Spacing {
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly textJustify: "auto" | "none" | "inter-word" | "inter-character";
}

const isWordSeparator = (code: number): boolean => code === SPACE || code === NO_BREAK_SPACE;

function isSpacedLetter(text: string, offset: number): boolean {
  return startsGrapheme(text, offset) && !isInvisible(text, offset) && !isCursive(text, offset);
}

/** Widens the advances of `text` from `start` to `end`, which are in `advances` from index `at`. */
export function addSpacing(
  { letterSpacing, wordSpacing }: Spacing,
  text: string,
  start: number,
  end: number,
  advances: Float32Array,
  at: number,
): void {
  if (letterSpacing === 0 && wordSpacing === 0) return;
  for (let offset = start; offset < end; offset++, at++) {
    if (letterSpacing !== 0 && isSpacedLetter(text, offset)) advances[at] += letterSpacing;
    if (isWordSeparator(text.charCodeAt(offset))) advances[at] += wordSpacing;
  }
}

/** Whether justification may add room after the grapheme that starts at `offset`. */
export function expandsAfter({ textJustify }: Spacing, text: string, offset: number): boolean {
  if (textJustify === "none") return false;
  const code = text.charCodeAt(offset);
  if (isWordSeparator(code)) return true;
  if (textJustify === "inter-word") return false;
  const isCandidate = textJustify === "inter-character" || isIdeographic(code) ||
    isIdeographic(text.charCodeAt(offset + 1));
  return isCandidate && isSpacedLetter(text, offset);
}

// Gives a paragraph's items their bidi levels (css-writing-modes-3 §2.4).
import { countWhile } from "../../lout/bisect.ts";
import { UPRIGHT } from "../graphics/font.ts";
import type { Style } from "../style/style.ts";
import { mayBeRightToLeft, resolveLevels } from "./bidi.ts";
import { OBJECT } from "./characters.ts";
import {
  CLOSE,
  FLOAT,
  FORCED_BREAK,
  type InlineContent,
  InlineItem,
  OPEN,
  OUT_OF_FLOW,
  REOPEN,
  RUBY_END,
  RUBY_START,
  TEXT,
} from "./content.ts";

const EMBEDDING_CONTROLS = "\u202a\u202b\u202c\u202d\u202e";
const [LRE, RLE, PDF, LRO, RLO] = EMBEDDING_CONTROLS;
const [LRI, RLI, FSI, PDI] = "\u2066\u2067\u2068\u2069";

type Controls = readonly [opening: string, closing: string];

function controlsOf({ unicodeBidi, direction }: Style): Controls {
  const isLtr = direction === "ltr";
  switch (unicodeBidi) {
    case "normal":
      return ["", ""];
    case "embed":
      return [isLtr ? LRE : RLE, PDF];
    case "isolate":
      return [isLtr ? LRI : RLI, PDI];
    case "bidi-override":
      return [isLtr ? LRO : RLO, PDF];
    case "isolate-override":
      return [FSI + (isLtr ? LRO : RLO), PDF + PDI];
    case "plaintext":
      return [FSI, PDI];
  }
}

/** Whether the item is the edge of an isolate, which counts as a neutral character outside it. */
export function isIsolating({ style }: InlineItem): boolean {
  return controlsOf(style.computed)[1].endsWith(PDI);
}

/** Upright and combined characters are strongly left-to-right (css-writing-modes-4 §5.1, §9.1.2). */
function textOf({ kind, style, start, end }: InlineItem, text: string): string {
  if (kind === FLOAT || kind === OUT_OF_FLOW) return OBJECT;
  const isUpright = kind === TEXT && (style.isCombined || style.shapingMode & UPRIGHT);
  return isUpright ? "a".repeat(end - start) : text.slice(start, end);
}

/** The text with the control characters that its boxes stand for, and where each item is in it. */
function withControls({ text, items, style }: InlineContent): { text: string; places: number[] } {
  const overrides = style.computed.unicodeBidi.endsWith("override");
  // What opens the embeddings in force, for each open box: a forced break ends them all.
  const openings = [overrides ? (style.isRightToLeft ? RLO : LRO) : ""];
  const places: number[] = [];
  let marked = openings[0];
  for (const item of items) {
    const { kind } = item;
    places.push(marked.length);
    if (kind === OPEN || kind === REOPEN) {
      const [opening] = controlsOf(item.style.computed);
      openings.push(openings[openings.length - 1] + opening);
      marked += opening;
    }
    // As in Chromium, each ruby base is an isolate.
    if (kind === RUBY_START) marked += item.style.isRightToLeft ? RLI : LRI;
    else marked += kind === RUBY_END ? PDI : textOf(item, text);
    if (kind === FORCED_BREAK) marked += openings[openings.length - 1];
    else if (kind === CLOSE) {
      openings.pop();
      const [, closing] = controlsOf(item.style.computed);
      marked += closing;
      if (closing.endsWith(PDI)) places[places.length - 1] = marked.length - 1;
    }
  }
  return { text: marked, places };
}

/** Splits a text item where the level changes. `shift` leads from its offsets to `levels`. */
function splitByLevel(
  item: InlineItem,
  text: string,
  levels: Uint8Array,
  shift: number,
  into: InlineItem[],
): void {
  for (let start = item.start, end = start + 1; start < item.end; start = end++) {
    // An embedding control has no level of its own (rule X9), and goes with the text after it.
    while (end < item.end && EMBEDDING_CONTROLS.includes(text[end - 1])) end++;
    const level = levels[end - 1 + shift];
    while (end < item.end && levels[end + shift] === level) end++;
    const part = new InlineItem(TEXT, start, end, item.box, item.style, null);
    part.level = level;
    into.push(part);
  }
}

export function mayNeedLevels(
  { style, text, items }: InlineContent,
  hasEmbeddings = true,
): boolean {
  return style.isRightToLeft || mayBeRightToLeft(text) ||
    (hasEmbeddings && items.some((item) => item.style.isRightToLeft));
}

export function assignLevels(content: InlineContent, hasEmbeddings: boolean): void {
  const { style } = content;
  if (!mayNeedLevels(content, hasEmbeddings)) return;
  const isPlaintext = style.computed.unicodeBidi === "plaintext";
  const { text, places } = withControls(content);
  const { levels, paragraphs } = resolveLevels(
    text,
    isPlaintext ? "auto" : style.computed.direction,
  );
  const items: InlineItem[] = [];
  const reversed: number[] = [];
  let paragraph = 0;
  content.items.forEach((item, index) => {
    const place = places[index];
    while (paragraph + 1 < paragraphs.length && place > paragraphs[paragraph].end) paragraph++;
    const baseLevel = paragraphs[paragraph]?.level ?? (style.isRightToLeft ? 1 : 0);
    if (isPlaintext && baseLevel === 1) {
      if (reversed.at(-1) === item.start) reversed.pop();
      else reversed.push(item.start);
      reversed.push(item.end);
    }
    if (item.kind === TEXT) {
      return splitByLevel(item, content.text, levels, place - item.start, items);
    }
    item.level = levels[place] ?? baseLevel;
    items.push(item);
  });
  content.items = items;
  content.isBidi = true;
  if (isPlaintext) content.reversedRanges = reversed;
}

/** The direction of the line that starts at `offset`. */
export function isLineRightToLeft(content: InlineContent, offset: number): boolean {
  const ranges = content.reversedRanges;
  if (!ranges) return content.style.isRightToLeft;
  return countWhile(ranges.length, (at) => ranges[at] <= offset) % 2 === 1;
}

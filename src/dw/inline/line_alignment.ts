// `text-align` and justification (css-text-3 §6).
import { quantise } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { TextAlign } from "../style/values.ts";
import { previousGrapheme } from "./characters.ts";
import { TEXT } from "./content.ts";
import { Gap, type Leaf, type Line } from "./line.ts";
import { expandsAfter } from "./spacing.ts";

/** Combined text is justified as this is. */
const IDEOGRAPH = "一";

/** `isLast` is also true of a line that ends in a forced break. */
export function alignmentOf({ textAlign, textAlignLast }: Style, isLast: boolean): TextAlign {
  if (!isLast) return textAlign;
  if (textAlignLast !== "auto") return textAlignLast;
  return textAlign === "justify" ? "start" : textAlign;
}

/** How much of the `free` room goes before the line's start. A line that overflows gets none. */
export function leadingRoom(alignment: TextAlign, free: number, isRightToLeft: boolean): number {
  if (free <= 0) return 0;
  switch (alignment) {
    case "start":
    case "justify":
      return 0;
    case "end":
      return free;
    case "left":
    case "-webkit-left":
      return isRightToLeft ? free : 0;
    case "right":
    case "-webkit-right":
      return isRightToLeft ? 0 : free;
    case "center":
    case "-webkit-center":
      return isRightToLeft ? free - quantise(free / 2) : quantise(free / 2);
  }
}

/** A leaf's chances to expand, before the offset `end`. */
export function chancesIn({ text: placed }: Leaf, text: string, end: number): number {
  if (placed?.item.kind !== TEXT) return 0;
  if (placed.isCombined) {
    return Number(placed.end <= end && expandsAfter(placed.item.style, IDEOGRAPH, 0));
  }
  let count = 0;
  for (let at = placed.start; at < Math.min(placed.end, end); at++) {
    if (expandsAfter(placed.item.style, text, at)) count++;
  }
  return count;
}

/** Shares `free` among the leaves, by the `counts` of their chances. False when they have none. */
export function shareOut(
  leaves: readonly Leaf[],
  counts: readonly number[],
  free: number,
): boolean {
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === 0) return false;
  const expansion = free / total;
  let done = 0;
  leaves.forEach((leaf, at) => {
    const widened = leaf instanceof Gap ? leaf : leaf.text;
    if (!widened || counts[at] === 0) return;
    if (leaf.text) leaf.text.expansion += expansion;
    widened.width += quantise((done + counts[at]) * expansion) - quantise(done * expansion);
    done += counts[at];
  });
  return true;
}

/** Shares `free` among the line's chances to expand. False when it has none. */
export function justify({ leaves, contentEnd }: Line, text: string, free: number): boolean {
  const end = previousGrapheme(text, contentEnd);
  return shareOut(leaves, leaves.map((leaf) => chancesIn(leaf, text, end)), free);
}

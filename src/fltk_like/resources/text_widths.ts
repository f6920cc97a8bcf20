// The intrinsic widths of the text in a control (css-sizing-3 §5.1).
import type { Platform } from "../../dw/tree/platform.ts";
import type { Extremes } from "../../dw/tree/space.ts";
import type { Style } from "../../dw/style/style.ts";
import { NO_BREAK } from "../../dw/inline/break_opportunities.ts";
import { startsGrapheme } from "../../dw/inline/characters.ts";
import { inlineStyleOf } from "../../dw/inline/inline_style.ts";
import { findPlainBreaks } from "../../dw/inline/plain_breaks.ts";
import { createLine } from "../labels.ts";

/** To layout's unit, and upward, so that the text fits. */
export const fittedWidth = (platform: Platform, text: string, style: Style): number =>
  Math.ceil(createLine(platform, text, style).width * 64) / 64;

function widestWord(platform: Platform, paragraph: string, style: Style): number {
  const { cutsWordsForMinimum } = inlineStyleOf(style, platform);
  const breaks = findPlainBreaks(platform, paragraph, style);
  const words = new Set<string>();
  for (let start = 0, end = 1; end <= paragraph.length; end++) {
    const isCut = cutsWordsForMinimum && startsGrapheme(paragraph, end);
    if (end < paragraph.length && breaks[end] === NO_BREAK && !isCut) continue;
    words.add(paragraph.slice(start, end).trimEnd());
    start = end;
  }
  return words.values().reduce(
    (most, word) => Math.max(most, fittedWidth(platform, word, style)),
    0,
  );
}

/** Measures only the paragraphs that the text did not have the last time. */
export class TextWidths {
  private known = new Map<string, Extremes>();
  private style: Style | null = null;

  constructor(private readonly platform: Platform) {}

  of(paragraphs: readonly string[], style: Style): Extremes {
    const before = this.style === style ? this.known : null;
    [this.known, this.style] = [new Map(), style];
    let [min, max] = [0, 0];
    for (const paragraph of paragraphs) {
      const widths = this.known.get(paragraph) ?? before?.get(paragraph) ??
        this.measure(paragraph, style);
      this.known.set(paragraph, widths);
      min = Math.max(min, widths.min);
      max = Math.max(max, widths.max);
    }
    return { min, max };
  }

  private measure(paragraph: string, style: Style): Extremes {
    const max = fittedWidth(this.platform, paragraph, style);
    const wraps = style.textWrapMode === "wrap";
    return { min: wraps ? Math.min(max, widestWord(this.platform, paragraph, style)) : max, max };
  }
}

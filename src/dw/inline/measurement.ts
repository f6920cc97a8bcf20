import { RIGHT_TO_LEFT } from "../core/font.ts";
import type { Widget } from "../core/widget.ts";
import { BreakFinder, loadUnicodeBreaks, NO_BREAK } from "./break_opportunities.ts";
import { type InlineContent, type InlineItem, type Measurement, TEXT } from "./content.ts";
import { addSpacing } from "./spacing.ts";

const SHARED_LENGTH = 16_384;

const allocate = (length: number): Measurement => ({
  advances: new Float32Array(length + 1),
  breaks: new Uint8Array(length + 1),
});

/**
 * Looking Latin text up costs little more than reading stored advances would, so most paragraphs
 * keep nothing for each character, and take turns in these arrays.
 */
const shared = allocate(SHARED_LENGTH);
let sharedOwner = 0;

export function shapingModeOf({ style, level }: InlineItem): number {
  return style.shapingMode | (level & 1 ? RIGHT_TO_LEFT : 0);
}

function shapeItems({ text, items }: InlineContent, advances: Float32Array): void {
  let usesFallback = false;
  for (const item of items) {
    if (item.kind !== TEXT) continue;
    const { style, start } = item;
    if (start === item.runStart) {
      const mode = shapingModeOf(item);
      usesFallback = style.font.shape(text, start, item.runEnd, mode, advances, start, null);
    }
    item.usesFallback = usesFallback;
    addSpacing(style, text, start, item.end, advances, start);
  }
}

/** The result is valid until another paragraph is measured, so lay any widgets out first. */
export function measure(content: InlineContent, paragraph: Widget): Measurement {
  if (content.measurement) return content.measurement;
  if (sharedOwner === content.id) return shared;
  const { length } = content.text;
  const isKept = length > SHARED_LENGTH || content.isFirstLine || content.isBidi;
  const measurement = isKept ? content.measurement = allocate(length) : shared;
  if (!isKept) {
    sharedOwner = content.id;
    for (let at = 0; at <= length; at++) shared.breaks[at] = NO_BREAK;
  }
  shapeItems(content, measurement.advances);
  const { needsUnicode, isProvisional } = new BreakFinder(content, measurement.breaks).find();
  if (isProvisional) paragraph.layout.relayOutAfter(loadUnicodeBreaks(), paragraph);
  if (needsUnicode && !isKept) {
    content.measurement = {
      advances: shared.advances.slice(0, length + 1),
      breaks: shared.breaks.slice(0, length + 1),
    };
  }
  return content.measurement ?? shared;
}

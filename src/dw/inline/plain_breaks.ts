// Where text in one style may wrap, for controls: by the same rules as in a paragraph.
import { InlineBox } from "../tree/box.ts";
import type { Platform } from "../tree/platform.ts";
import type { Style } from "../style/style.ts";
import { BreakFinder } from "./break_opportunities.ts";
import { mayNeedUnicode } from "./break_classes.ts";
import { InlineContent, InlineItem, TEXT } from "./content.ts";
import { inlineStyleOf } from "./inline_style.ts";
import { UNICODE_BREAKS } from "./segmenters.ts";

/** The kind of break that is allowed before each offset of `text`, which has no newline. */
export function findPlainBreaks(platform: Platform, text: string, style: Style): Uint8Array {
  const [box, inlineStyle] = [new InlineBox(style), inlineStyleOf(style, platform)];
  const items = [new InlineItem(TEXT, 0, text.length, box, inlineStyle, null)];
  const breaks = new Uint8Array(text.length + 1);
  new BreakFinder(new InlineContent(box, inlineStyle, false, text, items), breaks).find();
  return breaks;
}

/** What must load before the breaks in `text` are more than a guess; null if nothing. */
export function awaitedForBreaks(text: string): Promise<void> | null {
  return UNICODE_BREAKS.segment || !mayNeedUnicode(text) ? null : UNICODE_BREAKS.load();
}

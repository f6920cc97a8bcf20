// A paragraph's intrinsic widths: its widest line with no room at all, and with unlimited room.
import { contribution } from "../sizing/contribution.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import type { Extremes } from "../tree/space.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { SPACE } from "./characters.ts";
import { type InlineContent, TEXT } from "./content.ts";
import { type ItemSizes, widgetOf } from "./item_sizes.ts";
import { LineBreaker, type LineRoom, PARAGRAPH_START, TOLERANCE } from "./line_breaker.ts";
import { shape } from "./measurement.ts";
import type { Paragraph } from "./paragraph.ts";
import { indentAt } from "./paragraph_layout.ts";
import { singleLineWidth } from "./single_line.ts";
import { roundUp } from "./text_widths.ts";

const MAY_BREAK_ELSEWHERE = /[^ -~]|[-?([{<]/;

class WidestLine implements LineRoom, ItemSizes {
  readonly percentBase = 0;
  readonly inset = 0;
  width: number;
  private widest = 0;
  /** The floats on the line, which stand side by side when there is room. */
  private leftFloats = 0;
  private rightFloats = 0;

  constructor(
    private readonly paragraph: Paragraph,
    private readonly contributions: ReadonlyMap<Widget, Extremes> | null,
    private readonly isMinimum: boolean,
  ) {
    this.width = isMinimum ? -Infinity : Infinity;
  }

  widthOf(widget: Widget): number {
    const { min, max } = this.contributions?.get(widget) as Extremes;
    return this.isMinimum ? min : max;
  }

  restart(): void {
    this.leftFloats = this.rightFloats = 0;
  }

  meetFloat(index: number, usedWidth: number): void {
    const widget = widgetOf(this.paragraph.content.items[index]);
    const { clear, float } = widget.style;
    const width = Math.max(0, this.widthOf(widget));
    if (this.isMinimum) return this.note(width);
    if (clear !== "none") this.note(usedWidth + this.leftFloats + this.rightFloats);
    if (clear === "left" || clear === "both") this.leftFloats = 0;
    if (clear === "right" || clear === "both") this.rightFloats = 0;
    if (float === "left") this.leftFloats += width;
    else this.rightFloats += width;
  }

  find(): number {
    const { paragraph, isMinimum } = this;
    const { content, firstLineContent } = paragraph;
    const usual = this.breakerFor(content);
    let breaker = firstLineContent ? this.breakerFor(firstLineContent) : usual;
    for (let start = PARAGRAPH_START; start.item < content.items.length; breaker = usual) {
      breaker.breakLine(start, this, indentAt(paragraph, start, 0));
      const extra = isMinimum ? 0 : breaker.optionalHang + this.leftFloats + this.rightFloats;
      this.note(breaker.width + extra);
      start = breaker;
    }
    return roundUp(this.widest);
  }

  private breakerFor(content: InlineContent): LineBreaker {
    const { paragraph, isMinimum } = this;
    const { style: { display }, inlineSize } = paragraph.block.flowStyle;
    const breaker = new LineBreaker(paragraph, content, this);
    breaker.findsMinimum = isMinimum;
    breaker.sticksImages = isMinimum && display === "table-cell" && inlineSize === "auto" &&
      paragraph.layout.quirksMode === "full";
    return breaker;
  }

  private note(width: number): void {
    if (width <= this.widest) return;
    this.widest = width;
    // What fits in the widest so far cannot raise the minimum, and need not be broken.
    if (this.isMinimum && this.paragraph.style.textIndent === 0) this.width = width - TOLERANCE;
  }
}

/** The min-content width of a single line that only breaks at its spaces; null for any other. */
function widestWord(content: InlineContent): number | null {
  const { text, items } = content;
  if (content.hyphenates || MAY_BREAK_ELSEWHERE.test(text)) return null;
  for (const { kind, style } of items) {
    const isUsual = style.wraps && style.collapsesSpaces && style.breaksNormally &&
      !style.isCombined;
    if (kind === TEXT ? !isUsual || style.cutsWordsForMinimum : style.hasEdges) return null;
  }
  const { advances } = shape(content);
  let widest = 0;
  for (let at = 0, width = 0; at < text.length; at++) {
    width = text.charCodeAt(at) === SPACE ? 0 : width + advances[at];
    if (width > widest) widest = width;
  }
  return roundUp(widest);
}

export function paragraphExtremes(
  paragraph: Paragraph,
  blockSize: number | null,
  around: Surroundings,
): Extremes {
  const { children, content } = paragraph;
  const single = singleLineWidth(paragraph);
  const word = single < Infinity ? widestWord(content) : null;
  if (word !== null) return { min: word, max: Math.max(word, single) };
  const contributions = children.length > 0 ? new Map<Widget, Extremes>() : null;
  for (const widget of children) {
    if (!isOutOfFlow(widget.style)) {
      contributions?.set(widget, contribution(widget, around, blockSize));
    }
  }
  const min = new WidestLine(paragraph, contributions, true).find();
  const max = single < Infinity ? single : new WidestLine(paragraph, contributions, false).find();
  return { min, max: Math.max(min, max) };
}

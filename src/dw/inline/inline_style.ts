import { type Font, type FontMetrics, NO_LIGATURES } from "../graphics/font.ts";
import { quantise } from "../style/length.ts";
import { blockSum, inlineSum } from "../style/writing_modes.ts";
import { type FlowStyle, flowStyleOf } from "../tree/flow_style.ts";
import type { Platform } from "../tree/platform.ts";
import type { Style } from "../style/style.ts";
import { makesLayer, usesCentralBaseline } from "../style/queries.ts";
import { orientationOf } from "./orientation.ts";
import type { Spacing } from "./spacing.ts";

/** How far a box counts from its baseline, towards the height of a line (css-inline-3 §5.3). */
export interface LayoutBounds {
  readonly above: number;
  readonly below: number;
}

const roundToUnit = (px: number): number => quantise(Math.round(px * 64) / 64);

/** How far the central baseline is over the alphabetic one. Chromium rounds it down. */
export const centralHeightOf = ({ ascent, descent }: FontMetrics): number =>
  Math.floor((ascent - descent) / 2);

/** Shares the leading out as Chromium does: the part above is rounded down (CSS 2.1 §10.8.1). */
export function layoutBoundsOf(
  metrics: FontMetrics,
  lineHeight: number | null,
  isCentral: boolean,
): LayoutBounds {
  const { ascent, descent, lineGap } = metrics;
  const height = lineHeight ?? ascent + descent + lineGap;
  const above = ascent - (isCentral ? centralHeightOf(metrics) : 0) +
    Math.floor((height - ascent - descent) / 2);
  return { above, below: height - above };
}

function usedLineHeight({ lineHeight, fontSize }: Style): number | null {
  if (lineHeight === "normal") return null;
  return typeof lineHeight === "number"
    ? roundToUnit(lineHeight)
    : quantise(roundToUnit(fontSize) * lineHeight.factor);
}

function hasEdges({ margin, border, padding }: FlowStyle): boolean {
  return margin.lineLeft !== 0 || margin.lineRight !== 0 ||
    inlineSum(border) + blockSum(border) > 0 || Object.values(padding).some((side) => side !== 0);
}

/** What inline layout asks of a style again and again, worked out once for each. */
export class InlineStyle implements Spacing, LayoutBounds {
  readonly font: Font;
  /** Whether the dominant baseline, from which the distances below count, is the central one. */
  readonly isCentral: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly above: number;
  readonly below: number;
  /** Whether fallback fonts can make the line higher. */
  readonly hasNormalLineHeight: boolean;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly textJustify: Style["textJustify"];
  readonly shapingMode: number;
  /** Whether each of its texts is set across the line, as one character. */
  readonly isCombined: boolean;
  readonly collapsesSpaces: boolean;
  readonly breaksSpaces: boolean;
  readonly wraps: boolean;
  /** Whether spaces at the end of a line take no room there (css-text-3 §4.1.2). */
  readonly hangsSpaces: boolean;
  /** Whether a word that fits no line may be cut, and whether min-content counts on that. */
  readonly cutsWords: boolean;
  readonly cutsWordsForMinimum: boolean;
  /** Whether `word-break` and `line-break` leave the usual opportunities as they are. */
  readonly breaksNormally: boolean;
  readonly keepsPhrases: boolean;
  /** Whether an inline box has any margin, border or padding that shows. */
  readonly hasEdges: boolean;
  readonly isOnBaseline: boolean;
  readonly isRightToLeft: boolean;
  /** Whether an inline box just stays on the line: unmoved, unlayered, and of no percentages. */
  readonly isPlainBox: boolean;

  constructor(readonly computed: Style, readonly platform: Platform) {
    const { whiteSpaceCollapse: collapse, overflowWrap, wordBreak, lineBreak } = computed;
    this.font = platform.getFont(computed);
    const { metrics } = this.font;
    this.isCentral = usesCentralBaseline(computed);
    const bounds = layoutBoundsOf(metrics, usedLineHeight(computed), this.isCentral);
    const raised = this.isCentral ? centralHeightOf(metrics) : 0;
    this.ascent = metrics.ascent - raised;
    this.descent = metrics.descent + raised;
    this.above = bounds.above;
    this.below = bounds.below;
    this.hasNormalLineHeight = computed.lineHeight === "normal";
    this.letterSpacing = quantiseSpacing(computed.letterSpacing);
    this.wordSpacing = quantiseSpacing(computed.wordSpacing);
    this.textJustify = computed.textJustify;
    this.shapingMode = (computed.letterSpacing === 0 ? 0 : NO_LIGATURES) | orientationOf(computed);
    this.isCombined = computed.textCombineUpright === "all" &&
      computed.writingMode.startsWith("vertical");
    this.collapsesSpaces = collapse === "collapse" || collapse === "preserve-breaks";
    this.breaksSpaces = collapse === "break-spaces";
    this.wraps = computed.textWrapMode === "wrap";
    this.hangsSpaces = !this.isCombined &&
      (this.collapsesSpaces || (collapse === "preserve" && this.wraps));
    const mayCut = this.wraps && !this.isCombined;
    this.cutsWordsForMinimum = mayCut &&
      (overflowWrap === "anywhere" || wordBreak === "break-word");
    this.cutsWords = this.cutsWordsForMinimum || (mayCut && overflowWrap === "break-word");
    this.breaksNormally = wordBreak !== "break-all" && wordBreak !== "keep-all" &&
      lineBreak !== "anywhere";
    this.keepsPhrases = wordBreak === "auto-phrase";
    this.hasEdges = hasEdges(flowStyleOf(computed));
    this.isOnBaseline = computed.verticalAlign === "baseline";
    this.isRightToLeft = computed.direction === "rtl";
    this.isPlainBox = this.isOnBaseline && !this.isRightToLeft && !makesLayer(computed) &&
      !flowStyleOf(computed).usesPercentInline;
  }

  /** How far its dominant baseline lies below that of `parent`, when the two are aligned. */
  dropWithin(parent: InlineStyle): number {
    return (Number(parent.isCentral) - Number(this.isCentral)) * centralHeightOf(this.font.metrics);
  }
}

/** Spacing keeps its precision, but saturates like any other length. */
function quantiseSpacing(px: number): number {
  return Math.abs(px) < 1e6 ? px : quantise(px);
}

const inlineStyles = new WeakMap<Style, InlineStyle>();

export function inlineStyleOf(style: Style, platform: Platform): InlineStyle {
  let known = inlineStyles.get(style);
  if (known?.platform !== platform) {
    inlineStyles.set(style, known = new InlineStyle(style, platform));
  }
  return known;
}

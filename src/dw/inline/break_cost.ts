// Dillo's choice among the breaks that fit: the least badness plus penalty.
import type { BreakingOptions } from "../tree/layout_base.ts";
import { AFTER_EM_DASH, BEFORE_EM_DASH, HYPHENATION } from "./break_opportunities.ts";

/** The penalty of a break that is taken only when no other fits. */
export const LAST_RESORT = 1e12;

/**
 * The penalty for a break that is not plain. Unless the paragraph is hyphenated, hyphens and dashes
 * that are in the text cost nothing, as in Chromium; forbidding or forcing them always holds.
 */
export function penaltyOf(
  kind: number,
  options: BreakingOptions,
  followsHyphen: boolean,
  hyphenates: boolean,
): number {
  const penalty = kind === BEFORE_EM_DASH
    ? options.penaltyEmDashLeft
    : kind === AFTER_EM_DASH
    ? (followsHyphen ? options.penaltyEmDashRight2 : options.penaltyEmDashRight)
    : (followsHyphen ? options.penaltyHyphen2 : options.penaltyHyphen);
  return hyphenates || kind === HYPHENATION || !Number.isFinite(penalty) ? penalty : 0;
}

/** How bad a line is that leaves `slack` unused, and can stretch by `stretchability`. */
export function badness(slack: number, stretchability: number): number {
  return slack <= 0 ? 0 : (slack / stretchability) ** 3;
}

/** Whether some penalty is negative, so that a break may win over a later one at a space. */
export function favoursBreaks(options: BreakingOptions): boolean {
  return options.penaltyHyphen < 0 || options.penaltyHyphen2 < 0 || options.penaltyEmDashLeft < 0 ||
    options.penaltyEmDashRight < 0 || options.penaltyEmDashRight2 < 0;
}

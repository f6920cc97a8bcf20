// The ways in which an absolutely positioned box may be placed (css-anchor-position-1 §6).
import type { Anchoring, PositionOption } from "../../dw/style/anchoring.ts";
import { LIMITS } from "../../lout/limits.ts";
import { EMPTY, type FinishedValues } from "../computed/values.ts";
import type { Declaration } from "../properties/declaration.ts";
import type { StyleContext } from "./style_context.ts";

/** What `@position-try` may set (§6.4). */
const TRIED_PROPERTIES =
  /^(?:top|right|bottom|left|(?:inset|margin)-.*|(?:min-|max-)?(?:width|height|(?:block|inline)-size)|(?:align|justify)-self|position-(?:anchor|area))$/;

const isTried = ({ property, isImportant }: Declaration): boolean =>
  !isImportant && typeof property !== "string" && TRIED_PROPERTIES.test(property.name);

function optionOf(style: FinishedValues): PositionOption {
  const { top, right, bottom, left, marginTop, marginRight, marginBottom, marginLeft } = style.box;
  const { width, height, minWidth, minHeight, maxWidth, maxHeight } = style.box;
  const { alignSelf, justifySelf } = style.box;
  return {
    attrs: {
      ...{ top, right, bottom, left, marginTop, marginRight, marginBottom, marginLeft },
      ...{ width, height, minWidth, minHeight, maxWidth, maxHeight, alignSelf, justifySelf },
    },
    lengths: style.anchoredLengths,
    anchor: style.positionAnchor,
    area: style.positionArea,
    flips: EMPTY,
  };
}

/** Whether an absolutely positioned box of this style is placed or hidden by more than CSS 2 says. */
export function usesAnchoring(style: FinishedValues): boolean {
  const { alignSelf, justifySelf } = style.box;
  return style.anchoredLengths !== null || style.positionArea !== null ||
    style.positionTryFallbacks.length > 0 || style.positionAnchor !== "normal" ||
    style.positionVisibility.includes("no-overflow") ||
    alignSelf.isOnAnchor === true || justifySelf.isOnAnchor === true;
}

/** `computeWith` gives the same element's style with some more declarations. */
export function anchoringOf(
  context: StyleContext,
  computeWith: (declarations: readonly Declaration[]) => FinishedValues,
): Anchoring {
  const { style, environment } = context;
  const { positionTryFallbacks: fallbacks } = style;
  const limit = LIMITS.positionFallbacks;
  if (fallbacks.length > limit.value) environment.limitReached(limit);
  const own = optionOf(style);
  const others = fallbacks.slice(0, limit.value).flatMap(({ name, flips, area }) => {
    if (name === null) return [{ ...own, flips, area: area ?? own.area }];
    const element = environment.shadowPositionTry && context.element;
    const block = element
      ? environment.shadowPositionTry!(name, element)
      : environment.positionTries.get(name);
    return block ? [{ ...optionOf(computeWith(block.declarations.filter(isTried))), flips }] : [];
  });
  return {
    options: [own, ...others],
    order: style.positionTryOrder,
    conditions: style.positionVisibility,
  };
}

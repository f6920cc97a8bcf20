// Content that is hidden until a script shows it, as against menus and slides that are closed.
import { isOutOfFlow } from "../../../dw/style/queries.ts";
import { intersection, type Rect } from "../../../lout/geometry.ts";
import { flatAncestry } from "../../dom/flat_tree.ts";
import type { Element } from "../../dom/node.ts";
import type { Finding } from "./remedies.ts";
import { opensOnRequest } from "./signs.ts";
import type { Survey } from "./survey.ts";

/** Less is a sign such as "¶", which shows when the pointer comes. */
const LEAST_CONTENT = 4;
const LEAST_SIZE = 8;
const FAINT = 0.05;

const areaOf = ({ width, height }: Rect): number => Math.max(0, width) * Math.max(0, height);

/** By its own style, and not by inheriting. */
export function isFaded({ computed, flatParent }: Element): boolean {
  if (!computed) return false;
  const { opacity, visibility } = computed.box;
  const inherited = flatParent?.computed?.box.visibility ?? "visible";
  return opacity < FAINT || (visibility === "hidden" && inherited === "visible");
}

/** Whether the page is next to empty without it. */
function isWantedWhole(survey: Survey, element: Element): boolean {
  if (survey.isOutermost(element)) return true;
  const { all, linked, displayed, hasMain } = survey.contentsOf(element);
  const others = survey.whole.displayed - displayed;
  if (hasMain) return all > others;
  return all > 3 * others && 2 * all > survey.whole.all && 3 * linked < 2 * all &&
    !opensOnRequest(element);
}

/** One of a stack of slides, of which another is on show. */
function liesOnShownSibling(survey: Survey, element: Element, rect: Rect): boolean {
  const { previousElement, nextElement, parentElement, computed } = element;
  // It lies there only until it has slid into its own place.
  const isDisplaced = computed!.box.transform.length > 0 && !isOutOfFlow(computed!.box);
  if (isDisplaced && parentElement?.computed?.box.display !== "grid") return false;
  return [parentElement?.firstElement, previousElement, nextElement].some((sibling) =>
    sibling && sibling !== element && !isFaded(sibling) && !isPlaceholder(sibling) &&
    survey.contentsOf(sibling).displayed > 0 &&
    (!isPicture(element) || survey.contentsOf(sibling).hasPicture) &&
    2 * areaOf(intersection(rect, survey.rectOf(sibling))) > areaOf(rect)
  );
}

const isPicture = ({ tag }: Element): boolean => tag === "img" || tag === "picture";

const isPlaceholder = (element: Element): boolean =>
  element.tag === "img" && element.keyword("src").startsWith("data:");

function wouldFadeIn(survey: Survey, element: Element): boolean {
  const style = element.computed!.box;
  if (survey.contentsOf(element).displayed < LEAST_CONTENT) return false;
  if (/^(input|select|textarea|iframe|button)$/.test(element.tag)) return false;
  if (isOutOfFlow(style) && (!isPicture(element) || style.position === "fixed")) return false;
  if (element.keyword("aria-hidden") === "true" || element.has("inert")) return false;
  const rect = survey.rectOf(element);
  // A picture may have no size until it has come.
  if (!isPicture(element) && Math.min(rect.width, rect.height) < LEAST_SIZE) return false;
  const isClosed = flatAncestry(element).some((at) =>
    (at !== element && isFaded(at)) || (!survey.holdsPage(at) && opensOnRequest(at))
  );
  return !isClosed && !liesOnShownSibling(survey, element, rect);
}

export function waitingContent(survey: Survey, element: Element): Finding | null {
  const { computed } = element;
  if (!computed) return null;
  if (computed.box.display === "none") {
    return isWantedWhole(survey, element) ? [element, "display"] : null;
  }
  if (!isFaded(element)) return null;
  if (isWantedWhole(survey, element)) return [element, "reveal"];
  if (!wouldFadeIn(survey, element)) return null;
  return isOutOfFlow(computed.box) ? [element, "reveal"] : [element, "reveal", "settle", "sharpen"];
}

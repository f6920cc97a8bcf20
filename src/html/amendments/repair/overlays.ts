// What lies over a page, or follows its reader: notices, backdrops and bars.
import { centerOf, intersection, isEmpty, type Rect } from "../../../lout/geometry.ts";
import { flatAncestry } from "../../dom/flat_tree.ts";
import { type Element, HTML } from "../../dom/node.ts";
import { closest } from "../../dom/traversal.ts";
import type { Finding, Remedy } from "./remedies.ts";
import { isDialog, isNamedForConsent } from "./signs.ts";
import type { Survey } from "./survey.ts";
import { isFaded } from "./waiting_content.ts";

/** With less content beside it, a dialog is all that the page has to say. */
const LEAST_PAGE = 40;
/** A notice in the flow has no more content. An article on the subject does. */
const LONGEST_NOTICE = 1500;

const isAnimated = ({ computed }: Element): boolean =>
  Boolean(computed?.animationName.some(Boolean));

function hasPageBeside(survey: Survey, element: Element): boolean {
  const { displayed, hasMain, hasConsentNotice } = survey.contentsOf(element);
  return !hasMain && survey.whole.displayed - displayed >= (hasConsentNotice ? 1 : LEAST_PAGE);
}

/** A few sentences on cookies or consent, and no list of links that names them. */
function readsLikeNotice(survey: Survey, element: Element): boolean {
  const { all, linked, mentionsConsent } = survey.contentsOf(element);
  return mentionsConsent && all < LONGEST_NOTICE && 2 * linked < all;
}

/** A background, and no backdrop. */
function liesBehind(survey: Survey, element: Element, shown: Rect): boolean {
  const { zIndex, pointerEvents } = element.computed!.box;
  if (zIndex !== "auto" && zIndex < 0) return true;
  if (pointerEvents === "none") return zIndex === "auto" || zIndex === 0;
  const top = survey.elementAt(centerOf(shown));
  return top !== null &&
    flatAncestry(top).every((at) => at !== element && at.computed?.box.position !== "fixed");
}

function covers(shown: Rect, view: Rect): boolean {
  return shown.width > 0.9 * view.width && shown.height > 0.9 * view.height;
}

function forFixed(survey: Survey, element: Element): Remedy | null {
  const { view } = survey;
  const contents = survey.contentsOf(element);
  const shown = intersection(survey.rectOf(element), view);
  // What is out of view is a closed drawer, unless it is on its way in.
  if (isEmpty(shown) && !contents.hasConsentNotice && !isAnimated(element)) return null;
  const isNotice = contents.hasDialog || contents.hasConsentNotice ||
    readsLikeNotice(survey, element);
  if (isNotice && hasPageBeside(survey, element) && !contents.hasNavigation) return "hide";
  const isBottomBar = shown.y > view.height / 2 && shown.width > view.width / 2 &&
    contents.displayed < survey.whole.displayed;
  if (survey.holdsPage(element) && (contents.hasMain || !isBottomBar)) return null;
  const isTall = shown.height > 0.6 * view.height;
  if (isTall && liesBehind(survey, element, shown)) return null;
  const isLeftOrRight = Math.abs(centerOf(shown).x - view.width / 2) > view.width / 8;
  const leadsOn = contents.hasNavigation || 2 * contents.linked > contents.all;
  const isSidebar = isLeftOrRight && shown.width <= view.width / 2 &&
    (isTall || (leadsOn && shown.y < view.height / 2));
  if (isSidebar) return null;
  // The page leaves room for its header, which may be all the navigation that it has.
  const isHeader = shown.y < view.height / 4 && shown.height < view.height / 3;
  if (isHeader || (contents.hasNavigation && covers(shown, view))) return "unfix";
  const endsForm = contents.hasSubmit && closest(element, "form") !== null;
  return contents.hasNavigation || endsForm || element.tag === "footer" ? "unstick" : "hide";
}

function forSticky(survey: Survey, element: Element): Remedy | null {
  const { width, height } = survey.rectOf(element);
  const isBar = width > survey.view.width / 2 && height < survey.view.height / 2;
  return isBar && !/^t(h|d|r|head)$/.test(element.tag) ? "unstick" : null;
}

function isBackdrop(survey: Survey, element: Element): boolean {
  const { zIndex, position } = element.computed!.box;
  if (position !== "absolute" || zIndex === "auto" || zIndex <= 0) return false;
  const parent = element.flatParent;
  // One within a part of the page shades a picture there.
  if (!parent || !survey.isOutermost(parent) || !hasPageBeside(survey, element)) return false;
  const { hasDialog, displayed } = survey.contentsOf(element);
  const rect = survey.rectOf(element);
  return (hasDialog || displayed === 0) && covers(rect, survey.view);
}

export function overlay(survey: Survey, element: Element): Finding | null {
  const style = element.computed?.box;
  if (!style || style.display === "none" || element.namespace !== HTML) return null;
  if (survey.isOutermost(element)) return null;
  const { position } = style;
  const isNotice = isNamedForConsent(element) || (position === "absolute" && isDialog(element));
  if (!isNotice && (position === "static" || position === "relative")) return null;
  if (flatAncestry(element).some((at) => isFaded(at) && !isAnimated(at))) return null;
  const { displayed, linked, all } = survey.contentsOf(element);
  // A mere link covers nothing, and neither does the small print.
  const isInTheWay = isNotice && displayed < LONGEST_NOTICE && linked < all &&
    hasPageBeside(survey, element) && !/^(a|button|li|span)$/.test(element.tag) &&
    (position === "absolute" || !closest(element, "footer")) && position !== "fixed";
  const remedy = isInTheWay || isBackdrop(survey, element)
    ? "hide"
    : position === "fixed"
    ? forFixed(survey, element)
    : position === "sticky"
    ? forSticky(survey, element)
    : null;
  return remedy && [element, remedy];
}

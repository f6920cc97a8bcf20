// The pseudo-classes that take no selectors as arguments.
import {
  attributeValue,
  HTML_NAMESPACE,
  isCustomElementName,
  State,
  type StyleElement,
} from "../element.ts";
import type { Stream } from "../syntax/stream.ts";
import { asciiLower } from "../syntax/text.ts";
import type { Test } from "./selector.ts";

export const STATE_CLASSES: Readonly<Record<string, number>> = {
  "any-link": State.link,
  "-webkit-any-link": State.link,
  hover: State.hover,
  active: State.active,
  focus: State.focus,
  "focus-visible": State.focusVisible,
  "focus-within": State.focusWithin,
  target: State.target,
  checked: State.checked,
  indeterminate: State.indeterminate,
  default: State.default,
  enabled: State.enabled,
  disabled: State.disabled,
  required: State.required,
  optional: State.optional,
  "read-write": State.readWrite,
  "placeholder-shown": State.placeholderShown,
  valid: State.valid,
  invalid: State.invalid,
  "user-valid": State.userValid,
  "user-invalid": State.userInvalid,
  "in-range": State.inRange,
  "out-of-range": State.outOfRange,
  open: State.open,
  "popover-open": State.popoverOpen,
  modal: State.modal,
};

export const never: Test = () => false;

const isFirst: Test = (element) => element.previousElement === null;
const isLast: Test = (element, matcher) => {
  if (element.nextElement) return false;
  matcher.lookInto(element.parentElement);
  return true;
};
const isFirstOfType: Test = (element, matcher) => matcher.indexOfType(element, false) === 1;
const isLastOfType: Test = (element, matcher) => matcher.indexOfType(element, true) === 1;

export const isScopeRoot: Test = (element, { scopeRoot }) =>
  scopeRoot ? element === scopeRoot : element.parentElement === null && !element.host;

export const TESTED_CLASSES: Readonly<Record<string, Test>> = {
  root: (element) => element.parentElement === null,
  scope: isScopeRoot,
  empty(element, matcher) {
    if (!element.isEmpty()) return false;
    matcher.lookInto(element);
    return true;
  },
  "first-child": isFirst,
  "last-child": isLast,
  "only-child": (element, matcher) => isFirst(element, matcher) && isLast(element, matcher),
  "first-of-type": isFirstOfType,
  "last-of-type": isLastOfType,
  "only-of-type": (element, matcher) =>
    isFirstOfType(element, matcher) && isLastOfType(element, matcher),
  link: (element, matcher) => (element.state & State.link) !== 0 && element !== matcher.visitedLink,
  visited: (element, matcher) => element === matcher.visitedLink,
  "read-only": ({ state, namespace }) =>
    (state & State.readWrite) === 0 && namespace === HTML_NAMESPACE,
  // Without scripts, no custom element is ever defined.
  defined: (element) =>
    element.namespace !== HTML_NAMESPACE ||
    !isCustomElementName(element.localName) &&
      !isCustomElementName(attributeValue(element, "is") ?? ""),
  host: ({ host }) => host !== null,
};

/** Valid, so that the rest of a selector list survives, but never true here. */
export const UNMATCHED_CLASSES = new Set(
  ("autofill -webkit-autofill fullscreen -webkit-full-screen " +
    "-webkit-full-screen-ancestor -webkit-drag -webkit-full-page-media picture-in-picture past " +
    "future xr-overlay window-inactive active-view-transition target-current target-before " +
    "target-after interest-source interest-target horizontal vertical decrement increment start " +
    "end double-button single-button no-button corner-present").split(" "),
);

/** Extended filtering, RFC 4647 §3.3.2. */
function matchesLanguageRange(language: string, [primary, ...wanted]: readonly string[]): boolean {
  const subtags = asciiLower(language).split("-");
  if (primary === "*" ? language === "" : primary !== subtags[0]) return false;
  let next = 1;
  for (const subtag of wanted) {
    if (subtag === "*") continue;
    while (next < subtags.length && subtags[next] !== subtag && subtags[next].length > 1) next++;
    if (subtags[next++] !== subtag) return false;
  }
  return true;
}

export function parseLanguageTest(input: Stream): Test | null {
  const ranges = input.separated(",", (part) => {
    const { type, text } = part.next();
    return type === "ident" || type === "string" ? asciiLower(text).split("-") : null;
  });
  return ranges && (({ lang }) => ranges.some((range) => matchesLanguageRange(lang, range)));
}

export function parseDirectionTest(input: Stream): Test | null {
  const { type, name } = input.next();
  const directionOf = ({ state }: StyleElement) => state & State.rightToLeft ? "rtl" : "ltr";
  return type === "ident" ? (element) => directionOf(element) === name : null;
}

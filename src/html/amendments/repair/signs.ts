// What an element's markup says of its purpose. No sign is any one site's.
import type { Element } from "../../dom/node.ts";

const namesOf = (element: Element): string =>
  `${element.id} ${element.classes.join(" ")} ${element.localName} ${element.keyword("aria-label")}`
    .slice(0, 1000);

const CONSENT =
  /(cookie|gdpr|privacy)s?[-_ ]{0,2}(banner|bar|notice|notification|consent|popup|modal|dialog|message|alert|law|wall|prompt)|consent[-_ ]{0,2}(banner|bar|notice|popup|modal|dialog|manager|wall|overlay)/i;

export const isMain = (element: Element): boolean =>
  element.tag === "main" || element.keyword("role") === "main";

export const isNavigation = (element: Element): boolean =>
  element.tag === "nav" || /^(navigation|menu|menubar)$/.test(element.keyword("role"));

export const isDialog = (element: Element): boolean =>
  element.tag === "dialog" || /^(alert)?dialog$/.test(element.keyword("role")) ||
  element.keyword("aria-modal") === "true";

export const isNamedForConsent = (element: Element): boolean => CONSENT.test(namesOf(element));

/** Something that the user opens, and which is hidden for that reason. */
export const opensOnRequest = (element: Element): boolean =>
  isNavigation(element) || isDialog(element) || element.has("popover") ||
  /^(listbox|tooltip|tabpanel|alert|status)$/.test(element.keyword("role")) ||
  /(?<![a-z])(sub|mega)?-?(menu|dropdown|tooltip|popover|popup|modal|drawer|flyout)(?![a-z])/i
    .test(namesOf(element));

/** Frameworks hide what has these until they have started. */
export const isCloak = (name: string): boolean => /^([a-z]+[-:])*cloak$/.test(name);

/** A framework would decide whether it shows, and mostly decides against. */
export const isConditional = ({ attrs }: Element): boolean =>
  attrs.some(({ name }) => /^(data-)?(v|x|ng)-(show|if|else|else-if|hide|for|repeat)$/.test(name));

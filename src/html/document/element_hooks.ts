// What happens when the parser starts and ends an element, before any of it is styled.
import { type Attribute, State } from "../../css/mod.ts";
import { collapseSpaces, splitOnSpaces } from "../dom/microsyntax.ts";
import { type Element, HTML, MATHML, NO_ATTRIBUTES, SVG } from "../dom/node.ts";
import { ancestry, textContent } from "../dom/traversal.ts";
import type { DocumentParts } from "./parts.ts";
import { metaEncoding } from "../parse/encoding.ts";
import { addMissingSummary } from "../dom/details.ts";
import { requestRefill } from "../dom/flags.ts";
import { applyAutoDirection, applyDirection } from "../style/direction.ts";

function readMeta(page: DocumentParts, meta: Element): void {
  page.declaredEncoding ??= metaEncoding((name) => meta.attribute(name));
  const content = meta.attribute("content") ?? "";
  if (meta.keyword("name") === "color-scheme") page.sheets.setColorScheme(content);
  if (meta.keyword("name") === "referrer") page.policy.setReferrerPolicy(content);
  const pragma = meta.keyword("http-equiv");
  if (pragma === "refresh") page.links.declareRefresh(content);
  if (pragma === "content-security-policy" && ancestry(meta).some(({ tag }) => tag === "head")) {
    page.policy.add(content, "meta");
  }
  if (pragma === "content-language" && !content.includes(",")) {
    for (const at of ancestry(meta)) at.lang ||= content.trim();
  }
}

function readPreload(page: DocumentParts, link: Element): void {
  if (link.keyword("as") !== "font" || !splitOnSpaces(link.keyword("rel")).includes("preload")) {
    return;
  }
  const url = page.links.resolve(link.attribute("href") ?? "");
  if (url) page.fonts.announce(url.href);
}

export function elementAdded(page: DocumentParts, element: Element): void {
  if (element.attrs !== NO_ATTRIBUTES && !element.scope) page.anchors.consider(element);
  if (element.namespace === MATHML) page.sheets.useMath();
  if (element.namespace === SVG) page.svgs.add(element);
  if (element.namespace === SVG && element.localName === "a") page.links.add(element);
  if (element.namespace !== HTML) return;
  if (element.attrs !== NO_ATTRIBUTES) {
    applyDirection(element);
    if (element.has("inert")) page.interaction.obeyInertness();
    if (element.has("contenteditable")) element.state |= State.readWrite;
  }
  switch (element.localName) {
    case "a":
    case "area":
      return page.links.add(element);
    case "img":
      return page.images.add(element, page.sheets.isBlocking);
    case "link":
      readPreload(page, element);
      return page.sheets.addLink(element);
    case "base":
      return element.scope ? undefined : page.links.addBase(element);
    case "meta":
      return element.scope ? undefined : readMeta(page, element);
    case "body":
      return page.sheets.invalidate();
    case "details":
    case "dialog":
      if (!element.has("open")) return;
      element.state |= State.open;
      if (element.localName === "dialog") page.popups.addOpenDialog(element);
      return;
    case "form":
    case "fieldset":
    case "input":
    case "button":
    case "select":
    case "optgroup":
    case "option":
    case "textarea":
    case "progress":
    case "meter":
      return page.forms.add(element);
  }
}

/** Reading all of the element's attributes again for each tag would take quadratic time. */
export function attributesAdded(
  page: DocumentParts,
  element: Element,
  added: readonly Attribute[],
): void {
  if (element.tag === "body") page.sheets.invalidate();
  if (added.some(({ name }) => /^(id|dir|inert|contenteditable)$/.test(name))) {
    elementAdded(page, element);
  }
}

export function elementFinished(page: DocumentParts, element: Element): void {
  if (element.namespace === SVG) {
    if (element.localName === "style") page.sheets.addEmbedded(element);
    else if (element.localName === "svg" && element.computed) requestRefill(element);
    else if (element.localName === "title" && element.parentElement === page.tree.root) {
      page.document.setTitle(collapseSpaces(textContent(element)));
    }
  }
  if (element.namespace !== HTML) return;
  if (element.attrs !== NO_ATTRIBUTES || element.localName === "bdi") {
    applyAutoDirection(page, element);
  }
  switch (element.localName) {
    case "style":
      return page.sheets.addEmbedded(element);
    case "title":
      if (page.document.title !== "" || element.scope) return;
      return page.document.setTitle(collapseSpaces(textContent(element)));
    case "details":
      addMissingSummary(page.tree, element);
      return page.forms.addDetails(element);
    case "select":
    case "textarea":
      return page.forms.controlOf(element)?.childrenFinished();
  }
}

// How much content each element holds. That tells the page itself from what lies over it.
import type { Steps } from "../../../css/mod.ts";
import { flatNodes } from "../../dom/flat_tree.ts";
import { type Element, HTML, Text } from "../../dom/node.ts";
import { isDialog, isMain, isNamedForConsent, isNavigation } from "./signs.ts";

/** Amounts are in characters. A picture or a control counts as a few words. */
export class Contents {
  /** With what is not displayed. */
  all = 0;
  displayed = 0;
  /** The part of `all` that is in links. */
  linked = 0;
  hasMain = false;
  hasNavigation = false;
  hasDialog = false;
  hasConsentNotice = false;
  mentionsConsent = false;
  /** A displayed button that sends a form. */
  hasSubmit = false;
  hasPicture = false;
}

export type Census = ReadonlyMap<Element, Contents>;

const UNSEEN = /^(head|script|style|template|datalist)$/;
const WEIGHTS: ReadonlyMap<string, number> = new Map([
  ["img", 20],
  ["video", 20],
  ["input", 10],
  ["select", 10],
  ["textarea", 20],
  ["iframe", 50],
]);

const sendsForm = (element: Element): boolean =>
  element.tag === "button"
    ? /^(submit)?$/.test(element.keyword("type"))
    : element.tag === "input" && element.keyword("type") === "submit";

function ownContents(element: Element): Contents {
  const contents = new Contents();
  contents.hasMain = isMain(element);
  contents.hasNavigation = isNavigation(element);
  contents.hasDialog = isDialog(element);
  contents.hasConsentNotice = isNamedForConsent(element);
  contents.hasSubmit = sendsForm(element);
  contents.hasPicture = element.tag === "img" || element.tag === "video";
  return contents;
}

const isDisplayed = ({ computed }: Element): boolean =>
  (computed?.box.display ?? "none") !== "none";

/** Has the elements in document order. */
export function* takeCensus(root: Element): Steps<Census> {
  const census = new Map<Element, Contents>();
  for (const pending = [root]; pending.length > 0;) {
    const element = pending.pop()!;
    const contents = ownContents(element);
    census.set(element, contents);
    const weight = WEIGHTS.get(element.tag);
    const children: Element[] = [];
    contents.all = weight ?? 0;
    for (const node of weight || element.namespace !== HTML ? [] : flatNodes(element)) {
      if (node instanceof Text) {
        contents.all += node.data.trim().length;
        contents.mentionsConsent ||= /cookie|consent/i.test(node.data);
      } else if (!UNSEEN.test(node.tag)) children.push(node);
    }
    contents.displayed = contents.all;
    while (children.length > 0) pending.push(children.pop()!);
    yield;
  }
  for (const [element, contents] of [...census].reverse()) {
    if (element.tag === "a") contents.linked = contents.all;
    const outer = element.flatParent && census.get(element.flatParent);
    if (!isDisplayed(element)) contents.displayed = 0;
    if (!outer) continue;
    outer.all += contents.all;
    outer.linked += contents.linked;
    outer.displayed += contents.displayed;
    outer.hasMain ||= contents.hasMain;
    if (!isDisplayed(element)) continue;
    outer.hasNavigation ||= contents.hasNavigation;
    outer.hasDialog ||= contents.hasDialog;
    outer.hasConsentNotice ||= contents.hasConsentNotice;
    outer.mentionsConsent ||= contents.mentionsConsent;
    outer.hasSubmit ||= contents.hasSubmit;
    outer.hasPicture ||= contents.hasPicture;
    yield;
  }
  return census;
}

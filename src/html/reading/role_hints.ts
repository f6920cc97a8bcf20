// Readability takes a class or an id for a hint at an element's role, and drops what seems a byline,
// a header or a comment. But `set_authorizer` and `add_header` name a subject, and not a role.
import { flatAncestry, flatSubtree } from "../dom/flat_tree.ts";
import type { Element } from "../dom/node.ts";
import { textContent } from "../dom/traversal.ts";

/** What Readability looks for anywhere in a name, and the same as a word of its own. */
const BYLINE_PART = /byline|author|dateline|writtenby/i;
const BYLINE_WORD = /(byline|dateline|writtenby|authors?(name|info)?)(?![a-z])/;
const CODE = /^(pre|code|kbd|samp|var|tt)$/;
const QUOTED = /^(blockquote|cite|dt)$/;
const TITLE = /^(h[1-6]|dt)$/;
const SIGNATURE = /\w\(|[{}=]|::/;
/** A byline is short, and a section's own link comes early. */
const MOST_ELEMENTS_READ = 20;

const firstWithin = (element: Element): Element[] =>
  flatSubtree(element).take(MOST_ELEMENTS_READ).toArray();

function isFalseByline(element: Element, name: string): boolean {
  if (!BYLINE_PART.test(name)) return false;
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();
  const within = firstWithin(element);
  return !BYLINE_WORD.test(words) || flatAncestry(element).some(({ tag }) => QUOTED.test(tag)) ||
    within.some(({ tag }) => CODE.test(tag)) ||
    (within.length < MOST_ELEMENTS_READ && SIGNATURE.test(textContent(element)));
}

const isCode = (element: Element): boolean =>
  flatAncestry(element).some(({ tag }) => CODE.test(tag));

/** The classes that may say what part of the page the element is. */
export function roleClasses(element: Element): string[] {
  return element.classes.length === 0 || isCode(element)
    ? []
    : element.classes.filter((name) => !isFalseByline(element, name));
}

/** Whether the id is there to be linked to: that of a title, a qualified name, or a permalink. */
export function idNamesSubject(element: Element): boolean {
  const { id, tag } = element;
  const isPermalink = (link: Element): boolean =>
    link.attribute("href") === `#${id}` && flatAncestry(link).some((at) => TITLE.test(at.tag));
  return TITLE.test(tag) || /[.(]|::/.test(id) || isCode(element) || isFalseByline(element, id) ||
    firstWithin(element).some(isPermalink);
}

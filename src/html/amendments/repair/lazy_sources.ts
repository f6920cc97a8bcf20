// Pictures whose addresses wait in `data-` attributes for a script to move them.
import type { Element } from "../../dom/node.ts";
import { subtree } from "../../dom/traversal.ts";

/** The likelier name first. The last of each takes any prefix but one for a stand-in. */
const other = (ending: string): RegExp =>
  new RegExp(`^data-(?!fallback|default|error|hover|placeholder|low|zoom)[a-z]+-${ending}$`);
const SOURCE = [/^data-(lazy-?)?src$/, /^data-(original|lazy|lazy-?load)$/, other("src")];
const SOURCE_SET = [/^data-(lazy-?)?srcset$/, /^data-original-set$/, other("srcset")];
const SIZES = [/^data-(lazy-)?sizes$/];
const BACKGROUND = [/^data-(lazy-)?(bg|background)(-?(image|img|src|url))?$/];
const PICTURE_FILE = /\.(a?png|jpe?g|gif|webp|avif|svg)([?#]|$)/i;
/** Not a flag, a colour, a template's blank or JSON. */
const ADDRESS = /^[^{}<>#"][^{}<>"]*$/;
const MOST_SOURCES = 50;

function valueOf({ attrs }: Element, names: readonly RegExp[]): string | undefined {
  return names.values().flatMap((pattern) => attrs.filter(({ name }) => pattern.test(name)))
    .map(({ value }) => value.trim()).find((value) => value !== "");
}

function addressIn(element: Element, names: readonly RegExp[]): string | undefined {
  const value = valueOf(element, names)?.replace(/^url\(['"]?|['"]?\);?$/g, "");
  return value && ADDRESS.test(value) && /[./]/.test(value) ? value : undefined;
}

/** The page has its own answer to a browser without scripts, and the picture would show twice. */
function hasFallback(element: Element): boolean {
  const whole = element.parentElement?.tag === "picture" ? element.parentElement : element;
  return [whole.nextElement, whole.previousElement].some((sibling) =>
    sibling?.tag === "noscript" && subtree(sibling).some(({ tag }) => tag === "img")
  );
}

/** The image itself, or the one that a `<source>` is for. */
export function imageOf(element: Element): Element | null {
  let at: Element | null = element;
  for (let left = MOST_SOURCES; at?.tag === "source" && left > 0; left--) at = at.nextElement;
  return at?.tag === "img" ? at : null;
}

/** The attributes that a script would give an `<img>` or `<source>`; null removes one. */
export function awaitedAttributes(element: Element): [name: string, value: string | null][] {
  if (element.tag !== "img" && element.tag !== "source") return [];
  const source = addressIn(element, SOURCE);
  const set = valueOf(element, SOURCE_SET);
  if (!(source ?? set) || hasFallback(element)) return [];
  if (element.tag === "source") {
    return element.parentElement?.tag === "picture" ? [["srcset", set ?? source!]] : [];
  }
  const ownSet = element.attribute("srcset");
  return [
    ["src", source ?? element.attribute("src")],
    ["srcset", set ?? (ownSet?.startsWith("data:") ? null : ownSet)],
    ["sizes", valueOf(element, SIZES) ?? element.attribute("sizes")],
    ["loading", element.attribute("loading") ?? "lazy"],
  ];
}

export function awaitedBackground(element: Element): string | undefined {
  if (/^(img|source|iframe|script|video|audio|link)$/.test(element.tag)) return undefined;
  const source = addressIn(element, SOURCE);
  // A box with content names a picture for some other end, such as a gallery's large view.
  const isBackground = source && PICTURE_FILE.test(source) && element.firstChild === null;
  return addressIn(element, BACKGROUND) ?? (isBackground ? source : undefined);
}

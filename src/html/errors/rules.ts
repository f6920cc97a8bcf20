// What the bug meter knows about HTML's elements.
import { html, type Token } from "parse5";

export type Problem = readonly [message: string, hint: string];

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));

export const VOID = setOf(
  "area base basefont br col embed frame hr img input link meta param source track wbr",
);
/** These may have an end tag without a start tag. */
export const IMPLIED = setOf("html head body tbody colgroup");
export const OPTIONAL_END = setOf(
  "html head body p li dt dd rt rp option optgroup caption colgroup thead tbody tfoot tr td th",
);
export const NEVER_NESTED = setOf("a form button label");
export const HOLDS_HTML = setOf("foreignobject desc title mi mo mn ms mtext annotation-xml");

export const REQUIRED_PARENTS: ReadonlyMap<string, readonly string[]> = new Map([
  ["li", ["ul", "ol", "menu", "dir"]],
  ["dt", ["dl", "div"]],
  ["dd", ["dl", "div"]],
  ["tr", ["table", "thead", "tbody", "tfoot"]],
  ["td", ["tr"]],
  ["th", ["tr"]],
  ["caption", ["table"]],
  ["option", ["select", "optgroup", "datalist"]],
  ["legend", ["fieldset"]],
  ["summary", ["details"]],
]);

const ROWS = setOf("tr script template");
export const TABLE_CHILDREN: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["table", setOf("caption colgroup col thead tbody tfoot tr script template")],
  ["thead", ROWS],
  ["tbody", ROWS],
  ["tfoot", ROWS],
  ["tr", setOf("td th script template")],
]);

const BLOCKS = "address article aside blockquote center details dialog dir div dl fieldset " +
  "figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr main menu nav ol p pre " +
  "search section summary table ul";

/** For each start tag, the open elements that it ends. */
const ENDED_BY = new Map(
  Object.entries({
    [BLOCKS]: "p head",
    body: "head",
    li: "li p",
    "dt dd": "dt dd p",
    "rt rp": "rt rp",
    option: "option",
    optgroup: "option optgroup",
    "td th": "td th",
    tr: "td th tr caption colgroup",
    "thead tbody tfoot": "td th tr caption colgroup thead tbody tfoot",
  }).flatMap(([tags, ended]) => tags.split(" ").map((tag) => [tag, setOf(ended)] as const)),
);
const SCOPES = setOf("table template select button object td th caption ul ol menu dl ruby");

export const endedBy = (tag: string): ReadonlySet<string> | undefined => ENDED_BY.get(tag);

/** Whether the open element keeps `tag` from ending those around it. */
export function shields(open: string, tag: string): boolean {
  const isTablePart = /^t([dhr]|head|body|foot)$/.test(tag);
  return isTablePart ? open === "table" || open === "template" : SCOPES.has(open);
}

/** Those that parse5 has no id for. */
const OTHER_ELEMENTS = setOf(
  "abbr acronym audio bdi bdo canvas cite data datalist del dfn ins kbd legend map mark meter " +
    "output picture progress q samp slot time video",
);
const OBSOLETE = setOf("acronym applet basefont big center dir font marquee nobr strike tt xmp");
const REQUIRED_ATTRIBUTES = new Map([
  ["img", ["src", "srcset"]],
  ["link", ["href", "imagesrcset"]],
  ["map", ["name"]],
  ["optgroup", ["label"]],
]);

export function* tagProblems(token: Token.TagToken, extra: boolean): Generator<Problem> {
  const { tagName: name, tagID, attrs } = token;
  const has = (wanted: string): boolean => attrs.some((attribute) => attribute.name === wanted);
  if (tagID === html.TAG_ID.UNKNOWN && !OTHER_ELEMENTS.has(name) && !name.includes("-")) {
    yield [`<${name}> is not an HTML element.`, "Check its spelling, or write < as &lt; in text."];
  }
  const required = REQUIRED_ATTRIBUTES.get(name);
  if (required && !required.some(has)) yield [`<${name}> has no ${required[0]}.`, "Add one."];
  if (!extra) return;
  if (OBSOLETE.has(name)) yield [`<${name}> is obsolete.`, "Use CSS for looks."];
  if (name === "img" && !has("alt")) {
    yield ["<img> has no alt.", 'Describe the image, or write alt="" if it only decorates.'];
  }
  if (attrs.some(({ name, value }) => name === "href" && /\S\s+\S/.test(value))) {
    yield ["There is a space in a URL.", "Write it as %20."];
  }
}

/** Hints for the standard's parse errors (HTML §13.2.2), by what their codes contain. */
const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/doctype/, "Write <!DOCTYPE html>."],
  [/semicolon/, "End it with a semicolon, or write & as &amp;."],
  [/reference/, "Check the name or number, or write & as &amp;."],
  [/comment/, "A comment starts with <!-- and ends at the first -->."],
  [/duplicate/, "Remove one of the two: only the first counts."],
  [/end-tag/, "An end tag holds its name and nothing else."],
  [/attribute|solidus/, 'Write attributes as name="value", with spaces between them.'],
  [/tag-name/, "Write < as &lt; in text."],
  [/eof/, "The page ends too soon: something is not closed."],
  [/cdata/, "HTML has no CDATA sections: escape the text instead."],
];

export function syntaxError(code: string): Problem {
  const words = code.replace(/^eof/, "end of file").replaceAll("-", " ");
  const hint = SYNTAX_HINTS.find(([pattern]) => pattern.test(code))?.[1];
  return [`${words[0].toUpperCase()}${words.slice(1)}.`, hint ?? "Remove the character."];
}

// Attributes of SVG and MathML elements that stand for CSS.
import type { Hint } from "../../../css/mod.ts";
import { type Element, MATHML, SVG, Text } from "../node.ts";
import { svgHints } from "./svg.ts";

const MATH_PROPERTIES = new Map([
  ["mathcolor", "color"],
  ["mathbackground", "background-color"],
  ["mathsize", "font-size"],
  ["dir", "direction"],
]);
const RELATIONS = /^[=<>\u2190-\u21ff\u2208-\u220d\u223c-\u22af]$/;
const BINARY_OPERATORS = /^[-+*\u00b1\u00b7\u00d7\u00f7\u2212\u2213\u2227-\u222a\u22c5]$/;

function mathHints(element: Element): Hint[] {
  const hints: Hint[] = [];
  const { localName, firstChild } = element;
  const text = firstChild instanceof Text ? firstChild.data.trim() : "";
  if (localName === "mi" && /^\p{L}$/u.test(text) && element.keyword("mathvariant") !== "normal") {
    hints.push(["font-style", "italic"]);
  } else if (localName === "mo" && element.previousElement) {
    if (RELATIONS.test(text)) hints.push(["margin-inline", "0.278em"]);
    else if (BINARY_OPERATORS.test(text)) hints.push(["margin-inline", "0.222em"]);
    else if (text === ",") hints.push(["margin-inline-end", "0.167em"]);
  } else if (localName === "mspace") {
    hints.push(["display", "inline-block"], ["width", element.attribute("width") ?? "0"]);
  }
  for (const { name, value } of element.attrs) {
    const property = MATH_PROPERTIES.get(name);
    if (property) hints.push([property, value]);
  }
  return hints;
}

export function foreignHints(element: Element): readonly Hint[] | null {
  if (element.namespace === SVG) return svgHints(element);
  return element.namespace === MATHML ? mathHints(element) : null;
}

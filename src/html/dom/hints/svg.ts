// SVG's presentation attributes (SVG 2 §6.6).
import type { Hint } from "../../../css/mod.ts";
import { type Element, SVG } from "../node.ts";

const names = (text: string): Set<string> => new Set(text.split(/\s+/));

const PROPERTIES = names(
  `alignment-baseline baseline-shift clip-path clip-rule color color-interpolation-filters cursor
  direction display dominant-baseline fill fill-opacity fill-rule filter flood-color flood-opacity
  font-family font-stretch font-style font-variant font-weight image-rendering lighting-color
  marker-end marker-mid marker-start mask mask-type opacity overflow paint-order pointer-events
  shape-rendering stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap
  stroke-linejoin stroke-miterlimit stroke-opacity stroke-width text-anchor text-decoration
  unicode-bidi vector-effect visibility writing-mode`,
);
/** Their attributes may leave out the unit, which CSS may not. */
const LENGTHS = names("font-size letter-spacing word-spacing transform-origin");
/** These are read where they are drawn, unless there is something to work out. */
const GEOMETRY = names("x y cx cy r rx ry width height");
const NEEDS_COMPUTING = /[(qv]|lh/i;
const BARE_NUMBER = /(?<![\w.])\d*\.?\d+(?:e[-+]?\d+)?(?![\w.%])/gi;
const MAX_LENGTH_TEXT = 200;

const withUnit = (text: string, unit: string): string =>
  text.length > MAX_LENGTH_TEXT ? text : text.replace(BARE_NUMBER, `$&${unit}`);
const asLength = (text: string): string => text.includes("(") ? text : withUnit(text, "px");

/** The `transform` attribute, in the syntax of CSS. */
function cssTransform(text: string): string {
  return text.slice(0, MAX_LENGTH_TEXT).replace(/(\w+)\s*\(([^()]*)\)\s*,?/g, (_, name, list) => {
    const values = list.trim().split(/[\s,]+/);
    if (name === "rotate" && values.length === 3) {
      const [angle, x, y] = values.map(Number);
      return `translate(${x}px,${y}px) rotate(${angle}deg) translate(${-x}px,${-y}px) `;
    }
    const unit = name === "translate" ? "px" : /^(rotate|skew)/.test(name) ? "deg" : "";
    return `${name}(${withUnit(values.join(), unit)}) `;
  });
}

export function svgHints(element: Element): Hint[] | null {
  const { localName, parentElement: parent } = element;
  const isOutermost = localName === "svg" &&
    (parent?.namespace !== SVG || parent.localName === "foreignObject");
  const hints: Hint[] = isOutermost && !parent ? [["width", "100%"], ["height", "100%"]] : [];
  for (const { name, value, namespace } of element.attrs) {
    if (namespace) continue;
    if (PROPERTIES.has(name) || (GEOMETRY.has(name) && NEEDS_COMPUTING.test(value))) {
      hints.push([name, value]);
    } else if (LENGTHS.has(name) || (isOutermost && (name === "width" || name === "height"))) {
      hints.push([name, asLength(value)]);
    } else if (isOutermost && name === "transform") hints.push([name, cssTransform(value)]);
  }
  return hints.length > 0 ? hints : null;
}

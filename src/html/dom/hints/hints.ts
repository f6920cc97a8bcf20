// Attributes that stand for CSS (HTML §15), with Chromium's choices where the standard is loose.
import { type Hint, State } from "../../../css/mod.ts";
import {
  cssString,
  parseDimension,
  parseInteger,
  parseLegacyColor,
  parseNonNegative,
} from "../microsyntax.ts";
import type { Element } from "../node.ts";
import { sizingSourceOf } from "../srcset.ts";
import { foreignHints } from "./foreign.ts";
import { framesetHints } from "./frameset.ts";
import { cellHints, tableHints, tablePartHints } from "./table.ts";

/** Adds what one attribute's value stands for. */
type Mapper = (value: string, hints: Hint[], element: Element) => void;
type Mappers = Readonly<Record<string, Mapper>>;

const mapped =
  (parse: (value: string) => string | null | undefined, ...properties: string[]) =>
  (value: string, hints: Hint[]): void => {
    const css = parse(value);
    if (css) { for (const property of properties) hints.push([property, css]); }
  };
const keywords = (table: Record<string, string>) => (value: string): string | null =>
  Object.hasOwn(table, value.toLowerCase()) ? table[value.toLowerCase()] : null;
const dimension = (...properties: string[]): Mapper => mapped(parseDimension, ...properties);
const color = (...properties: string[]): Mapper => mapped(parseLegacyColor, ...properties);
const constant = (property: string, css: string): Mapper => mapped(() => css, property);

function nonZeroDimension(value: string): string | null {
  const css = parseDimension(value);
  return css && parseFloat(css) > 0 ? css : null;
}

function pixels(value: string): string | null {
  const count = parseNonNegative(value);
  return count === null ? null : `${count}px`;
}

const FONT_SIZES = ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];

function legacyFontSize(value: string): string | null {
  const match = /^\s*([-+]?)(\d+)/.exec(value);
  if (!match) return null;
  const size = match[1] ? 3 + Number(match[1] + match[2]) : Number(match[2]);
  return FONT_SIZES[Math.max(1, Math.min(size, 7)) - 1];
}

const ORDINALS = new Map([
  ["1", "decimal"],
  ["a", "lower-alpha"],
  ["A", "upper-alpha"],
  ["i", "lower-roman"],
  ["I", "upper-roman"],
]);
const bulletType = keywords({ none: "none", disc: "disc", circle: "circle", square: "square" });

const textAlign = keywords({
  left: "left",
  right: "right",
  center: "center",
  middle: "center",
  justify: "justify",
});
/** These values move child blocks as well as text. */
const blockAlign = keywords({
  left: "-webkit-left",
  right: "-webkit-right",
  center: "-webkit-center",
  middle: "-webkit-center",
  justify: "justify",
});
const floatSide = keywords({ left: "left", right: "right" });
const embeddedAlign = keywords({
  left: "top",
  right: "top",
  top: "top",
  texttop: "text-top",
  middle: "-webkit-baseline-middle",
  center: "-webkit-baseline-middle",
  absmiddle: "middle",
  abscenter: "middle",
  bottom: "baseline",
  baseline: "baseline",
  absbottom: "bottom",
});

const GLOBAL: Mappers = {
  align: mapped(textAlign, "text-align"),
  hidden(value, hints, { localName }) {
    if (value.toLowerCase() === "until-found") hints.push(["content-visibility", "hidden"]);
    else if (localName === "embed") hints.push(["width", "0"], ["height", "0"]);
    else hints.push(["display", "none"]);
  },
  dir(value, hints, { localName, state }) {
    const isAuto = value.toLowerCase() === "auto";
    if (!isAuto && !/^(ltr|rtl)$/i.test(value)) return;
    hints.push(["direction", state & State.rightToLeft ? "rtl" : "ltr"]);
    const isPlain = isAuto && (localName === "pre" || localName === "textarea");
    if (localName !== "bdo") hints.push(["unicode-bidi", isPlain ? "plaintext" : "isolate"]);
  },
};

const SIZED: Mappers = { width: dimension("width"), height: dimension("height") };
const SPACED: Mappers = {
  hspace: dimension("margin-left", "margin-right"),
  vspace: dimension("margin-top", "margin-bottom"),
};
const FLOATED: Mappers = {
  align(value, hints) {
    mapped(floatSide, "float")(value, hints);
    mapped(embeddedAlign, "vertical-align")(value, hints);
  },
};
const mapRatio: Mapper = (value, hints, element) => {
  const sizes = [value, element.attribute("height") ?? ""].map(parseDimension);
  if (!sizes.every((size) => size?.endsWith("px"))) return;
  hints.push(["aspect-ratio", `auto ${sizes.map((size) => parseFloat(size ?? "")).join("/")}`]);
};
const WITH_RATIO: Mappers = {
  ...SIZED,
  width(value, hints, element) {
    SIZED.width(value, hints, element);
    mapRatio(value, hints, element);
  },
};
const IMAGE: Mappers = {
  ...WITH_RATIO,
  ...SPACED,
  ...FLOATED,
  border(value, hints) {
    hints.push(["border-width", pixels(value) ?? "0"], ["border-style", "solid"]);
  },
};
const BACKGROUND: Mappers = {
  bgcolor: color("background-color"),
  background: mapped((url) => url.trim() && `url(${cssString(url.trim())})`, "background-image"),
};
const TABLE_PART: Mappers = {
  ...BACKGROUND,
  align: mapped(blockAlign, "text-align"),
  valign: mapped(
    keywords({ top: "top", middle: "middle", bottom: "bottom", baseline: "baseline" }),
    "vertical-align",
  ),
  height: dimension("height"),
};
const COLUMN: Mappers = { ...TABLE_PART, width: dimension("width") };
const CELL: Mappers = {
  ...TABLE_PART,
  width: mapped(nonZeroDimension, "width"),
  height: mapped(nonZeroDimension, "height"),
  nowrap: constant("white-space", "nowrap"),
};

const BY_TAG: Readonly<Record<string, Mappers>> = {
  body: {
    ...BACKGROUND,
    text: color("color"),
    marginwidth: mapped(pixels, "margin-left", "margin-right"),
    marginheight: mapped(pixels, "margin-top", "margin-bottom"),
    leftmargin: mapped(pixels, "margin-left", "margin-right"),
    topmargin: mapped(pixels, "margin-top", "margin-bottom"),
  },
  div: { align: mapped(blockAlign, "text-align") },
  p: { align: mapped(blockAlign, "text-align") },
  pre: { wrap: constant("white-space", "pre-wrap") },
  br: {
    clear: mapped(keywords({ left: "left", right: "right", all: "both", both: "both" }), "clear"),
  },
  font: {
    color: color("color"),
    face: mapped((face) => face, "font-family"),
    size: mapped(legacyFontSize, "font-size"),
  },
  ol: { type: mapped((type) => ORDINALS.get(type), "list-style-type") },
  ul: { type: mapped(bulletType, "list-style-type") },
  li: { type: mapped((type) => ORDINALS.get(type) ?? bulletType(type), "list-style-type") },
  hr: {
    width: dimension("width"),
    align(value, hints) {
      const side = value.toLowerCase();
      hints.push(["margin-left", side === "left" ? "0" : "auto"]);
      hints.push(["margin-right", side === "right" ? "0" : "auto"]);
    },
    color(value, hints, element) {
      hints.push(["border-style", "solid"]);
      color("border-color", "background-color")(value, hints, element);
    },
    noshade(_, hints, element) {
      if (element.has("color")) return;
      hints.push(["border-style", "solid"], ["border-color", "gray"], ["background-color", "gray"]);
    },
    size(value, hints) {
      const size = parseInteger(value) ?? 0;
      hints.push(size <= 1 ? ["border-bottom-width", "0"] : ["height", `${size - 2}px`]);
    },
  },
  table: {
    ...BACKGROUND,
    width: mapped(nonZeroDimension, "width"),
    height: dimension("height"),
    cellspacing: mapped(pixels, "border-spacing"),
    bordercolor: color("border-color"),
    align(value, hints) {
      if (value.toLowerCase() === "center") hints.push(["margin-inline", "auto"]);
      else mapped(floatSide, "float")(value, hints);
    },
  },
  caption: { align: mapped(keywords({ top: "top", bottom: "bottom" }), "caption-side") },
  colgroup: COLUMN,
  col: COLUMN,
  thead: TABLE_PART,
  tbody: TABLE_PART,
  tfoot: TABLE_PART,
  tr: TABLE_PART,
  td: CELL,
  th: CELL,
  legend: {
    align: mapped(keywords({ left: "left", right: "right", center: "center" }), "justify-self"),
  },
  textarea: { wrap: mapped(keywords({ off: "pre" }), "white-space") },
  img: IMAGE,
  object: { ...IMAGE, ...SIZED },
  embed: { ...SIZED, ...SPACED, ...FLOATED },
  video: WITH_RATIO,
  canvas: { width: mapRatio },
  iframe: {
    ...SIZED,
    ...FLOATED,
    frameborder: mapped((value) => parseInteger(value) ? null : "0", "border-width"),
  },
  marquee: { ...SIZED, ...SPACED, bgcolor: BACKGROUND.bgcolor },
};

const mappersByTag = new Map<string, ReadonlyMap<string, Mapper>>();

function mappersOf(tag: string): ReadonlyMap<string, Mapper> {
  let mappers = mappersByTag.get(tag);
  if (!mappers) {
    mappersByTag.set(tag, mappers = new Map(Object.entries({ ...GLOBAL, ...BY_TAG[tag] })));
  }
  return mappers;
}

/** The hints that come from anything but the value of one attribute of the element's own. */
function contextHints(element: Element, tag: string): readonly Hint[] | null {
  switch (tag) {
    case "td":
    case "th":
      return cellHints(element);
    case "table":
      return tableHints(element);
    case "thead":
    case "tbody":
    case "tfoot":
    case "colgroup":
      return tablePartHints(element);
    case "frameset":
      return framesetHints(element);
    case "bdi":
      return [["direction", element.state & State.rightToLeft ? "rtl" : "ltr"]];
    default:
      return null;
  }
}

function sourceSizeHints(source: Element): Hint[] {
  const hints: Hint[] = [["width", "auto"], ["height", "auto"], ["aspect-ratio", "auto"]];
  for (const name of ["width", "height"]) {
    WITH_RATIO[name](source.attribute(name) ?? "", hints, source);
  }
  return hints;
}

export function presentationalHints(element: Element): readonly Hint[] | null {
  const { tag, attrs } = element;
  if (tag === "") return foreignHints(element);
  const fromContext = contextHints(element, tag);
  const isImage = tag === "input" && element.keyword("type") === "image";
  let hints: Hint[] | null = null;
  for (let i = 0; i < attrs.length; i++) {
    const { name, value } = attrs[i];
    if (name === "class" || name === "href" || name === "id") continue;
    const mapper = mappersOf(isImage ? "img" : Object.hasOwn(BY_TAG, tag) ? tag : "").get(name);
    mapper?.(value, hints ??= fromContext ? [...fromContext] : [], element);
  }
  const source = tag === "img" && sizingSourceOf(element);
  return source ? [...hints ?? [], ...sourceSizeHints(source)] : hints ?? fromContext;
}

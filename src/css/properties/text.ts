// Inline layout, white space, line breaking and text decoration.
import type { StyleAttrs } from "../../dw/style/style.ts";
import type { TextAlign } from "../../dw/style/values.ts";
import type { FinishedValues } from "../computed/values.ts";
import { lookUp } from "../syntax/text.ts";
import { color } from "../values/color.ts";
import { lengthPercentage, positiveLength } from "../values/numeric.ts";
import {
  anyOrder,
  either,
  keywords,
  keywordSet,
  keywordTable,
  listOrNone,
  map,
  orAuto,
  type Parser,
  string,
} from "../values/value.ts";
import { exactLineWidth, factor } from "./border.ts";
import { shadows } from "./effects.ts";
import {
  alias,
  boxProperty,
  longhand,
  multiFieldProperty,
  type Property,
  shorthand,
  valueProperty,
} from "./property.ts";
import { literal, taking, unordered, webkitAliases } from "./shorthand_kinds.ts";

const plainAlignment = keywords("start", "end", "left", "right", "center", "justify");

function matchParent(align: TextAlign, { box }: FinishedValues): TextAlign {
  if (align !== "start" && align !== "end") return align;
  return (align === "start") === (box.direction === "ltr") ? "left" : "right";
}

const textAlign: Parser<TextAlign | "justify-all"> = either(
  either(
    plainAlignment,
    keywords("justify-all", "-webkit-left", "-webkit-right", "-webkit-center"),
  ),
  map(
    keywords("match-parent", "-webkit-match-parent", "-internal-center"),
    (keyword, { parent, isRoot }) => {
      if (parent.justifiesAll) return "justify-all";
      const inherited = parent.box.textAlign;
      // A header cell is centred unless an ancestor asked for something (HTML §15.3.8).
      if (keyword === "-internal-center") return inherited === "start" ? "center" : inherited;
      return isRoot ? inherited : matchParent(inherited, parent);
    },
  ),
);

const textAlignProperty = longhand({
  name: "text-align",
  isInherited: true,
  cost: "layout",
  interpolation: "discrete",
  boxFields: ["textAlign"],
  parser: textAlign,
  set(style, align) {
    style.justifiesAll = align === "justify-all";
    style.box.textAlign = align === "justify-all" ? "justify" : align;
  },
  copy(from, to) {
    to.justifiesAll = from.justifiesAll;
    to.box.textAlign = from.box.textAlign;
  },
});

const textAlignLast = either(
  orAuto(plainAlignment),
  map(
    keywords("match-parent"),
    (_, { parent }) =>
      parent.textAlignLast === "auto" ? "auto" : matchParent(parent.textAlignLast, parent),
  ),
);

const textIndent: Parser<
  Pick<StyleAttrs, "textIndent" | "textIndentHanging" | "textIndentEachLine">
> = (input) => {
  const [indent, hanging, eachLine] =
    anyOrder(input, lengthPercentage, keywords("hanging"), keywords("each-line")) ?? [];
  if (!indent) return null;
  return (context) => ({
    textIndent: indent(context),
    textIndentHanging: hanging !== null,
    textIndentEachLine: eachLine !== null,
  });
};

const WHITE_SPACE: Readonly<Record<string, readonly string[]>> = {
  normal: ["collapse", "wrap"],
  pre: ["preserve", "nowrap"],
  "pre-wrap": ["preserve", "wrap"],
  "pre-line": ["preserve-breaks", "wrap"],
};

const spacing = either(keywordTable({ normal: 0 }), lengthPercentage);

export const TEXT_PROPERTIES: readonly Property[] = [
  boxProperty(
    "verticalAlign",
    "layout",
    "continuous",
    either(
      keywords(
        "baseline",
        "sub",
        "super",
        "text-top",
        "text-bottom",
        "middle",
        "top",
        "bottom",
        "-webkit-baseline-middle",
      ),
      lengthPercentage,
    ),
  ),
  textAlignProperty,
  valueProperty("textAlignLast", "layout", "discrete", textAlignLast),
  boxProperty(
    "textJustify",
    "layout",
    "discrete",
    either(
      keywords("auto", "none", "inter-word", "inter-character"),
      keywordTable({ distribute: "inter-character" }),
    ),
  ),
  multiFieldProperty(
    ["textIndent", "textIndentHanging", "textIndentEachLine"],
    "layout",
    "continuous",
    textIndent,
  ),
  boxProperty(
    "textTransform",
    "layout",
    "discrete",
    keywords(
      "none",
      "capitalize",
      "uppercase",
      "lowercase",
      "full-width",
      "full-size-kana",
      "math-auto",
    ),
  ),
  boxProperty("textOverflow", "layout", "discrete", keywords("clip", "ellipsis")),
  valueProperty("letterSpacing", "layout", "continuous", spacing),
  valueProperty("wordSpacing", "layout", "continuous", spacing),
  boxProperty("tabSize", "layout", "continuous", either(factor, positiveLength)),

  boxProperty(
    "whiteSpaceCollapse",
    "layout",
    "discrete",
    keywords("collapse", "preserve", "preserve-breaks", "break-spaces"),
  ),
  boxProperty("textWrapMode", "layout", "discrete", keywords("wrap", "nowrap")),
  boxProperty(
    "textWrapStyle",
    "layout",
    "discrete",
    keywords("auto", "balance", "pretty", "stable"),
  ),
  unordered("text-wrap", ["text-wrap-mode", "text-wrap-style"]),
  shorthand(
    "white-space",
    ["white-space-collapse", "text-wrap-mode"],
    (input, [collapse, wrap]) => {
      const values = lookUp(WHITE_SPACE, input.peekKeyword());
      if (!values) return anyOrder(input, taking(collapse.parse), taking(wrap.parse));
      input.next();
      return values.map(literal);
    },
  ),
  boxProperty(
    "wordBreak",
    "layout",
    "discrete",
    keywords("normal", "break-all", "keep-all", "break-word", "auto-phrase"),
  ),
  boxProperty("overflowWrap", "layout", "discrete", keywords("normal", "break-word", "anywhere")),
  alias("word-wrap", "overflow-wrap"),
  boxProperty(
    "lineBreak",
    "layout",
    "discrete",
    keywords("auto", "loose", "normal", "strict", "anywhere"),
  ),
  boxProperty("hyphens", "layout", "discrete", keywords("none", "manual", "auto")),
  boxProperty(
    "hyphenateCharacter",
    "layout",
    "discrete",
    either(keywordTable({ auto: null }), string),
  ),

  valueProperty(
    "textDecorationLine",
    "paint",
    "discrete",
    listOrNone(keywordSet(["underline"], ["overline"], ["line-through"], ["blink"])),
    { boxFields: ["textDecorations"] },
  ),
  valueProperty(
    "textDecorationStyle",
    "paint",
    "discrete",
    keywords("solid", "double", "dotted", "dashed", "wavy"),
    { boxFields: ["textDecorations"] },
  ),
  valueProperty("textDecorationColor", "paint", "continuous", color, {
    boxFields: ["textDecorations"],
  }),
  valueProperty(
    "textDecorationThickness",
    "paint",
    "continuous",
    either(keywords("auto", "from-font"), lengthPercentage),
    { boxFields: ["textDecorations"] },
  ),
  valueProperty("textUnderlineOffset", "paint", "continuous", orAuto(lengthPercentage), {
    boxFields: ["textDecorations"],
  }),
  unordered(
    "text-decoration",
    ["line", "style", "color", "thickness"].map((part) => `text-decoration-${part}`),
  ),
  valueProperty("textStrokeWidth", "overflow", "continuous", exactLineWidth, {
    name: "-webkit-text-stroke-width",
    boxFields: ["textStroke"],
  }),
  valueProperty("textStrokeColor", "paint", "continuous", color, {
    name: "-webkit-text-stroke-color",
    boxFields: ["textStroke"],
  }),
  unordered("-webkit-text-stroke", ["-webkit-text-stroke-width", "-webkit-text-stroke-color"]),
  boxProperty("textShadow", "overflow", "continuous", shadows(false)),
  ...webkitAliases("hyphenate-character", "line-break"),
];

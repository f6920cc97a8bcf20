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
import { factor } from "./border.ts";
import { shadows } from "./effects.ts";
import {
  alias,
  boxFields,
  boxProperty,
  longhand,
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

const textAlignProperty = longhand(
  "text-align",
  true,
  textAlign,
  (style, align) => {
    style.justifiesAll = align === "justify-all";
    style.box.textAlign = align === "justify-all" ? "justify" : align;
  },
  (from, to) => {
    to.justifiesAll = from.justifiesAll;
    to.box.textAlign = from.box.textAlign;
  },
);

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
  valueProperty("textAlignLast", textAlignLast),
  boxProperty(
    "textJustify",
    either(
      keywords("auto", "none", "inter-word", "inter-character"),
      keywordTable({ distribute: "inter-character" }),
    ),
  ),
  boxFields(["textIndent", "textIndentHanging", "textIndentEachLine"], textIndent),
  boxProperty(
    "textTransform",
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
  boxProperty("textOverflow", keywords("clip", "ellipsis")),
  valueProperty("letterSpacing", spacing),
  valueProperty("wordSpacing", spacing),
  boxProperty("tabSize", either(factor, positiveLength)),

  boxProperty(
    "whiteSpaceCollapse",
    keywords("collapse", "preserve", "preserve-breaks", "break-spaces"),
  ),
  boxProperty("textWrapMode", keywords("wrap", "nowrap")),
  boxProperty("textWrapStyle", keywords("auto", "balance", "pretty", "stable")),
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
    keywords("normal", "break-all", "keep-all", "break-word", "auto-phrase"),
  ),
  boxProperty("overflowWrap", keywords("normal", "break-word", "anywhere")),
  alias("word-wrap", "overflow-wrap"),
  boxProperty("lineBreak", keywords("auto", "loose", "normal", "strict", "anywhere")),
  boxProperty("hyphens", keywords("none", "manual", "auto")),
  boxProperty("hyphenateCharacter", either(keywordTable({ auto: null }), string)),

  valueProperty(
    "textDecorationLine",
    listOrNone(keywordSet(["underline"], ["overline"], ["line-through"], ["blink"])),
  ),
  valueProperty("textDecorationStyle", keywords("solid", "double", "dotted", "dashed", "wavy")),
  valueProperty("textDecorationColor", color),
  valueProperty("textDecorationThickness", either(keywords("auto", "from-font"), lengthPercentage)),
  valueProperty("textUnderlineOffset", orAuto(lengthPercentage)),
  unordered(
    "text-decoration",
    ["line", "style", "color", "thickness"].map((part) => `text-decoration-${part}`),
  ),
  boxProperty("textShadow", shadows(false)),
  ...webkitAliases("hyphenate-character", "line-break"),
];

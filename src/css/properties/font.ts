import { ITALIC_SLANT } from "../../dw/graphics/web_font.ts";
import { evaluateLength, MAX_LENGTH } from "../../dw/style/length.ts";
import type { FontAttrs, FontFamily } from "../../dw/style/values.ts";
import { clamp } from "../../lout/geometry.ts";
import { EMPTY } from "../computed/values.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import {
  angle,
  integerFrom,
  numberFrom,
  positiveLengthPercentage,
  positivePercentage,
} from "../values/numeric.ts";
import {
  commaList,
  constant,
  either,
  isReserved,
  keywords,
  keywordSet,
  keywordTable,
  map,
  type Parser,
} from "../values/value.ts";
import { factor } from "./border.ts";
import { fontSize } from "./font_size.ts";
import { eatOpenTypeTag, FONT_TUNING_PROPERTIES } from "./font_tuning.ts";
import {
  alias,
  boxProperty,
  multiFieldProperty,
  Phase,
  type Property,
  shorthand,
  valueProperty,
} from "./property.ts";
import { literal, webkitAliases } from "./shorthand_kinds.ts";

type Features = FontAttrs["fontFeatures"];

const GENERIC_FAMILIES = [
  "serif",
  "sans-serif",
  "monospace",
  "cursive",
  "fantasy",
  "system-ui",
  "math",
];

export function parseFamily(input: Stream): FontFamily | null {
  const generic = input.eatOneOf(GENERIC_FAMILIES);
  if (generic) return { name: generic, generic: true };
  const quoted = input.eatString();
  if (quoted !== null) return { name: quoted, generic: false };
  const words = input.repeat((at) => at.peek().type === "ident" ? at.next() : null);
  if (words.length === 0 || (words.length === 1 && isReserved(words[0].name))) return null;
  return { name: words.map(({ text }) => text).join(" "), generic: false };
}

const fontFamily: Parser<readonly FontFamily[]> = (input) => {
  const families = input.separated(",", parseFamily);
  return families && (({ environment: { host } }) => host.resolveFamilies?.(families) ?? families);
};

const bolder = (weight: number) => weight < 350 ? 400 : weight < 550 ? 700 : Math.max(weight, 900);
const lighter = (weight: number) => weight < 550 ? Math.min(weight, 100) : weight < 750 ? 400 : 700;

export const weightNumber: Parser<number> = (input) =>
  input.peek().number > 1000 ? null : map(numberFrom(1), (weight) => Math.min(weight, 1000))(input);

const fontWeight: Parser<number> = either(
  either(
    keywordTable({ normal: 400, bold: 700 }),
    map(keywordTable({ bolder, lighter }), (step, { parent }) => step(parent.box.fontWeight)),
  ),
  weightNumber,
);

/** In degrees. Beyond a right angle a literal is invalid, and a calculation is clamped. */
export const obliqueAngle: Parser<number> = (input) => {
  const { name, number } = input.peek();
  if (name === "deg" && Math.abs(number) > 90) return null;
  return map(angle, (degrees) => clamp(degrees, -90, 90))(input);
};

const fontStyle: Parser<Required<Pick<FontAttrs, "fontStyle" | "fontSlant">>> = (input) => {
  const keyword = input.eatOneOf(["normal", "italic", "oblique"]);
  if (keyword === null) return null;
  const slant = keyword === "oblique" ? input.attempt(obliqueAngle) : null;
  return (context) => {
    const fontSlant = slant ? slant(context) : ITALIC_SLANT;
    return { fontStyle: fontSlant === 0 ? "normal" : keyword, fontSlant };
  };
};

export const stretchKeyword = keywordTable({
  "ultra-condensed": 50,
  "extra-condensed": 62.5,
  condensed: 75,
  "semi-condensed": 87.5,
  normal: 100,
  "semi-expanded": 112.5,
  expanded: 125,
  "extra-expanded": 150,
  "ultra-expanded": 200,
});

/** Only small capitals are drawn; the other values fall back on the nearest. */
const fontVariantCaps = keywordTable({
  normal: "normal",
  "small-caps": "small-caps",
  "all-small-caps": "all-small-caps",
  "petite-caps": "small-caps",
  "all-petite-caps": "all-small-caps",
  unicase: "normal",
  "titling-caps": "normal",
});

/** Each group maps keywords that exclude each other to OpenType tags; "-" turns a feature off. */
function variantKeywords(...groups: Record<string, string>[]): Parser<Features> {
  const tags: Record<string, string> = Object.assign({}, ...groups);
  const parse = keywordSet(...groups.map(Object.keys));
  return map(
    parse,
    (names) =>
      names.flatMap((name) => tags[name].split(" ")).map((tag) =>
        [tag.slice(-4), tag[0] === "-" ? 0 : 1] as const
      ),
  );
}

const noLigatures = variantKeywords({ none: "-liga -clig -dlig -hlig -calt" });
const ligatures = variantKeywords(
  { "common-ligatures": "liga clig", "no-common-ligatures": "-liga -clig" },
  { "discretionary-ligatures": "dlig", "no-discretionary-ligatures": "-dlig" },
  { "historical-ligatures": "hlig", "no-historical-ligatures": "-hlig" },
  { contextual: "calt", "no-contextual": "-calt" },
);
const numerals = variantKeywords(
  { "lining-nums": "lnum", "oldstyle-nums": "onum" },
  { "proportional-nums": "pnum", "tabular-nums": "tnum" },
  { "diagonal-fractions": "frac", "stacked-fractions": "afrc" },
  { ordinal: "ordn" },
  { "slashed-zero": "zero" },
);
const eastAsian = variantKeywords(
  {
    jis78: "jp78",
    jis83: "jp83",
    jis90: "jp90",
    jis04: "jp04",
    simplified: "smpl",
    traditional: "trad",
  },
  { "full-width": "fwid", "proportional-width": "pwid" },
  { ruby: "ruby" },
);
const position = variantKeywords({ sub: "subs", super: "sups" });
const orNormal = (parser: Parser<Features>): Parser<Features> =>
  either(keywordTable({ normal: EMPTY }), parser);

const featureSetting: Parser<Features[number]> = (input) => {
  const tag = eatOpenTypeTag(input);
  if (tag === null) return null;
  return input.atEnd
    ? constant([tag, 1])
    : map(either(keywordTable({ on: 1, off: 0 }), integerFrom(0)), (value) => [tag, value])(input);
};

export const featureSettings = orNormal(commaList(featureSetting));

const lineHeight = either(
  either(keywords("normal"), factor),
  map(
    positiveLengthPercentage,
    (height, { style }) => Math.min(evaluateLength(height, style.box.fontSize), MAX_LENGTH),
  ),
);

const VARIANT_PARTS = ["caps", "ligatures", "numeric", "east-asian", "position"].map((part) =>
  `font-variant-${part}`
);

function splitVariant(input: Stream): (Components | null)[] | null {
  if (input.eatKeyword("normal")) return [];
  if (input.eatKeyword("none")) return [null, literal("none")];
  const parsers = [fontVariantCaps, ligatures, numerals, eastAsian, position];
  const words = input.takeRest();
  const parts = parsers.map((parse) =>
    words.filter((word) => word.name !== "normal" && parse(input.over([word])))
  );
  return parts.flat().length === words.length ? parts : null;
}

const SYSTEM_FONTS: Readonly<Record<string, string>> = {
  caption: "16px",
  icon: "16px",
  menu: "16px",
  "message-box": "16px",
  "small-caption": "16px",
  "status-bar": "16px",
  "-webkit-control": "10pt",
  "-webkit-small-control": "10pt",
  "-webkit-mini-control": "10pt",
};

function splitFont(input: Stream): (Components | null)[] | null {
  const systemSize = lookUp(SYSTEM_FONTS, input.peekKeyword());
  if (systemSize) return input.next() && [literal("Arial"), literal(systemSize)];
  // Each `normal` stands for any one of the four.
  const prefixes = [fontStyle, fontWeight, stretchKeyword, keywords("small-caps")];
  const values: (Components | null)[] = prefixes.map(() => null);
  for (let count = 0; count < prefixes.length; count++) {
    if (input.eatKeyword("normal")) continue;
    if (!prefixes.some((parse, index) => !values[index] && (values[index] = input.take(parse)))) {
      break;
    }
  }
  const size = input.take(fontSize);
  const height = input.eatDelim("/") ? input.take(lineHeight) : [];
  const family = input.take(fontFamily);
  return size && height && family && [family, size, height, ...values];
}

const FONT = { phase: Phase.font };

export const FONT_PROPERTIES: readonly Property[] = [
  boxProperty("fontFamily", "layout", "discrete", fontFamily, FONT),
  valueProperty("unscaledFontSize", "layout", "continuous", fontSize, {
    ...FONT,
    name: "font-size",
    boxFields: ["fontSize"],
  }),
  boxProperty("fontWeight", "layout", "continuous", fontWeight, FONT),
  { ...multiFieldProperty(["fontStyle", "fontSlant"], "layout", "continuous", fontStyle), ...FONT },
  boxProperty(
    "fontStretch",
    "layout",
    "continuous",
    either(stretchKeyword, positivePercentage),
    FONT,
  ),
  alias("font-width", "font-stretch"),
  boxProperty("fontVariantCaps", "layout", "discrete", fontVariantCaps, FONT),
  valueProperty(
    "fontKerning",
    "layout",
    "discrete",
    keywordTable({ auto: EMPTY, normal: [["kern", 1]], none: [["kern", 0]] }),
    { boxFields: ["fontFeatures"] },
  ),
  valueProperty(
    "fontVariantLigatures",
    "layout",
    "discrete",
    orNormal(either(noLigatures, ligatures)),
    { boxFields: ["fontFeatures"] },
  ),
  valueProperty("fontVariantNumeric", "layout", "discrete", orNormal(numerals), {
    boxFields: ["fontFeatures"],
  }),
  valueProperty("fontVariantEastAsian", "layout", "discrete", orNormal(eastAsian), {
    boxFields: ["fontFeatures"],
  }),
  valueProperty("fontVariantPosition", "layout", "discrete", orNormal(position), {
    boxFields: ["fontFeatures"],
  }),
  valueProperty("fontFeatureSettings", "layout", "discrete", featureSettings, {
    boxFields: ["fontFeatures"],
  }),
  boxProperty("lineHeight", "layout", "continuous", lineHeight, { phase: Phase.lineHeight }),
  shorthand("font-variant", VARIANT_PARTS, splitVariant),
  shorthand("font", [
    "font-family",
    "font-size",
    "line-height",
    "font-style",
    "font-weight",
    "font-stretch",
    ...VARIANT_PARTS,
    "font-kerning",
    "font-feature-settings",
    "font-variation-settings",
    "font-optical-sizing",
    "font-size-adjust",
  ], splitFont),
  ...FONT_TUNING_PROPERTIES,
  ...webkitAliases("font-feature-settings"),
];

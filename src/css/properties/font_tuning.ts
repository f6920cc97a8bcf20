// The properties that tune a font once it has been chosen.
import type { FontSettings } from "../../dw/graphics/web_font.ts";
import type { FontSizeAdjust } from "../../dw/style/values.ts";
import { EMPTY } from "../computed/values.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { number, positiveNumber } from "../values/numeric.ts";
import {
  anyOrder,
  commaList,
  dashedName,
  either,
  keywords,
  keywordTable,
  map,
  orNone,
  type Parser,
} from "../values/value.ts";
import { boxProperty, Phase, type Property, shorthand } from "./property.ts";
import { literal } from "./shorthand_kinds.ts";

export function eatOpenTypeTag(input: Stream): string | null {
  const tag = input.eatString();
  return tag !== null && /^[ -~]{4}$/.test(tag) ? tag : null;
}

const variation: Parser<FontSettings[number]> = (input) => {
  const tag = eatOpenTypeTag(input);
  return tag === null ? null : map(number, (value) => [tag, value])(input);
};

export const variationSettings: Parser<FontSettings> = either(
  keywordTable({ normal: EMPTY }),
  commaList(variation),
);

const METRICS = ["ex-height", "cap-height", "ch-width", "ic-width", "ic-height"] as const;

const sizeAdjust: Parser<FontSizeAdjust> = (input) => {
  const metric = input.eatOneOf(METRICS) ?? "ex-height";
  return map(either(keywords("from-font"), positiveNumber), (value) => ({ metric, value }))(input);
};

const palette = either(keywords("normal", "light", "dark"), dashedName);

const SYNTHESES = ["weight", "style", "small-caps"];

function splitSynthesis(input: Stream): Components[] | null {
  const allowed = input.eatKeyword("none")
    ? []
    : anyOrder(input, ...SYNTHESES.map((kind) => (at: Stream) => at.eatOneOf([kind])));
  return allowed && SYNTHESES.map((_, index) => literal(allowed[index] ? "auto" : "none"));
}

const FONT = { phase: Phase.font };
const autoOrNone = keywords("auto", "none");

export const FONT_TUNING_PROPERTIES: readonly Property[] = [
  boxProperty("fontVariationSettings", "layout", "continuous", variationSettings, FONT),
  boxProperty("fontOpticalSizing", "layout", "discrete", autoOrNone, FONT),
  boxProperty("fontSizeAdjust", "layout", "continuous", orNone(sizeAdjust), FONT),
  // These pick another `Font`, which lines keep.
  boxProperty("fontPalette", "layout", "discrete", palette, FONT),
  boxProperty("fontSynthesisWeight", "layout", "discrete", autoOrNone, FONT),
  boxProperty("fontSynthesisStyle", "layout", "discrete", autoOrNone, FONT),
  boxProperty("fontSynthesisSmallCaps", "layout", "discrete", autoOrNone, FONT),
  shorthand("font-synthesis", SYNTHESES.map((kind) => `font-synthesis-${kind}`), splitSynthesis),
];

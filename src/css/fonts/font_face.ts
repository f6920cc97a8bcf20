// The descriptors of `@font-face` (css-fonts-4 §4).
import {
  type FaceDescription,
  ITALIC_SLANT,
  type NumberRange,
} from "../../dw/graphics/web_font.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Context } from "../computed/context.ts";
import { featureSettings, obliqueAngle, stretchKeyword, weightNumber } from "../properties/font.ts";
import { variationSettings } from "../properties/font_tuning.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import { splitAt } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { positivePercentage } from "../values/numeric.ts";
import {
  constant,
  either,
  keywords,
  keywordTable,
  map,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { eatFamilyName, familyName, readDescriptors } from "./descriptors.ts";
import { FONT_FORMATS, FONT_TECHNOLOGIES } from "../values/font_formats.ts";
import { unicodeRange } from "./unicode_range.ts";

export type FontDisplay = "auto" | "block" | "swap" | "fallback" | "optional";

export interface FontSource {
  readonly kind: "url" | "local";
  /** An absolute URL, or an installed font's own name. */
  readonly name: string;
}

export interface FontFaceRule {
  readonly family: string;
  readonly sources: readonly FontSource[];
  readonly display: FontDisplay;
  readonly description: FaceDescription;
}

function eatFormat(input: Stream): string | null {
  const quoted = input.eatString()?.toLowerCase().replace(/-variations$/, "");
  return quoted === undefined
    ? input.eatOneOf(FONT_FORMATS)
    : FONT_FORMATS.find((format) => format === quoted) ?? null;
}

const eatTechnologies = (input: Stream): string[] | null =>
  input.separated(",", (part) => part.eatOneOf(FONT_TECHNOLOGIES));

/** Null for one that is invalid, or of a kind that cannot be used. */
function eatSource(input: Stream): FontSource | null {
  if (input.peekFunction() === "local") {
    const name = input.inside(eatFamilyName);
    return name === null ? null : { kind: "local", name };
  }
  const href = input.eatUrl();
  if (!href) return null;
  const hasFormat = input.peekFunction() === "format";
  if (hasFormat && !input.inside(eatFormat)) return null;
  if (input.peekFunction() === "tech" && !input.inside(eatTechnologies)) return null;
  if (/^data:/i.test(href)) return { kind: "url", name: href };
  const url = URL.parse(href, input.source.url);
  // Rules that also serve Internet Explorer name its format first, and without a hint.
  return url && (hasFormat || !/\.eot$/i.test(url.pathname))
    ? { kind: "url", name: url.href }
    : null;
}

const sources: Parser<readonly FontSource[]> = (input) => {
  const usable = splitAt(input.takeRest(), ",")
    .flatMap((components) => input.over(components).whole(eatSource) ?? []);
  return usable.length > 0 ? constant(usable) : null;
};

const rangeOf = (parser: Parser<number>, max = 2): Parser<NumberRange> =>
  map(spaceList(parser, max), (ends) => [Math.min(...ends), Math.max(...ends)]);

const orAuto = (parser: Parser<NumberRange>): Parser<NumberRange | null> =>
  either(keywordTable({ auto: null }), parser);

const weight = orAuto(rangeOf(either(keywordTable({ normal: 400, bold: 700 }), weightNumber)));
const width = orAuto(either(rangeOf(stretchKeyword, 1), rangeOf(positivePercentage)));

const slant = orAuto((input) => {
  const keyword = input.eatOneOf(["normal", "italic", "oblique"]);
  if (keyword === "oblique" && !input.atEnd) return rangeOf(obliqueAngle)(input);
  return keyword && constant(keyword === "normal" ? [0, 0] : [ITALIC_SLANT, ITALIC_SLANT]);
});

const share = map(positivePercentage, (percent) => percent / 100);
const override = either(keywordTable({ normal: null }), share);
const display = keywords<FontDisplay>("auto", "block", "swap", "fallback", "optional");

/** Null for a rule without a family or a usable source. */
export function parseFontFace(block: DeclarationBlock, context: Context): FontFaceRule | null {
  const read = readDescriptors(block, context);
  const family = read(familyName, "font-family");
  const usable = read(sources, "src");
  if (family === null || usable === null) return null;
  const most = LIMITS.fontFeatures.value;
  return {
    family,
    sources: usable,
    display: read(display, "font-display") ?? "auto",
    description: {
      weight: read(weight, "font-weight"),
      width: read(width, "font-width", "font-stretch"),
      slant: read(slant, "font-style"),
      unicodeRange: read(unicodeRange, "unicode-range"),
      features: read(featureSettings, "font-feature-settings")?.slice(-most) ?? [],
      variations: read(variationSettings, "font-variation-settings")?.slice(-most) ?? [],
      sizeAdjust: read(share, "size-adjust") ?? 1,
      ascent: read(override, "ascent-override"),
      descent: read(override, "descent-override"),
      lineGap: read(override, "line-gap-override"),
    },
  };
}

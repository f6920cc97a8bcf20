// Widths, heights and their limits (css-sizing-3), with calc-size() (css-values-5 §10).
import { evaluateLength, type Length } from "../../dw/style/length.ts";
import type { StyleAttrs } from "../../dw/style/style.ts";
import type { SizeFormula, SizeKeyword, SizeProperty } from "../../dw/style/values.ts";
import type { ComputedValues } from "../computed/values.ts";
import { parseSum } from "../values/calc.ts";
import { clampLength } from "../values/length_math.ts";
import { lengthPercentage, positiveLengthPercentage } from "../values/numeric.ts";
import { Dimension } from "../values/units.ts";
import { either, keywords, keywordTable, map, type Parser } from "../values/value.ts";
import { hyphenate, type Longhand, longhand } from "./property.ts";

interface Size<Keyword> {
  readonly basis: Length | SizeKeyword | Keyword;
  readonly formula?: SizeFormula;
}

const sizeKeyword: Parser<SizeKeyword> = either(
  keywords("min-content", "max-content", "fit-content", "stretch"),
  keywordTable({
    "-webkit-min-content": "min-content",
    "-webkit-max-content": "max-content",
    "-webkit-fit-content": "fit-content",
    "-webkit-fill-available": "stretch",
  }),
);

/** `size` may be used many times at each level of nesting, so it must be cheap to ask again. */
function remembered(length: Length): Length {
  if (typeof length === "number" || !length.evaluate) return length;
  let last = { base: NaN, result: 0 };
  return {
    ...length,
    evaluate(base) {
      if (!Object.is(base, last.base)) last = { base, result: evaluateLength(length, base) };
      return last.result;
    },
  };
}

function calcSize<K extends string>(keyword: Parser<SizeKeyword | K>): Parser<Size<K>> {
  const parse: Parser<Size<K>> = (input) => {
    const plainBasis = either(keyword, either(lengthPercentage, keywordTable({ any: 0 })));
    const parsedBasis = either(map(plainBasis, (basis): Size<K> => ({ basis })), nested)(input);
    if (!parsedBasis || !input.eatDelim(",")) return null;
    let size: Length = 0;
    const names = { size: { dimension: Dimension.length, value: () => size } };
    const calculation = parseSum(input, { percentages: Dimension.length, names });
    if (calculation?.dimension !== Dimension.length) return null;
    return (context) => {
      const { basis, formula: inner } = parsedBasis(context);
      let laidOut = 0;
      size = typeof basis === "string"
        ? { px: 0, percent: 0, evaluate: () => laidOut }
        : remembered(basis);
      const result = clampLength(calculation.value(context), 0);
      if (typeof basis !== "string") return { basis: result };
      const formula: SizeFormula = (keywordSize, base) => {
        laidOut = inner ? inner(keywordSize, base) : keywordSize;
        return evaluateLength(result, base);
      };
      return { basis, formula };
    };
  };
  const nested: Parser<Size<K>> = (input) =>
    input.peekFunction() === "calc-size" ? input.inside(parse) : null;
  return nested;
}

/** `ownKeyword` reads the keywords that this property has beside the intrinsic sizes. */
export function sizeProperty<P extends SizeProperty>(
  key: P,
  ownKeyword: Parser<Extract<StyleAttrs[P], string>>,
): Longhand {
  type Keyword = Extract<StyleAttrs[P], string>;
  const keyword = either(ownKeyword, sizeKeyword);
  const plain = map(
    either(positiveLengthPercentage, keyword),
    (basis): Size<Keyword> => ({ basis }),
  );
  function set({ box }: ComputedValues, { basis, formula }: Size<Keyword>): void {
    box[key] = basis as StyleAttrs[P];
    if (formula) box.sizeFormulas = { ...box.sizeFormulas, [key]: formula };
  }
  return longhand({
    name: hyphenate(key),
    isInherited: false,
    cost: "layout",
    interpolation: "continuous",
    boxFields: [key, "sizeFormulas"],
    parser: either(plain, calcSize(keyword)),
    set,
    copy: ({ box }, to) =>
      set(to, { basis: box[key] as Keyword, formula: box.sizeFormulas?.[key] }),
  });
}

// The descriptors of `@font-palette-values` (css-fonts-4 §9.2).
import type { FontPalette } from "../../dw/graphics/web_font.ts";
import type { Context } from "../computed/context.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import { color } from "../values/color.ts";
import { integerFrom } from "../values/numeric.ts";
import { commaList, either, keywords, type Parser } from "../values/value.ts";
import { familyName, readDescriptors } from "./descriptors.ts";

export interface PaletteRule extends FontPalette {
  readonly name: string;
  readonly families: readonly string[];
}

const override: Parser<FontPalette["overrides"][number]> = (input) => {
  const index = integerFrom(0)(input);
  const value = index && input.peekKeyword() !== "currentcolor" ? color(input) : null;
  return index && value && ((context) => [index(context), value(context)]);
};

/** Null for a rule without a family. */
export function parsePalette(
  name: string,
  block: DeclarationBlock,
  context: Context,
): PaletteRule | null {
  const read = readDescriptors(block, context);
  const families = read(commaList(familyName), "font-family");
  return families && {
    name,
    families,
    base: read(either(keywords("light", "dark"), integerFrom(0)), "base-palette") ?? 0,
    overrides: read(commaList(override), "override-colors") ?? [],
  };
}

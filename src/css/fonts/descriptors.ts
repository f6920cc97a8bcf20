import type { Context } from "../computed/context.ts";
import { parseFamily } from "../properties/font.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import { Stream } from "../syntax/stream.ts";
import { constant, type Parser } from "../values/value.ts";

/** Gives the last valid value of a descriptor that has one of `names`; null if there is none. */
export type DescriptorReader = <T>(parser: Parser<T>, ...names: string[]) => T | null;

export function readDescriptors(block: DeclarationBlock, context: Context): DescriptorReader {
  const descriptors = block.descriptors().reverse();
  return (parser, ...names) => {
    for (const [name, components] of descriptors) {
      const value = names.includes(name) && new Stream(components, block.source).whole(parser);
      if (value) return value(context);
    }
    return null;
  };
}

/** A generic family cannot be defined. */
export function eatFamilyName(input: Stream): string | null {
  const family = parseFamily(input);
  return family && !family.generic ? family.name : null;
}

export const familyName: Parser<string> = (input) => {
  const name = eatFamilyName(input);
  return name === null ? null : constant(name);
};

// Turns `name: value` into declarations of longhands.
import { hasSubstitution, isValidFreeform } from "../cascade/substitution.ts";
import type { Components } from "../syntax/component.ts";
import { type Source, Stream } from "../syntax/stream.ts";
import { WIDE_KEYWORDS, type WideKeyword } from "../values/value.ts";
import type { Longhand, Property, Setter } from "./property.ts";
import { longhandNamed, PROPERTIES } from "./registry.ts";

/** A value that cannot be parsed until `var()` and the like have been replaced. */
export interface Unparsed {
  /** As written: it may be a shorthand. */
  readonly name: string;
  readonly components: Components;
  readonly source: Source;
}

export interface LonghandDeclaration {
  readonly property: Longhand;
  readonly value: Setter | WideKeyword | Unparsed;
  readonly isImportant: boolean;
  /** The only direction in which it applies, if it was written as a logical property. */
  readonly direction: "ltr" | "rtl" | null;
}

export interface CustomDeclaration {
  readonly property: string;
  readonly value: WideKeyword | Unparsed;
  readonly isImportant: boolean;
}

export type Declaration = LonghandDeclaration | CustomDeclaration;

/** Where the Quirks standard allows unitless lengths or hashless colours (§3.1 and §3.2). */
const QUIRKY_PROPERTIES =
  /^(?:background-(?:color|position)|border(?:-top|-right|-bottom|-left)?-(?:color|width)|border-spacing|color|clip|font-size|(?:min-|max-)?(?:width|height)|(?:margin|padding)(?:-top|-right|-bottom|-left)?|top|right|bottom|left|(?:letter|word)-spacing|text-indent|vertical-align)$/;

export function wideKeywordOf(value: Components): WideKeyword | null {
  return value.length === 1 ? new Stream(value).eatOneOf(WIDE_KEYWORDS) : null;
}

class Expansion {
  readonly declarations: LonghandDeclaration[] = [];

  constructor(
    readonly source: Source,
    readonly isImportant: boolean,
    readonly allowsQuirks: boolean,
  ) {}

  #stream(components: Components): Stream {
    const input = new Stream(components, this.source);
    input.allowsQuirks = this.allowsQuirks;
    return input;
  }

  /** False if the value is invalid. */
  add(
    property: Property,
    value: Components | WideKeyword | Unparsed,
    direction: LonghandDeclaration["direction"] = null,
  ): boolean {
    if (property.kind === "alias") {
      const { ltr, rtl } = property;
      if (ltr === rtl) return this.add(PROPERTIES.get(ltr)!, value);
      return this.add(longhandNamed(ltr), value, "ltr") &&
        this.add(longhandNamed(rtl), value, "rtl");
    }
    const isParsed = typeof value === "string" || "components" in value;
    if (property.kind === "longhand") {
      const parsed = isParsed ? value : this.#stream(value).whole(property.parse);
      if (parsed) {
        this.declarations.push({
          property,
          value: parsed,
          isImportant: this.isImportant,
          direction,
        });
      }
      return parsed !== null;
    }
    const { parts, split } = property;
    if (isParsed) return parts.every((part) => this.add(PROPERTIES.get(part)!, value));
    const values = this.#stream(value).whole((input) => split(input, parts.map(longhandNamed)));
    return values !== null &&
      parts.every((part, index) =>
        this.add(PROPERTIES.get(part)!, values[index]?.length ? values[index] : "initial")
      );
  }
}

/** Null if the property is unknown or the value invalid. */
export function expandDeclaration(
  name: string,
  components: Components,
  source: Source,
  isImportant = false,
): LonghandDeclaration[] | null {
  const property = PROPERTIES.get(name);
  if (!property || components.length === 0) return null;
  const isUnparsed = hasSubstitution(components);
  if (isUnparsed && !isValidFreeform(components, false)) return null;
  const value = isUnparsed ? { name, components, source } : wideKeywordOf(components) ?? components;
  const expansion = new Expansion(
    source,
    isImportant,
    source.quirks && QUIRKY_PROPERTIES.test(name),
  );
  return expansion.add(property, value) ? expansion.declarations : null;
}

/** Parses `name: value [!important]`. Null if it is invalid. */
export function parseDeclaration(
  components: Components,
  source: Source,
): readonly Declaration[] | null {
  if (components.length < 2 || components[0].type !== "ident" || !components[1].isDelim(":")) {
    return null;
  }
  const { name, text } = components[0];
  const isImportant = components.at(-1)!.isKeyword("important") && components.at(-2)!.isDelim("!");
  const value = components.slice(2, isImportant ? -2 : undefined);
  if (!name.startsWith("--")) return expandDeclaration(name, value, source, isImportant);
  if (name === "--" || !isValidFreeform(value, true)) return null;
  return [{
    property: text,
    value: wideKeywordOf(value) ?? { name: text, components: value, source },
    isImportant,
  }];
}

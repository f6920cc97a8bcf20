// @property, and the type syntax that it shares with attr() (css-properties-values-api-1).
import type { Length } from "../../dw/style/length.ts";
import { transformFunction } from "../properties/transform.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import { COMMA, type Components, parseComponents } from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import { hasSubstitution } from "../syntax/substitution_functions.ts";
import { lookUp } from "../syntax/text.ts";
import { color } from "../values/color.ts";
import { image } from "../values/image.ts";
import { scalePixels } from "../values/length_math.ts";
import {
  angle,
  integer,
  length,
  lengthPercentage,
  number,
  percentage,
  resolution,
  time,
} from "../values/numeric.ts";
import {
  commaList,
  constant,
  customName,
  eatCustomName,
  map,
  type Parser,
  spaceList,
  string,
} from "../values/value.ts";

/** Checks a value against a type, and gives it back with its units resolved. */
export type Syntax = Parser<Components>;

export interface Registration {
  /** Null for `*`. */
  readonly syntax: Syntax | null;
  readonly inherits: boolean;
  readonly initial: Components | null;
}

const asWritten = (parser: (input: Stream) => unknown): Syntax => (input) => {
  const components = input.take(parser);
  return components && constant(components);
};

const inUnit = (parser: Parser<number>, unit: string): Syntax =>
  map(parser, (value) => parseComponents(value + unit));

export function lengthText(value: Length): string | null {
  if (typeof value === "number") return `${value}px`;
  return value.evaluate
    ? null
    : value.px === 0
    ? `${value.percent}%`
    : `calc(${value.percent}% + ${value.px}px)`;
}

const resolvedLength: Syntax = (input) => {
  const start = input.position;
  const value = lengthPercentage(input);
  const written = input.components.slice(start, input.position);
  return value && ((context) => {
    const text = lengthText(scalePixels(value(context), 1 / context.pixel));
    return text === null ? written : parseComponents(text);
  });
};

const TYPES: Readonly<Record<string, Syntax>> = {
  length: inUnit(map(length, (value, { pixel }) => value / pixel), "px"),
  "length-percentage": resolvedLength,
  percentage: inUnit(percentage, "%"),
  number: inUnit(number, ""),
  integer: inUnit(integer, ""),
  angle: inUnit(angle, "deg"),
  time: inUnit(time, "s"),
  resolution: inUnit(resolution, "dppx"),
  color: asWritten(color),
  image: asWritten(image),
  url: asWritten((input) => input.eatUrl()),
  string: asWritten(string),
  "custom-ident": asWritten(customName()),
  "transform-function": asWritten(transformFunction),
  "transform-list": asWritten(spaceList(transformFunction)),
};

function parseSingleType(input: Stream): Syntax | null {
  if (input.eatDelim("<")) {
    const type = lookUp(TYPES, input.next().text);
    return type && input.eatDelim(">") ? type : null;
  }
  const word = eatCustomName(input);
  return word === null ? null : asWritten((at) => eatCustomName(at) === word || null);
}

function parseAlternative(input: Stream): Syntax | null {
  const single = parseSingleType(input);
  if (single && input.eatDelim("+")) return map(spaceList(single), (items) => items.flat());
  if (!single || !input.eatDelim("#")) return single;
  return map(commaList(single), (items) => items.flatMap((item) => [COMMA, ...item]).slice(1));
}

/** "*" for the universal syntax; null if it is invalid. */
export function parseSyntax(input: Stream): Syntax | "*" | null {
  if (input.eatDelim("*")) return "*";
  const alternatives = input.separated("|", parseAlternative);
  return alternatives && ((value) => {
    for (const alternative of alternatives) {
      const parsed = value.attempt((at) => at.whole(alternative));
      if (parsed) return parsed;
    }
    return null;
  });
}

/** Null if the `@property` rule is invalid. */
export function parseRegistration(block: DeclarationBlock): Registration | null {
  const descriptors = new Map(block.descriptors());
  const descriptor = (name: string) => new Stream(descriptors.get(name) ?? []);
  const syntaxText = descriptor("syntax").whole((input) => input.eatString());
  const syntax = syntaxText === null
    ? null
    : new Stream(parseComponents(syntaxText)).whole(parseSyntax);
  const inherits = descriptor("inherits").whole((input) => input.eatOneOf(["true", "false"]));
  const initial = descriptors.get("initial-value") ?? null;
  if (!syntax || !inherits || (initial && hasSubstitution(initial))) return null;
  // §3.3 also refuses an initial value that depends on the element, such as `1em`. This does not.
  if (syntax !== "*" && !descriptor("initial-value").whole(syntax)) return null;
  return { syntax: syntax === "*" ? null : syntax, inherits: inherits === "true", initial };
}

// rgb(), hsl(), lab(), color() and their kin, with relative colours (css-color-5 §4).
import { clamp } from "../../lout/geometry.ts";
import { PreciseColor } from "../color/precise_color.ts";
import { type ColorSpace, PREDEFINED_SPACES, SPACES, SRGB } from "../color/spaces.ts";
import { MAX_NUMBER } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { type CalcScope, type Expression, parseNumeric, plainNumber } from "./calc.ts";
import { Dimension } from "./units.ts";
import { constant, type Parser, type Value } from "./value.ts";

interface Channel {
  readonly name: string;
  /** What 100% means; null for a hue. */
  readonly full: number | null;
  readonly min: number;
  readonly max: number;
}

interface Notation {
  readonly space: ColorSpace;
  readonly channels: readonly Channel[];
  /** Written numbers over the space's own. */
  readonly scale: number;
  readonly isLegacy: boolean;
}

function channel(name: string, full: number | null, min = -MAX_NUMBER, max = MAX_NUMBER): Channel {
  return { name, full, min, max };
}

const bounded = (name: string, full: number): Channel => channel(name, full, 0, full);
const HUE = channel("h", null);
const ALPHA = bounded("alpha", 1);

function notation(space: ColorSpace, channels: Channel[], isLegacy = false, scale = 1): Notation {
  return { space, channels, scale, isLegacy };
}

const RGB = notation(SRGB, [bounded("r", 255), bounded("g", 255), bounded("b", 255)], true, 255);
const HSL = notation(SPACES.hsl, [HUE, bounded("s", 100), bounded("l", 100)], true);

const SPACED_HSL = notation(SPACES.hsl, [HUE, channel("s", 100, 0), channel("l", 100, 0)], true);

const NOTATIONS: Readonly<Record<string, Notation>> = {
  rgb: RGB,
  rgba: RGB,
  hsl: HSL,
  hsla: HSL,
  hwb: notation(SPACES.hwb, [HUE, channel("w", 100, 0), channel("b", 100, 0)], true),
  lab: notation(SPACES.lab, [bounded("l", 100), channel("a", 125), channel("b", 125)]),
  lch: notation(SPACES.lch, [bounded("l", 100), channel("c", 150, 0), HUE]),
  oklab: notation(SPACES.oklab, [bounded("l", 1), channel("a", 0.4), channel("b", 0.4)]),
  oklch: notation(SPACES.oklch, [bounded("l", 1), channel("c", 0.4, 0), HUE]),
};

function parsePredefinedSpace(input: Stream): Notation | undefined {
  const name = input.peekKeyword();
  const space = lookUp(PREDEFINED_SPACES, name);
  input.next();
  return space &&
    notation(
      space,
      [...name.startsWith("xyz") ? "xyz" : "rgb"].map((letter) => channel(letter, 1)),
    );
}

const MISSING = plainNumber(constant(NaN));
const OPAQUE = plainNumber(constant(1));
const PLAIN: CalcScope = { percentages: Dimension.percentage };

function channelValue(expression: Expression, { full, min, max }: Channel): Value<number> | null {
  if (expression === MISSING) return constant(NaN);
  const { dimension, value } = expression;
  const other = full === null ? Dimension.angle : Dimension.percentage;
  if (dimension !== Dimension.number && dimension !== other) return null;
  const factor = full !== null && dimension === other ? full : 100;
  return (context) => clamp((value(context) as number) * factor / 100 || 0, min, max);
}

function parseWithCommas(input: Stream, kind: Notation): Expression[] | null {
  const parts = input.separated(",", (part) => parseNumeric(part, PLAIN));
  if (!parts || parts.length < 3 || parts.length > 4) return null;
  const [first, second, third, alpha = OPAQUE] = parts;
  const required = kind === RGB ? first.dimension : Dimension.percentage;
  if (second.dimension !== required || third.dimension !== required) return null;
  return [first, second, third, alpha];
}

function parseWithSpaces(input: Stream, scope: CalcScope, count = 3): Expression[] | null {
  const parsePart = (at: Stream) => at.eatKeyword("none") ? MISSING : parseNumeric(at, scope);
  const parts = input.repeat(parsePart, count);
  const alpha = input.eatDelim("/") ? parsePart(input) : scope.names?.alpha ?? OPAQUE;
  return parts.length === count && alpha ? [...parts, alpha] : null;
}

function buildColor(
  parts: Expression[] | null,
  { space, channels, scale, isLegacy }: Notation,
): Value<PreciseColor> | null {
  const values = parts?.map((part, index) => channelValue(part, channels[index] ?? ALPHA));
  if (!values?.every((value) => value !== null)) return null;
  return (context) => {
    const [a, b, c, alpha] = values.map((value) => value(context));
    return new PreciseColor(
      space,
      [a / scale, b / scale, c / scale],
      alpha,
      isLegacy && !parts?.includes(MISSING),
    );
  };
}

/** `parse` gets the origin's channels as names. The origin is computed once however often they are used. */
function relativeTo(
  origin: Value<PreciseColor>,
  kind: Notation,
  parse: (scope: CalcScope, current: () => PreciseColor) => Value<PreciseColor> | null,
): Value<PreciseColor> | null {
  let current: PreciseColor;
  const names: Record<string, Expression> = { alpha: plainNumber(() => current.alpha || 0) };
  kind.channels.forEach(({ name }, index) => {
    names[name] = plainNumber(() => current.channelsIn(kind.space)[index] * kind.scale || 0);
  });
  const result = parse({ ...PLAIN, names }, () => current);
  return result && ((context) => {
    current = origin(context);
    return result(context);
  });
}

/** Relative colours are not clipped to sRGB, even when written as rgb(). */
function unclipped(kind: Notation): Notation {
  if (!kind.isLegacy) return kind;
  return {
    ...kind,
    isLegacy: false,
    channels: kind.channels.map(({ name, full }) => channel(name, full)),
  };
}

export function parseChannelFunction(
  name: string,
  input: Stream,
  parseColor: Parser<PreciseColor>,
): Value<PreciseColor> | null {
  const isRelative = input.eatKeyword("from");
  const origin = isRelative ? parseColor(input) : null;
  const kind = name === "color" ? parsePredefinedSpace(input) : lookUp(NOTATIONS, name);
  if (!kind) return null;
  if (isRelative) {
    return origin &&
      relativeTo(
        origin,
        kind,
        (scope) => buildColor(parseWithSpaces(input, scope), unclipped(kind)),
      );
  }
  const hasCommas = (kind === RGB || kind === HSL) && input.peek(1).isDelim(",");
  if (hasCommas) return buildColor(parseWithCommas(input, kind), kind);
  return buildColor(parseWithSpaces(input, PLAIN), kind === HSL ? SPACED_HSL : kind);
}

/** `alpha(from <color> / <alpha>)` */
export function parseAlphaFunction(
  input: Stream,
  parseColor: Parser<PreciseColor>,
): Value<PreciseColor> | null {
  const origin = input.eatKeyword("from") ? parseColor(input) : null;
  return origin && relativeTo(origin, notation(SRGB, []), (scope, current) => {
    const parts = parseWithSpaces(input, scope, 0);
    const alpha = parts && channelValue(parts[0], ALPHA);
    return alpha &&
      ((context) => new PreciseColor(current().space, current().channels, alpha(context)));
  });
}

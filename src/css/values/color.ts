// <color> (css-color-4 and css-color-5).
import { BLACK, type Color, TRANSPARENT, WHITE } from "../../dw/graphics/color.ts";
import { clamp } from "../../lout/geometry.ts";
import { blend, DEFAULT_INTERPOLATION, parseInterpolation } from "../color/interpolation.ts";
import { NAMED_COLORS } from "../color/named_colors.ts";
import { PreciseColor } from "../color/precise_color.ts";
import { SYSTEM_COLORS } from "../color/system_colors.ts";
import type { Component } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { asciiLower, lookUp } from "../syntax/text.ts";
import { parseAlphaFunction, parseChannelFunction } from "./color_functions.ts";
import { positivePercentage } from "./numeric.ts";
import { anyOrder, constant, map, type Parser, type Value } from "./value.ts";

type ColorValue = Value<PreciseColor>;

const fixed = (color: Color): ColorValue => constant(PreciseColor.unpack(color));

export const currentColor: ColorValue = (context) => context.currentColor();

/** Black has more contrast than white against a luminance above this. */
export const MIDDLE_LUMINANCE = 0.179;

function hexColor(digits: string): Color | null {
  if (!/^(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/.test(digits)) return null;
  const long = digits.length > 4 ? digits : digits.replace(/./g, "$&$&");
  return parseInt(long.padEnd(8, "f"), 16);
}

/** A colour's name or hex notation, such as "red" or "#123"; else null. */
export function parseColorText(text: string): Color | null {
  const name = asciiLower(text);
  if (name.startsWith("#")) return hexColor(name.slice(1));
  const named = lookUp(NAMED_COLORS, name);
  return named !== undefined ? named * 256 + 255 : name === "transparent" ? TRANSPARENT : null;
}

function fromHex(digits: string): ColorValue | null {
  const packed = hexColor(digits);
  return packed === null ? null : fixed(packed);
}

function fromKeyword(name: string): ColorValue | null {
  const named = lookUp(NAMED_COLORS, name);
  if (named !== undefined) return fixed(named * 256 + 255);
  if (name === "transparent") return fixed(TRANSPARENT);
  if (name === "currentcolor") return currentColor;
  const system = lookUp(SYSTEM_COLORS, name);
  return system ? byScheme(fixed(system[0]), fixed(system[1])) : null;
}

export const byScheme = <T>(light: Value<T>, dark: Value<T>): Value<T> => (context) =>
  context.style.usesDarkScheme ? dark(context) : light(context);

/** The Quirks standard's hashless hex colour. */
function fromHashless({ type, name, spelling }: Component): ColorValue | null {
  if (type === "ident") return name.length === 3 || name.length === 6 ? fromHex(name) : null;
  if (type === "percentage" || !/^\+?\d+$/.test(spelling)) return null;
  const digits = (Number(spelling) + name).padStart(6, "0");
  return digits.length === 6 ? fromHex(digits) : null;
}

function parseMixPart(input: Stream) {
  const share: Parser<number> = (at) => at.peek().number > 100 ? null : positivePercentage(at);
  const [color, percent] = anyOrder(input, preciseColor, share) ?? [];
  return color ? { color, percent } : null;
}

/** Of exactly two colours, where css-color-5 §3 allows any number. */
function parseMix(input: Stream): ColorValue | null {
  const method = input.attempt(parseInterpolation);
  if (method && !input.eatDelim(",")) return null;
  const parts = input.separated(",", parseMixPart);
  if (parts?.length !== 2) return null;
  return (context) => {
    const [first, second] = parts.map(({ percent }) =>
      percent ? clamp(percent(context), 0, 100) : null
    );
    const firstShare = first ?? 100 - (second ?? 50);
    const total = firstShare + (second ?? 100 - firstShare);
    const mix = blend(
      parts[0].color(context),
      parts[1].color(context),
      method ?? DEFAULT_INTERPOLATION,
    );
    const { space, channels, alpha } = mix(total > 0 ? 1 - firstShare / total : 0.5);
    return new PreciseColor(space, channels, alpha * Math.min(1, total / 100));
  };
}

function parseColorFunction(name: string, input: Stream): ColorValue | null {
  switch (name) {
    case "color-mix":
      return parseMix(input);
    case "light-dark": {
      const colors = input.separated(",", preciseColor);
      return colors?.length === 2 ? byScheme(colors[0], colors[1]) : null;
    }
    case "contrast-color":
      return map(
        preciseColor,
        ({ luminance }) => PreciseColor.unpack(luminance > MIDDLE_LUMINANCE ? BLACK : WHITE),
      )(input);
    case "alpha":
      return parseAlphaFunction(input, preciseColor);
    default:
      return parseChannelFunction(name, input, preciseColor);
  }
}

export function preciseColor(input: Stream): ColorValue | null {
  const next = input.peek();
  if (next.type === "function") {
    return input.inside((contents) => parseColorFunction(next.name, contents));
  }
  input.next();
  if (next.type === "hash") return fromHex(next.name);
  const known = next.type === "ident" ? fromKeyword(next.name) : null;
  return known ?? (input.allowsQuirks ? fromHashless(next) : null);
}

export const color: Parser<Color> = map(preciseColor, ({ packed }) => packed);

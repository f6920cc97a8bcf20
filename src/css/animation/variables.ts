// The values between two of a registered custom property (css-properties-values-api-1 §5).
import { alphaOf, blueOf, greenOf, redOf } from "../../dw/graphics/color.ts";
import { lengthText, type Syntax } from "../cascade/registration.ts";
import type { Context } from "../computed/context.ts";
import { transformFunction } from "../properties/transform.ts";
import { type Component, type Components, parseComponents } from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import { preciseColor } from "../values/color.ts";
import { scalePixels } from "../values/length_math.ts";
import { angle, lengthPercentage, number, resolution, time } from "../values/numeric.ts";
import type { Parser } from "../values/value.ts";
import { mix, mixLengths, mixPreciseColors } from "./mixing.ts";

const UNITS = [[number, ""], [angle, "deg"], [time, "s"], [resolution, "dppx"]] as const;

/** Every method answers the text of a value, or null if there is none between the two. */
class TextMixer {
  constructor(readonly progress: number, readonly context: Context, readonly rounds: boolean) {}

  list(from: Components, to: Components): string | null {
    if (from.length !== to.length) return null;
    const texts = from.map((item, at) => this.#item(item, to[at]));
    return texts.includes(null) ? null : texts.join(" ");
  }

  #item(a: Component, b: Component): string | null {
    const { progress, context } = this;
    const both = <T>(parser: Parser<T>): [T, T] | null => {
      const [from, to] = [a, b].map((item) => new Stream([item]).whole(parser));
      return from && to && [from(context), to(context)];
    };
    if (a.isDelim(",") && b.isDelim(",")) return ",";
    for (const [parser, unit] of UNITS) {
      const ends = both(parser);
      const value = ends && mix(...ends, progress);
      if (value !== null) return `${this.rounds ? Math.round(value) : value}${unit}`;
    }
    const lengths = both(lengthPercentage);
    if (lengths) {
      return lengthText(scalePixels(mixLengths(...lengths, progress), 1 / context.pixel));
    }
    const colors = both(preciseColor);
    if (colors) {
      const { packed } = mixPreciseColors(...colors, progress);
      return `rgb(${redOf(packed)} ${greenOf(packed)} ${blueOf(packed)} / ${
        alphaOf(packed) / 255
      })`;
    }
    const inside = a.name === b.name && both(transformFunction) &&
      this.list(a.children, b.children);
    return inside ? `${a.name}(${inside})` : null;
  }
}

/** Undefined where no value between the two is of the property's type. */
export function mixVariables(
  from: Components,
  to: Components,
  progress: number,
  syntax: Syntax,
  context: Context,
): Components | undefined {
  for (const rounds of [false, true]) {
    const text = new TextMixer(progress, context, rounds).list(from, to);
    if (text === null) return undefined;
    const components = parseComponents(text);
    if (new Stream(components).whole(syntax)) return components;
  }
}

// <position> (css-values-4 §8.3) and its parts.
import { type Length, percent } from "../../dw/style/length.ts";
import type { LengthPair } from "../../dw/style/values.ts";
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { fromFarEdge } from "./length_math.ts";
import { lengthPercentage } from "./numeric.ts";
import { constant, type Parser } from "./value.ts";

const START = percent(0);
const MIDDLE = percent(50);
export const CENTER: LengthPair = { x: MIDDLE, y: MIDDLE };

function positionOnAxis(near: string, far: string): Parser<Length> {
  return (input) => {
    if (input.eatKeyword("center")) return constant(MIDDLE);
    const edge = input.eatOneOf([near, far]);
    const offset = input.attempt(lengthPercentage) ?? (edge ? constant(START) : null);
    return offset && edge === far ? (context) => fromFarEdge(offset(context)) : offset;
  };
}

export const positionX = positionOnAxis("left", "right");
export const positionY = positionOnAxis("top", "bottom");

const KINDS = new Map(
  Object.entries({ left: "x", right: "x", top: "y", bottom: "y", center: "c" }),
);

/** The longest run of up to `max` parts, one letter each: x, y, centre or offset. */
function readShape(input: Stream, max: number): string {
  let shape = "";
  while (shape.length < max) {
    const kind = KINDS.get(input.peekKeyword());
    if (kind) input.next();
    else if (!input.attempt(lengthPercentage)) break;
    shape += kind ?? "o";
  }
  return shape;
}

/** The components for each axis; none means the centre. Only backgrounds take three values. */
export function splitPosition(
  input: Stream,
  lengths = [1, 2, 4],
): [x: Components, y: Components] | null {
  const start = input.position;
  const shape = readShape(input, Math.max(...lengths));
  if (!lengths.includes(shape.length)) return null;
  const parts = input.components.slice(start, input.position);
  const straight = (shape.length > 2 ? /^(xo?|c)(yo?|c)$/ : /^([xco])([yco]?)$/).exec(shape);
  if (straight) return [parts.slice(0, straight[1].length), parts.slice(straight[1].length)];
  const swapped = (shape.length > 2 ? /^(yo?|c)(xo?|c)$/ : /^([yc])([xc]?)$/).exec(shape);
  return swapped && [parts.slice(swapped[1].length), parts.slice(0, swapped[1].length)];
}

export function positionOf(lengths?: number[]): Parser<LengthPair> {
  return (input) => {
    const axes = splitPosition(input, lengths);
    if (!axes) return null;
    const x = positionX(input.over(axes[0])) ?? constant(MIDDLE);
    const y = positionY(input.over(axes[1])) ?? constant(MIDDLE);
    return (context) => ({ x: x(context), y: y(context) });
  };
}

export const position = positionOf();

/** An optional `at <position>`. */
export const atPosition: Parser<LengthPair> = (input) =>
  input.eatKeyword("at") ? position(input) : constant(CENTER);

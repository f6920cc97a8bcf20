// Gradients (css-images-4 §3), with their -webkit- forms.
import { type Length, percent } from "../../dw/style/length.ts";
import type { ColorStop, Gradient, LengthPair } from "../../dw/style/values.ts";
import {
  blend,
  DEFAULT_INTERPOLATION,
  type Interpolation,
  parseInterpolation,
} from "../color/interpolation.ts";
import type { PreciseColor } from "../color/precise_color.ts";
import type { Stream } from "../syntax/stream.ts";
import { preciseColor } from "./color.ts";
import {
  angleOrZero,
  anglePercentage,
  lengthPercentage,
  positiveLength,
  positiveLengthPercentage,
} from "./numeric.ts";
import { atPosition, CENTER, position } from "./position.ts";
import {
  all,
  anyOrder,
  constant,
  either,
  keywords,
  keywordTable,
  map,
  type Parser,
  type Value,
} from "./value.ts";

type Without<T, K extends string> = T extends unknown ? Omit<T, K> : never;
type Geometry = Without<Gradient, "repeating" | "stops">;
type Radial = Extract<Geometry, { kind: "radial" }>;
type Direction = Extract<Geometry, { kind: "linear" }>["direction"];

interface PreciseStop {
  readonly color: PreciseColor | null;
  readonly position: Length | null;
}

/** With `sign` -1 the keywords name where the gradient starts, as the prefixed form's do. */
function sideOrCorner(input: Stream, sign: 1 | -1): Value<Direction> | null {
  const found = anyOrder(
    input,
    (at) => at.eatOneOf(["left", "right"]),
    (at) => at.eatOneOf(["top", "bottom"]),
  );
  if (!found) return null;
  const [x, y] = found.map((side): 1 | -1 =>
    (side === "left" || side === "top") === sign > 0 ? -1 : 1
  );
  if (found[0] && found[1]) return constant({ x, y });
  return constant(found[0] ? 180 - 90 * x : 90 + 90 * y);
}

const toLinear = (direction: Direction): Geometry => ({ kind: "linear", direction });

const linear = map(
  either(angleOrZero, (input) => input.eatKeyword("to") ? sideOrCorner(input, 1) : null),
  toLinear,
);
const prefixedLinear = map(
  either(map(angleOrZero, (degrees) => 90 - degrees), (input) => sideOrCorner(input, -1)),
  toLinear,
);

const standardExtent = keywords(
  "closest-side",
  "closest-corner",
  "farthest-side",
  "farthest-corner",
);
const prefixedExtent = either(
  standardExtent,
  keywordTable({ contain: "closest-side", cover: "farthest-corner" }),
);

function parseRadialSize(
  input: Stream,
  extent: Parser<Radial["size"]>,
): { size: Value<Radial["size"]>; shape?: Radial["shape"] } | null {
  const keyword = extent(input);
  if (keyword) return { size: keyword };
  const start = input.position;
  const [x, y] = input.repeat(positiveLengthPercentage, 2);
  if (y) return { shape: "ellipse", size: (context) => ({ x: x(context), y: y(context) }) };
  input.position = start;
  const size = map(positiveLength, (radius) => ({ x: radius, y: radius }))(input);
  return size && { shape: "circle", size };
}

function radialAround(
  input: Stream,
  extent: Parser<Radial["size"]>,
  parseCenter: Parser<LengthPair>,
): Value<Geometry> | null {
  const [written, sized] = anyOrder(
    input,
    (at) => at.eatOneOf(["circle", "ellipse"]),
    (at) => parseRadialSize(at, extent),
  ) ?? [];
  const shape = written ?? sized?.shape ?? "ellipse";
  const center = parseCenter(input);
  if (!center || (sized?.shape && sized.shape !== shape)) return null;
  return (context) => ({
    kind: "radial",
    shape,
    size: sized?.size(context) ?? "farthest-corner",
    center: center(context),
  });
}

const radial: Parser<Geometry> = (input) => radialAround(input, standardExtent, atPosition);

const prefixedRadial: Parser<Geometry> = (input) => {
  const center = input.attempt(position);
  if (
    center &&
    (prefixedExtent(input.over([input.peek(1)])) || /^(circle|ellipse)$/.test(input.peek(1).name))
  ) {
    input.eatDelim(",");
  }
  return radialAround(input, prefixedExtent, () => center ?? constant(CENTER));
};

const conic: Parser<Geometry> = (input) => {
  const from = input.eatKeyword("from") ? angleOrZero(input) : constant(0);
  const center = from && atPosition(input);
  return center &&
    ((context) => ({ kind: "conic", fromDegrees: from(context), center: center(context) }));
};

function parseStops(input: Stream, offset: Parser<Length>): Value<PreciseStop[]> | null {
  const parts = input.separated(",", (part) => {
    const color = part.attempt(preciseColor);
    const positions = part.repeat(offset, color ? 2 : 1);
    return color || positions.length > 0 ? { color, positions } : null;
  });
  // A transition hint needs a colour on each side.
  if (
    !parts?.every(({ color }, index) =>
      color || (parts[index - 1]?.color && parts[index + 1]?.color)
    )
  ) return null;
  if (parts.length === 1 && parts[0].positions.length < 2) parts.push(parts[0]);
  return all(
    parts.flatMap(({ color, positions }) =>
      (positions.length > 0 ? positions : [constant(null)]).map(
        (position): Value<PreciseStop> => (context) => ({
          color: color && color(context),
          position: position(context),
        }),
      )
    ),
  );
}

function packStops(stops: readonly PreciseStop[], written: Interpolation | null): ColorStop[] {
  const isPlain = !written && stops.every(({ color }) => color?.isLegacy !== false);
  const method = written ?? DEFAULT_INTERPOLATION;
  return stops.map(({ color, position }, index): ColorStop => {
    const next = stops[index + 1]?.color ?? stops[index + 2]?.color;
    if (isPlain || !color || !next) return { color: color && color.packed, position };
    const between = blend(color, next, method);
    return { color: color.packed, position, blend: (progress) => between(progress).packed };
  });
}

const GEOMETRIES: Readonly<Record<string, Parser<Geometry>>> = {
  linear,
  radial,
  conic,
  "-webkit-linear": prefixedLinear,
  "-webkit-radial": prefixedRadial,
};

const turnOffset = map(anglePercentage, (degrees) => percent(degrees / 3.6));

export const gradient: Parser<Gradient> = (input) => {
  const name = /^(-webkit-)?(repeating-)?(linear|radial|conic)-gradient$/.exec(
    input.peekFunction(),
  );
  if (!name) return null;
  const [, prefix = "", repeating, kind] = name;
  const parseGeometry = GEOMETRIES[prefix + kind];
  if (!parseGeometry) return null;
  return input.inside((contents): Value<Gradient> | null => {
    let method = contents.attempt(parseInterpolation);
    const geometry = contents.attempt(parseGeometry) ??
      (kind === "linear" ? constant(toLinear(180)) : null);
    method ??= contents.attempt(parseInterpolation);
    if (!geometry || (contents.position > 0 && !contents.eatDelim(","))) return null;
    const stops = parseStops(contents, kind === "conic" ? turnOffset : lengthPercentage);
    return stops && ((context) => ({
      ...geometry(context),
      repeating: repeating !== undefined,
      stops: packStops(stops(context), method),
    }));
  });
};

// css-color-4 §12
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { PreciseColor } from "./precise_color.ts";
import { type ColorSpace, normalizeHue, OKLAB, SPACES } from "./spaces.ts";

const HUE_PATHS = ["shorter", "longer", "increasing", "decreasing"] as const;

export interface Interpolation {
  readonly space: ColorSpace;
  readonly huePath: typeof HUE_PATHS[number];
}

export const DEFAULT_INTERPOLATION: Interpolation = { space: OKLAB, huePath: "shorter" };

/** `in <space> [<path> hue]?` */
export function parseInterpolation(input: Stream): Interpolation | null {
  const space = input.eatKeyword("in") && lookUp(SPACES, input.peekKeyword());
  if (!space) return null;
  input.next();
  const huePath = space.kinds.includes("hue") ? input.eatOneOf(HUE_PATHS) : null;
  if (huePath && !input.eatKeyword("hue")) return null;
  return { space, huePath: huePath ?? "shorter" };
}

function hueTravel(from: number, to: number, path: Interpolation["huePath"]): number {
  const direct = normalizeHue(to) - normalizeHue(from);

  const around = direct > 0 ? direct - 360 : direct + 360;
  if (path === "shorter") return Math.abs(direct) > 180 ? around : direct;
  if (path === "longer") return Math.abs(direct) < 180 ? around : direct;
  return (path === "increasing" ? direct < 0 : direct > 0) ? around : direct;
}

/** The channels in `space` and then alpha, with missing ones carried over. */
function componentsIn(color: PreciseColor, space: ColorSpace): number[] {
  const missing = color.space.kinds.filter((kind, index) =>
    kind && Number.isNaN(color.channels[index])
  );
  const allMissing = color.channels.every(Number.isNaN);
  const channels = color.channelsIn(space)
    .map((value, index) => allMissing || missing.includes(space.kinds[index]) ? NaN : value);
  return [...channels, color.alpha];
}

export function blend(
  first: PreciseColor,
  second: PreciseColor,
  { space, huePath }: Interpolation,
): (progress: number) => PreciseColor {
  const fill = (own: number[], other: number[]) =>
    own.map((value, index) => Number.isNaN(value) ? other[index] : value);
  const ends = [componentsIn(first, space), componentsIn(second, space)];
  const from = fill(ends[0], ends[1]);
  const to = fill(ends[1], ends[0]);
  const hue = space.kinds.indexOf("hue");
  // Going the longer way round is a full turn even between two missing hues.
  if (hue >= 0 && huePath === "longer" && Number.isNaN(from[hue])) from[hue] = to[hue] = 0;
  return (progress) => {
    const alpha = from[3] + (to[3] - from[3]) * progress;
    // Premultiplying by alpha amounts to leaning toward the more opaque end.
    const weight = alpha > 0 ? progress * to[3] / alpha : progress;
    const channel = (index: number) =>
      space.kinds[index] === "hue"
        ? normalizeHue(from[index] + hueTravel(from[index], to[index], huePath) * progress)
        : from[index] + (to[index] - from[index]) * weight;
    return new PreciseColor(space, [channel(0), channel(1), channel(2)], alpha);
  };
}

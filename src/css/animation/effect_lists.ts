// The lists of shadows or filters between two others. The shorter is padded with ones that do nothing.
import { TRANSPARENT } from "../../dw/graphics/color.ts";
import type { Filter, Shadow } from "../../dw/style/values.ts";
import { clamp } from "../../lout/geometry.ts";
import { mix, mixColors } from "./mixing.ts";

function mixPadded<T>(
  from: readonly T[],
  to: readonly T[],
  neutral: (like: T) => T,
  mixItems: (a: T, b: T) => T | null,
): T[] | null {
  const items = (from.length > to.length ? from : to)
    .map((longer, at) => mixItems(from[at] ?? neutral(longer), to[at] ?? neutral(longer)));
  return items.every((item) => item !== null) ? items : null;
}

type Cast = Pick<Shadow, "x" | "y" | "color">;

const UNCAST: Cast = { x: 0, y: 0, color: TRANSPARENT };

const mixCasts = (a: Cast, b: Cast, progress: number): Cast => ({
  x: mix(a.x, b.x, progress),
  y: mix(a.y, b.y, progress),
  color: mixColors(a.color, b.color, progress),
});

/** web-animations-1, "Animation of shadow lists" */
export function mixShadows(
  from: readonly Shadow[],
  to: readonly Shadow[],
  progress: number,
): Shadow[] | null {
  const neutral = ({ inset }: Shadow): Shadow => ({ ...UNCAST, blur: 0, spread: 0, inset });
  return mixPadded(from, to, neutral, (a, b) =>
    a.inset !== b.inset ? null : {
      ...mixCasts(a, b, progress),
      blur: Math.max(0, mix(a.blur, b.blur, progress)),
      spread: mix(a.spread, b.spread, progress),
      inset: a.inset,
    });
}

const NEUTRAL_AT_ONE = /brightness|contrast|opacity|saturate/;
const AT_MOST_ONE = /grayscale|invert|opacity|sepia/;

/** filter-effects-1 §14.1 */
export function mixFilters(
  from: readonly Filter[],
  to: readonly Filter[],
  progress: number,
): Filter[] | null {
  const neutral = ({ kind }: Filter): Filter => ({
    kind,
    amount: NEUTRAL_AT_ONE.test(kind) ? 1 : 0,
  });
  return mixPadded(from, to, neutral, (a, b): Filter | null => {
    const { kind } = a;
    if (b.kind !== kind || a.reference || b.reference) return null;
    const least = kind === "hue-rotate" ? -Infinity : 0;
    const most = AT_MOST_ONE.test(kind) ? 1 : Infinity;
    const amount = clamp(mix(a.amount, b.amount, progress), least, most);
    if (kind !== "drop-shadow") return { kind, amount };
    return { kind, amount, shadow: mixCasts(a.shadow ?? UNCAST, b.shadow ?? UNCAST, progress) };
  });
}

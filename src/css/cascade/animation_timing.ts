// Where an animation is at a given time (web-animations-1 §4).
import type { FinishedValues } from "../computed/values.ts";

/** Times are in seconds. */
export interface Timing {
  readonly duration: number;
  readonly delay: number;
  readonly iterations: number;
  readonly direction: string;
  readonly fill: string;
  readonly isPaused: boolean;
}

/** A shorter list repeats to match that of the names. */
export const nth = <T>(list: readonly T[], index: number, fallback: T): T =>
  list[index % list.length] ?? fallback;

export function timingOf(style: FinishedValues, index: number): Timing {
  return {
    duration: nth(style.animationDuration, index, 0),
    delay: nth(style.animationDelay, index, 0),
    iterations: nth(style.animationIterationCount, index, 1),
    direction: nth(style.animationDirection, index, "normal"),
    fill: nth(style.animationFillMode, index, "none"),
    isPaused: nth(style.animationPlayState, index, "running") === "paused",
  };
}

export const endOf = ({ delay, duration, iterations }: Timing): number =>
  delay + (duration && duration * iterations);

/** From 0 to 1 through the keyframes; null while the animation has no effect. */
export function progressOf(timing: Timing, elapsed: number): number | null {
  const { duration, delay, iterations, direction, fill } = timing;
  const time = elapsed - delay;
  const isOver = elapsed >= endOf(timing);
  if ((time < 0 || isOver) && fill !== "both" && fill !== (isOver ? "forwards" : "backwards")) {
    return null;
  }
  const overall = isOver ? Math.min(iterations, 2 ** 20) : Math.max(0, time) / duration || 0;
  const iteration = isOver ? Math.max(0, Math.ceil(overall) - 1) : Math.floor(overall);
  const isReversed =
    direction.endsWith("reverse") !== (direction.startsWith("alternate") && iteration % 2 === 1);
  return isReversed ? 1 - (overall - iteration) : overall - iteration;
}

// From the share of the time that has passed to the share of the way (css-easing-2).
import { countWhile } from "../../lout/bisect.ts";
import type { Easing, EasingPoint } from "../computed/easing.ts";

const BISECTIONS = 24;

/** One coordinate of a curve that runs from 0 to 1. */
const cubic = (first: number, second: number, t: number): number =>
  3 * (1 - t) * t * ((1 - t) * first + t * second) + t ** 3;

function alongBezier([x1, y1, x2, y2]: readonly number[], input: number): number {
  if (input <= 0 || input >= 1) return input;
  let t = 0.5;
  for (let step = 2; step <= BISECTIONS; step++) {
    t += (cubic(x1, x2, t) < input ? 1 : -1) / 2 ** step;
  }
  return cubic(y1, y2, t);
}

function alongPoints(points: readonly EasingPoint[], input: number): number {
  const passed = countWhile(points.length - 1, (at) => points[at].input <= input);
  const [a, b] = [points[Math.max(0, passed - 1)], points[Math.max(1, passed)]];
  if (a.input === b.input) return b.output;
  return a.output + (b.output - a.output) * (input - a.input) / (b.input - a.input);
}

/** `input` is from 0 to 1. While `isWaiting` for its delay, an effect takes no first step. */
export function ease(easing: Easing, input: number, isWaiting = false): number {
  if (easing.kind === "bezier") return alongBezier(easing.controls, input);
  if (easing.kind === "linear") return alongPoints(easing.points, input);
  const { count, jumpsAtStart, jumpsAtEnd } = easing;
  const jumps = count - 1 + Number(jumpsAtStart) + Number(jumpsAtEnd);
  const step = Math.floor(input * count) + Number(jumpsAtStart && !(isWaiting && input === 0));
  return Math.min(step, jumps) / jumps;
}

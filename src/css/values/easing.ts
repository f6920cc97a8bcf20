// Easing functions as they are written (css-easing-2). `animation/easing.ts` evaluates them.
import type { Easing, EasingPoint } from "../computed/easing.ts";
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { integerFrom, number, percentage } from "./numeric.ts";
import { all, anyOrder, either, keywordTable, type Parser, spaceList } from "./value.ts";

const bezier = (x1: number, y1: number, x2: number, y2: number): Easing => ({
  kind: "bezier",
  controls: [x1, y1, x2, y2],
});

export const EASE = bezier(0.25, 0.1, 0.25, 1);

const keyword = keywordTable<Easing>({
  linear: { kind: "linear", points: [{ input: 0, output: 0 }, { input: 1, output: 1 }] },
  ease: EASE,
  "ease-in": bezier(0.42, 0, 1, 1),
  "ease-out": bezier(0, 0, 0.58, 1),
  "ease-in-out": bezier(0.42, 0, 0.58, 1),
  "step-start": { kind: "steps", count: 1, jumpsAtStart: true, jumpsAtEnd: false },
  "step-end": { kind: "steps", count: 1, jumpsAtStart: false, jumpsAtEnd: true },
});

/** A literal must be in range. The result of a math function is clamped. */
const unitNumber: Parser<number> = (input) => {
  const literal = input.peek();
  if (literal.type === "number" && (literal.number < 0 || literal.number > 1)) return null;
  const value = number(input);
  return value && ((context) => Math.min(1, Math.max(0, value(context))));
};

const cubicBezier: Parser<Easing> = (input) => {
  let index = 0;
  const controls = input.separated(",", (part) => (index++ % 2 ? number : unitNumber)(part));
  if (controls?.length !== 4) return null;
  return (context) => ({ kind: "bezier", controls: all(controls)(context) });
};

const JUMPS = ["jump-start", "jump-end", "jump-none", "jump-both", "start", "end"] as const;

const steps: Parser<Easing> = (input) => {
  const literal = input.peek();
  const count = integerFrom(1)(input);
  const jump = input.eatDelim(",") ? input.eatOneOf(JUMPS) : "end";
  const least = jump === "jump-none" ? 2 : 1;
  if (!count || !jump || (literal.type === "number" && literal.number < least)) return null;
  return (context) => ({
    kind: "steps",
    count: Math.max(least, count(context)),
    jumpsAtStart: /start|both/.test(jump),
    jumpsAtEnd: /end|both/.test(jump),
  });
};

/** Puts the inputs in order, and spreads those that are NaN between their neighbours (§2.1.1). */
function withAllInputs(points: readonly EasingPoint[]): EasingPoint[] {
  const inputs = points.map(({ input }) => input);
  if (Number.isNaN(inputs[0])) inputs[0] = 0;
  if (Number.isNaN(inputs.at(-1))) inputs[inputs.length - 1] = 1;
  for (let known = 0, at = 1; at < inputs.length; at++) {
    if (Number.isNaN(inputs[at])) continue;
    inputs[at] = Math.max(inputs[at], inputs[known]);
    const step = (inputs[at] - inputs[known]) / (at - known);
    for (known++; known < at; known++) inputs[known] = inputs[known - 1] + step;
  }
  return points.map(({ output }, at) => ({ input: inputs[at], output }));
}

function linearStop(input: Stream): ReturnType<Parser<EasingPoint[]>> {
  const [output, inputs] = anyOrder(input, number, spaceList(percentage, 2)) ?? [];
  if (!output) return null;
  return (context) =>
    (inputs?.(context) ?? [NaN]).map((at) => ({ input: at / 100, output: output(context) }));
}

const linear: Parser<Easing> = (input) => {
  const stops = input.separated(",", linearStop);
  if (!stops || stops.length < 2) return null;
  return (context) => ({ kind: "linear", points: withAllInputs(all(stops)(context).flat()) });
};

const FUNCTIONS = { "cubic-bezier": cubicBezier, steps, linear };

export const easing: Parser<Easing> = either(keyword, (input) => {
  const parse = lookUp(FUNCTIONS, input.peekFunction());
  return parse ? input.inside(parse) : null;
});

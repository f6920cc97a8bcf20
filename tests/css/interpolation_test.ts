import assert from "node:assert/strict";
import * as fc from "fast-check";
import { ease } from "../../src/css/animation/easing.ts";
import { mixMatrices } from "../../src/css/animation/matrices.ts";
import { Target, Timeline } from "../../src/css/animation/mod.ts";
import { LONGHANDS } from "../../src/css/properties/registry.ts";
import { matrixOfSteps } from "../../src/dw/paint/transforms.ts";
import { fuzzing } from "../support/fuzzing.ts";
import { assertInvalid, boxWith, styled } from "./document.ts";
import { BASE, BETWEEN, REGISTERED, SIZE } from "./interpolations.ts";

/** The style of #x, so many seconds into its animations. */
function styleAfter(css: string, seconds: number) {
  const page = styled(css);
  const resting = page.computed();
  const still = resting.still ?? resting;
  const target = new Target(page.engine.styler, page.element("x"), still, SIZE, still.color.packed);
  const timeline = new Timeline(target);
  timeline.update(target, null, 0);
  return timeline.styleAt(seconds);
}

/** With transforms as one matrix, and numbers to three places. */
function comparable(box) {
  const { forcesStackingContext: _, transform, ...rest } = box;
  const fields = { ...rest, transform: matrixOfSteps(transform, SIZE) };
  return JSON.parse(JSON.stringify(
    fields,
    (_, value) => typeof value === "number" ? Math.round(value * 1000) / 1000 : value,
  ));
}

/** The easing holds the animation at `progress`, which may lie past either end. */
const held = (from: string, to: string, progress: number) =>
  `@keyframes a { from { ${from} } to { ${to} } }
   #x { ${BASE}; animation: a 2s linear(${progress}, ${progress}) }`;

Deno.test("the values between two keyframes", () => {
  for (const [name, from, to, progress, expected] of BETWEEN) {
    assert.deepEqual(
      comparable(styleAfter(held(`${name}: ${from}`, `${name}: ${to}`, progress), 1).box),
      comparable(boxWith(`${BASE}; ${name}: ${expected}`)),
      `${name}: ${from} to ${to} at ${progress}`,
    );
  }
});

Deno.test("a registered custom property moves by its type, and any other flips", () => {
  for (const [syntax, use, from, to, expected] of REGISTERED) {
    const css = `@property --v { syntax: "${syntax}"; inherits: false; initial-value: ${from} }
      ${held(`--v: ${from}`, `--v: ${to}`, 0.25)} #x { ${use}: var(--v) }`;
    assert.deepEqual(
      comparable(styleAfter(css, 1).box),
      comparable(boxWith(`${BASE}; ${use}: ${expected}`)),
      syntax,
    );
  }
});

Deno.test("keyframes: bare ends, their own easing, order, direction and delay", () => {
  const frames = `@keyframes mid { 50% { top: 100px } } @keyframes end { to { top: 200px } }
    @keyframes own { from { top: 0; animation-timing-function: steps(2) } 50% { top: 100px } }
    @keyframes twice { to { top: 8px } to { top: 40px } from { top: 80px !important } }
    @keyframes inline { to { inset-inline-start: 100px } }`;
  for (
    const [declarations, seconds, top] of [
      ["animation: mid 4s linear", 1, 60],
      ["animation: mid 4s linear", 3, 60],
      ["animation: mid 4s linear", 4, 20],
      ["animation: end 4s linear forwards", 9, 200],
      ["animation: end 4s linear reverse", 1, 155],
      ["animation: end 4s linear infinite alternate", 5, 155],
      ["animation: end 4s linear 1.5 forwards", 9, 110],
      ["animation: end 4s linear -2s paused", 1, 110],
      ["animation: end 4s step-start 2s backwards", 1, 20],
      ["animation: end 4s step-start 2s backwards", 2, 200],
      ["animation: own 4s linear", 1.5, 50],
      ["animation: own 4s linear", 3, 60],
      ["animation: twice 4s linear", 2, 30],
      ["animation: mid 4s linear, end 4s linear", 2, 150],
      ["animation: end 4s linear; top: 7px !important", 2, 7],
      ["animation: inline 4s linear; writing-mode: vertical-rl", 2, 60],
    ]
  ) {
    const style = styleAfter(`${frames} #x { top: 20px; ${declarations} }`, seconds);
    assert.equal(style.box.top, top, `${declarations} after ${seconds}`);
  }
});

const easingOf = (text: string) =>
  styled(`#x { transition-timing-function: ${text} }`).computed().transitionTimingFunction[0];

Deno.test("easing functions", () => {
  for (
    const [text, input, output] of [
      ["ease", 0.5, 0.8024],
      ["ease-in", 0.5, 0.3154],
      ["ease-in-out", 0.5, 0.5],
      ["cubic-bezier(0.5, 2, 0.5, 2)", 0.5, 1.625],
      ["steps(4)", 0.6, 0.5],
      ["steps(4, start)", 0.6, 0.75],
      ["steps(5, jump-none)", 0.9, 1],
      ["steps(3, jump-both)", 0, 0.25],
      ["steps(3, jump-both)", 1, 1],
      ["linear(0, 0.8, 1)", 0.25, 0.4],
      ["linear(0, 0.5 25% 75%, 1)", 0.6, 0.5],
      ["linear(0 50%, 0.5 20%, 0.6, 1)", 0.75, 0.6],
      ["linear(0 50%, 1)", 0.25, -0.5],
    ]
  ) assert.equal(+ease(easingOf(text), input).toFixed(4), output, text);
  assertInvalid(
    ...["cubic-bezier(2, 0, 0, 0)", "cubic-bezier(0, 0, 0)", "steps(0)", "steps(1, jump-none)"]
      .concat("linear(1)", "linear(0, 50%)").map((text) => `animation-timing-function: ${text}`),
    "transition: none 1s, top 1s",
    "transition-duration: -1s",
  );
});

Deno.test("a matrix that is taken apart and put together is the same", async () => {
  const entry = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);
  const matrix = fc.array(entry, { minLength: 15, maxLength: 15 }).map((first) => [...first, 1]);
  const planar = matrix.map((
    [a, b, c, d, e, f],
  ) => [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1]);
  await fc.assert(
    fc.property(fc.oneof(matrix, planar), matrix, (from, to) => {
      const [start, end] = [0, 1].map((progress) => mixMatrices(from, to, progress));
      fc.pre(start !== null);
      [...start, ...end].forEach((value, at) =>
        assert.ok(Math.abs(value - [...from, ...to][at]) < 1e-5)
      );
    }),
    fuzzing(300),
  );
});

Deno.test("any property can be animated between any values, and no number is lost", async () => {
  const value = fc.constantFrom(
    ...("initial|inherit|0|3|7px|-7px|40%|min(9%, 5em)|auto|none|red|transparent|currentcolor|" +
      "1px 2px|1px 2px red|blur(2px)|scale(0)|rotate(1turn)|matrix(1,2,3,4,5,6)|1fr 2fr|a 2|" +
      "circle(3px)|1px, 2px|x 9deg|hidden").split("|"),
  );
  const names = LONGHANDS.filter(({ interpolation }) => interpolation !== "not-animatable")
    .map(({ name }) => name);
  await fc.assert(
    fc.property(value, value, fc.constantFrom(-0.5, 0.3, 1.5), (from, to, progress) => {
      const all = (text) => names.map((name) => `${name}: ${text}`).join(";");
      JSON.stringify(styleAfter(held(all(from), all(to), progress), 1).box, (key, each) => {
        assert.ok(!Number.isNaN(each), key);
        return each;
      });
    }),
    fuzzing(60),
  );
});

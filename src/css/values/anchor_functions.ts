// anchor() and anchor-size(), alone or in a calculation (css-anchor-position-1 §3.2 and §5.1).
import type { AnchoredLength, AnchorQuery } from "../../dw/style/anchoring.ts";
import { evaluateLength, type Length } from "../../dw/style/length.ts";
import type { Component } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { type CalcScope, type Expression, parseNumeric } from "./calc.ts";
import { clampLength } from "./length_math.ts";
import { percentage } from "./numeric.ts";
import { Dimension } from "./units.ts";
import {
  anyOrder,
  constant,
  dashedName,
  either,
  keywords,
  keywordTable,
  map,
  type Parser,
} from "./value.ts";

export interface AnchoredValue {
  readonly length: AnchoredLength;
  /** What it comes to for a box without anchors; null if a fallback is missing. */
  readonly fallback: Length | null;
}

export function hasAnchorFunction({ type, name, children }: Component): boolean {
  if (type === "function" && (name === "anchor" || name === "anchor-size")) return true;
  return children.some(hasAnchorFunction);
}

const edge = either(
  either(
    keywords("top", "right", "bottom", "left", "inside", "outside", "self-start", "self-end"),
    keywordTable({ start: 0, center: 0.5, end: 1 }),
  ),
  map(percentage, (value) => value / 100),
);

const edgeQuery: Parser<AnchorQuery> = (input) => {
  const [name, which] = anyOrder(input, dashedName, edge) ?? [];
  if (!which) return null;
  return (context) => ({ kind: "edge", name: name?.(context) ?? null, edge: which(context) });
};

const size = keywords("width", "height", "block", "inline", "self-block", "self-inline");

const sizeQuery: Parser<AnchorQuery> = (input) => {
  const [name, which] = anyOrder(input, dashedName, size) ?? [];
  return (context) => ({
    kind: "size",
    name: name?.(context) ?? null,
    size: which?.(context) ?? null,
  });
};

/** Only an inset takes `anchor()`. The result is no less than `min`. */
export function anchoredValue(isInset: boolean, min: number): Parser<AnchoredValue> {
  return (input) => {
    // A `Length` is a function of its base alone, so the answers reach its terms through these.
    let answer: Parameters<AnchoredLength>[0] | null = null;
    let isAnswered = true;
    const unanswered = (): number => (isAnswered = false, 0);

    const term = (parseQuery: Parser<AnchorQuery>) => (contents: Stream): Expression | null => {
      const start = contents.position;
      const query = parseQuery(contents);
      const hasFallback = contents.position === start ? !contents.atEnd : contents.eatDelim(",");
      const fallback = hasFallback ? parseLength(contents) : null;
      if (!query || (hasFallback && !fallback)) return null;
      return {
        dimension: Dimension.length,
        value(context) {
          const otherwise = fallback && fallback.value(context);
          if (!answer) return otherwise ?? unanswered();
          const asked = query(context);
          const evaluate = (base: number): number =>
            answer!(asked) ?? (otherwise === null ? unanswered() : evaluateLength(otherwise, base));
          return { px: 0, percent: 0, evaluate };
        },
      };
    };
    const scope: CalcScope = {
      percentages: Dimension.length,
      functions: { "anchor-size": term(sizeQuery), ...isInset && { anchor: term(edgeQuery) } },
    };
    function parseLength(at: Stream): Expression | null {
      const isZero = at.peek().type === "number" && at.peek().number === 0;
      const parsed = parseNumeric(at, scope);
      if (isZero) return { dimension: Dimension.length, value: constant(0) };
      return parsed?.dimension === Dimension.length ? parsed : null;
    }

    const expression = parseLength(input);
    return expression && ((context) => {
      [answer, isAnswered] = [null, true];
      const plain = clampLength(expression.value(context), min);
      const fallback = isAnswered ? plain : null;
      answer = () => null;
      const whole = clampLength(expression.value(context), min);
      const length: AnchoredLength = (answers, base) => {
        [answer, isAnswered] = [answers, true];
        const result = evaluateLength(whole, base);
        answer = null;
        return isAnswered ? result : null;
      };
      return { length, fallback };
    });
  };
}

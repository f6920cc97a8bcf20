// The not/and/or grammar that media queries, container queries and @supports share.
import { hasBadToken } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";

/** Null is "unknown" (mediaqueries-4 §3.1). */
export type Truth = boolean | null;
export type Condition<Subject> = (subject: Subject) => Truth;

export interface Grammar<Subject> {
  /** Parses the contents of parentheses (`name` is "") or of a function. */
  leaf(contents: Stream, name: string): Condition<Subject> | null;
  /** The value of anything else in parentheses. */
  readonly otherwise: Truth;
}

export const negate = (truth: Truth): Truth => truth === null ? null : !truth;

function parseEnclosed<S>(input: Stream, grammar: Grammar<S>): Condition<S> | null {
  const { type, name, children } = input.peek();
  if (type !== "(" && type !== "function") return null;
  const known =
    (type === "(" ? input.inside((contents) => parseCondition(contents, grammar)) : null) ??
      input.inside((contents) => grammar.leaf(contents, name));
  if (known) return known;
  input.next();
  return hasBadToken(children) ? null : () => grammar.otherwise;
}

export function parseCondition<S>(
  input: Stream,
  grammar: Grammar<S>,
  allowsOr = true,
): Condition<S> | null {
  const isNegated = input.eatKeyword("not");
  const first = parseEnclosed(input, grammar);
  if (!first) return null;
  if (isNegated) return (subject) => negate(first(subject));
  const isOr = allowsOr && input.peekKeyword() === "or";
  const operands = [first];
  while (input.eatKeyword(isOr ? "or" : "and")) {
    const operand = parseEnclosed(input, grammar);
    if (!operand) return null;
    operands.push(operand);
  }
  return (subject) => {
    const truths = operands.map((operand) => operand(subject));
    return truths.includes(isOr) ? isOr : truths.includes(null) ? null : !isOr;
  };
}

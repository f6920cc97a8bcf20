// Parses a value once its `var()` are replaced. Most elements give it the same variables as the last.
import {
  expandDeclaration,
  type PendingSubstitution,
  type StandardDeclaration,
} from "../properties/declaration.ts";
import type { Components } from "../syntax/component.ts";
import { isSubstitution } from "../syntax/substitution_functions.ts";
import type { StyleContext } from "./style_context.ts";
import { substitute } from "./substitution.ts";

interface Memo {
  /** The variables that the value names, fallbacks aside. Null if it has other substitutions. */
  readonly names: readonly string[] | null;
  /** Their values, and what came of them, the last time that all had one. */
  inputs: readonly (Components | null)[];
  result: readonly StandardDeclaration[] | null;
}

const memos = new WeakMap<PendingSubstitution, Memo>();

function addVariables(value: Components, names: string[]): boolean {
  return value.every((item) =>
    isSubstitution(item)
      ? item.name === "var" && names.push(item.children[0].text)
      : addVariables(item.children, names)
  );
}

function memoOf(value: PendingSubstitution): Memo {
  let memo = memos.get(value);
  if (memo) return memo;
  const names: string[] = [];
  memo = { names: addVariables(value.components, names) ? names : null, inputs: [], result: null };
  memos.set(value, memo);
  return memo;
}

/** Null if the value is invalid at computed-value time. */
export function expand(
  value: PendingSubstitution,
  context: StyleContext,
): readonly StandardDeclaration[] | null {
  const memo = memoOf(value);
  const inputs = memo.names?.map((name) => context.variable(name));
  if (inputs?.every((input, index) => input === memo.inputs[index])) return memo.result;
  const substituted = substitute(value.components, context);
  const result = substituted && expandDeclaration(value.name, substituted, value.source);
  if (inputs && !inputs.includes(null)) [memo.inputs, memo.result] = [inputs, result];
  return result;
}

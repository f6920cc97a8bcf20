// Custom properties (css-variables-1). A value is worked out only when something refers to it.
import { type CustomDeclaration, wideKeywordOf } from "../properties/declaration.ts";
import type { Components } from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import { type Candidate, rollBack } from "./cascade.ts";
import type { Context } from "./context.ts";
import { substitute } from "./substitution.ts";

export type DeclaredVariables = ReadonlyMap<string, Candidate<CustomDeclaration>>;

function applySyntax(name: string, value: Components, context: Context): Components | null {
  const syntax = context.environment.registrations.get(name)?.syntax;
  return syntax ? new Stream(value).whole(syntax)?.(context) ?? null : value;
}

/** What the custom property `name` would compute to, were it set to `value`. */
export function computeVariable(
  name: string,
  value: Components,
  context: Context,
): Components | null {
  if (wideKeywordOf(value) === "initial") {
    return context.environment.registrations.get(name)?.initial ?? null;
  }
  const substituted = substitute(value, context);
  return substituted && applySyntax(name, substituted, context);
}

/** The custom properties of one style, and through its parent's those that it inherits. */
export class Variables {
  readonly #values = new Map<string, Components | null>();
  /** The names being worked out, outermost first, and those of them found to be in a cycle. */
  readonly #pending: string[] = [];
  #cyclic: Set<string> | null = null;

  constructor(readonly declared: DeclaredVariables, readonly context: Context) {}

  get(name: string): Components | null {
    let value = this.#values.get(name);
    if (value !== undefined) return value;
    const cycleStart = this.#pending.indexOf(name);
    if (cycleStart >= 0) {
      for (const member of this.#pending.slice(cycleStart)) {
        (this.#cyclic ??= new Set()).add(member);
      }
      return null;
    }
    this.#pending.push(name);
    value = this.#resolve(name, this.declared.get(name) ?? null);
    this.#pending.pop();
    this.#values.set(name, value);
    return value;
  }

  #resolve(name: string, candidate: Candidate<CustomDeclaration> | null): Components | null {
    const registration = this.context.environment.registrations.get(name);
    let keyword = candidate ? candidate.declaration.value : "unset";
    if (typeof keyword !== "string") {
      const substituted = substitute(keyword.components, this.context);
      const isValid = substituted !== null && !this.#cyclic?.has(name);
      const written = isValid ? wideKeywordOf(substituted) : null;
      const value = isValid && !written ? applySyntax(name, substituted, this.context) : null;
      if (value) return value;
      keyword = written ?? (registration?.syntax ? "unset" : "initial");
    }
    if (keyword === "revert" || keyword === "revert-layer") {
      return this.#resolve(name, rollBack(candidate!, keyword));
    }
    const inherits = keyword === "inherit" ||
      (keyword === "unset" && registration?.inherits !== false);
    const { variables } = this.context.parent;
    return inherits && variables ? variables.get(name) : registration?.initial ?? null;
  }
}

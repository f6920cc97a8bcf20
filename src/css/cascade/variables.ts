// Custom properties (css-variables-1). A value is worked out only when something refers to it.
import { type CustomDeclaration, wideKeywordOf } from "../properties/declaration.ts";
import type { Components } from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import type { WideKeyword } from "../values/value.ts";
import { type Candidate, rollBack } from "./cascade.ts";
import type { StyleContext } from "./style_context.ts";
import { substitute } from "./substitution.ts";

export type DeclaredVariables = ReadonlyMap<string, Candidate<CustomDeclaration>>;

function applySyntax(name: string, value: Components, context: StyleContext): Components | null {
  const syntax = context.environment.registrations.get(name)?.syntax;
  return syntax ? new Stream(value).whole(syntax)?.(context) ?? null : value;
}

export function computeVariable(
  name: string,
  value: Components,
  context: StyleContext,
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

  constructor(readonly declared: DeclaredVariables, readonly context: StyleContext) {}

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
    let value = this.#specifiedValue(name, candidate);
    while (value === "revert" || value === "revert-layer") {
      candidate = rollBack(candidate!, value);
      value = this.#specifiedValue(name, candidate);
    }
    if (typeof value !== "string") return value;
    const inherits = value === "inherit" || (value === "unset" && registration?.inherits !== false);
    const { variables } = this.context.parent;
    return inherits && variables ? variables.get(name) : registration?.initial ?? null;
  }

  /** With substitutions made. An invalid value gives the keyword that it behaves as. */
  #specifiedValue(
    name: string,
    candidate: Candidate<CustomDeclaration> | null,
  ): Components | WideKeyword {
    const written = candidate ? candidate.declaration.value : "unset";
    if (typeof written === "string") return written;
    const { context } = this;
    const substituted = substitute(written.components, context);
    const value = substituted === null || this.#cyclic?.has(name)
      ? null
      : wideKeywordOf(substituted) ?? applySyntax(name, substituted, context);
    return value ?? (context.environment.registrations.get(name)?.syntax ? "unset" : "initial");
  }
}

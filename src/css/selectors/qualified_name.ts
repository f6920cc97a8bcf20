import type { Component } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";

/** A sheet's namespace prefixes. The default namespace is under "". */
export type Namespaces = ReadonlyMap<string, string>;

export interface QualifiedName {
  /** Null for `*`. */
  readonly name: string | null;
  /** Null for `*|`, "" for a bare `|`, and undefined with no prefix. */
  readonly namespace?: string | null;
}

const isName = (component: Component): boolean =>
  component.type === "ident" || component.isDelim("*");
const nameOf = ({ type, text }: Component): string | null => type === "ident" ? text : null;

/** Null if there is no name, or its prefix was not declared; the stream then has not moved. */
export function parseQualifiedName(input: Stream, namespaces: Namespaces): QualifiedName | null {
  const first = input.peek();
  const bar = isName(first) ? 1 : 0;
  const local = input.peek(bar + 1);
  const hasPrefix = input.peek(bar).isDelim("|") && isName(local) && !local.spaceBefore &&
    !(bar === 1 && input.peek(1).spaceBefore);
  if (!hasPrefix) {
    return isName(first) ? { name: nameOf(input.next()), namespace: undefined } : null;
  }
  const namespace = bar === 0 ? "" : first.type === "ident" ? namespaces.get(first.text) : null;
  if (namespace === undefined) return null;
  input.position += bar + 2;
  return { name: nameOf(local), namespace };
}

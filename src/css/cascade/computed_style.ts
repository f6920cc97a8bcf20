import type { PseudoElement } from "../computed/generated.ts";
import { ComputedValues } from "../computed/values.ts";
import type { Longhand, Setter } from "../properties/property.ts";
import type { RuleNode } from "./rule_node.ts";
import type { Variables } from "./variables.ts";

/** How to compute again, for another `color`, a value that was written for `style`. */
export interface CurrentColorValue {
  readonly setter: Setter;
  readonly style: ComputedStyle;
}

/** Computed values, with what it takes to compute and share those of descendants. */
export class MutableStyle extends ComputedValues {
  variables: Variables | null = null;
  /** The properties whose values came from `currentcolor`, and follow it when inherited. */
  currentColorValues: Map<Longhand, CurrentColorValue> | null = null;
  /** The styles computed so far for children, by the rules that they matched. */
  children: Map<RuleNode, ComputedStyle> | null = null;
  /** Those of pseudo-elements, by the style that they inherit from. */
  pseudos: Partial<Record<PseudoElement, Map<ComputedStyle, ComputedStyle | null>>> | null = null;
  /** What it inherits from; null for the initial values. */
  parent: ComputedStyle | null = null;
  /** Where the element's own animations or transitions show in it: the style without them. */
  still: ComputedStyle | null = null;
  /** Where it, or an ancestor's style, is of a moment in the playing: the style with none playing. */
  settled: ComputedStyle | null = null;
  /** `still`, where that differs in nothing that children inherit. They then need no new styles. */
  heritage: ComputedStyle | null = null;

  constructor(
    /** The rules that it was computed from; null for the initial values. */
    readonly rules: RuleNode | null,
    /** Null for the root itself. */
    readonly root: ComputedStyle | null,
    readonly pseudo: PseudoElement | null = null,
  ) {
    super();
  }
}

/** An element's computed values. Immutable, and shared by elements that are styled alike. */
export type ComputedStyle = Readonly<MutableStyle>;

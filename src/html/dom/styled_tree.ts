import type { StyleElement, StyleEngine } from "../../css/mod.ts";
import type { Element } from "./node.ts";
import type { Tree } from "./tree.ts";

/** The `State` bits of elements. A change marks the elements whose rules it may change. */
export interface ElementStates {
  setState(element: Element, bits: number, isOn: boolean): void;
  /** Gives the bits in `mask` the values that they have in `bits`. */
  replaceState(element: Element, mask: number, bits: number): void;
}

/** A tree with its style engine, and the means to have a change to it shown. */
export interface StyledTree extends ElementStates {
  readonly tree: Tree;
  readonly engine: StyleEngine;
  /** Marks elements. Null stands for all. */
  restyle(elements: Iterable<StyleElement> | null): void;
  /** Brings the boxes up to date with what was marked, unless the page is not yet on show. */
  update(): void;
  /** Like `update`, once for all that is marked in this turn. */
  queueUpdate(): void;
}

import type { Style } from "../dw/core/style.ts";
import type { StyleImage } from "../dw/core/style_values.ts";
import type { Content, CounterChange, ListStyleType } from "./generated_values.ts";

/** An element's computed values. Immutable, and shared by elements that are styled alike. */
export interface ComputedStyle {
  /** What Dw lays out and paints by. */
  readonly box: Style;
  readonly content: Content;
  readonly counterReset: readonly CounterChange[];
  readonly counterIncrement: readonly CounterChange[];
  readonly counterSet: readonly CounterChange[];
  readonly listStyleType: ListStyleType;
  readonly listStyleImage: StyleImage | null;
  /** With "hidden", the element's contents get no boxes. */
  readonly contentVisibility: "visible" | "hidden" | "auto";
  /** The SVG properties (`fill`, `stroke`, ...) that rules set here, as a `style` attribute. */
  readonly svgStyle: string;
}

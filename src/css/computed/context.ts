// What a specified value may ask about as it is computed. The cascade gives the answers.
import type { UrlImage } from "../../dw/style/values.ts";
import type { Limit } from "../../lout/limits.ts";
import type { PreciseColor } from "../color/precise_color.ts";
import type { Media, StyleHost } from "../environment.ts";
import type { Components } from "../syntax/component.ts";
import type { Axis, LogicalAxis } from "./flow.ts";
import type { ComputedValues, FinishedValues } from "./values.ts";

export type FontUnit = "em" | "ex" | "ch" | "cap" | "ic" | "lh";

/** What is the same for all of a document's elements. */
export interface DocumentContext {
  readonly host: StyleHost;
  readonly media: Media;
  /** Null until the body has been styled. */
  readonly bodyColor: PreciseColor | null;
  image(url: string): UrlImage;
  limitReached(limit: Limit): void;
}

export interface Context {
  readonly environment: DocumentContext;
  /** The values being computed. Only those of earlier phases are final. */
  readonly style: ComputedValues;
  /** The initial values, for the root. */
  readonly parent: FinishedValues;
  readonly isRoot: boolean;
  /** What `zoom` makes of one pixel. */
  readonly pixel: number;
  currentColor(): PreciseColor;
  canvasText(): PreciseColor;
  /** A custom property's value; null if it has none. */
  variable(name: string): Components | null;
  /** What the custom property `name` would compute to, were it set to `value`. */
  computeVariable(name: string, value: Components): Components | null;
  fontUnit(unit: FontUnit, ofRoot: boolean): number;
  viewportExtent(axis: Axis | LogicalAxis): number;
  containerExtent(axis: Axis | LogicalAxis): number;
  siblingNumber(name: "sibling-index" | "sibling-count"): number;
}

import { resolveDefinite } from "../style/length.ts";
import type { TrackBreadth, TrackSize } from "../style/values.ts";
import type { Span } from "./explicit_grid.ts";

type Sizing = "fixed" | "auto" | "min-content" | "max-content";

/** A percentage of an unknown size behaves as `auto` (css-grid-2 §7.2.1). */
function sizingOf(breadth: TrackBreadth, base: number | null): Sizing {
  if (typeof breadth === "string") return breadth;
  return resolveDefinite(breadth, base) === null ? "auto" : "fixed";
}

/** A column or row while it is being sized (§12.4). */
export class Track {
  readonly min: Sizing;
  readonly max: Sizing | "flex";
  readonly flex: number = 0;
  /** The argument of `fit-content()`. */
  readonly fitLimit: number = Infinity;
  /** The maximum, if that is a length. */
  readonly fixedLimit: number = Infinity;
  baseSize: number;
  growthLimit: number;
  isInfinitelyGrowable = false;
  /** The most that any item of the current step asks for; null if none affects the track. */
  plannedIncrease: number | null = null;
  /** What the current item asks for. */
  increase = 0;

  constructor({ min, max }: TrackSize, base: number | null) {
    this.min = sizingOf(min, base);
    this.baseSize = Math.max(0, resolveDefinite(min, base) ?? 0);
    if (typeof max === "object" && "fr" in max) {
      this.max = "flex";
      this.flex = max.fr;
    } else if (typeof max === "object" && "fitContent" in max) {
      this.max = "max-content";
      this.fitLimit = resolveDefinite(max.fitContent, base) ?? Infinity;
    } else {
      this.max = sizingOf(max, base);
      this.fixedLimit = Math.max(this.baseSize, resolveDefinite(max, base) ?? Infinity);
    }
    this.growthLimit = this.fixedLimit;
  }

  get hasIntrinsicMax(): boolean {
    return this.max !== "fixed" && this.max !== "flex";
  }

  get hasMaxContentMax(): boolean {
    return this.max === "max-content" || this.max === "auto";
  }

  /** The growth limit, or the base size while that is infinite. */
  get finiteLimit(): number {
    return this.growthLimit === Infinity ? this.baseSize : this.growthLimit;
  }
}

/** What an item asks of the tracks that it spans. All sizes are margin boxes. */
export interface Contributor extends Span {
  minContent(): number;
  maxContent(): number;
  /** `automaticLimit` caps a content-based minimum, and is null where there is none (§6.6). */
  minimum(automaticLimit: number | null): number;
}

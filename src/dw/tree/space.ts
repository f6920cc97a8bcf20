import type { FloatContext } from "./float_context.ts";

/** Everything that a widget's layout may depend on, besides the widget itself. */
export interface Space {
  /** Room for the margin box. */
  readonly availableInline: number;
  /** Whether an automatic width fills the room, as a block's does, or shrinks to fit. */
  readonly fillsInline: boolean;
  /** A border-box size imposed by the parent. Minimum and maximum are not applied to it. */
  readonly fixedInline: number | null;
  readonly fixedBlock: number | null;
  /** Whether the children's percentages may resolve against `fixedBlock`. */
  readonly fixedBlockIsDefinite: boolean;
  /** Lays out as if `height`, `min-height` and `max-height` were not set. */
  readonly measuresContentBlock: boolean;
  /** The containing block's size, for percentages. */
  readonly percentInline: number;
  readonly percentBlock: number | null;
  /** In quirks mode `percentBlock` may come from further up, and then only heights may use it. */
  readonly borrowsPercentBlock?: boolean;
  /** Floats from outside that reach into the widget, relative to its border box. */
  readonly floats: FloatContext | null;
}

/** The space of a box in a containing block of the given size. */
export function containedSpace(
  width: number,
  height: number | null,
  fillsInline: boolean,
  floats: FloatContext | null = null,
  availableInline: number = width,
): Space {
  return {
    availableInline,
    fillsInline,
    fixedInline: null,
    fixedBlock: null,
    fixedBlockIsDefinite: false,
    measuresContentBlock: false,
    percentInline: width,
    percentBlock: height,
    borrowsPercentBlock: false,
    floats,
  };
}

/** The space of a box whose parent has decided its width, and perhaps its height. */
export function imposedSpace(
  fixedInline: number,
  fixedBlock: number | null,
  percentInline: number,
  percentBlock: number | null,
  fixedBlockIsDefinite: boolean = fixedBlock !== null,
): Space {
  return {
    availableInline: fixedInline,
    fillsInline: false,
    fixedInline,
    fixedBlock,
    fixedBlockIsDefinite,
    measuresContentBlock: false,
    percentInline,
    percentBlock,
    borrowsPercentBlock: false,
    floats: null,
  };
}

/** The containing block's own height, if definite. */
export function ownPercentBlock(space: Space): number | null {
  return space.borrowsPercentBlock ? null : space.percentBlock;
}

/** The space that finds the height of a box's content at a given width. */
export function measuringSpace(fixedInline: number, percentInline: number): Space {
  return { ...imposedSpace(fixedInline, null, percentInline, null), measuresContentBlock: true };
}

/** Intrinsic widths: with every break taken, and with none. */
export interface Extremes {
  readonly min: number;
  readonly max: number;
}

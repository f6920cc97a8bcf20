import { type Edges, NO_EDGES } from "../../lout/geometry.ts";
import type { InlineBox } from "../tree/box.ts";
import { type FragmentItem, type InlineFragment, NO_ITEMS } from "../tree/fragment_items.ts";
import type { Style } from "../style/style.ts";
import { styleOn } from "./content.ts";

/** Filled in while its line is placed, and never changed after the paragraph's layout. */
export class PlacedInline implements InlineFragment {
  readonly kind = "inline";
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  border: Edges = NO_EDGES;
  padding: Edges = NO_EDGES;
  hasLeftEdge = false;
  hasRightEdge = false;
  sliceOffset = 0;
  sliceWidth = 0;
  children: readonly FragmentItem[] = NO_ITEMS;

  constructor(readonly box: InlineBox, private readonly isFirstLine: boolean) {}

  get style(): Style {
    return styleOn(this.box, this.isFirstLine);
  }
}

/** Lines up the parts of one box, given in logical order, as if they had never been cut. */
export function joinSlices(parts: readonly PlacedInline[]): void {
  const { direction, boxDecorationBreak } = parts[0].style;
  if (boxDecorationBreak === "clone") return;
  const total = parts.reduce((sum, { width }) => sum + width, 0);
  let before = 0;
  for (const part of parts) {
    part.sliceOffset = direction === "ltr" ? before : total - before - part.width;
    part.sliceWidth = total;
    before += part.width;
  }
}

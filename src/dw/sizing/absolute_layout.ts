// The size and place of an absolutely positioned box: CSS 2.1 §10.3.7 and §10.6.4, css-position-3 §4.
// It is worked out in the box's own writing mode, from the corner of its containing block.
import { clamp, type Rect, translate } from "../../lout/geometry.ts";
import { quantise, resolveDefinite } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { Alignment, BoxSize, LengthOrAuto, MaxBoxSize } from "../style/values.ts";
import {
  blockSum,
  inlineSum,
  isVertical,
  runsLeftward,
  runsUpward,
  toFlowRect,
  toPhysicalRect,
} from "../style/writing_modes.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import { type OutOfFlowAnchor, PlacedBox, type StaticEdge } from "../tree/fragment_items.ts";
import { flipEdge } from "../tree/physical_items.ts";
import { containedSpace, type Space, withFixedSize } from "../tree/space.ts";
import { type Surroundings, turnSurroundings } from "../tree/surroundings.ts";
import { alignedEdge } from "./aligned_edge.ts";
import { BoxSizes, isContentKeyword } from "./box_sizes.ts";

export interface ContainingBlock {
  readonly area: Rect;
  readonly style: Style;
  /** What its children are told. */
  readonly surroundings: Surroundings;
}

/** What places the box along one axis. "Start" is always the side with the lower offset. */
interface AxisRules {
  /** The containing block's size. */
  readonly room: number;
  readonly insets: readonly [LengthOrAuto, LengthOrAuto];
  readonly margins: readonly [LengthOrAuto, LengthOrAuto];
  readonly staticStart: number;
  readonly staticSize: number;
  readonly staticEdge: StaticEdge;
  /** Whether this is the containing block's inline axis, and whether that block starts at the end. */
  readonly isContainerInline: boolean;
  readonly isReversed: boolean;
  readonly selfIsReversed: boolean;
  /** Whether the containing block's line-left is at the end. */
  readonly leftIsReversed: boolean;
}

/** One axis of the inset-modified containing block. */
class Track {
  readonly alignment: Alignment;
  /** Both insets are set, so `auto` margins and self-alignment apply. */
  readonly isPinned: boolean;
  readonly size: number;
  private readonly start: number;
  private readonly edge: StaticEdge;

  constructor(private readonly rules: AxisRules, style: Style) {
    const { room, staticStart, staticSize, isReversed, selfIsReversed, leftIsReversed } = rules;
    const [startInset, endInset] = rules.insets.map((inset) => resolveDefinite(inset, room));
    this.alignment = rules.isContainerInline ? style.justifySelf : style.alignSelf;
    this.isPinned = startInset !== null && endInset !== null;
    let start = startInset ?? 0;
    let end = room - (endInset ?? 0);
    if (this.isPinned) {
      this.edge = alignedEdge(this.alignment, isReversed, selfIsReversed, leftIsReversed);
    } else if (startInset !== null || endInset !== null) {
      this.edge = startInset === null ? "end" : "start";
    } else {
      this.edge = rules.staticEdge;
      if (this.edge === "start") start = staticStart;
      else if (this.edge === "end") end = staticStart + staticSize;
      else {
        const middle = staticStart + staticSize / 2;
        const half = Math.min(middle - start, end - middle);
        [start, end] = [middle - half, middle + half];
      }
    }
    this.start = start;
    this.size = end - start;
  }

  get stretches(): boolean {
    const { keyword } = this.alignment;
    return keyword === "auto" || keyword === "normal" || keyword === "stretch";
  }

  /** Where a margin box of that size starts. */
  place(outerSize: number): number {
    const { start, size, edge, alignment, isPinned } = this;
    const { room, margins: [before, after], isContainerInline, isReversed } = this.rules;
    const free = size - outerSize;
    const fromStartSide = start + (isReversed ? free : 0);
    if (isPinned && before === "auto" && after === "auto") {
      return free < 0 && isContainerInline ? fromStartSide : start + quantise(free / 2);
    }
    if (isPinned && (before === "auto" || after === "auto")) {
      return start + (before === "auto" ? free : 0);
    }
    if (free < 0 && alignment.overflow === "safe") return fromStartSide;
    const aligned = start + (edge === "start" ? 0 : edge === "end" ? free : quantise(free / 2));
    if (!isPinned || this.stretches || alignment.overflow === "unsafe") return aligned;
    // css-align-3 §4.4.1.2: an aligned box stays inside its containing block where it can.
    const [lowest, highest] = [Math.min(0, start), Math.max(room, start + size) - outerSize];
    return isReversed
      ? Math.min(highest, Math.max(aligned, lowest))
      : clamp(aligned, lowest, highest);
  }
}

/** The space in which the box's block size fills its track, if it should. */
function withStretchedBlockSize(sizes: BoxSizes, track: Track): Space {
  const { space, widget } = sizes;
  const { blockSize, inlineSize, minBlockSize, maxBlockSize, aspectRatio } = sizes.flowStyle;
  const followsInline = aspectRatio !== null && (space.fillsInline || inlineSize !== "auto");
  const stretchesByDefault = !widget.naturalSize && widget.style.display !== "table" &&
    !followsInline;
  const isStretched = blockSize === "stretch" || (blockSize === "auto" && track.isPinned &&
    (track.alignment.keyword === "stretch" || (track.stretches && stretchesByDefault)));
  if (!isStretched) return space;
  const limit = (value: BoxSize | MaxBoxSize, resolved: number): number =>
    isContentKeyword(value) ? widget.sizeRequest(space).intrinsicBlockSize : resolved;
  const fixedBlock = clamp(
    track.size - blockSum(sizes.flowMargin),
    limit(minBlockSize, sizes.minBlockSize),
    limit(maxBlockSize, sizes.maxBlockSize),
  );
  return withFixedSize(space, null, fixedBlock);
}

function tracksOf(anchor: OutOfFlowAnchor, container: ContainingBlock): [Track, Track] {
  const { area } = container;
  const { flowStyle: self, style } = anchor.widget;
  const { writingMode: mode, inset, margin } = self;
  const outer = flowStyleOf(container.style, mode);
  const room = toFlowRect(area, mode, area);
  const place = toFlowRect(translate(anchor, -area.x, -area.y), mode, area);
  const leftIsReversed = outer.isOrthogonal && isVertical(mode)
    ? runsLeftward(mode)
    : runsUpward(container.style.writingMode) !== runsUpward(mode);
  const inline: AxisRules = {
    room: room.inlineSize,
    insets: [inset.lineLeft, inset.lineRight],
    margins: [margin.lineLeft, margin.lineRight],
    staticStart: place.inlineOffset,
    staticSize: place.inlineSize,
    staticEdge: isVertical(mode) ? flipEdge(anchor.alignY, runsUpward(mode)) : anchor.alignX,
    isContainerInline: !outer.isOrthogonal,
    isReversed: outer.startsAtLineRight,
    selfIsReversed: self.startsAtLineRight,
    leftIsReversed,
  };
  const block: AxisRules = {
    room: room.blockSize,
    insets: [inset.blockStart, inset.blockEnd],
    margins: [margin.blockStart, margin.blockEnd],
    staticStart: place.blockOffset,
    staticSize: place.blockSize,
    staticEdge: isVertical(mode) ? flipEdge(anchor.alignX, runsLeftward(mode)) : anchor.alignY,
    isContainerInline: outer.isOrthogonal,
    isReversed: outer.startsAtBlockEnd,
    selfIsReversed: false,
    leftIsReversed,
  };
  return [new Track(inline, style), new Track(block, style)];
}

/** `anchor`, the containing block and the result are in the same physical coordinates. */
export function layOutAbsolute(anchor: OutOfFlowAnchor, container: ContainingBlock): PlacedBox {
  const { widget } = anchor;
  const { area } = container;
  const mode = widget.style.writingMode;
  const [inline, block] = tracksOf(anchor, container);
  const room = toFlowRect(area, mode, area);
  const space = {
    ...containedSpace(
      turnSurroundings(container.surroundings, mode),
      room.inlineSize,
      room.blockSize,
      inline.isPinned && inline.stretches,
      Math.max(0, inline.size),
    ),
    percentEdges: isVertical(container.surroundings.writingMode) ? area.height : area.width,
  };
  const fragment = widget.sizeRequest(withStretchedBlockSize(new BoxSizes(widget, space), block));
  const { flowMargin: margin, inlineSize, blockSize } = fragment;
  const inlineOffset = inline.place(inlineSize + inlineSum(margin)) + margin.lineLeft;
  const blockOffset = block.place(blockSize + blockSum(margin)) + margin.blockStart;
  const { x, y } = toPhysicalRect({ inlineOffset, blockOffset, inlineSize, blockSize }, mode, area);
  return new PlacedBox("block", fragment, area.x + x, area.y + y);
}

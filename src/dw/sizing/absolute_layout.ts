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
import type { Box } from "../tree/box.ts";
import type { Fragment } from "../tree/fragment.ts";
import { flowStyleOf } from "../tree/flow_style.ts";
import { type OutOfFlowAnchor, PlacedBox, type StaticEdge } from "../tree/fragment_items.ts";
import { flipEdge } from "../tree/physical_items.ts";
import { containedSpace, type Space, withFixedSize } from "../tree/space.ts";
import { type Surroundings, turnSurroundings } from "../tree/surroundings.ts";
import { alignedEdge } from "./aligned_edge.ts";
import { BoxSizes, isContentKeyword } from "./box_sizes.ts";

export interface ContainingBlock {
  readonly box: Box;
  readonly area: Rect;
  readonly style: Style;
  /** What its children are told. */
  readonly surroundings: Surroundings;
}

/** A box whose style has `anchoring`, with what it takes to lay it out in another way. */
export class AnchoredBox extends PlacedBox {
  constructor(
    fragment: Fragment,
    x: number,
    y: number,
    readonly staticPlace: OutOfFlowAnchor,
    readonly containingBlock: ContainingBlock,
    /** The inset-modified containing block. */
    readonly room: Rect,
  ) {
    super("block", fragment, x, y);
  }
}

/** What places the box along one axis. "Start" is always the side with the lower offset. */
interface AxisRules {
  /** The containing block's size. */
  readonly room: number;
  /** Where an aligned box that overflows is kept: the containing block before `position-area`. */
  readonly bounds: readonly [start: number, size: number];
  readonly anchorCenter: number | null;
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
  readonly start: number;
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
      // Where the insets cross, that of the end side gives way (css-position-3 §3.5.2).
      if (end < start) start = end = isReversed ? end : start;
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
    const { margins: [before, after], isContainerInline, isReversed } = this.rules;
    const free = size - outerSize;
    const fromStartSide = start + (isReversed ? free : 0);
    if (isPinned && before === "auto" && after === "auto") {
      return free < 0 && isContainerInline ? fromStartSide : start + quantise(free / 2);
    }
    if (isPinned && (before === "auto" || after === "auto")) {
      return start + (before === "auto" ? free : 0);
    }
    if (free < 0 && alignment.overflow === "safe") return fromStartSide;
    const { bounds, anchorCenter } = this.rules;
    const aligned = alignment.isOnAnchor && anchorCenter !== null
      ? quantise(anchorCenter - outerSize / 2)
      : start + (edge === "start" ? 0 : edge === "end" ? free : quantise(free / 2));
    if (!isPinned || this.stretches || alignment.overflow === "unsafe") return aligned;
    // css-align-3 §4.4.1.2: an aligned box stays inside its containing block where it can.
    if (free >= 0) return clamp(aligned, start, start + free);
    const lowest = Math.min(bounds[0], start);
    const highest = Math.max(bounds[0] + bounds[1], start + size) - outerSize;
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

function tracksOf(anchor: OutOfFlowAnchor, container: ContainingBlock, area: Rect): [Track, Track] {
  const { flowStyle: self, style } = anchor.widget;
  const { writingMode: mode, inset, margin } = self;
  const outer = flowStyleOf(container.style, mode);
  const room = toFlowRect(area, mode, area);
  const place = toFlowRect(translate(anchor, -area.x, -area.y), mode, area);
  const whole = translate(container.area, -area.x, -area.y);
  const bounds = toFlowRect(whole, mode, area);
  const point = style.anchoredPlace?.center;
  const center = point &&
    toFlowRect({ x: whole.x + point.x, y: whole.y + point.y, width: 0, height: 0 }, mode, area);
  const leftIsReversed = outer.isOrthogonal && isVertical(mode)
    ? runsLeftward(mode)
    : runsUpward(container.style.writingMode) !== runsUpward(mode);
  const inline: AxisRules = {
    room: room.inlineSize,
    bounds: [bounds.inlineOffset, bounds.inlineSize],
    anchorCenter: center?.inlineOffset ?? null,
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
    bounds: [bounds.blockOffset, bounds.blockSize],
    anchorCenter: center?.blockOffset ?? null,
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
  const { writingMode: mode, anchoring, anchoredPlace } = widget.style;
  const { area: whole } = container;
  const area = anchoredPlace ? translate(anchoredPlace.area, whole.x, whole.y) : whole;
  const [inline, block] = tracksOf(anchor, container, area);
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
  if (!anchoring) return new PlacedBox("block", fragment, area.x + x, area.y + y);
  const tracks = {
    inlineOffset: inline.start,
    blockOffset: block.start,
    inlineSize: inline.size,
    blockSize: block.size,
  };
  const within = translate(toPhysicalRect(tracks, mode, area), area.x, area.y);
  return new AnchoredBox(fragment, area.x + x, area.y + y, anchor, container, within);
}

// The size and place of an absolutely positioned box: CSS 2.1 §10.3.7 and §10.6.4, css-position-3 §4.
import { clamp, type Rect, vertical } from "../../lout/geometry.ts";
import { type OutOfFlowAnchor, PlacedBox, type StaticEdge } from "../tree/fragment.ts";
import { alignedEdge } from "./aligned_edge.ts";
import { quantise, resolveDefinite } from "../style/length.ts";
import { BoxSizes, isContentKeyword } from "./box_sizes.ts";
import { containedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { Alignment, BoxSize, MaxBoxSize } from "../style/values.ts";

/** One axis of the inset-modified containing block. "start" is always left or top. */
interface Track {
  readonly start: number;
  readonly size: number;
  readonly edge: StaticEdge;
  /** Both insets are set, so `auto` margins and self-alignment apply. */
  readonly isPinned: boolean;
}

interface Span {
  readonly start: number;
  readonly size: number;
}

function trackOf(
  block: Span,
  startInset: number | null,
  endInset: number | null,
  staticPlace: Span,
  staticEdge: StaticEdge,
  pinnedEdge: StaticEdge,
): Track {
  let start = block.start + (startInset ?? 0);
  let end = block.start + block.size - (endInset ?? 0);
  let edge: StaticEdge = startInset === null ? "end" : endInset === null ? "start" : pinnedEdge;
  if (startInset === null && endInset === null) {
    edge = staticEdge;
    if (edge === "start") start = staticPlace.start;
    else if (edge === "end") end = staticPlace.start + staticPlace.size;
    else {
      const middle = staticPlace.start + staticPlace.size / 2;
      const half = Math.min(middle - start, end - middle);
      [start, end] = [middle - half, middle + half];
    }
  }
  return { start, size: end - start, edge, isPinned: startInset !== null && endInset !== null };
}

const stretches = ({ keyword }: Alignment): boolean =>
  keyword === "auto" || keyword === "normal" || keyword === "stretch";

/** Where the margin box starts, when it leaves `free` of the track. */
function alignIn(track: Track, free: number, alignment: Alignment, block: Span): number {
  if (track.edge === "start" || (free < 0 && alignment.overflow === "safe")) return track.start;
  const start = track.start + (track.edge === "end" ? free : quantise(free / 2));
  if (!track.isPinned || stretches(alignment) || alignment.overflow === "unsafe") return start;
  // css-align-3 §4.4.1.2: an aligned box stays inside its containing block where it can.
  const limit = Math.max(block.start + block.size, track.start + track.size);
  return clamp(start, Math.min(block.start, track.start), limit - (track.size - free));
}

/** The space in which the box's height fills its track, if it should. */
function withStretchedHeight(sizes: BoxSizes, track: Track, fillsWidth: boolean): Space {
  const { space, widget } = sizes;
  const { style } = widget;
  const { height, width, alignSelf, aspectRatio } = style;
  const followsWidth = aspectRatio !== null && (fillsWidth || width !== "auto");
  const stretchesByDefault = !widget.naturalSize && style.display !== "table" && !followsWidth;
  const isStretched = height === "stretch" || (height === "auto" && track.isPinned &&
    (alignSelf.keyword === "stretch" || (stretches(alignSelf) && stretchesByDefault)));
  if (!isStretched) return space;
  const limit = (value: BoxSize | MaxBoxSize, resolved: number): number =>
    isContentKeyword(value) ? widget.sizeRequest(space).intrinsicHeight : resolved;
  const fixedBlock = clamp(
    track.size - vertical(sizes.margin),
    limit(style.minHeight, sizes.minHeight),
    limit(style.maxHeight, sizes.maxHeight),
  );
  return { ...space, fixedBlock, fixedBlockIsDefinite: true };
}

/** `anchor` and `block`, the containing block, are in the same coordinates as the result. */
export function layOutAbsolute(
  anchor: OutOfFlowAnchor,
  block: Rect,
  direction: Style["direction"],
): PlacedBox {
  const { widget } = anchor;
  const { style } = widget;
  const isRtl = direction === "rtl";
  const blockX = { start: block.x, size: block.width };
  const blockY = { start: block.y, size: block.height };
  const across = trackOf(
    blockX,
    resolveDefinite(style.left, block.width),
    resolveDefinite(style.right, block.width),
    { start: anchor.x, size: anchor.width },
    anchor.alignX,
    alignedEdge(style.justifySelf, isRtl, style.direction === "rtl"),
  );
  const down = trackOf(
    blockY,
    resolveDefinite(style.top, block.height),
    resolveDefinite(style.bottom, block.height),
    { start: anchor.y, size: anchor.height },
    anchor.alignY,
    alignedEdge(style.alignSelf, false, false),
  );
  const fills = across.isPinned && stretches(style.justifySelf);
  const space = containedSpace(block.width, block.height, fills, null, Math.max(0, across.size));
  const fragment = widget.sizeRequest(
    withStretchedHeight(new BoxSizes(widget, space), down, fills),
  );

  const { margin } = fragment;
  const freeX = across.size - fragment.width - margin.left - margin.right;
  const freeY = down.size - fragment.height - vertical(margin);
  let x = alignIn(across, freeX, style.justifySelf, blockX);
  let y = alignIn(down, freeY, style.alignSelf, blockY);
  if (across.isPinned && style.marginLeft === "auto") {
    const centred = freeX >= 0 ? quantise(freeX / 2) : isRtl ? freeX : 0;
    x = across.start + (style.marginRight === "auto" ? centred : freeX);
  } else if (across.isPinned && style.marginRight === "auto") x = across.start;
  if (down.isPinned && style.marginTop === "auto") {
    y = down.start + (style.marginBottom === "auto" ? quantise(freeY / 2) : freeY);
  } else if (down.isPinned && style.marginBottom === "auto") y = down.start;
  return new PlacedBox("block", fragment, x + margin.left, y + margin.top);
}

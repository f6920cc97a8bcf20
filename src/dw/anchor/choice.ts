// Picks the position option that a box uses (css-anchor-position-1 §6.5), and decides if it shows.
import type { Rect } from "../../lout/geometry.ts";
import { areaOf, scrolls, shapeOf } from "../paint/box_shape.ts";
import { inFlowArea } from "../paint/scrollable_area.ts";
import { type AnchoredBox, layOutAbsolute } from "../sizing/absolute_layout.ts";
import type { AnchoredPlace, Anchoring, PlacingAttrs, PositionOption } from "../style/anchoring.ts";
import { modifyStyle } from "../style/style.ts";
import { EXTENTS, physicalAxis } from "../tree/axes.ts";
import type { Box } from "../tree/box.ts";
import type { Anchors } from "./anchors.ts";
import { type ResolvedOption, resolveOption } from "./resolution.ts";

/** What goes into the style of an anchored widget. */
export type Placement = Readonly<PlacingAttrs & { anchoredPlace: AnchoredPlace }>;

/** Allows for the rounding of both edges. */
const TOLERANCE = 1 / 32;

class Candidate {
  readonly anchor: Box | null;
  readonly resolved: ResolvedOption;
  private laidOut: AnchoredBox | null = null;

  constructor(option: PositionOption, private readonly placed: AnchoredBox, anchors: Anchors) {
    const { fragment: { widget }, containingBlock: container } = placed;
    const name = option.anchor === "normal" ? option.area ? "auto" : "none" : option.anchor;
    const anchor = this.anchor = name === "none" ? null : anchors.find(name);
    this.resolved = resolveOption(option, {
      self: widget.style,
      container: container.style,
      area: containingArea(placed, anchor !== null),
      anchor(name) {
        const box = name === null ? anchor : anchors.find(name);
        return box && anchors.rectOf(box);
      },
    });
  }

  get trial(): AnchoredBox {
    const { fragment: { widget }, staticPlace, containingBlock } = this.placed;
    return this.laidOut ??= widget.tryStyle(
      modifyStyle(widget.style, this.placement(false)),
      () => layOutAbsolute(staticPlace, containingBlock) as AnchoredBox,
    );
  }

  /** Whether the margin box lies within the inset-modified containing block. */
  get fits(): boolean {
    const { x, y, room, fragment: { width, height, margin } } = this.trial;
    return x - margin.left >= room.x - TOLERANCE && y - margin.top >= room.y - TOLERANCE &&
      x + width + margin.right <= room.x + room.width + TOLERANCE &&
      y + height + margin.bottom <= room.y + room.height + TOLERANCE;
  }

  placement(isHidden: boolean): Placement {
    const { attrs, place } = this.resolved;
    return { ...attrs, anchoredPlace: { ...place, isHidden } };
  }
}

/** With a default anchor, a scroll container offers all of its content (css-position-4 §2.1). */
function containingArea(
  { containingBlock: { area, box }, fragment }: AnchoredBox,
  hasAnchor: boolean,
): Rect {
  const holder = fragment.widget.container;
  const outer = hasAnchor && holder === box && scrolls(box.style) ? holder.fragment : null;
  const padded = outer && areaOf(shapeOf(outer, 0, 0), "padding-box");
  const isWhole = padded?.width === area.width && padded.height === area.height;
  const { x, y, width, height } = outer && isWhole ? inFlowArea(outer) : area;
  return { x: x - area.x, y: y - area.y, width, height };
}

function byRoom(
  candidates: readonly Candidate[],
  order: NonNullable<Anchoring["order"]>,
  { containingBlock }: AnchoredBox,
): Candidate[] {
  const extent = order === "width" || order === "height"
    ? order
    : EXTENTS[physicalAxis(order, containingBlock.style)];
  return candidates.toSorted((a, b) => b.trial.room[extent] - a.trial.room[extent]);
}

export function choosePlacement(
  { options, order, conditions }: Anchoring,
  placed: AnchoredBox,
  anchors: Anchors,
): Placement {
  const candidates = options.map((option) => new Candidate(option, placed, anchors));
  let [chosen] = candidates;
  if (candidates.length > 1) {
    const sorted = order ? byRoom(candidates, order, placed) : candidates;
    chosen = sorted.find(({ fits }) => fits) ?? chosen;
  }
  const { anchor, resolved } = chosen;
  return chosen.placement(
    (conditions.includes("anchor-valid") && !resolved.isValid) ||
      (conditions.includes("anchor-visible") && anchor !== null && anchors.isOutOfSight(anchor)) ||
      (conditions.includes("no-overflow") && !chosen.fits),
  );
}

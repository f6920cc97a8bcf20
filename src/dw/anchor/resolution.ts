// Turns a position option into plain insets, margins, sizes and alignments, given where the anchors
// are. It works on one axis at a time, and writes each to where the option's flips take it.
import { centerOf, type Rect } from "../../lout/geometry.ts";
import { alignedEdge } from "../sizing/aligned_edge.ts";
import type {
  AnchoredPlace,
  AnchorQuery,
  PlacingAttrs,
  PlacingLengths,
  PositionOption,
  Side,
} from "../style/anchoring.ts";
import { quantise } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { Alignment } from "../style/values.ts";
import { runsUpward } from "../style/writing_modes.ts";
import { AXES, type Axis, EXTENTS, MARGINS, physicalAxis, startsHigh } from "../tree/axes.ts";
import type { StaticEdge } from "../tree/fragment_items.ts";
import { flipEdge } from "../tree/physical_items.ts";
import { axisOf, isLow, SIDES_OF, type Turn, turnOf } from "./axes.ts";

/** Rectangles start at the corner of the box's containing block. */
export interface Setting {
  readonly self: Style;
  readonly container: Style;
  readonly area: Rect;
  /** A null name asks for the default anchor. */
  anchor(name: string | null): Rect | null;
}

export interface ResolvedOption {
  readonly attrs: PlacingAttrs;
  readonly place: Omit<AnchoredPlace, "isHidden">;
  /** Whether every anchor that it cannot do without exists. */
  readonly isValid: boolean;
}

const SIZES = {
  x: ["width", "minWidth", "maxWidth"],
  y: ["height", "minHeight", "maxHeight"],
} as const;
const ANCHOR_CENTER: Alignment = { keyword: "center", overflow: "default", isOnAnchor: true };
const SIDED_KEYWORD = /start|end|left|right/;

class Resolution implements ResolvedOption {
  readonly attrs: PlacingAttrs;
  readonly place: ResolvedOption["place"];
  isValid = true;
  private readonly turns: Readonly<Record<Axis, Turn>>;
  private readonly anchor: Rect | null;
  /** The lines of the `position-area` grid that the box lies between, once it is flipped. */
  private readonly spans: Partial<Record<Axis, readonly [number, number]>> = {};

  constructor(private readonly option: PositionOption, private readonly setting: Setting) {
    const { flips } = option;
    const { container } = setting;
    this.turns = { x: turnOf("x", flips, container), y: turnOf("y", flips, container) };
    this.anchor = setting.anchor(null);
    this.attrs = { ...option.attrs };
    this.place = { area: this.findArea(), center: this.anchor && centerOf(this.anchor) };
    for (const axis of AXES) {
      this.resolveLengths(axis);
      this.resolveAlignment(axis);
    }
  }

  /** §3.1.1 */
  private findArea(): Rect {
    const { anchor, option, setting } = this;
    const area = { ...setting.area };
    if (!anchor) this.isValid = !option.area;
    if (!anchor || !option.area) return area;
    for (const { axis: written, flow, from, to } of option.area) {
      const style = flow === "self" ? setting.self : setting.container;
      const source = physicalAxis(written, style);
      const { to: axis, reverses } = this.turns[source];
      const isReversed = reverses !== (flow !== null && startsHigh(style, source));
      const [first, last] = this.spans[axis] = isReversed ? [3 - to, 3 - from] : [from, to];
      const extent = EXTENTS[axis];
      const [start, end] = [anchor[axis], anchor[axis] + anchor[extent]];
      const farEnd = area[axis] + area[extent];
      const lines = [Math.min(area[axis], start), start, end, Math.max(farEnd, end)];
      area[axis] = lines[first];
      area[extent] = lines[last] - lines[first];
    }
    return area;
  }

  private resolveLengths(axis: Axis): void {
    const { to, reverses } = this.turns[axis];
    const { area } = this.place;
    const base = area[EXTENTS[to]];
    const marginBase = area[EXTENTS[physicalAxis("inline", this.setting.container)]];
    SIDES_OF[axis].forEach((side, index) => {
      const target = SIDES_OF[to][reverses ? 1 - index : index];
      this.resolveLength(side, target, side, base);
      this.resolveLength(MARGINS[side], MARGINS[target], side, marginBase);
    });
    SIZES[axis].forEach((size, index) =>
      this.resolveLength(size, SIZES[to][index], SIDES_OF[axis][0], base)
    );
  }

  private resolveLength(
    written: keyof PlacingLengths,
    target: keyof PlacingLengths,
    side: Side,
    base: number,
  ): void {
    const { attrs, lengths } = this.option;
    const length = lengths?.[written]?.((query) => this.answer(query, side), base);
    if (length === null) this.isValid = false;
    const value = typeof length === "number" ? quantise(length) : attrs[written];
    Object.assign(this.attrs, { [target]: value });
  }

  /** `side` is that of the property as it was written. */
  private answer(query: AnchorQuery, side: Side): number | null {
    const anchor = this.setting.anchor(query.name);
    if (!anchor) return null;
    if (query.kind === "size") {
      return anchor[EXTENTS[this.turns[this.sizeAxis(query.size) ?? axisOf(side)].to]];
    }
    const share = this.shareOf(query.edge, side);
    if (share === null) return null;
    const { to: axis, reverses } = this.turns[axisOf(side)];
    const { area } = this.place;
    const extent = EXTENTS[axis];
    const offset = anchor[axis] + anchor[extent] * (reverses ? 1 - share : share) - area[axis];
    return isLow(side) !== reverses ? offset : area[extent] - offset;
  }

  private sizeAxis(size: Extract<AnchorQuery, { kind: "size" }>["size"]): Axis | null {
    const { self, container } = this.setting;
    if (size === null) return null;
    if (size === "width" || size === "height") return size === "width" ? "x" : "y";
    if (size === "block" || size === "inline") return physicalAxis(size, container);
    return physicalAxis(size === "self-block" ? "block" : "inline", self);
  }

  /** How far across the anchor that edge is, from the left or the top. */
  private shareOf(edge: Extract<AnchorQuery, { kind: "edge" }>["edge"], side: Side): number | null {
    const { self, container } = this.setting;
    const axis = axisOf(side);
    if (typeof edge === "number") return startsHigh(container, axis) ? 1 - edge : edge;
    if (edge === "inside" || edge === "outside") return isLow(side) === (edge === "inside") ? 0 : 1;
    if (edge === "self-start" || edge === "self-end") {
      return startsHigh(self, axis) === (edge === "self-start") ? 1 : 0;
    }
    return axisOf(edge) !== axis ? null : isLow(edge) ? 0 : 1;
  }

  private resolveAlignment(source: Axis): void {
    const { attrs, setting: { self, container } } = this;
    const { to: axis, reverses } = this.turns[source];
    const propertyFor = (axis: Axis): "justifySelf" | "alignSelf" =>
      axis === physicalAxis("inline", container) ? "justifySelf" : "alignSelf";
    let alignment = this.option.attrs[propertyFor(source)];
    const span = this.spans[axis];
    if (SIDED_KEYWORD.test(alignment.keyword)) {
      const edge = alignedEdge(
        alignment,
        startsHigh(container, source),
        startsHigh(self, source),
        runsUpward(container.writingMode),
      );
      alignment = this.toward(flipEdge(edge, reverses), axis, alignment.overflow);
    } else if (span && (alignment.keyword === "auto" || alignment.keyword === "normal")) {
      alignment = this.alignmentInArea(axis, span);
    }
    attrs[propertyFor(axis)] = alignment;
    if (!span && !(alignment.isOnAnchor && this.anchor)) return;
    for (const side of SIDES_OF[axis]) {
      if (attrs[side] === "auto") attrs[side] = 0;
      if (attrs[MARGINS[side]] === "auto") attrs[MARGINS[side]] = 0;
    }
  }

  /** What `normal` means in a `position-area` (§4.1). */
  private alignmentInArea(axis: Axis, [from, to]: readonly [number, number]): Alignment {
    const [lowIsAuto, highIsAuto] = SIDES_OF[axis].map((side) => this.attrs[side] === "auto");
    if (lowIsAuto !== highIsAuto) return this.toward(lowIsAuto ? "end" : "start", axis, "unsafe");
    if (from === 0 && to === 3) return ANCHOR_CENTER;
    return this.toward(from === 0 ? "end" : to === 3 ? "start" : "center", axis, "default");
  }

  /** `edge` is physical, and the keyword is in the containing block's writing mode. */
  private toward(edge: StaticEdge, axis: Axis, overflow: Alignment["overflow"]): Alignment {
    return { keyword: flipEdge(edge, startsHigh(this.setting.container, axis)), overflow };
  }
}

export function resolveOption(option: PositionOption, setting: Setting): ResolvedOption {
  const { attrs, place, isValid } = new Resolution(option, setting);
  return { attrs, place, isValid };
}

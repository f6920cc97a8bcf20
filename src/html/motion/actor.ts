// An element or pseudo-element that has something to play, and whether anyone could see that.
import type { Timeline } from "../../css/animation/mod.ts";
import type { ComputedStyle } from "../../css/mod.ts";
import type { Layout } from "../../dw/layout.ts";
import { isInSight, sweptInk } from "../../dw/paint/mod.ts";
import { isOutOfFlow } from "../../dw/style/queries.ts";
import { type Box, InlineBox } from "../../dw/tree/box.ts";
import type { Fragment } from "../../dw/tree/fragment.ts";
import { Widget } from "../../dw/tree/widget.ts";
import type { Rect } from "../../lout/geometry.ts";
import { requestRestyle } from "../dom/flags.ts";
import { type Element, PSEUDO } from "../dom/node.ts";

/** A hidden element with more than this many inside is taken to hold a visible one. */
const SEARCHED_ELEMENTS = 200;

/** Costly for Dw, but they move nothing. */
const STAY_IN_PLACE = ["visibility", "z-index"];

const isTransparent = ({ box }: ComputedStyle): boolean => box.opacity <= 0;
const isVisible = ({ box }: ComputedStyle): boolean => box.visibility === "visible";

function holdsVisible(root: Element): boolean {
  const found = [root];
  for (const element of found) {
    if (element.computed && isVisible(element.computed)) return true;
    for (const pseudo of Object.values(element.pseudos ?? {})) if (pseudo) found.push(pseudo);
    for (let child = element.firstFlatElement; child; child = child.nextFlatElement) {
      if (child.computed && found.push(child) > SEARCHED_ELEMENTS) return true;
    }
  }
  return false;
}

/** What its poses have in common, for the fragment that they were measured with. */
interface Range {
  readonly fragment: Fragment | null;
  readonly swept: Rect | null;
  readonly staysTransparent: boolean;
  readonly staysHidden: boolean;
}

export class Actor {
  /** In seconds: when its style changes next, and when an effect ends. */
  nextChange = Infinity;
  nextEnd = Infinity;
  isSeen = false;
  private shown: ComputedStyle | null = null;
  private range: Range | null = null;
  /** That of `drawing` when the shape began to play. */
  private readonly drawingBox: Box | null;

  /** The first three are those of a `Styling`. */
  constructor(
    readonly element: Element,
    private readonly origin: Element,
    private readonly drawing: Element | null,
    readonly timeline: Timeline,
  ) {
    this.drawingBox = drawing && drawing.box;
  }

  /** Out of sight, only the end of an effect is worth a frame: it may leave something in sight. */
  get due(): number {
    return this.isSeen ? this.nextChange : this.nextEnd;
  }

  /** False once it, or something around it, is not displayed, or it has been styled without us. */
  get isCurrent(): boolean {
    if (this.drawing) return this.drawing.box === this.drawingBox;
    let at = this.element;
    if (at.computed !== this.shown) return false;
    for (; at.namespace === PSEUDO && at.parentElement; at = at.parentElement) {
      if (!Object.values(at.parentElement.pseudos ?? {}).includes(at)) return false;
    }
    return true;
  }

  /** Within an `<svg>`, `show` follows only when that is drawn, which may be never. */
  requestFrame(): void {
    this.nextChange = this.nextEnd = Infinity;
    requestRestyle(this.origin);
  }

  show(now: number): ComputedStyle {
    const { timeline } = this;
    const style = timeline.styleAt(now);
    if (style !== this.shown) this.range = null;
    this.nextChange = timeline.nextChange(now);
    this.nextEnd = timeline.nextEnd(now);
    return this.shown = style;
  }

  /** Finds out whether it is in sight, or will be at some point of what it plays. */
  survey(layout: Layout): void {
    let holder: Element | null = this.element;
    // The boxes in a <foreignObject> have a layout of their own.
    while (holder && holder.box?.parent?.attachedLayout !== layout) holder = holder.flatParent;
    const box = holder?.box;
    this.isSeen = !box || box === layout.canvasBox ||
      (this.leavesMark(box) && this.reachesViewport(layout, box));
  }

  private leavesMark(box: Box): boolean {
    const { element, shown, timeline } = this;
    const movesOthers = !isOutOfFlow(box.style) &&
      timeline.properties.some((property) =>
        typeof property !== "string" && !STAY_IN_PLACE.includes(property.name) &&
        (property.cost === "layout" || property.cost === "box")
      );
    if (movesOthers) return true;
    for (let at = box === element.box ? box.outer : box; at; at = at.outer) {
      if (at.style.opacity <= 0) return false;
    }
    if (isTransparent(shown!) && this.measure().staysTransparent) return false;
    return isVisible(shown!) || holdsVisible(element) || !this.measure().staysHidden;
  }

  private reachesViewport(layout: Layout, box: Box): boolean {
    const widgets = box instanceof InlineBox ? box.paragraphs : [box as Widget];
    if (widgets.some((widget) => isInSight(layout, widget))) return true;
    const staysPut = this.timeline.properties.every((property) =>
      typeof property !== "string" && property.cost === "paint"
    );
    return !staysPut && box === this.element.box && box instanceof Widget &&
      isInSight(layout, box, this.measure().swept);
  }

  private measure(): Range {
    const { box } = this.element;
    const widget = box instanceof Widget ? box : null;
    const fragment = widget && widget.fragment;
    if (this.range?.fragment === fragment) return this.range;
    const poses = this.timeline.poses();
    return this.range = {
      fragment,
      swept: widget && sweptInk(widget, poses.map((pose) => pose.box)),
      staysTransparent: poses.every(isTransparent),
      staysHidden: !poses.some(isVisible),
    };
  }
}

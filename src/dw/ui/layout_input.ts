import { edges, inset, type Size } from "../../lout/geometry.ts";
import { BooleanSignal, FoldedSignal, Signal } from "../../lout/signal.ts";
import { boundingRect, fromViewport, revealRect } from "../paint/mod.ts";
import { snapShowing } from "../paint/scrolling.ts";
import { withScrollMargin } from "../tree/scroll_alignment.ts";
import type { Box, Link } from "../tree/box.ts";
import type { Button, Shell } from "../tree/events.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import type { Overflow } from "../style/values.ts";
import type { Resource } from "../tree/resource.ts";
import { Widget } from "../tree/widget.ts";

/** A press or click on the page. */
export interface BoxEvent {
  /** The innermost box there, and the point within its border box. */
  readonly box: Box;
  readonly x: number;
  readonly y: number;
  readonly link: Link | null;
  readonly button: Button;
  readonly shift: boolean;
  readonly ctrl: boolean;
}

export interface MenuRequest {
  /** The page, or a frame within it. */
  readonly layout: LayoutBase;
  /** Null over the bare canvas. */
  readonly box: Box | null;
  readonly link: Link | null;
}

/** Leaves room for a focus ring. */
const REVEAL_MARGIN = edges(-4, -4, -4, -4);

const first = <T>(sofar: T | null, answer: T | null): T | null => sofar ?? answer;
const inputs = new WeakMap<LayoutBase, LayoutInput>();

/** What the user is doing to one Layout, and the signals that tell its owner. */
export class LayoutInput {
  /** The innermost box under the pointer changed. */
  readonly hoverChanged = new Signal<[box: Box | null]>();
  /** The pointer has moved to this point of the hovered box. */
  readonly pointerMoved = new Signal<[box: Box, x: number, y: number]>();
  /** The left button went down on this box, or up again. */
  readonly activeChanged = new Signal<[box: Box | null]>();
  /** Any button went down, or up again, on this box. They come before any click. */
  readonly pressed = new Signal<[box: Box | null]>();
  readonly released = new Signal<[box: Box | null]>();
  /** Escape was pressed, and no control took it. Answer true if that closed something. */
  readonly dismissWanted = new BooleanSignal();
  /** A click that no control took. Answering true keeps it from the link around it. */
  readonly clicked = new BooleanSignal<[event: BoxEvent]>();
  /** The right button or the Menu key. A frame's request is emitted on the outermost layout. */
  readonly menuWanted = new Signal<[request: MenuRequest]>();
  /** A link that depends on the point, as in an image map. Answer the same object each time. */
  readonly linkWanted = new FoldedSignal<[box: Box, x: number, y: number], Link | null>(
    null,
    first,
  );
  readonly tooltipWanted = new FoldedSignal<[box: Box, x: number, y: number], string | null>(
    null,
    first,
  );
  /** What a press on `box` should focus. Unanswered, it is the control or link around it. */
  readonly focusTargetWanted = new FoldedSignal<[box: Box], Box | null>(null, first);
  /**
   * Tab was pressed. Call `setFocus` with what follows `from` (the focus, else the box last
   * pressed; null for the first or last of all), or answer false at the end of the page.
   */
  readonly focusMoveWanted = new BooleanSignal<[from: Box | null, backwards: boolean]>();
  readonly focusChanged = new Signal<[box: Box | null, byKeyboard: boolean]>();
  /** The user has dragged a widget's grip, and its style now has this `width` or `height`. */
  readonly resized = new Signal<[widget: Widget, size: Partial<Size>]>();

  /** In viewport coordinates. Set by the view; null without a window. */
  shell: Shell | null = null;
  /** The frame that shows this layout inside another. */
  outerBox: Box | null = null;
  hovered: Box | null = null;
  /** Where Tab starts from while nothing has the focus. */
  focusStart: Box | null = null;

  private focused: Box | null = null;
  private focusedResource: Resource | null = null;
  private hasKeyboard = true;

  private constructor(readonly layout: LayoutBase) {}

  static of(layout: LayoutBase): LayoutInput {
    let input = inputs.get(layout);
    if (!input) inputs.set(layout, input = new LayoutInput(layout));
    return input;
  }

  get focus(): Box | null {
    return this.focused;
  }

  /** That of the layout around this one's frame. */
  get outer(): LayoutInput | null {
    const layout = this.outerBox?.parent?.attachedLayout;
    return layout ? LayoutInput.of(layout) : null;
  }

  /** Focus that comes by keyboard is scrolled into view, and selects an entry's text. */
  setFocus(box: Box | null, byKeyboard = false): void {
    if (box) this.focusOwnFrame();
    if (box !== this.focused) {
      const previous = this.focused;
      this.focused = box;
      if (previous && innerLayoutOf(previous) !== (box && innerLayoutOf(box))) {
        const inner = innerLayoutOf(previous);
        if (inner) LayoutInput.of(inner).setFocus(null);
      }
      this.focusResource(box && resourceOf(box), byKeyboard);
      this.focusChanged.emit(box, byKeyboard);
    }
    if (box && byKeyboard) this.reveal(box);
  }

  /** Makes this the frame that keys go to. */
  focusOwnFrame(): void {
    this.outer?.setFocus(this.outerBox);
  }

  setHovered(box: Box | null): void {
    if (box === this.hovered) return;
    this.hovered = box;
    this.hoverChanged.emit(box);
  }

  /** Moves the focus quietly to the box that has been built in place of the focused one. */
  replaceFocus(box: Box): void {
    this.focused = box;
    this.focusResource(resourceOf(box), false);
  }

  /** Tells whether the view has the keyboard, so that a control shows its caret only then. */
  setHasKeyboard(hasKeyboard: boolean): void {
    this.hasKeyboard = hasKeyboard;
    this.focusedResource?.setFocused(hasKeyboard, false);
    const inner = this.focused && innerLayoutOf(this.focused);
    if (inner) LayoutInput.of(inner).setHasKeyboard(hasKeyboard);
  }

  /** Scrolls as little as will show `box`. */
  reveal(box: Box): void {
    const { layout } = this;
    layout.update();
    const widget = box instanceof Widget ? box : box.parent;
    const bounds = boundingRect(layout, box);
    if (!widget || !bounds) return;
    const corner = fromViewport(
      layout,
      widget,
      bounds.x - layout.scrollX,
      bounds.y - layout.scrollY,
    );
    const wanted = withScrollMargin({ ...bounds, ...corner }, box.style);
    const area = revealRect(layout, widget, wanted, REVEAL_MARGIN);
    layout.scrollInFlow("into-view", "into-view", inset(area, REVEAL_MARGIN));
    snapShowing(layout, area);
    if (this.outerBox) this.outer?.reveal(this.outerBox);
  }

  private focusResource(resource: Resource | null, byKeyboard: boolean): void {
    if (resource === this.focusedResource) return;
    this.focusedResource?.setFocused(false, false);
    this.focusedResource = resource;
    if (this.hasKeyboard) resource?.setFocused(true, byKeyboard);
  }
}

export const letsUserScroll = (overflow: Overflow): boolean =>
  overflow !== "hidden" && overflow !== "clip";

// By shape and not by class, since Embed and LayoutFrame themselves import this module.
export function resourceOf(box: Box): Resource | null {
  return (box as { resource?: Resource }).resource ?? null;
}

export function innerLayoutOf(box: Box): LayoutBase | null {
  return (box as { innerLayout?: LayoutBase | null }).innerLayout ?? null;
}

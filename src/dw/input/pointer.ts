import { isVertical } from "../style/writing_modes.ts";
import type { Box, Link } from "../tree/box.ts";
import { LayoutInput } from "../ui/layout_input.ts";
import type { PointerInput } from "../tree/events.ts";
import { type Gesture, pressControl, pressScrollbar, SelectGesture } from "./gestures.ts";
import { CLICK_SLOP, distance, withinWidget } from "./gestures.ts";
import { gripCursor, pressGrip } from "./resizing.ts";
import { endDrift, scrollbarAt } from "./scrolling.ts";
import { click, embedAround, linkAt, linkBoxAround, requestMenu } from "./target.ts";
import { type Target, targetAt } from "./target.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { selectionOf } from "../reading/selection.ts";
import type { Resource } from "../tree/resource.ts";

const PLAIN_CLICK: Gesture = { mayClick: true, drag: () => {}, end: () => {} };

function* outwards(target: Target | null): Generator<Target> {
  for (; target; target = target.outer) yield target;
}

/** Brings a view's pointer events, in viewport coordinates, to a Layout and the frames in it. */
export class PointerRouter {
  private hovered: Target | null = null;
  private hoveredLink: { readonly layout: LayoutBase; readonly link: Link } | null = null;
  private hoveredResource: Resource | null = null;
  private pressed: { target: Target; link: Link | null; gesture: Gesture } | null = null;
  private lastEvent: PointerInput | null = null;

  constructor(readonly layout: LayoutBase) {}

  /** Whether a control or a scrollbar has the current press. */
  get isCaptured(): boolean {
    return this.pressed !== null && !this.pressed.gesture.mayClick;
  }

  move(event: PointerInput): void {
    this.lastEvent = event;
    if (this.pressed) this.pressed.gesture.drag(event);
    else this.hover(targetAt(this.layout, event), event);
  }

  /** The page has moved under a pointer that has not. */
  refresh(): void {
    if (this.lastEvent) this.move(this.lastEvent);
  }

  leave(): void {
    this.lastEvent = null;
    this.setHovered(null, null);
  }

  press(event: PointerInput): void {
    this.cancel();
    this.lastEvent = event;
    const target = targetAt(this.layout, event);
    const link = linkAt(target);
    LayoutInput.of(target.layout).pressed.emit(target.hit?.box ?? null);
    const gesture = this.startGesture(target, link, event);
    this.pressed = gesture && { target, link, gesture };
    if (gesture && event.button === "left") {
      LayoutInput.of(target.layout).activeChanged.emit(target.hit?.box ?? null);
    }
  }

  /** Answers whether a control, a link or the page's owner used the click. */
  release(event: PointerInput): boolean {
    const { pressed } = this;
    const target = targetAt(this.layout, event);
    const { layout, hit } = target;
    const link = linkAt(target);
    LayoutInput.of(layout).released.emit(hit?.box ?? null);
    if (!pressed) return false;
    this.endPress(event);
    const isSamePlace = hit && layout === pressed.target.layout && link?.url === pressed.link?.url;
    const hasStayed = link || hit?.box === pressed.target.hit?.box ||
      distance(target, pressed.target) <= CLICK_SLOP;
    if (!isSamePlace || !hasStayed) return !pressed.gesture.mayClick;
    const { button, shift, ctrl } = event;
    const boxEvent = { box: hit.box, x: hit.x, y: hit.y, link, button, shift, ctrl };
    if (pressed.gesture.mayClick) return click(layout, boxEvent);
    // Pages put buttons inside links, and browsers follow those links.
    if (link && embedAround(hit.box)?.resource.face) layout.linkClick.emit({ ...boxEvent, link });
    return true;
  }

  /** Ends the press without a click. */
  cancel(): void {
    this.endPress(null);
  }

  private endPress(event: PointerInput | null): void {
    const { pressed } = this;
    if (!pressed) return;
    this.pressed = null;
    LayoutInput.of(pressed.target.layout).activeChanged.emit(null);
    pressed.gesture.end(event);
    endDrift(this.layout);
  }

  private startGesture(target: Target, link: Link | null, event: PointerInput): Gesture | null {
    const { layout, hit } = target;
    const { button, shift, ctrl } = event;
    if (hit?.isGrip) return pressGrip(layout, hit.widget, event);
    const bar = scrollbarAt(target);
    if (bar) return pressScrollbar(layout, bar, event);
    const embed = embedAround(hit?.box);
    const usable = embed?.resource.enabled ? embed : null;
    if (button === "left" || usable?.resource.takesText) this.focusAt(target);
    const onControl = usable && pressControl(layout, usable, event);
    if (onControl && usable.resource.takesText) selectionOf(layout).clear();
    if (onControl) return onControl;
    if (hit && link) {
      const linkEvent = { box: hit.box, x: hit.x, y: hit.y, link, button, shift, ctrl };
      if (layout.linkPress.emit(linkEvent)) return null;
    }
    if (button === "right") requestMenu(layout, hit?.box ?? null, link);
    if (button === "right" || (embed && !usable)) return null;
    return button === "left" ? new SelectGesture(target, event, link !== null) : PLAIN_CLICK;
  }

  private focusAt({ layout, hit }: Target): void {
    const input = LayoutInput.of(layout);
    const box = input.focusStart = hit?.box ?? null;
    const embed = embedAround(box);
    const usual = (embed?.resource.enabled ? embed : null) ?? linkBoxAround(box);
    input.focusOwnFrame();
    input.setFocus(box && (input.focusTargetWanted.emit(box) ?? usual));
  }

  private hover(target: Target, event: PointerInput): void {
    const { layout, hit } = target;
    const link = linkAt(target);
    const { shell } = LayoutInput.of(this.layout);
    this.setHovered(target, link);
    if (hit) LayoutInput.of(layout).pointerMoved.emit(hit.box, hit.x, hit.y);
    shell?.setCursor(cursorAt(target, link, event));
    shell?.setTooltip(hit && LayoutInput.of(layout).tooltipWanted.emit(hit.box, hit.x, hit.y));
  }

  private setHovered(target: Target | null, link: Link | null): void {
    const boxes = new Map<LayoutBase, Box | null>();
    for (const { layout } of outwards(this.hovered)) boxes.set(layout, null);
    for (const { layout, hit } of outwards(target)) boxes.set(layout, hit?.box ?? null);
    this.hovered = target;
    for (const [layout, box] of boxes) LayoutInput.of(layout).setHovered(box);

    const resource = embedAround(target?.hit?.box)?.resource ?? null;
    if (resource !== this.hoveredResource) {
      this.hoveredResource?.setHovered(false);
      this.hoveredResource = resource;
      resource?.setHovered(true);
    }

    const previous = this.hoveredLink;
    if (link === (previous?.link ?? null)) return;
    this.hoveredLink = target && link && { layout: target.layout, link };
    if (previous?.layout !== this.hoveredLink?.layout) previous?.layout.linkEnter.emit(null);
    this.hoveredLink?.layout.linkEnter.emit(link);
  }
}

function cursorAt(target: Target, link: Link | null, event: PointerInput): string {
  const { layout, hit } = target;
  if (!hit || scrollbarAt(target)) return "default";
  if (hit.isGrip) return gripCursor(hit.widget.style);
  const { cursor, userSelect } = hit.box.style;
  if (cursor !== "auto") return cursor;
  if (link) return "pointer";
  const embed = embedAround(hit.box);
  if (embed) return embed.resource.cursorAt(embed.toResource(withinWidget(layout, embed, event)));
  if (!hit.text || userSelect === "none") return "default";
  return isVertical(hit.text.style.writingMode) ? "vertical-text" : "text";
}

import type { KeyInput, PointerInput, WheelInput } from "../../dw/tree/events.ts";
import { LayoutInput } from "../../dw/ui/layout_input.ts";
import { CLICK_SLOP, distance } from "../../dw/input/gestures.ts";
import { focusedInput, routeKey } from "../../dw/input/keys.ts";
import { PointerRouter } from "../../dw/input/pointer.ts";
import { type ScrollAmount, scrollAround, scrollBy } from "../../dw/input/scrolling.ts";
import {
  canScroll,
  distanceIn,
  endDrift,
  isDrifting,
  type Scroller,
  type ScrollManner,
} from "../../dw/input/scrolling.ts";
import { targetAt } from "../../dw/input/target.ts";
import type { Layout } from "../../dw/layout.ts";
import { selectionOf } from "../../dw/reading/selection.ts";
import { isVertical } from "../../dw/style/writing_modes.ts";
import type { Point } from "../../lout/geometry.ts";
import { MANNERS, scrollDistance, type ScrollUnit } from "./options.ts";
import { TouchGesture } from "./touch_gesture.ts";
import type { Viewport } from "./viewport.ts";

/** While the wheel keeps turning, a box that slides under the pointer does not take it over. */
const WHEEL_LATCH_MS = 400;

/** A touchpad that reports nothing for this long has been let go of. */
const GLIDE_END_MS = 150;

const SCROLL_KEYS: Record<string, readonly [ScrollUnit, number, number] | undefined> = {
  Up: ["line", 0, -1],
  Down: ["line", 0, 1],
  Left: ["line", -1, 0],
  Right: ["line", 1, 0],
  PageUp: ["page", 0, -1],
  b: ["page", 0, -1],
  PageDown: ["page", 0, 1],
  Space: ["page", 0, 1],
  Home: ["end", 0, -1],
  End: ["end", 0, 1],
};

/** What a viewport does with input for the layout on show. Points are in the page's pixels. */
export class ViewportInput {
  readonly router: PointerRouter;
  private pan: { readonly press: Point; last: Point; hasMoved: boolean } | null = null;
  private touch: TouchGesture | null = null;
  private latch: { scroller: Scroller; at: Point; until: number } | null = null;
  private glideTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly viewport: Viewport, private readonly layout: Layout) {
    this.router = new PointerRouter(layout);
  }

  press(event: PointerInput): void {
    this.cancel();
    if (event.isTouch) {
      const { layout, hit } = targetAt(this.layout, event);
      this.touch = new TouchGesture(event, {
        scroll: (by) => scrollAround(layout, hit?.box ?? null, () => by) !== null,
        rest: () => this.endDrift(),
        tap: (tap) =>
          this.viewport.guard(() => {
            this.router.press(tap);
            this.router.release(tap);
          }),
      });
      return;
    }
    this.router.press(event);
    if (event.button === "middle" && !this.router.isCaptured) {
      this.pan = { press: event, last: event, hasMoved: false };
    }
  }

  drag(event: PointerInput): void {
    const { pan, layout } = this;
    if (event.isTouch) return this.touch?.drag(event);
    if (!pan) return this.router.move(event);
    if (!this.viewport.options.middleClickDrags) return;
    if (!pan.hasMoved && distance(event, pan.press) <= CLICK_SLOP) return;
    pan.hasMoved = true;
    this.router.cancel();
    this.router.leave();
    this.viewport.window?.setCursor("move");
    const by = { x: pan.last.x - event.x, y: pan.last.y - event.y };
    const target = targetAt(layout, pan.press);
    if (!scrollBy({ layout, widget: null }, by)) {
      scrollAround(target.layout, target.hit?.box ?? null, () => by);
    }
    pan.last = event;
  }

  release(event: PointerInput): void {
    const { pan, viewport } = this;
    this.pan = null;
    if (event.isTouch) return this.touch?.lift();
    const isUsed = this.router.release(event);
    this.endDrift();
    if (pan && !isUsed && !viewport.options.middleClickDrags) viewport.middleClicked.emit();
  }

  cancel(): void {
    this.touch?.stop();
    this.touch = this.pan = null;
    this.router.cancel();
    this.endDrift();
  }

  wheel(event: WheelInput): void {
    // A wheel reports whole notches, and a touchpad fractions.
    const isNotched = Number.isInteger(event.deltaX) && Number.isInteger(event.deltaY);
    const glides = !isNotched || this.glideTimer !== undefined;
    this.scrollByWheel(event, event.shift ? "page" : glides ? "glide" : "step");
    if (!isDrifting(this.layout)) return;
    clearTimeout(this.glideTimer);
    this.glideTimer = setTimeout(() => this.endDrift(), GLIDE_END_MS);
  }

  private endDrift(): void {
    clearTimeout(this.glideTimer);
    this.glideTimer = undefined;
    if (isDrifting(this.layout)) this.viewport.guard(() => endDrift(this.layout));
  }

  private scrollByWheel(event: WheelInput, manner: ScrollManner): void {
    const { latch } = this;
    const unit = event.shift ? "page" : "line";
    const amount = this.amount(unit, event.deltaX, event.deltaY);
    const now = performance.now();
    this.touch?.stop();
    if (latch && now < latch.until && distance(latch.at, event) <= CLICK_SLOP) {
      latch.until = now + WHEEL_LATCH_MS;
      if (scrollBy(latch.scroller, distanceIn(latch.scroller, amount, manner), manner)) return;
    }
    const { layout, hit } = targetAt(this.layout, event);
    const scroller = scrollAround(layout, hit?.box ?? null, amount, manner);
    const until = now + WHEEL_LATCH_MS;
    this.latch = scroller && scroller !== "control" ? { scroller, at: event, until } : null;
  }

  keyDown(event: KeyInput): boolean {
    if (routeKey(this.layout, event)) return true;
    if (!this.viewport.options.usesScrollKeys || event.alt) return false;
    const scrolling = event.ctrl ? undefined : SCROLL_KEYS[event.key];
    if (scrolling) this.scrollUnits(...scrolling);
    else if (event.ctrl && event.key === "c") this.copySelection();
    else if (event.ctrl && event.key === "a") {
      selectionOf(focusedInput(this.layout).layout).selectAll();
    } else return false;
    return true;
  }

  copySelection(): boolean {
    const text = selectionOf(focusedInput(this.layout).layout).text();
    if (text) LayoutInput.of(this.layout).shell?.writeClipboard("clipboard", text);
    return text !== "";
  }

  scrollUnits(unit: ScrollUnit, x: number, y: number): void {
    this.scroll(this.amount(unit, x, y), MANNERS[unit]);
  }

  private amount(unit: ScrollUnit, x: number, y: number): ScrollAmount {
    const { options } = this.viewport;
    return ({ width, height }) => ({
      x: x * scrollDistance(unit, width, options),
      y: y * scrollDistance(unit, height, options),
    });
  }

  /** Scrolls around the focus or the last press; on a page that is all panes, the middle one. */
  scroll(amount: ScrollAmount, manner: ScrollManner): void {
    const { layout, focus, focusStart } = focusedInput(this.layout);
    this.touch?.stop();
    if (scrollAround(layout, focus ?? focusStart, amount, manner)) return;
    const { viewport, writingMode } = this.layout;
    if (canScroll({ layout: this.layout, widget: null }, isVertical(writingMode) ? "x" : "y")) {
      return;
    }
    const middle = targetAt(this.layout, { x: viewport.width / 2, y: viewport.height / 2 });
    scrollAround(middle.layout, middle.hit?.box ?? null, amount, manner);
  }
}

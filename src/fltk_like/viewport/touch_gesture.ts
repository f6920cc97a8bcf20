import type { PointerInput } from "../../dw/tree/events.ts";
import { distance } from "../../dw/input/gestures.ts";
import type { Point } from "../../lout/geometry.ts";

const SLOP = 8;
const LONG_PRESS_MS = 600;
const TICK_MS = 16;
/** The share of its speed that a fling keeps from one tick to the next. */
const FRICTION = 0.95;
/** A finger that rests this long before it lifts does not fling. */
const REST_MS = 80;

export interface TouchActions {
  /** Answers whether anything moved. */
  scroll(by: Point): boolean;
  /** The finger is off, and any fling is over. */
  rest(): void;
  /** A tap comes as the left button, and a long press as the right. */
  tap(event: PointerInput): void;
}

/** One finger on the page: it taps, holds, or drags the page and may fling it. */
export class TouchGesture {
  private state: "undecided" | "dragging" | "done" = "undecided";
  private last: Point;
  private lastTime = performance.now();
  /** For each tick. */
  private velocity: Point = { x: 0, y: 0 };
  private timer: ReturnType<typeof setTimeout>;

  constructor(private readonly press: PointerInput, private readonly actions: TouchActions) {
    this.last = press;
    this.timer = setTimeout(() => {
      this.state = "done";
      actions.tap({ ...press, button: "right" });
    }, LONG_PRESS_MS);
  }

  drag(point: Point): void {
    if (this.state === "undecided" && distance(point, this.press) > SLOP) {
      clearTimeout(this.timer);
      this.state = "dragging";
    }
    if (this.state !== "dragging") return;
    const now = performance.now();
    const by = { x: this.last.x - point.x, y: this.last.y - point.y };
    const ticks = Math.max(0.5, (now - this.lastTime) / TICK_MS);
    this.velocity = { x: by.x / ticks, y: by.y / ticks };
    this.last = point;
    this.lastTime = now;
    this.actions.scroll(by);
  }

  lift(): void {
    const { state } = this;
    this.stop();
    if (state === "undecided") this.actions.tap(this.press);
    else if (state === "dragging" && performance.now() - this.lastTime < REST_MS) this.coast();
    else this.actions.rest();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.state = "done";
  }

  private coast(): void {
    this.timer = setTimeout(() => {
      const { x, y } = this.velocity = {
        x: this.velocity.x * FRICTION,
        y: this.velocity.y * FRICTION,
      };
      if (Math.hypot(x, y) >= 1 && this.actions.scroll({ x, y })) this.coast();
      else this.actions.rest();
    }, TICK_MS);
  }
}

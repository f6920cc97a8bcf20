// Holds `loading=lazy` images and frames back until they come near the view (HTML §2.5.7).
import type { Layout } from "../../dw/layout.ts";
import { boundingRect } from "../../dw/paint/mod.ts";
import { inflate } from "../../dw/paint/rounded_rect.ts";
import { intersects, type Point, type Rect, union } from "../../lout/geometry.ts";
import type { Receiver } from "../../lout/signal.ts";
import type { Element } from "../dom/node.ts";
import type { DocumentSettings } from "../host.ts";

/** In CSS pixels, on every side of the viewport. Chromium's, on a quick connection. */
const MARGIN = 1250;
/** Each look costs a step for all that wait, so it is not repeated for every turn of the wheel. */
const SCROLL_BETWEEN_LOOKS = MARGIN / 5;

export interface LazyContext {
  readonly host: { readonly settings: DocumentSettings };
  readonly layout: Layout;
  readonly receiver: Receiver;
  readonly document: { readonly options: { readonly headless?: boolean } };
  readonly savedState: { readonly scroll: Point } | null;
}

export class LazyLoads {
  private readonly waiting = new Map<Element, () => void>();
  private readonly started = new WeakSet<Element>();
  private isListening = false;
  private lookedFrom: Point = { x: 0, y: 0 };
  private scrolledInBoxes = 0;

  constructor(private readonly page: LazyContext) {}

  /** Whether the element's load is to wait. If so, `start` is called when its time has come. */
  holdsBack(element: Element, start: () => void): boolean {
    if (element.keyword("loading") !== "lazy" || this.started.has(element) || !this.isOn) {
      return false;
    }
    this.waiting.set(element, start);
    if (!this.isListening) this.listen();
    return true;
  }

  /** An animation can bring it into view with no layout and no scrolling. */
  noteInView(element: Element): void {
    this.startAll([element]);
  }

  settingsChanged(): void {
    if (!this.isOn) this.startAll([...this.waiting.keys()]);
  }

  /** Without a window nothing will scroll, and Chromium without scripts loads everything too. */
  private get isOn(): boolean {
    return this.page.host.settings.loadLazily === true && !this.page.document.options.headless;
  }

  private listen(): void {
    const { layout, receiver } = this.page;
    this.isListening = true;
    receiver.listen(layout.laidOut, () => this.look());
    receiver.listen(layout.scrolled, () => this.lookIfMoved());
    receiver.listen(layout.boxScrolled, (distance) => {
      this.scrolledInBoxes += distance;
      this.lookIfMoved();
    });
  }

  private lookIfMoved(): void {
    const { lookedFrom: { x, y }, page: { layout } } = this;
    const distance = Math.hypot(layout.scrollX - x, layout.scrollY - y) + this.scrolledInBoxes;
    if (distance >= SCROLL_BETWEEN_LOOKS && !layout.needsUpdate) this.look();
  }

  private look(): void {
    const { layout } = this.page;
    this.lookedFrom = layout.shownArea;
    this.scrolledInBoxes = 0;
    const near = this.nearArea();
    this.startAll([...this.waiting.keys()].filter(({ box }) => {
      const rect = box && boundingRect(layout, box);
      // An image without a size has no area until it has come.
      return rect && intersects(inflate(rect, 1), near);
    }));
  }

  /** A place in the history counts from the top, so all that lay before it needs its size again. */
  private nearArea(): Rect {
    const { layout, savedState } = this.page;
    const near = inflate(layout.shownArea, MARGIN);
    if (!savedState) return near;
    const start = { x: 0, y: 0, ...layout.viewport };
    const passed = union(start, { ...start, ...savedState.scroll });
    return intersects(near, passed) ? union(near, passed) : near;
  }

  private startAll(elements: readonly Element[]): void {
    for (const element of elements) {
      const start = this.waiting.get(element);
      this.waiting.delete(element);
      this.started.add(element);
      start?.();
    }
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Fragment } from "../../dw/tree/fragment.ts";
import { LayoutInput } from "../../dw/ui/layout_input.ts";
import { type KeyInput, mappedShell, type Shell } from "../../dw/tree/events.ts";
import type { PointerInput, WheelInput } from "../../dw/tree/events.ts";
import { focusedResource, moveFocus } from "../../dw/input/keys.ts";
import type { Layout } from "../../dw/layout.ts";
import { isVertical } from "../../dw/style/writing_modes.ts";
import type { View } from "../../dw/tree/view.ts";
import { showScrollbars } from "../../dw/paint/mod.ts";
import {
  clamp,
  EMPTY_RECT,
  type Point,
  type Rect,
  type Size,
  snappedPixels,
} from "../../lout/geometry.ts";
import { translate } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { Control } from "../controls/control.ts";
import { scaled } from "../damage.ts";
import { fillRect } from "../shapes.ts";
import type { Window } from "../window.ts";
import { FramePacer } from "./frame_pacer.ts";
import { LayoutPacer } from "./layout_pacer.ts";
import { DEFAULT_VIEWPORT_OPTIONS, type ScrollUnit, type ViewportOptions } from "./options.ts";
import { PageDamage } from "./page_damage.ts";
import { anchorScroll, rememberPlace } from "./reading_place.ts";
import { SCROLLBAR_WIDTH, ViewportScrollbar } from "./scrollbar.ts";
import { ScrollbarNeeds } from "./scrollbar_needs.ts";
import { ViewportInput } from "./viewport_input.ts";

const [MIN_ZOOM, MAX_ZOOM] = [0.1, 10];

/** The control that shows a Layout, with scrollbars: `layout.attachView(viewport)`. */
export class Viewport extends Control implements View {
  /** A middle click that nothing used, while `middleClickDrags` is off. */
  readonly middleClicked = new Signal();
  /** The wheel turned with Ctrl held: 1 asks for a larger page. */
  readonly zoomWanted = new Signal<[direction: 1 | -1]>();
  /** The page's layout, painting or input threw. It stays blank until another layout is set. */
  readonly failed = new Signal<[error: unknown]>();
  layout: Layout | null = null;
  /** Where the page is in the window, scrollbars left out. */
  pageBounds: Rect = EMPTY_RECT;

  private currentOptions = DEFAULT_VIEWPORT_OPTIONS;
  private currentZoom = 1;
  private readonly bars: readonly ViewportScrollbar[] = [
    new ViewportScrollbar(this, "y"),
    new ViewportScrollbar(this, "x"),
  ];
  private readonly pacer = new LayoutPacer(() => this.window?.frames.request(true));
  private readonly framePacer = new FramePacer(() => this.window?.frames.request(true));
  private readonly damage = new PageDamage();
  private needs = new ScrollbarNeeds();
  private input: ViewportInput | null = null;
  private restorePlace: (() => void) | null = null;
  /** The layout that the scrollbars were last decided for. */
  private settledRoot: Fragment | null = null;
  private hasFailed = false;
  private zoomNotches = 0;

  constructor() {
    super({ grow: 1 });
    for (const bar of this.bars) bar.parent = this;
  }

  get options(): ViewportOptions {
    return this.currentOptions;
  }

  /** Those left out keep their values. */
  set options(options: Partial<ViewportOptions>) {
    this.currentOptions = { ...this.currentOptions, ...options };
    this.fitLayout();
  }

  get zoom(): number {
    return this.currentZoom;
  }

  /** The text at the top stays there. */
  set zoom(wanted: number) {
    const zoom = clamp(wanted || 1, MIN_ZOOM, MAX_ZOOM);
    if (zoom === this.currentZoom) return;
    this.currentZoom = zoom;
    this.reflow();
  }

  get isUnseen(): boolean {
    return !this.isShown || this.window?.isHidden === true;
  }

  override get children(): readonly Control[] {
    return this.bars;
  }

  override get takesText(): boolean {
    return (this.layout && focusedResource(this.layout)?.takesText) ?? false;
  }

  override get takesPassword(): boolean {
    return (this.layout && focusedResource(this.layout)?.isPassword) ?? false;
  }

  protected override get isTabStop(): boolean {
    return true;
  }

  setLayout(layout: Layout | null): void {
    const previous = this.layout;
    if (layout === previous) return;
    const pointer = this.isHovered ? this.window?.input.pointer : null;
    this.input?.cancel();
    this.input?.router.leave();
    this.layout = null;
    if (previous) {
      LayoutInput.of(previous).setHasKeyboard(false);
      LayoutInput.of(previous).shell = null;
      if (layout) previous.attachView(null);
    }
    this.layout = layout;
    this.input = layout && new ViewportInput(this, layout);
    this.framePacer.clear();
    this.needs = new ScrollbarNeeds(layout?.writingMode);
    this.restorePlace = this.settledRoot = null;
    this.hasFailed = false;
    if (layout) {
      showScrollbars(layout, true);
      LayoutInput.of(layout).setHasKeyboard(this.isFocused);
    }
    this.lendShell();
    this.fitLayout();
    this.updateNow();
    if (pointer) this.pointerMove(pointer);
  }

  queueUpdate(): void {
    this.window?.frames.request();
  }

  /** `area` is in the page's viewport. */
  override queueDraw(area: Rect | null = null): void {
    this.damage.add(this.layout, area);
    if (this.isShown) this.window?.frames.request();
  }

  scrolled(): void {
    this.window?.frames.request();
  }

  /** Lays out and draws as soon as it can, where it would pace itself for a page still arriving. */
  updateNow(): void {
    this.pacer.hurry();
    this.window?.frames.request(true);
  }

  /** The text that is at the top now will be there after the next layout. */
  keepPlace(): void {
    const { layout } = this;
    if (layout) this.guard(() => this.restorePlace ??= rememberPlace(layout));
    this.pacer.hurry();
  }

  /** Scrolls by that many units, whatever keys would scroll: the page, or a box that has the focus. */
  scroll(unit: ScrollUnit, x: number, y: number): void {
    this.withInput((input) => input.scrollUnits(unit, x, y));
  }

  /** As `scroll`, by the page's pixels. In vertical writing, `y` goes from line to line. */
  scrollBy(x: number, y: number): void {
    this.withInput((input) => input.scroll(() => ({ x, y }), "page"));
  }

  /** Answers whether there was any selected text. */
  copySelection(): boolean {
    return this.input?.copySelection() ?? false;
  }

  /** Where a rectangle of the page's viewport is in the window. */
  toWindow(rect: Rect): Rect {
    return translate(scaled(rect, this.zoom), this.pageBounds.x, this.pageBounds.y);
  }

  /** Runs work for the page, so that its failure is the page's alone. */
  guard(work: () => void): void {
    try {
      if (!this.hasFailed) work();
    } catch (error) {
      if (!this.failed.isConnected) throw error;
      this.hasFailed = true;
      this.queueDraw();
      // Later, since a receiver will want to change the layout, and a frame may be under way.
      queueMicrotask(() => this.failed.emit(error));
    }
  }

  override preferredSize(): Size {
    return { width: 0, height: 0 };
  }

  override attachTo(window: Window | null): void {
    super.attachTo(window);
    this.lendShell();
  }

  override place(bounds: Rect): void {
    const { x, y, width, height } = this.bounds;
    this.bounds = bounds;
    const heightSetsLines = isVertical(this.layout?.writingMode ?? "horizontal-tb");
    if (width !== bounds.width || (heightSetsLines && height !== bounds.height)) this.reflow();
    else if (x !== bounds.x || y !== bounds.y || height !== bounds.height) this.fitLayout();
  }

  override prepareFrame(): void {
    const { layout, window } = this;
    if (!window) return;
    if (layout) this.guard(() => this.bringUpToDate(layout));
    if (!layout || this.hasFailed) return window.frames.invalidate(this.bounds);
    this.guard(() => {
      this.framePacer.work(window.frames.answersInput);
      if (!this.damage.flush(window.frames, layout, this.pageBounds, this.zoom, window.scale)) {
        return;
      }
      for (const bar of this.bars) bar.queueDraw();
      this.input?.router.refresh();
    });
  }

  override enterByTab(backwards: boolean): void {
    this.focus();
    const { layout } = this;
    if (!layout) return;
    LayoutInput.of(layout).setFocus(null);
    LayoutInput.of(layout).focusStart = null;
    this.guard(() => moveFocus(layout, backwards));
  }

  override setFocused(focused: boolean): void {
    this.isFocused = focused;
    if (this.layout) LayoutInput.of(this.layout).setHasKeyboard(focused);
  }

  override setHovered(hovered: boolean): void {
    super.setHovered(hovered);
    if (!hovered) this.withInput((input) => input.router.leave());
  }

  override pointerMove(event: PointerInput): void {
    if (!event.isTouch) this.withInput((input) => input.router.move(this.toPage(event)));
  }

  override pointerDown(event: PointerInput): boolean {
    this.focus();
    this.withInput((input) => input.press(this.toPage(event)));
    return true;
  }

  override pointerDrag(event: PointerInput): void {
    this.withInput((input) => input.drag(this.toPage(event)));
  }

  override pointerUp(event: PointerInput): void {
    this.withInput((input) => input.release(this.toPage(event)));
  }

  override pointerCancel(): void {
    this.withInput((input) => input.cancel());
  }

  override wheel(event: WheelInput): boolean {
    if (!event.ctrl) this.withInput((input) => input.wheel(this.toPage(event)));
    else if (Math.abs(this.zoomNotches -= event.deltaY) >= 1) {
      this.zoomWanted.emit(this.zoomNotches > 0 ? 1 : -1);
      this.zoomNotches = 0;
    }
    return true;
  }

  override keyDown(event: KeyInput): boolean {
    let isUsed = false;
    this.withInput((input) => isUsed = input.keyDown(event));
    return isUsed;
  }

  override compose(text: string): void {
    if (this.layout) focusedResource(this.layout)?.compose(text);
  }

  protected override draw(canvas: Canvas, area: Rect): void {
    const { layout, pageBounds } = this;
    if (!layout?.rootFragment || this.hasFailed) {
      return fillRect(canvas, pageBounds, layout?.canvasColor ?? this.theme.textBackground);
    }
    if (this.needs.mirrors) {
      const { x, y, width, height } = this.bounds;
      const gutter = this.needs.mirrors === "horizontal"
        ? { x, y, width, height: SCROLLBAR_WIDTH }
        : {
          x: this.options.scrollbarOnLeft ? x + width - SCROLLBAR_WIDTH : x,
          y,
          width: SCROLLBAR_WIDTH,
          height,
        };
      fillRect(canvas, gutter, this.theme.background);
    }
    this.guard(() =>
      this.window?.frames.drawZoomed(
        pageBounds,
        area,
        this.zoom,
        (pageCanvas, pageArea) =>
          layout.draw(pageCanvas, pageArea, (frame) => this.framePacer.update(frame)),
      )
    );
  }

  private withInput(work: (input: ViewportInput) => void): void {
    const { input } = this;
    if (input) this.guard(() => work(input));
  }

  private toPage<Event extends Point>(event: Event): Event {
    const { pageBounds, zoom } = this;
    return { ...event, x: (event.x - pageBounds.x) / zoom, y: (event.y - pageBounds.y) / zoom };
  }

  private lendShell(): void {
    const { layout, window } = this;
    if (!layout) return;
    const shell: Shell | null = window && {
      ...mappedShell(window, (rect) => this.toWindow(rect)),
      setTooltip: (text) => window.setTooltip(this.options.showsTooltips ? text : null),
    };
    LayoutInput.of(layout).shell = shell;
  }

  private reflow(): void {
    this.keepPlace();
    this.fitLayout();
  }

  private bringUpToDate(layout: Layout): void {
    if (!layout.needsUpdate && layout.rootFragment === this.settledRoot) return;
    for (;;) {
      const keepAnchor = this.restorePlace ? null : anchorScroll(layout);
      if (!this.pacer.work(layout, this.window?.frames.answersInput ?? false)) return;
      keepAnchor?.();
      if (!this.needs.decide(layout)) {
        this.needs.reset();
        this.settledRoot = layout.rootFragment;
        this.restorePlace?.();
        this.restorePlace = null;
        for (const bar of this.bars) bar.queueDraw();
        return;
      }
      this.pacer.hurry();
      this.fitLayout();
    }
  }

  /** Places the scrollbars, and gives the layout what room is left. */
  private fitLayout(): void {
    const { bounds, needs, window, zoom, options: { scrollbarOnLeft } } = this;
    if (!window || bounds === EMPTY_RECT) return;
    const barWidth = needs.vertical ? SCROLLBAR_WIDTH : 0;
    const barHeight = needs.horizontal ? SCROLLBAR_WIDTH : 0;
    const gutterWidth = needs.mirrors === "vertical" ? barWidth : 0;
    const gutterHeight = needs.mirrors === "horizontal" ? barHeight : 0;
    const width = Math.max(0, bounds.width - barWidth - gutterWidth);
    const height = Math.max(0, bounds.height - barHeight - gutterHeight);
    const x = bounds.x + (scrollbarOnLeft ? barWidth : gutterWidth);
    const page = this.pageBounds = { x, y: bounds.y + gutterHeight, width, height };
    this.bars[0].place({ ...page, x: scrollbarOnLeft ? bounds.x : x + width, width: barWidth });
    this.bars[1].place({ ...page, y: page.y + height, height: barHeight });
    const size = scaled(snappedPixels(page, window.scale), 1 / (window.scale * zoom));
    this.layout?.setViewportSize(
      Math.ceil(size.width * 64) / 64,
      Math.ceil(size.height * 64) / 64,
      { width: bounds.width / zoom, height: bounds.height / zoom },
    );
    window.frames.invalidate(bounds);
    this.queueDraw();
  }
}

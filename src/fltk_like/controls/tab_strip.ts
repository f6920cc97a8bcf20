import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { PointerInput, WheelInput } from "../../dw/tree/events.ts";
import { clamp, contains, type Point, type Rect, type Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { drawIcon, type IconName } from "../icons.ts";
import { drawClipped, fillRect, fillRounded, lineWidth, shrink } from "../shapes.ts";
import { mix } from "../theme.ts";
import { Control, type ControlOptions } from "./control.ts";
import { drawTabIcon, type TabIcon } from "./tab_icon.ts";

export interface TabLabel {
  readonly title: string;
  readonly icon?: TabIcon;
  /** From 0 to 1 while it loads. */
  readonly progress?: number | null;
}

const [MIN_TAB_WIDTH, MAX_TAB_WIDTH] = [72, 220];
const CLOSE_SIZE = 18;
const BUTTON_WIDTH = 30;
const NO_PART = { index: -1, isOnClose: false, isOnPlus: false, isOnList: false };
/** Narrower tabs show a close button only while current. */
const ROOM_FOR_CLOSE = 100;

/** Shows tabs, and reports what the user does to them. The caller keeps the list. */
export class TabStrip extends Control {
  /** A press of any button on a tab. */
  readonly pressed = new Signal<[index: number, button: PointerInput["button"]]>();
  readonly closeClicked = new Signal<[index: number]>();
  /** A tab was dragged to another place. */
  readonly moved = new Signal<[from: number, to: number]>();
  /** The wheel turned a notch: 1 is down or right. */
  readonly wheeled = new Signal<[direction: 1 | -1]>();
  /** A click on the plus, or a double click beside the tabs. */
  readonly newTabWanted = new Signal();
  /** A click on the arrow at the end, which shows only while this is connected. */
  readonly listWanted = new Signal();

  private wantedHeight = 32;
  private tabs: readonly TabLabel[] = [];
  private current = 0;
  private scroll = 0;
  private hover = NO_PART;
  private press: { index: number; isOnClose: boolean } | null = null;
  private wheelRest = 0;

  constructor(options: ControlOptions & { readonly height?: number } = {}) {
    super(options);
    this.height = options.height ?? this.height;
  }

  get height(): number {
    return this.wantedHeight;
  }

  set height(height: number) {
    const before = this.wantedHeight;
    this.wantedHeight = clamp(height, 20, 200);
    if (this.wantedHeight !== before) this.queueResize();
  }

  /** After the last tab, or at the edge when the tabs scroll. */
  get plusRect(): Rect {
    const { bounds, room } = this;
    const x = bounds.x + 2 + Math.min(room, this.tabs.length * this.tabWidth);
    return { ...bounds, x, width: BUTTON_WIDTH };
  }

  private get listRect(): Rect {
    const { bounds } = this;
    const width = this.listWanted.isConnected ? BUTTON_WIDTH : 0;
    return { ...bounds, x: bounds.x + bounds.width - 2 - width, width };
  }

  private get room(): number {
    return this.bounds.width - 4 - BUTTON_WIDTH - this.listRect.width;
  }

  private get tabWidth(): number {
    const share = Math.floor(this.room / this.tabs.length);
    return clamp(share, MIN_TAB_WIDTH, MAX_TAB_WIDTH);
  }

  setTabs(tabs: readonly TabLabel[], current: number): void {
    this.tabs = tabs;
    this.current = current;
    this.revealCurrent();
    this.queueDraw();
  }

  override preferredSize(): Size {
    return { width: 2 * MIN_TAB_WIDTH, height: this.height };
  }

  override place(bounds: Rect): void {
    super.place(bounds);
    this.revealCurrent();
  }

  /** Where a tab is, in the window. */
  tabRect(index: number): Rect {
    const { bounds, tabWidth } = this;
    return { ...bounds, x: bounds.x + 2 + index * tabWidth - this.scroll, width: tabWidth };
  }

  override setHovered(hovered: boolean): void {
    this.hover = NO_PART;
    if (!hovered) this.queueDraw();
  }

  override pointerMove(event: PointerInput): void {
    const hover = this.partAt(event);
    this.window?.setCursor("default");
    const { index, isOnClose, isOnPlus, isOnList } = hover;
    const title = isOnPlus ? "New tab" : isOnList ? "Search the tabs" : this.tabs[index]?.title;
    this.showTooltip(isOnClose ? "Close this tab" : title ?? "");
    const names = Object.keys(hover) as (keyof typeof hover)[];
    if (names.some((name) => hover[name] !== this.hover[name])) this.queueDraw();
    this.hover = hover;
  }

  override pointerDown(event: PointerInput): boolean {
    const part = this.partAt(event);
    this.press = part.index >= 0 && event.button === "left" ? part : null;
    const wantsTab = part.isOnPlus || (part.index < 0 && event.clicks === 2);
    if (part.isOnList) this.listWanted.emit();
    else if (wantsTab && event.button === "left") this.newTabWanted.emit();
    if (part.index >= 0 && !this.press?.isOnClose) this.pressed.emit(part.index, event.button);
    return true;
  }

  override pointerDrag({ x }: PointerInput): void {
    const { press } = this;
    if (!press || press.isOnClose || !this.moved.isConnected) return;
    const index = clamp(this.indexAt(x), 0, this.tabs.length - 1);
    if (index === press.index) return;
    this.moved.emit(press.index, index);
    press.index = index;
  }

  override pointerUp(event: PointerInput): void {
    const { index, isOnClose } = this.partAt(event);
    if (isOnClose && this.press?.isOnClose && this.press.index === index) {
      this.closeClicked.emit(index);
    }
    this.press = null;
  }

  override wheel({ deltaX, deltaY }: WheelInput): boolean {
    this.wheelRest += deltaX + deltaY;
    if (Math.abs(this.wheelRest) >= 1) {
      this.wheeled.emit(this.wheelRest > 0 ? 1 : -1);
      this.wheelRest = 0;
    }
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { bounds, plusRect, listRect, hover } = this;
    fillRect(canvas, bounds, this.theme.tabBackground);
    this.drawButton(canvas, "plus", plusRect, hover.isOnPlus);
    if (listRect.width > 0) this.drawButton(canvas, "chevron-down", listRect, hover.isOnList);
    drawClipped(canvas, { ...bounds, width: plusRect.x + 1 - bounds.x }, () => {
      const last = Math.min(this.tabs.length - 1, this.indexAt(bounds.x + bounds.width));
      for (let index = Math.max(0, this.indexAt(bounds.x)); index <= last; index++) {
        this.drawTab(canvas, index);
      }
    });
  }

  private drawButton(canvas: Canvas, icon: IconName, rect: Rect, isLit: boolean): void {
    const { tabBackground, tabForeground } = this.theme;
    if (isLit) fillRounded(canvas, shrink(rect, 3), 6, mix(tabBackground, tabForeground, 0.1));
    drawIcon(canvas, icon, rect, 16, tabForeground);
  }

  private drawTab(canvas: Canvas, index: number): void {
    const { theme, hover } = this;
    const { title, icon, progress = null } = this.tabs[index];
    const isCurrent = index === this.current;
    const face = shrink(this.tabRect(index), 2, this.height < 26 ? 1 : 3);
    const color = isCurrent ? theme.activeTabForeground : theme.tabForeground;
    const shade = (amount: number) => mix(theme.tabBackground, color, amount);
    if (isCurrent || index === hover.index) {
      fillRounded(canvas, face, 6, isCurrent ? theme.activeTabBackground : shade(0.1));
    } else if (index + 1 !== this.current && index + 1 !== hover.index) {
      const { y, height } = shrink(face, 0, 5);
      canvas.fillRect(face.x + face.width + 2, y, lineWidth(canvas), height, shade(0.22));
    }
    const close = this.closeRect(index);
    const inner = shrink(face, 8, 0);
    const text = icon ? drawTabIcon(canvas, icon, inner, color) : inner;
    this.drawText(canvas, title, close ? { ...text, width: close.x - text.x } : text, color);
    if (close && index === hover.index && hover.isOnClose) {
      fillRounded(canvas, close, 4, shade(0.2));
    }
    if (close) drawIcon(canvas, "close", close, 14, color);
    if (progress === null) return;
    const width = inner.width * clamp(progress, 0.08, 1);
    fillRounded(
      canvas,
      { ...inner, y: face.y + face.height - 2, width, height: 2 },
      1,
      theme.accent,
    );
  }

  private closeRect(index: number): Rect | null {
    const { x, y, width, height } = this.tabRect(index);
    if (index !== this.current && width < ROOM_FOR_CLOSE) return null;
    const top = y + Math.floor((height - CLOSE_SIZE) / 2);
    return { x: x + width - CLOSE_SIZE - 6, y: top, width: CLOSE_SIZE, height: CLOSE_SIZE };
  }

  private indexAt(x: number): number {
    return Math.floor((x - this.tabRect(0).x) / this.tabWidth);
  }

  private partAt({ x, y }: Point): typeof NO_PART {
    const { plusRect } = this;
    const index = this.indexAt(x);
    if (contains(this.listRect, x, y)) return { ...NO_PART, isOnList: true };
    if (x >= plusRect.x) return { ...NO_PART, isOnPlus: contains(plusRect, x, y) };
    if (!this.tabs[index]) return NO_PART;
    const close = this.closeRect(index);
    return { ...NO_PART, index, isOnClose: close !== null && contains(close, x, y) };
  }

  /** Keeps the current tab in view, with a little of its neighbours to press on. */
  private revealCurrent(): void {
    const { tabWidth, current, room } = this;
    const wanted = clamp(
      this.scroll,
      (current + 1.5) * tabWidth - room,
      (current - 0.5) * tabWidth,
    );
    this.scroll = Math.round(clamp(wanted, 0, this.tabs.length * tabWidth - room));
  }
}

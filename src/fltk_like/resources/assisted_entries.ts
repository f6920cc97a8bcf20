// Entries that help with what is typed into them: by steps, by suggestions, or by showing a colour.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, MenuItem, PointerInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import { synthesisedBaseline } from "../../dw/sizing/baseline.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import { contains, type Point, type Rect } from "../../lout/geometry.ts";
import { drawIcon } from "../icons.ts";
import { fillRect, shrink, strokeRounded } from "../shapes.ts";
import { frameOf, upwardSign } from "./base_resource.ts";
import { pickerMetrics } from "./picker_sizes.ts";
import { paletteOf } from "./native_look.ts";
import { TextEntry } from "./text_fields.ts";

const BUTTON_WIDTH = 15;
const COLOR_SIZE = { width: 44, height: 23 };
const SWATCH_INSET = 4;
const PAGE_STEPS = 10;

/** An entry with a button at its end, which shows while the entry is in use. */
abstract class ButtonedEntry extends TextEntry {
  override draw(canvas: Canvas, box: UI.ResourceBox, style: Style): void {
    super.draw(canvas, box, style);
    const button = this.isFocused || this.state === "hovered" ? this.buttonRect() : null;
    if (button) this.drawButton(canvas, button, style);
  }

  override cursorAt(point: Point): string {
    return this.isOnButton(point) ? "default" : super.cursorAt(point);
  }

  override pointerDown(event: PointerInput): boolean {
    if (event.button !== "left" || !this.isOnButton(event)) return super.pointerDown(event);
    this.pressButton(event, this.buttonRect()!);
    return true;
  }

  protected abstract drawButton(canvas: Canvas, button: Rect, style: Style): void;
  protected abstract pressButton(at: Point, button: Rect): void;

  protected override buttonRoom(_style: Style): number {
    return BUTTON_WIDTH;
  }

  protected hasButton(box: UI.ResourceBox, style: Style): boolean {
    const hasRoom = style.fieldSizing === "content"
      ? this.shownHint() === "" && this.buttonRoom(style) > 0
      : box.content.width >= 2 * BUTTON_WIDTH;
    return style.appearance === "auto" && hasRoom;
  }

  protected override textBox(box: UI.ResourceBox, style: Style): UI.ResourceBox {
    if (!this.hasButton(box, style)) return box;
    const { content } = box;
    const x = content.x + (style.direction === "rtl" ? BUTTON_WIDTH : 0);
    return { ...box, content: { ...content, x, width: content.width - BUTTON_WIDTH } };
  }

  private buttonRect(): Rect | null {
    const { host } = this;
    if (!host?.resourceBox || !this.takesText) return null;
    if (!this.hasButton(host.resourceBox, host.style)) return null;
    const { content } = host.resourceBox;
    const x = content.x + (host.style.direction === "rtl" ? 0 : content.width - BUTTON_WIDTH);
    return { ...content, x, width: BUTTON_WIDTH };
  }

  private isOnButton({ x, y }: Point): boolean {
    const button = this.buttonRect();
    return button !== null && contains(button, x, y);
  }
}

/** A number, a date or a time, which the arrow keys and two small arrows step through. */
export class SpinEntry extends ButtonedEntry {
  constructor(
    platform: Platform,
    private readonly shape: UI.SpinShape,
    private readonly step: UI.Stepper,
  ) {
    super(platform, typeof shape === "object" ? shape.size : 0, false);
  }

  override measure(style: Style): UI.ResourceMetrics {
    const { shape } = this;
    const text = super.measure(style);
    if (typeof shape === "string") return pickerMetrics(this.platform, shape, style, text);
    const isTight = shape.isTight && style.fieldSizing === "fixed";
    return isTight ? { ...text, width: text.width + BUTTON_WIDTH } : text;
  }

  override keyDown(event: KeyInput): boolean {
    const up = upwardSign(this.host);
    const stepsByKey: Record<string, number | undefined> = {
      Up: up,
      Down: -up,
      PageUp: PAGE_STEPS,
      PageDown: -PAGE_STEPS,
    };
    const steps = event.ctrl || event.alt || !this.takesText ? undefined : stepsByKey[event.key];
    if (steps === undefined) return super.keyDown(event);
    this.enter(this.step(this.text, steps));
    return true;
  }

  protected drawButton(canvas: Canvas, button: Rect, style: Style): void {
    const { placeholder } = paletteOf(style);
    drawIcon(canvas, "chevron-up", { ...button, y: button.y - 4 }, 14, placeholder);
    drawIcon(canvas, "chevron-down", { ...button, y: button.y + 4 }, 14, placeholder);
  }

  protected pressButton({ y }: Point, button: Rect): void {
    const up = upwardSign(this.host);
    this.enter(this.step(this.text, y < button.y + button.height / 2 ? up : -up));
  }
}

/** Down lists the suggestions that hold what is typed; the button lists them all. */
export class SuggestingEntry extends ButtonedEntry {
  constructor(
    platform: Platform,
    size: number,
    private readonly suggestions: () => readonly UI.Suggestion[],
  ) {
    super(platform, size, false);
  }

  override keyDown(event: KeyInput): boolean {
    const wantsList = event.key === "Down" && !event.ctrl && this.takesText;
    return (wantsList && this.showSuggestions(this.text)) || super.keyDown(event);
  }

  /** As wide as Chromium's arrow. */
  protected override buttonRoom({ fontSize }: Style): number {
    return this.suggestions().length > 0 ? Math.max(BUTTON_WIDTH, 1.34 * fontSize) : 0;
  }

  protected drawButton(canvas: Canvas, button: Rect, style: Style): void {
    drawIcon(canvas, "chevron-down", button, 14, style.color);
  }

  protected pressButton(): void {
    this.showSuggestions("");
  }

  /** Answers whether there were any. */
  private showSuggestions(typed: string): boolean {
    const { host } = this;
    const wanted = typed.toLowerCase();
    const items = this.suggestions()
      .filter(({ text, label }) => `${text}\n${label}`.toLowerCase().includes(wanted))
      .map(({ text, label }): MenuItem => ({
        label: text,
        shortcut: label === text ? "" : label,
        action: () => this.enter(text),
      }));
    if (items.length === 0 || !host?.resourceBox) return false;
    host.shell?.showMenu(items, frameOf(host.resourceBox), 0);
    return true;
  }
}

/** Shows its colour, and while it has the focus the `#rrggbb` that gives it. */
export class ColorEntry extends TextEntry {
  constructor(platform: Platform) {
    super(platform, "#rrggbb".length, false);
  }

  /** Its baseline is the foot of the swatch, whatever its text. */
  override measure(style: Style): UI.ResourceMetrics {
    const { width, height } = COLOR_SIZE;
    const baseline = SWATCH_INSET + synthesisedBaseline(height - 2 * SWATCH_INSET, style);
    return { width, height, baseline, staysAtBottom: true };
  }

  override draw(canvas: Canvas, box: UI.ResourceBox, style: Style): void {
    const digits = /^#([0-9a-f]{6})$/i.exec(this.text.trim())?.[1];
    if (!digits || this.isFocused) super.draw(canvas, box, style);
    if (!digits) return;
    const color = Number.parseInt(`${digits}ff`, 16);
    const { content } = box;
    if (this.isFocused) {
      return fillRect(canvas, { ...content, y: content.y + content.height - 4, height: 4 }, color);
    }
    const swatch = shrink(content, 2, SWATCH_INSET);
    fillRect(canvas, swatch, color);
    strokeRounded(canvas, swatch, 0, paletteOf(style).border);
  }
}

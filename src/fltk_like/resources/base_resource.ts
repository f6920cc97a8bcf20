import type { Canvas } from "../../dw/graphics/canvas.ts";
import { centralHeightOf } from "../../dw/inline/inline_style.ts";
import { usesCentralBaseline } from "../../dw/style/queries.ts";
import { flipsLines } from "../../dw/style/writing_modes.ts";
import type { KeyInput, PointerInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type {
  Resource,
  ResourceBox,
  ResourceHost,
  ResourceMetrics,
} from "../../dw/tree/resource.ts";
import type { Activation } from "../../dw/tree/resource.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { contains, type Point, type Rect, type Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { type ControlState, drawNativeFrame, keepsDefaultFrame } from "./native_look.ts";

const PLAIN_ACTIVATION: Activation = {
  x: 0,
  y: 0,
  button: "left",
  shift: false,
  ctrl: false,
};

export const frameOf = ({ width, height }: Size): Rect => ({ x: 0, y: 0, width, height });

/** A row of text, and its alphabetic baseline from the side of the ascenders. */
export interface RowMetrics {
  readonly height: number;
  readonly baseline: number;
}

/** A row of `style`. Some controls overrule `line-height`. */
export function lineMetrics(
  platform: Platform,
  style: Style,
  rule: "styled" | "at-least-normal" | "normal" = "styled",
): RowMetrics {
  const { ascent, descent, lineGap } = platform.getFont(style).metrics;
  const { lineHeight, fontSize } = style;
  const normal = Math.round(ascent + descent + lineGap);
  const asked = lineHeight === "normal" || rule === "normal"
    ? normal
    : typeof lineHeight === "number"
    ? lineHeight
    : lineHeight.factor * fontSize;
  const height = Math.max(asked, rule === "styled" ? 1 : normal);
  return { height, baseline: ascent + Math.floor((height - ascent - descent) / 2) };
}

/** The row with the baseline that layout aligns by: from block-start, and perhaps central. */
export function alignedRow(platform: Platform, style: Style, row: RowMetrics): RowMetrics {
  const { height, baseline } = row;
  const rise = usesCentralBaseline(style) ? centralHeightOf(platform.getFont(style).metrics) : 0;
  const fromOver = baseline - rise;
  return { height, baseline: flipsLines(style.writingMode) ? height - fromOver : fromOver };
}

/** What Up counts as where it raises a value: that goes toward the side of the ascenders. */
export const upwardSign = (host: ResourceHost | null): number =>
  host && flipsLines(host.style.writingMode) ? -1 : 1;

/** Where `text-align` puts a line. */
export function alignmentOf(
  { textAlign, direction }: Pick<Style, "textAlign" | "direction">,
): "left" | "center" | "right" {
  const side = textAlign.replace("-webkit-", "");
  if (side === "left" || side === "center" || side === "right") return side;
  return (side === "end") === (direction === "rtl") ? "left" : "right";
}

/** Controls obey only a `text-indent` that is a length. */
export const indentOf = ({ textIndent }: Style): number =>
  typeof textIndent === "number" ? textIndent : 0;

/** What every resource shares: its state, its signals and the usual frame. */
export abstract class BaseResource implements Resource {
  readonly changed = new Signal();
  readonly activated = new Signal<[how: Activation]>();
  readonly face: Widget | null = null;
  readonly isCompressible: boolean = true;
  host: ResourceHost | null = null;
  protected isFocused = false;
  protected isPressed = false;
  private isHovered = false;
  private isEnabled = true;

  constructor(protected readonly platform: Platform) {}

  get enabled(): boolean {
    return this.isEnabled;
  }

  set enabled(enabled: boolean) {
    if (enabled !== this.isEnabled) this.host?.queueDraw();
    this.isEnabled = enabled;
  }

  get takesText(): boolean {
    return false;
  }

  protected get state(): ControlState {
    if (!this.enabled) return "disabled";
    return this.isPressed ? "pressed" : this.isHovered ? "hovered" : "normal";
  }

  abstract measure(style: Style, width?: number): ResourceMetrics;
  abstract draw(canvas: Canvas, box: ResourceBox, style: Style): void;

  hasNativeFrame(style: Style): boolean {
    return keepsDefaultFrame(style);
  }

  drawFrame(canvas: Canvas, box: ResourceBox, style: Style): void {
    drawNativeFrame(canvas, frameOf(box), style.backgroundColor, style, this.state);
  }

  setFocused(focused: boolean, _byKeyboard: boolean): void {
    this.isFocused = focused;
    this.host?.queueDraw();
  }

  setHovered(hovered: boolean): void {
    this.isHovered = hovered;
    this.host?.queueDraw();
  }

  cursorAt(_point: Point): string {
    return "default";
  }

  click(): void {}

  pointerDown(_event: PointerInput): boolean {
    return false;
  }

  pointerDrag(_event: PointerInput): void {}
  pointerUp(_event: PointerInput): void {}
  compose(_text: string): void {}

  scrollBy(_dx: number, _dy: number): boolean {
    return false;
  }

  keyDown({ key, shift, ctrl, alt }: KeyInput): boolean {
    if (key !== "Return" || alt) return false;
    this.activated.emit({ ...PLAIN_ACTIVATION, shift, ctrl });
    return true;
  }

  /** What it shows has changed, and with `field-sizing: content` its size may follow. */
  protected contentChanged(): void {
    if (this.host?.followsContent) this.host.queueResize();
    this.host?.queueDraw();
  }

  protected userChanged(): void {
    this.contentChanged();
    this.changed.emit();
  }
}

/** A resource that acts when it is pressed and released again, or on Space. */
export abstract class PressableResource extends BaseResource {
  override readonly isCompressible: boolean = false;

  override click(): void {
    if (this.enabled) this.act(PLAIN_ACTIVATION);
  }

  override pointerDown(event: PointerInput): boolean {
    if (event.button === "right") return false;
    this.pointerDrag(event);
    return true;
  }

  override pointerDrag({ x, y }: PointerInput): void {
    const box = this.host?.resourceBox;
    this.setPressed(!!box && contains(frameOf(box), x, y));
  }

  override pointerUp(event: PointerInput): void {
    this.pointerDrag(event);
    const content = this.isPressed ? this.host?.resourceBox?.content : null;
    this.setPressed(false);
    if (!content) return;
    const { button, shift, ctrl } = event;
    const [x, y] = [Math.floor(event.x - content.x), Math.floor(event.y - content.y)];
    this.act({ x, y, button, shift, ctrl });
  }

  override keyDown(event: KeyInput): boolean {
    if (event.key !== "Space" || event.ctrl || event.alt) return super.keyDown(event);
    this.click();
    return true;
  }

  protected act(how: Activation): void {
    this.activated.emit(how);
  }

  private setPressed(pressed: boolean): void {
    if (pressed !== this.isPressed) this.host?.queueDraw();
    this.isPressed = pressed;
  }
}

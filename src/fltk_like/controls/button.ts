import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import type { KeyInput, PointerInput } from "../../dw/tree/events.ts";
import { contains, type Size } from "../../lout/geometry.ts";
import { Signal } from "../../lout/signal.ts";
import { drawIcon, type IconName } from "../icons.ts";
import { fillRounded, shrink, strokeRounded } from "../shapes.ts";
import { mix } from "../theme.ts";
import { Control, type ControlOptions } from "./control.ts";
import type { Tone } from "./label.ts";

/** All of a button's look. Change it with `update`. */
export interface ButtonLook {
  readonly icon: IconName | null;
  /** Beside an icon, it is dropped when room is short. */
  readonly label: string;
  /** "flat" is for toolbars, and is no stop for Tab. "primary" marks a dialog's default. */
  readonly kind: "flat" | "raised" | "primary";
  readonly small: boolean;
  readonly tone: Tone;
  readonly enabled: boolean;
  /** Stays pressed in, as a switch that is on. */
  readonly checked: boolean;
}

export interface ButtonOptions extends ControlOptions, Partial<ButtonLook> {
  /** Connected to `clicked`. */
  readonly action?: (click: Click) => void;
}

export type Click = Pick<PointerInput, "button" | "shift" | "ctrl">;

const USUAL_LOOK: ButtonLook = {
  icon: null,
  label: "",
  kind: "flat",
  small: false,
  tone: "foreground",
  enabled: true,
  checked: false,
};
const RADIUS = 6;
const ICON_GAP = 5;
const LEAST_RAISED_WIDTH = 72;
const LONG_PRESS_MS = 500;

export class Button extends Control {
  /** The left or middle button, or Space or Enter. */
  readonly clicked = new Signal<[click: Click]>();
  /** The right button, or a long press. */
  readonly menuWanted = new Signal();
  look: ButtonLook;
  private isPressed = false;
  private longPress: ReturnType<typeof setTimeout> | undefined;

  constructor(options: ButtonOptions) {
    super(options);
    this.look = { ...USUAL_LOOK, ...options };
    if (options.action) this.clicked.connect(options.action);
  }

  get enabled(): boolean {
    return this.look.enabled;
  }

  set enabled(enabled: boolean) {
    this.update({ enabled });
  }

  protected override get isTabStop(): boolean {
    return this.look.kind !== "flat" && this.enabled;
  }

  private get side(): number {
    return this.look.small ? 24 : 30;
  }

  private get iconSize(): number {
    return this.look.small ? 16 : 20;
  }

  update(changes: Partial<ButtonLook>): void {
    const names = Object.keys(changes) as (keyof ButtonLook)[];
    if (names.every((name) => changes[name] === this.look[name])) return;
    this.look = { ...this.look, ...changes };
    this.queueResize();
  }

  override preferredSize(): Size {
    const { icon, label, kind } = this.look;
    if (!label) return { width: this.side, height: this.side };
    const content = this.textWidth(label) + (icon ? this.iconSize + ICON_GAP : 0);
    const width = kind === "flat" ? content + 14 : Math.max(LEAST_RAISED_WIDTH, content + 28);
    return { width, height: this.side };
  }

  override minimumWidth(): number {
    return this.look.icon ? this.side : super.minimumWidth();
  }

  override setHovered(hovered: boolean): void {
    super.setHovered(hovered);
    this.queueDraw();
  }

  override pointerDown(event: PointerInput): boolean {
    if (!this.enabled) return true;
    if (event.button === "right") this.menuWanted.emit();
    else {
      this.setPressed(true);
      if (this.menuWanted.isConnected) {
        this.longPress = setTimeout(() => this.menuWanted.emit(), LONG_PRESS_MS);
      }
    }
    return true;
  }

  override pointerDrag({ x, y, button }: PointerInput): void {
    if (this.enabled && button !== "right") this.setPressed(contains(this.bounds, x, y));
  }

  override pointerUp(event: PointerInput): void {
    const wasPressed = this.isPressed;
    this.pointerCancel();
    if (wasPressed && this.enabled) this.clicked.emit(event);
  }

  override pointerCancel(): void {
    clearTimeout(this.longPress);
    this.setPressed(false);
  }

  override keyDown({ key, shift, ctrl }: KeyInput): boolean {
    if (!this.enabled || (key !== "Space" && key !== "Return")) return false;
    this.clicked.emit({ button: "left", shift, ctrl });
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { theme, bounds } = this;
    const { kind, enabled, checked, tone } = this.look;
    const face = this.faceColor();
    if (face !== null) fillRounded(canvas, bounds, RADIUS, face);
    if (kind === "raised") strokeRounded(canvas, bounds, RADIUS, theme.border);
    const color = kind === "primary" ? theme.onAccent : theme[checked ? "accent" : tone];
    if (this.isFocused && kind === "primary") strokeRounded(canvas, shrink(bounds, 2), 4, color);
    else if (this.isFocused) strokeRounded(canvas, bounds, RADIUS, theme.accent, 2);
    this.drawContent(canvas, enabled ? color : theme.disabled);
  }

  private drawContent(canvas: Canvas, color: Color): void {
    const { bounds, iconSize } = this;
    const { icon, label } = this.look;
    if (!icon) return this.drawText(canvas, label, shrink(bounds, 4, 0), color, "center");
    const width = iconSize + ICON_GAP + this.textWidth(label);
    if (!label || width + 4 > bounds.width) return drawIcon(canvas, icon, bounds, iconSize, color);
    const x = bounds.x + Math.floor((bounds.width - width) / 2);
    drawIcon(canvas, icon, { ...bounds, x, width: iconSize }, iconSize, color);
    this.drawText(canvas, label, { ...bounds, x: x + iconSize + ICON_GAP }, color);
  }

  private faceColor(): Color | null {
    const { theme, isPressed } = this;
    const { kind, enabled, checked } = this.look;
    const isLit = enabled && this.isHovered;
    if (kind === "primary" && enabled) {
      return mix(theme.accent, theme.foreground, isPressed ? 0.3 : isLit ? 0.15 : 0);
    }
    if (isPressed) return theme.pressed;
    if (checked) return theme.selection;
    return isLit ? theme.buttonHighlight : kind === "flat" ? null : theme.card;
  }

  private setPressed(pressed: boolean): void {
    if (pressed === this.isPressed) return;
    this.isPressed = pressed;
    this.queueDraw();
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import type { Rect } from "../../lout/geometry.ts";
import { fillRounded, shrink, strokeRounded } from "../shapes.ts";
import { isDark } from "../theme.ts";
import { PressableResource } from "./base_resource.ts";
import { accentOf, drawNativeFrame, FRAME_RADIUS, paletteOf } from "./native_look.ts";

const SIDE = 13;
const ARROW_STEPS: Record<string, number | undefined> = { Up: -1, Left: -1, Down: 1, Right: 1 };

abstract class ToggleButton extends PressableResource implements UI.ToggleButtonResource {
  readonly staysUpright = true;
  protected isChecked = false;

  get checked(): boolean {
    return this.isChecked;
  }

  set checked(checked: boolean) {
    this.setChecked(checked);
  }

  override measure(style: Style): UI.ResourceMetrics {
    if (style.appearance === "none") return { width: 0, height: 0, baseline: null };
    return { width: SIDE, height: SIDE, baseline: "border-box" };
  }

  /** While it has its native look, a page's border and background are not drawn. */
  override hasNativeFrame(style: Style): boolean {
    return style.appearance === "auto";
  }

  override drawFrame(canvas: Canvas, { width, height }: UI.ResourceBox, style: Style): void {
    const side = Math.min(width, height);
    const square = { x: (width - side) / 2, y: (height - side) / 2, width: side, height: side };
    this.drawMark(canvas, square, style);
  }

  override draw(): void {}

  protected setChecked(checked: boolean): void {
    if (checked !== this.isChecked) this.host?.queueDraw();
    this.isChecked = checked;
  }

  protected abstract drawMark(canvas: Canvas, square: Rect, style: Style): void;
}

export class CheckButton extends ToggleButton {
  constructor(platform: Platform, checked: boolean) {
    super(platform);
    this.isChecked = checked;
  }

  protected override act({ button }: UI.Activation): void {
    if (button !== "left") return;
    this.isChecked = !this.isChecked;
    this.userChanged();
  }

  protected override drawMark(canvas: Canvas, square: Rect, style: Style): void {
    const { state } = this;
    if (!this.checked) return drawNativeFrame(canvas, square, paletteOf(style).field, style, state);
    const accent = accentOf(style, state);
    const at = (x: number, y: number) =>
      [square.x + x * square.width, square.y + y * square.height] as const;
    fillRounded(canvas, square, FRAME_RADIUS, accent);
    canvas.strokePath(
      [["move", ...at(0.2, 0.5)], ["line", ...at(0.4, 0.7)], ["line", ...at(0.8, 0.2)]],
      isDark(accent) ? 0xffffffff : 0x3b3b3bff,
      { width: 0.16 * square.width },
    );
  }
}

interface RadioGroup {
  readonly members: RadioButton[];
  checked: RadioButton | null;
}

export class RadioButton extends ToggleButton {
  private readonly group: RadioGroup;

  constructor(platform: Platform, groupedWith: RadioButton | null, checked: boolean) {
    super(platform);
    this.group = groupedWith?.group ?? { members: [], checked: null };
    this.group.members.push(this);
    this.setChecked(checked);
  }

  override keyDown(event: KeyInput): boolean {
    const step = ARROW_STEPS[event.key];
    if (!step || event.ctrl || event.alt) return super.keyDown(event);
    const usable = this.group.members.filter((member) => member.enabled && member.host);
    const next = usable.at((usable.indexOf(this) + step) % usable.length);
    next?.click();
    next?.host?.takeFocus();
    return true;
  }

  protected override setChecked(checked: boolean): void {
    const { group } = this;
    if (checked && group.checked !== this) group.checked?.setChecked(false);
    if (checked || group.checked === this) group.checked = checked ? this : null;
    super.setChecked(checked);
  }

  protected override act({ button }: UI.Activation): void {
    if (button !== "left" || this.checked) return;
    const previous = this.group.checked;
    this.setChecked(true);
    previous?.userChanged();
    this.userChanged();
  }

  protected override drawMark(canvas: Canvas, square: Rect, style: Style): void {
    const { field } = paletteOf(style);
    if (!this.checked) {
      return drawNativeFrame(canvas, square, field, style, this.state, square.width);
    }
    const accent = accentOf(style, this.state);
    fillRounded(canvas, square, square.width, field);
    strokeRounded(canvas, square, square.width, accent);
    fillRounded(canvas, shrink(square, 0.22 * square.width), square.width, accent);
  }
}

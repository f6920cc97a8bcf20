import type { Canvas } from "../../dw/graphics/canvas.ts";
import { type KeyInput, mappedShell, movedBy, type Shell } from "../../dw/tree/events.ts";
import type { PointerInput, WheelInput } from "../../dw/tree/events.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Resource, ResourceBox, ResourceHost } from "../../dw/tree/resource.ts";
import { type Edges, horizontal, inset, type Size, translate } from "../../lout/geometry.ts";
import { vertical } from "../../lout/geometry.ts";
import { fillRounded, strokeRounded } from "../shapes.ts";
import { Control, type ControlOptions } from "./control.ts";

const FIELD_RADIUS = 6;
const WHEEL_STEP = 40;

/** Shows one of Dw's UI resources in a panel, as an Embed does in a page. */
export abstract class ResourceControl<Shown extends Resource> extends Control
  implements ResourceHost {
  /** From the bounds to the resource's content. */
  protected abstract get insets(): Edges;

  constructor(readonly resource: Shown, options: ControlOptions) {
    super(options);
    resource.host = this;
  }

  get style(): Style {
    return this.theme.style;
  }

  get resourceBox(): ResourceBox | null {
    if (!this.window) return null;
    const padding = { ...this.bounds, x: 0, y: 0 };
    return { ...padding, padding, content: inset(padding, this.insets) };
  }

  get shell(): Shell | null {
    const { window, bounds } = this;
    return window && mappedShell(window, (rect) => translate(rect, bounds.x, bounds.y));
  }

  override get takesText(): boolean {
    return this.resource.takesText;
  }

  override get takesPassword(): boolean {
    return this.resource.isPassword ?? false;
  }

  protected override get isTabStop(): boolean {
    return this.resource.enabled;
  }

  takeFocus(): void {
    this.focus(true);
  }

  override preferredSize(): Size {
    const { width, height } = this.resource.measure(this.style);
    return { width: width + horizontal(this.insets), height: height + vertical(this.insets) };
  }

  override setFocused(focused: boolean, byKeyboard: boolean): void {
    super.setFocused(focused, byKeyboard);
    this.resource.setFocused(focused, byKeyboard);
  }

  override setHovered(hovered: boolean): void {
    this.resource.setHovered(hovered);
  }

  override pointerMove(event: PointerInput): void {
    this.window?.setCursor(this.resource.cursorAt(this.local(event)));
    this.showTooltip(this.isFocused ? "" : this.tooltip);
  }

  override pointerDown(event: PointerInput): boolean {
    if (!this.resource.enabled) return false;
    this.focus();
    return this.resource.pointerDown(this.local(event));
  }

  override pointerDrag(event: PointerInput): void {
    this.resource.pointerDrag(this.local(event));
  }

  override pointerUp(event: PointerInput): void {
    this.resource.pointerUp(this.local(event));
  }

  override wheel({ deltaX, deltaY }: WheelInput): boolean {
    return this.resource.scrollBy(deltaX * WHEEL_STEP, deltaY * WHEEL_STEP);
  }

  override keyDown(event: KeyInput): boolean {
    return this.resource.keyDown(event);
  }

  override compose(text: string): void {
    this.resource.compose(text);
  }

  protected override draw(canvas: Canvas): void {
    canvas.save();
    canvas.transform([1, 0, 0, 1, this.bounds.x, this.bounds.y]);
    this.drawResource(canvas, this.resourceBox!);
    canvas.restore();
  }

  /** In the resource's coordinates. */
  protected abstract drawResource(canvas: Canvas, box: ResourceBox): void;

  protected drawField(canvas: Canvas, { padding }: ResourceBox, hasError = false): void {
    const { textBackground, border, accent, danger } = this.theme;
    const color = hasError ? danger : this.isFocused ? accent : border;
    fillRounded(canvas, padding, FIELD_RADIUS, textBackground);
    strokeRounded(canvas, padding, FIELD_RADIUS, color, this.isFocused ? 2 : 1);
  }

  private local(event: PointerInput): PointerInput {
    return movedBy(event, -this.bounds.x, -this.bounds.y);
  }
}

import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import type { KeyInput, PointerInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { clamp, type Rect } from "../../lout/geometry.ts";
import { drawClipped, fillRounded, shrink, strokeRounded } from "../shapes.ts";
import { fade } from "../theme.ts";
import { BaseResource, upwardSign } from "./base_resource.ts";
import { accentOf, paletteOf } from "./native_look.ts";

const RANGE_WIDTH = 129;
const THUMB = 16;
const TRACK = 8;
/** Allows for the error in dividing by a step such as 0.1. */
const TOLERANCE = 1e-9;
const METER_COLORS = {
  "optimum": 0x107c10ff,
  "suboptimum": 0xffb900ff,
  "even-less-good": 0xd83b01ff,
};

/** Fills a rounded track between two shares of its length, counted along the text's direction. */
function drawTrack(
  canvas: Canvas,
  track: Rect,
  from: number,
  to: number,
  fill: Color,
  style: Style,
) {
  const { track: empty, border } = paletteOf(style);
  const x = track.x + track.width * (style.direction === "rtl" ? 1 - to : from);
  fillRounded(canvas, track, track.height, empty);
  strokeRounded(canvas, track, track.height, fade(border, 0.5));
  const filled = { ...track, x, width: track.width * (to - from) };
  drawClipped(canvas, filled, () => fillRounded(canvas, track, track.height, fill));
}

export class RangeSlider extends BaseResource implements UI.RangeResource {
  thumb: Widget | null = null;
  private readonly min: number;
  private readonly max: number;
  private readonly step: number | null;
  private readonly stepBase: number;
  private current: number;

  constructor(platform: Platform, { min, max, step, stepBase = min, value }: UI.RangeOptions) {
    super(platform);
    this.min = min;
    this.max = Math.max(min, max);
    this.step = step !== null && step > 0 ? step : null;
    this.stepBase = stepBase;
    this.current = this.allowed(value);
  }

  get value(): number {
    return this.current;
  }

  set value(value: number) {
    this.current = this.allowed(value);
    this.host?.queueDraw();
  }

  override measure(): UI.ResourceMetrics {
    return { width: RANGE_WIDTH, height: THUMB, baseline: "border-box" };
  }

  override hasNativeFrame(style: Style): boolean {
    return style.appearance === "auto";
  }

  override drawFrame(): void {}

  override draw(canvas: Canvas, { content }: UI.ResourceBox, style: Style): void {
    const share = (this.current - this.min) / (this.max - this.min) || 0;
    const along = (content.width - THUMB) * (style.direction === "rtl" ? 1 - share : share);
    const accent = accentOf(style, this.state);
    const filled = (THUMB / 2 + (content.width - THUMB) * share) / content.width;
    if (style.appearance === "auto") {
      drawTrack(canvas, shrink(content, 1, (content.height - TRACK) / 2), 0, filled, accent, style);
    }
    if (this.host?.hasContent) return;
    const y = content.y + (content.height - THUMB) / 2;
    fillRounded(canvas, { x: content.x + along, y, width: THUMB, height: THUMB }, THUMB, accent);
  }

  override pointerDown(event: PointerInput): boolean {
    if (event.button !== "left") return false;
    this.pointerDrag(event);
    return true;
  }

  override pointerDrag({ x }: PointerInput): void {
    const content = this.host?.resourceBox?.content;
    if (!content) return;
    const thumb = this.thumb?.fragment?.inlineSize ?? THUMB;
    const share = (x - content.x - thumb / 2) / Math.max(1, content.width - thumb);
    const isReversed = this.host?.style.direction === "rtl";
    this.moveTo(this.min + (this.max - this.min) * (isReversed ? 1 - share : share));
  }

  override keyDown(event: KeyInput): boolean {
    const span = this.max - this.min;
    const step = this.step ?? span / 100;
    const right = this.host?.style.direction === "rtl" ? -step : step;
    const up = upwardSign(this.host) * step;
    const page = Math.max(step, span / 10);
    const changes: Record<string, number | undefined> = {
      Left: -right,
      Right: right,
      Down: -up,
      Up: up,
      PageDown: -page,
      PageUp: page,
      Home: -span,
      End: span,
    };
    const change = changes[event.key];
    if (change === undefined || event.ctrl || event.alt) return super.keyDown(event);
    this.moveTo(this.current + change);
    return true;
  }

  private moveTo(value: number): void {
    const before = this.current;
    this.current = this.allowed(value);
    if (this.current !== before) this.userChanged();
  }

  /** The nearest value in range and on a step (HTML §4.10.5.1.13). */
  private allowed(wanted: number): number {
    const { min, max, step, stepBase } = this;
    const value = clamp(Number.isNaN(wanted) ? (min + max) / 2 : wanted, min, max);
    // Drops the noise of binary fractions, which would be submitted.
    if (!step) return Number(value.toPrecision(15));
    const stepsTo = (target: number): number => (target - stepBase) / step;
    const [first, last] = [
      Math.ceil(stepsTo(min) - TOLERANCE),
      Math.floor(stepsTo(max) + TOLERANCE),
    ];
    const steps = clamp(Math.round(stepsTo(value) + TOLERANCE), first, last);
    if (first > last || !Number.isFinite(steps)) return value;
    const magnitude = Math.max(Math.abs(stepBase), Math.abs(value), step);
    const decimals = clamp(14 - Math.floor(Math.log10(magnitude)), 0, 100);
    return Number((stepBase + steps * step).toFixed(decimals));
  }
}

export class GaugeBar extends BaseResource implements UI.GaugeResource {
  constructor(
    platform: Platform,
    private readonly kind: UI.GaugeKind,
    private share: number | null,
  ) {
    super(platform);
  }

  get fraction(): number | null {
    return this.share;
  }

  set fraction(fraction: number | null) {
    this.share = fraction;
    this.host?.queueDraw();
  }

  override measure({ fontSize }: Style): UI.ResourceMetrics {
    const width = (this.kind === "progress" ? 10 : 5) * fontSize;
    return { width, height: fontSize, baseline: null };
  }

  override hasNativeFrame(): boolean {
    return false;
  }

  override draw(canvas: Canvas, { content }: UI.ResourceBox, style: Style): void {
    if (this.host?.hasContent) return;
    const { kind, share } = this;
    const color = kind === "progress" ? accentOf(style, "normal") : METER_COLORS[kind];
    // Unknown progress stands still in the middle: an idle window does no work.
    const [from, to] = share === null ? [0.4, 0.6] : [0, clamp(share || 0, 0, 1)];
    drawTrack(canvas, shrink(content, 0, content.height / 4), from, to, color, style);
  }
}

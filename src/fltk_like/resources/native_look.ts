// The colours and frames of page controls, as Chromium shows them.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import { alphaOf, type Color } from "../../dw/graphics/color.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Rect } from "../../lout/geometry.ts";
import { fillRounded, strokeRounded } from "../shapes.ts";
import { fade, mix } from "../theme.ts";

export type ControlState = "normal" | "hovered" | "pressed" | "disabled";

const LIGHT = {
  border: 0x767676ff,
  field: 0xffffffff,
  button: 0xefefefff,
  track: 0xefefefff,
  accent: 0x0075ffff,
  ink: 0x000000ff,
  placeholder: 0x757575ff,
  selection: 0xb3d4fcff,
  idleSelection: 0xcececeff,
};
const DARK: typeof LIGHT = {
  border: 0x858585ff,
  field: 0x3b3b3bff,
  button: 0x6b6b6bff,
  track: 0x3b3b3bff,
  accent: 0x99c8ffff,
  ink: 0xffffffff,
  placeholder: 0xa9a9a9ff,
  selection: 0x35608fff,
  idleSelection: 0x545454ff,
};
export const FRAME_RADIUS = 2;
const DISABLED_OPACITY = 0.3;

export const paletteOf = (style: Style): typeof LIGHT =>
  style.colorScheme === "dark" ? DARK : LIGHT;

/** `color` as it shows in `state`. */
export function shaded(color: Color, style: Style, state: ControlState, strength = 0.25): Color {
  const { ink, field } = paletteOf(style);
  if (state === "disabled") return fade(color | 255, DISABLED_OPACITY);
  return state === "normal" ? color : mix(color, state === "hovered" ? ink : field, strength);
}

export function accentOf(style: Style, state: ControlState): Color {
  const palette = paletteOf(style);
  if (state === "disabled") return shaded(palette.border, style, state);
  return shaded(
    style.accentColor === "auto" ? palette.accent : style.accentColor,
    style,
    state,
    0.2,
  );
}

const SIDES = ["Top", "Right", "Bottom", "Left"] as const;

/** Whether it is one of `usual`, or faint and grey as the default sheet makes disabled controls. */
function isUsual(color: Color, usual: readonly Color[]): boolean {
  const isGrey = color >>> 24 === (color >>> 8 & 255) && color >>> 24 === (color >>> 16 & 255);
  return usual.includes(color) || (isGrey && Math.abs(alphaOf(color) - 255 * DISABLED_OPACITY) < 2);
}

/** A page that styles a control's border or background gets those, not the native frame. */
export function keepsDefaultFrame(style: Style): boolean {
  const { border, field, button } = paletteOf(style);
  const radius = style.borderTopLeftRadius.x;
  return style.appearance === "auto" && style.backgroundImage.every((image) => image === null) &&
    (radius === 0 || radius === FRAME_RADIUS) && isUsual(style.backgroundColor, [field, button]) &&
    style.boxShadow.length === 0 &&
    SIDES.every((side) => {
      const line = style[`border${side}Style`];
      const width = style[`border${side}Width`];
      if (line === "inset" || line === "outset") return width === 2;
      return width === 1 && isUsual(style[`border${side}Color`], [border, LIGHT.border]);
    });
}

export function drawNativeFrame(
  canvas: Canvas,
  rect: Rect,
  fill: Color,
  style: Style,
  state: ControlState,
  radius: number = FRAME_RADIUS,
): void {
  fillRounded(canvas, rect, radius, fill);
  strokeRounded(canvas, rect, radius, shaded(paletteOf(style).border, style, state));
}

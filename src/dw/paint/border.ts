// Borders in every style (css-backgrounds-3 §3).
import { type Edges, edges, isEmpty, NO_EDGES, type Rect } from "../../lout/geometry.ts";
import type { Box } from "../tree/box.ts";
import type { Canvas, RoundedRect } from "../graphics/canvas.ts";
import { alphaOf, BLACK, type Color } from "../graphics/color.ts";
import type { Style } from "../style/style.ts";
import type { BorderStyle } from "../style/values.ts";
import { shade } from "./border_colors.ts";
import { paintBorderImage } from "./border_image.ts";
import { paintRing, type Ring, sectorOf, SIDES, stripOf, thicknessOf } from "./border_ring.ts";
import type { BoxShape } from "./box_shape.ts";
import { paintDashes, strokeDashes } from "./dashes.ts";
import { borderShape, ringPath, rounded, shrink, snapRect, snapShape } from "./rounded_rect.ts";

export type Side = "top" | "right" | "bottom" | "left";
const SIDE_NAMES: readonly Side[] = ["top", "right", "bottom", "left"];

/** For each side, clockwise from the top. */
export interface BorderLook {
  readonly styles: readonly BorderStyle[];
  readonly colors: readonly Color[];
}

function lookOf(style: Style): BorderLook {
  return {
    styles: [
      style.borderTopStyle,
      style.borderRightStyle,
      style.borderBottomStyle,
      style.borderLeftStyle,
    ],
    colors: [
      style.borderTopColor,
      style.borderRightColor,
      style.borderBottomColor,
      style.borderLeftColor,
    ],
  };
}

/** Whether nothing shows through the border, and it has all four sides. */
export function coversItsArea(widths: Edges, style: Style): boolean {
  const { styles, colors } = lookOf(style);
  return !style.borderImageSource &&
    SIDE_NAMES.every((name, side) =>
      widths[name] > 0 && alphaOf(colors[side]) === 255 && styles[side] === "solid"
    );
}

/** In the band nearest the outside, or the inside, whether this side is the shadowed one. */
function isShadowed(style: BorderStyle, side: number, isOuter: boolean): boolean {
  const isSunk = style === "inset" || style === (isOuter ? "groove" : "ridge");
  return isSunk === (side === 0 || side === 3);
}

class BorderPainter {
  private readonly outer: RoundedRect;
  /** In device pixels, which are whole so that the four sides look alike at any scale. */
  private readonly widths: readonly number[];
  private readonly styles: readonly BorderStyle[];
  private readonly colors: readonly Color[];
  private readonly ring: Ring;

  constructor(
    private readonly canvas: Canvas,
    shape: RoundedRect,
    widths: Edges,
    look: BorderLook,
  ) {
    this.outer = snapShape(canvas, shape);
    this.widths = SIDE_NAMES.map((name, side) =>
      widths[name] > 0 ? Math.max(1, Math.floor(widths[name] * this.resolutionAt(side) + 1e-6)) : 0
    );
    this.colors = look.colors;
    this.styles = look.styles.map((style, side) => {
      const least = style === "double" ? 3 : style === "groove" || style === "ridge" ? 2 : 0;
      return this.widths[side] < least ? "solid" : style;
    });
    this.ring = { outer: this.outer, inner: this.curveAt((width) => width) };
  }

  paint(): void {
    for (const side of SIDES) {
      if (this.styles[side] === "dotted" || this.styles[side] === "dashed") this.paintBroken(side);
    }
    this.paintBand(["solid", "inset", "outset"], () => this.ring, true);
    const { outer, inner } = this.ring;
    const third = (width: number): number => Math.floor((width + 1) / 3);
    this.paintBand(["double"], () => ({ outer, inner: this.curveAt(third) }), true);
    this.paintBand(
      ["double"],
      () => ({ outer: this.curveAt((it) => it - third(it)), inner }),
      false,
    );
    const middle = (): RoundedRect =>
      this.curveAt((width, side) => (side === 0 || side === 3 ? width + 1 : width) >> 1);
    this.paintBand(["groove", "ridge"], () => ({ outer, inner: middle() }), true);
    this.paintBand(["groove", "ridge"], () => ({ outer: middle(), inner }), false);
  }

  private resolutionAt(side: number): number {
    return side % 2 ? this.canvas.resolution.x : this.canvas.resolution.y;
  }

  private curveAt(depth: (width: number, side: number) => number): RoundedRect {
    const [top, right, bottom, left] = this.widths.map((width, side) =>
      depth(width, side) / this.resolutionAt(side)
    );
    return shrink(this.outer, edges(top, right, bottom, left));
  }

  private paintBand(wanted: readonly BorderStyle[], ring: () => Ring, isOuter: boolean): void {
    if (!this.styles.some((style) => wanted.includes(style))) return;
    const colors = this.styles.map((style, side) => {
      if (!wanted.includes(style)) return 0;
      const color = this.colors[side];
      return style === "solid" || style === "double"
        ? color
        : shade(color, isShadowed(style, side, isOuter));
    });
    paintRing(this.canvas, ring(), colors);
  }

  private paintBroken(side: number): void {
    const { canvas, ring, styles, colors, widths } = this;
    const thickness = thicknessOf(ring, side);
    if (thickness === 0) return;
    const isDotted = styles[side] === "dotted";
    const isAlike = (other: number): boolean =>
      widths[other] === 0 || (styles[other] === styles[side] && colors[other] === colors[side]);
    canvas.save();
    if (!ring.outer.radii) {
      const hasJoints = !isAlike((side + 1) % 4) || !isAlike((side + 3) % 4);
      if (hasJoints || alphaOf(colors[side]) < 255) canvas.clipPath(sectorOf(ring, side));
      paintDashes(canvas, stripOf(ring, side), side % 2 === 1, isDotted, colors[side]);
    } else {
      const isUniform = SIDES.every((other) => isAlike(other) && widths[other] === widths[side]);
      if (!isUniform) {
        canvas.clipPath(ringPath(ring.outer, ring.inner), true);
        canvas.clipPath(sectorOf(ring, side));
      }
      const widest = Math.max(...SIDES.map((other) => thicknessOf(ring, other)));
      const curve = this.curveAt((width) => width / 2);
      if (!isUniform || side === 0) {
        strokeDashes(canvas, curve, thickness, widest, isDotted, colors[side]);
      }
    }
    canvas.restore();
  }
}

/** The commonest border: square, unbroken, and one device pixel wide, so that it has no joints. */
function isHairline(canvas: Canvas, shape: RoundedRect, widths: Edges, look: BorderLook): boolean {
  const { x, y } = canvas.resolution;
  return !shape.radii && Math.max(widths.left, widths.right) * x < 2 &&
    Math.max(widths.top, widths.bottom) * y < 2 &&
    shape.width * x >= 2 && shape.height * y >= 2 &&
    !look.styles.includes("dotted") && !look.styles.includes("dashed");
}

function paintHairlines(
  canvas: Canvas,
  shape: Rect,
  widths: Edges,
  { styles, colors }: BorderLook,
): void {
  const colorOf = (side: number): Color =>
    styles[side] === "inset" || styles[side] === "outset"
      ? shade(colors[side], isShadowed(styles[side], side, true))
      : colors[side];
  const { x, y, width, height } = snapRect(canvas, shape);
  const across = 1 / canvas.resolution.x;
  const top = widths.top > 0 ? 1 / canvas.resolution.y : 0;
  const bottom = widths.bottom > 0 ? 1 / canvas.resolution.y : 0;
  canvas.fillRect(x, y, width, top, colorOf(0));
  canvas.fillRect(x, y + height - bottom, width, bottom, colorOf(2));
  if (widths.left > 0) canvas.fillRect(x, y + top, across, height - top - bottom, colorOf(3));
  if (widths.right > 0) {
    canvas.fillRect(x + width - across, y + top, across, height - top - bottom, colorOf(1));
  }
}

/** Paints a frame of those widths just inside `shape`. */
export function paintFrame(
  canvas: Canvas,
  shape: RoundedRect,
  widths: Edges,
  look: BorderLook,
): void {
  if (isEmpty(shape)) return;
  if (isHairline(canvas, shape, widths, look)) paintHairlines(canvas, shape, widths, look);
  else new BorderPainter(canvas, shape, widths, look).paint();
}

/** Paints a box's border, or the image that replaces it. */
export function paintBorder(
  canvas: Canvas,
  box: Box,
  shape: BoxShape,
  style: Style = box.style,
): void {
  if (style.borderImageSource && paintBorderImage(canvas, box, shape, style)) return;
  if (shape.border !== NO_EDGES) {
    paintFrame(canvas, borderShape(shape, style), shape.border, lookOf(style));
  }
}

/** The border's marks in black, for `background-clip: border-area`. */
export function paintBorderAsMask(canvas: Canvas, shape: BoxShape, style: Style): void {
  const look = { styles: lookOf(style).styles, colors: SIDES.map(() => BLACK) };
  paintFrame(canvas, borderShape(shape, style), shape.border, look);
}

/** Fills `rect` as that side of a border, with square ends. */
export function paintBorderSide(
  canvas: Canvas,
  rect: Rect,
  side: Side,
  style: BorderStyle,
  color: Color,
): void {
  if (style === "solid") return canvas.fillRect(rect.x, rect.y, rect.width, rect.height, color);
  const widths = {
    ...NO_EDGES,
    [side]: side === "left" || side === "right" ? rect.width : rect.height,
  };
  const look = { styles: SIDES.map(() => style), colors: SIDES.map(() => color) };
  paintFrame(canvas, rounded(rect, null), widths, look);
}

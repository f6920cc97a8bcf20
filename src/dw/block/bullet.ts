import type { Canvas, Path } from "../graphics/canvas.ts";
import type { Fragment } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import { quantise } from "../style/length.ts";
import { BoxSizes } from "../sizing/box_sizes.ts";
import type { Extremes, Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { layoutBoundsOf } from "../inline/inline_style.ts";
import { usesCentralBaseline } from "../style/queries.ts";
import { flipsLines, type FlowSize, isVertical, lineTransform } from "../style/writing_modes.ts";
import { Widget } from "../tree/widget.ts";

export type BulletShape = "disc" | "circle" | "square" | "disclosure-open" | "disclosure-closed";

/** How far a Bézier control point lies from the end of a quarter circle of radius 1. */
const ARC_HANDLE = 0.5523;
/** The sizes and gaps in this file are Chromium's. */
const OUTSIDE_GAP = 8;
const TRIANGLE_EMS = 0.66;

function circle(x: number, y: number, diameter: number): Path {
  const radius = diameter / 2;
  const [cx, cy, far, handle] = [x + radius, y + radius, diameter, radius * ARC_HANDLE];
  return [
    ["move", cx, y],
    ["curve", cx + handle, y, x + far, cy - handle, x + far, cy],
    ["curve", x + far, cy + handle, cx + handle, y + far, cx, y + far],
    ["curve", cx - handle, y + far, x, cy + handle, x, cy],
    ["curve", x, cy - handle, cx - handle, y, cx, y],
    ["close"],
  ];
}

/** The corners of a disclosure triangle in a unit square. */
const TRIANGLES = {
  up: [[0, 0.93], [0.5, 0.07], [1, 0.93]],
  down: [[0, 0.07], [0.5, 0.93], [1, 0.07]],
  right: [[0, 0], [0.86, 0.5], [0, 1]],
  left: [[1, 0], [0.14, 0.5], [1, 1]],
} as const;

/** A list marker that is a shape, with its gap to the text. It is as high as a line of its font. */
export class Bullet extends Widget {
  constructor(style: Style, readonly shape: BulletShape) {
    super(style);
  }

  private get isTriangle(): boolean {
    return this.shape === "disclosure-open" || this.shape === "disclosure-closed";
  }

  /** The side of the shape's square. */
  private sideFor(ascent: number): number {
    if (this.isTriangle) return quantise(this.style.fontSize * TRIANGLE_EMS);
    return (Math.trunc(ascent * 2 / 3) + 1) >> 1;
  }

  protected override getExtremesImpl(): Extremes {
    const { style, isTriangle } = this;
    const { ascent } = this.layout.platform.getFont(style).metrics;
    const side = this.sideFor(ascent);
    const width = style.listStylePosition === "outside"
      ? (isTriangle ? side : Math.trunc(ascent * 2 / 3)) + OUTSIDE_GAP
      : side + quantise(isTriangle ? style.fontSize * 0.4 : style.fontSize + 1);
    return { min: width, max: width };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    const { lineHeight, fontSize } = this.style;
    const { metrics } = this.layout.platform.getFont(this.style);
    const { ascent, descent, lineGap } = metrics;
    const height = quantise(
      lineHeight === "normal"
        ? Math.round(ascent + descent + lineGap)
        : typeof lineHeight === "number"
        ? lineHeight
        : lineHeight.factor * fontSize,
    );
    const sizes = new BoxSizes(this, space);
    sizes.inlineSize = this.getExtremes().max;
    const builder = new FragmentBuilder(sizes);
    const { above, below } = layoutBoundsOf(metrics, height, usesCentralBaseline(this.style));
    const baseline = flipsLines(this.style.writingMode) ? below : above;
    builder.draft.firstBaseline = builder.draft.lastBaseline = baseline;
    return builder.finish(height, height);
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const { width, height, inOwnMode } = fragment;
    if (!isVertical(inOwnMode.writingMode)) return this.drawInLine(canvas, inOwnMode, x, y);
    canvas.save();
    canvas.transform(lineTransform({ x, y, width, height }, inOwnMode.writingMode));
    this.drawInLine(canvas, inOwnMode, 0, 0);
    canvas.restore();
  }

  private drawInLine(canvas: Canvas, size: FlowSize, x: number, y: number): void {
    const { style, shape } = this;
    const { metrics } = this.layout.platform.getFont(style);
    const { ascent } = metrics;
    const side = this.sideFor(ascent);
    const indent = style.listStylePosition === "outside" && !this.isTriangle ? 1 : 0;
    const isRtl = style.direction === "rtl";
    const left = isRtl ? x + size.inlineSize - indent - side : x + indent;
    const baseline = y + layoutBoundsOf(metrics, size.blockSize, false).above;
    if (this.isTriangle) {
      const open = flipsLines(style.writingMode) ? "up" : "down";
      const corners = TRIANGLES[shape === "disclosure-open" ? open : isRtl ? "left" : "right"];
      const path: Path = corners.map(([across, down], index) => [
        index ? "line" : "move",
        left + across * side,
        baseline - side + down * side,
      ]);
      return canvas.fillPath([...path, ["close"]], style.color);
    }
    const top = Math.round(baseline - ascent + (3 * (ascent - Math.trunc(ascent * 2 / 3)) >> 1));
    if (shape === "square") return canvas.fillRect(left, top, side, side, style.color);
    const outline = circle(Math.round(left), top, side);
    if (shape === "disc") canvas.fillPath(outline, style.color);
    else canvas.strokePath(outline, style.color, { width: 1 });
  }
}

// The HTML standard's rendering of <fieldset> and <legend> (§15.3.12).
import type { Rect } from "../../lout/geometry.ts";
import type { Canvas, Path } from "../graphics/canvas.ts";
import type { Fragment } from "../tree/fragment.ts";
import { quantise } from "../style/length.ts";
import { BoxSizes, contribution, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, type Extremes, type Space } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";
import { paintBorder, paintUnderBorder, shapeOf } from "../paint/mod.ts";
import { BlockFlow } from "./block_layout.ts";
import { inlineOffset } from "./inline_alignment.ts";
import { Textblock } from "./textblock.ts";

interface LegendDetail {
  /** How far below the box's top the border is drawn. */
  readonly borderTop: number;
  readonly gap: Rect;
}

function outline({ x, y, width, height }: Rect): Path {
  return [
    ["move", x, y],
    ["line", x + width, y],
    ["line", x + width, y + height],
    ["line", x, y + height],
    ["close"],
  ];
}

/** A block with a legend that interrupts its top border. */
export class Fieldset extends Textblock {
  private legend: Widget | null = null;

  override get sharesFloats(): boolean {
    return false;
  }

  override get readableChildren(): readonly Widget[] {
    return this.legend ? [this.legend, ...this.children] : this.children;
  }

  /** The legend is not one of `children`. Call `flush` afterwards. */
  setLegend(legend: Widget | null): void {
    if (legend) legend.parent = this;
    this.legend = legend;
  }

  override drawBackground(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const detail = fragment.detail as LegendDetail | null;
    const whole = shapeOf(fragment, x, y);
    const lowered = detail?.borderTop ?? 0;
    const shape = {
      ...whole,
      y: y + lowered,
      height: whole.height - lowered,
      border: this.borderWidths,
    };
    paintUnderBorder(canvas, this, shape);
    canvas.save();
    if (detail) {
      const gap = {
        ...detail.gap,
        x: Math.round(x + detail.gap.x),
        y: Math.floor(y + detail.gap.y),
      };
      const around = { x: x - 1, y: y - 1, width: whole.width + 2, height: whole.height + 2 };
      canvas.clipPath([...outline(around), ...outline(gap)], true);
    }
    paintBorder(canvas, this, shape);
    canvas.restore();
  }

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    const content = super.getExtremesImpl(contentHeight);
    if (!this.legend) return content;
    const legend = contribution(this.legend);
    return { min: Math.max(content.min, legend.min), max: Math.max(content.max, legend.max) };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    if (!this.legend) return super.sizeRequestImpl(space);
    const plain = resolveSizes(this, space);
    const { border, contentX, contentWidth } = plain;
    const legend = this.legend.sizeRequest(
      containedSpace(contentWidth, plain.definiteContentHeight, false),
    );
    const x = contentX + inlineOffset(legend, contentWidth, this.style);
    const y = Math.max(0, quantise((border.top - legend.height) / 2));
    const top = Math.max(border.top, y + legend.height + legend.margin.bottom);
    const sizes = new BoxSizes(this, space, space.percentInline, { ...border, top }).resolve();
    if (sizes.height !== null && plain.height !== null) {
      sizes.height = Math.max(plain.height, sizes.insetHeight);
    }
    const flow = new BlockFlow(this, sizes).addChildren(this.children);
    flow.builder.addBox(legend, x, y, "block");
    flow.builder.fragment.detail = {
      borderTop: Math.max(0, quantise((legend.height - border.top) / 2)),
      gap: {
        x,
        y: 0,
        width: Math.round(legend.width),
        height: Math.ceil(Math.max(border.top, legend.height)),
      },
    } satisfies LegendDetail;
    return flow.finish();
  }
}

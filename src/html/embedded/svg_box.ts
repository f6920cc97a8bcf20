// The box of an <svg> in a page.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { NaturalSize } from "../../dw/graphics/image_source.ts";
import { Image } from "../../dw/image/image.ts";
import { areaOf, clipsOverflow, overflowClip, shapeOf } from "../../dw/paint/box_shape.ts";
import { clipToShape, inflate } from "../../dw/paint/rounded_rect.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Fragment } from "../../dw/tree/fragment.ts";
import { contentBoxOf } from "../../dw/ui/layout_frame.ts";
import { intersection, isEmpty, type Rect, translate, union } from "../../lout/geometry.ts";
import type { InlineDrawing } from "../svg/inline_drawing.ts";
import { NO_SIZE } from "./placeholder.ts";

/** The furthest that a drawing shows past its box. */
const MAX_SPILL = 4000;
/** Until it is first drawn, a drawing is taken to show this far past its box. */
const USUAL_SPILL = 16;

const roundedOut = ({ x, y, width, height }: Rect): Rect => ({
  x: Math.floor(x),
  y: Math.floor(y),
  width: Math.ceil(x + width) - Math.floor(x),
  height: Math.ceil(y + height) - Math.floor(y),
});

/** CSS has its size from the attributes, so it gives only a ratio, and its drawing is made to fit. */
export class SvgBox extends Image {
  size = NO_SIZE;
  /** From the corner of the content box: the most that it has been seen to cover. */
  private spill: Rect | null = null;

  /** `drawing` is null until SVG's code has loaded, which the canvas is then told to expect. */
  constructor(style: Style, private readonly drawing: (canvas: Canvas) => InlineDrawing | null) {
    super(style);
  }

  override get naturalSize(): NaturalSize {
    return this.size;
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const shape = shapeOf(fragment, x, y);
    const content = areaOf(shape, "content-box");
    const owner = isEmpty(content) ? null : this.drawing(canvas);
    const drawing = owner?.at(content, canvas);
    if (!owner || !drawing) return;
    const { style } = this;
    const clip = clipsOverflow(style) && overflowClip(shape, style, style.overflowClipMargin);
    const whole = { ...content, x: 0, y: 0 };
    const limit = clip ? translate(clip, -content.x, -content.y) : whole;
    const ink = intersection(roundedOut(drawing.ink), inflate(whole, MAX_SPILL));
    const area = union(whole, clip ? intersection(limit, union(whole, ink)) : ink);
    this.noteSpill(whole, area);
    // As in Chromium, the drawing is stretched to the box's snapped edges.
    const [left, top] = [canvas.snapX(content.x), canvas.snapY(content.y)];
    const across = (canvas.snapX(content.x + content.width) - left) / content.width;
    const down = (canvas.snapY(content.y + content.height) - top) / content.height;
    canvas.save();
    if (clip) clipToShape(canvas, clip);
    canvas.transform([across || 1, 0, 0, down || 1, left, top]);
    owner.draw(canvas, drawing, area);
    canvas.restore();
  }

  override contentInk(fragment: Fragment): Rect | null {
    if (!this.spill && clipsOverflow(this.style)) return null;
    const content = contentBoxOf(fragment);
    const usual = inflate(content, USUAL_SPILL);
    return this.spill ? union(usual, translate(this.spill, content.x, content.y)) : usual;
  }

  protected override baselineIn(): null {
    return null;
  }

  /** Measuring every drawing at layout would build those that never come into sight. */
  private noteSpill(whole: Rect, area: Rect): void {
    const known = this.spill ?? inflate(whole, clipsOverflow(this.style) ? 0 : USUAL_SPILL);
    const both = union(known, area);
    if (both.width < known.width + 0.5 && both.height < known.height + 0.5) return;
    this.spill = both;
    queueMicrotask(() => this.queueResize());
  }
}

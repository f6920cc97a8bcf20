import { inset, intersection, isEmpty, type Rect, type Size, union } from "../../lout/geometry.ts";
import { snappedPixels } from "../../lout/geometry.ts";
import type { Disconnect } from "../../lout/signal.ts";
import type { Canvas, RoundedRect } from "../graphics/canvas.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { ImageSource, NaturalSize } from "../graphics/image_source.ts";
import { evaluateLength, quantise } from "../style/length.ts";
import { Replaced } from "../sizing/replaced.ts";
import type { BoxSizes } from "../sizing/box_sizes.ts";
import { isVertical } from "../style/writing_modes.ts";
import type { Style } from "../style/style.ts";
import { TextLine } from "../inline/text_line.ts";
import { areaOf, type BoxShape, clipsOverflow, overflowClip, shapeOf } from "../paint/box_shape.ts";
import { ICON_SIZE, paintPlaceholder } from "./placeholder.ts";
import { clipToShape, inflate } from "../paint/rounded_rect.ts";
import {
  concreteSize,
  fitRatio,
  orientedFor,
  repaintOnChange,
  scaleNaturalSize,
} from "../paint/style_image.ts";

/** The furthest that a drawing shows past its edges. */
const MAX_SPILL = 200;
const NOTHING_YET: NaturalSize = { width: 0, height: 0, ratio: null };
const ICON: NaturalSize = { width: ICON_SIZE, height: ICON_SIZE, ratio: 1 };

/** The size that `object-fit` gives a picture in `box` (css-images-3 §4.5). */
function objectSize(fit: Style["objectFit"], natural: NaturalSize, box: Size): Size {
  if (fit === "fill") return box;
  const fitted = fitRatio(natural.ratio, box, fit === "cover");
  if (fit === "contain" || fit === "cover") return fitted;
  const own = concreteSize(natural, null, null, box);
  return fit === "scale-down" && (own.width > fitted.width || own.height > fitted.height)
    ? fitted
    : own;
}

/** The part of a picture that `object-view-box` chooses (css-images-5 §3.1). */
function viewBoxIn({ width, height }: NaturalSize, { objectViewBox }: Style): Rect | null {
  if (!objectViewBox || !width || !height) return null;
  const [top, right, bottom, left] = objectViewBox.map((length, side) =>
    evaluateLength(length, side % 2 ? width : height)
  );
  const view = inset({ x: 0, y: 0, width, height }, { top, right, bottom, left });
  return isEmpty(view) ? null : view;
}

/** A picture. While that is missing, broken or deferred, an icon and the alternative text show. */
export class Image extends Replaced {
  /** Set it before layout, or follow it with `queueResize`. */
  altText = "";
  /** Whether it is a vector drawing that goes on past its edges, for `overflow` to clip. */
  readonly spills: boolean = false;
  private picture: ImageSource | null = null;
  private density = 1;
  private disconnect: Disconnect | null = null;

  constructor(style: Style, source: ImageSource | null = null) {
    super(style);
    if (source) this.setSource(source);
  }

  get imageSource(): ImageSource | null {
    return this.picture;
  }

  override get isPicture(): boolean {
    return this.picture !== null && this.picture.state !== "broken" && !this.spills;
  }

  override get naturalSize(): NaturalSize {
    const source = this.shownSource;
    if (source) {
      const size = source.size
        ? scaleNaturalSize(source.size, this.density / this.style.effectiveZoom)
        : NOTHING_YET;
      const view = viewBoxIn(size, this.style);
      return view
        ? { width: view.width, height: view.height, ratio: view.width / view.height }
        : size;
    }
    if (this.altText === "") return ICON;
    const { font, width } = this.altLine();
    const { ascent, descent, lineGap } = font.metrics;
    const height = Math.max(ICON_SIZE, Math.round(ascent + descent + lineGap));
    return { width: ICON_SIZE + width, height, ratio: null };
  }

  /** `density` is image pixels for each CSS pixel. */
  setSource(source: ImageSource | null, density = 1): void {
    this.disconnect?.();
    this.picture = source;
    this.density = density;
    this.disconnect = source && relayOutOnChange(source, new WeakRef(this));
    this.queueResize();
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    const { style, shownSource: source } = this;
    const shape = shapeOf(fragment, x, y);
    const content = areaOf(shape, "content-box");
    if (isEmpty(content)) return;
    if (!source) {
      const line = this.altText === "" ? null : this.altLine();
      const isFramed = style.width !== "auto" && style.height !== "auto";
      return paintPlaceholder(
        canvas,
        content,
        line,
        style,
        isFramed,
        this.picture?.state === "deferred",
      );
    }
    repaintOnChange(source, this);
    if (!source.size) return;
    const target = this.objectRect(content);
    const area = this.drawnArea(shape);
    const part = {
      x: (area.x - target.x) / target.width,
      y: (area.y - target.y) / target.height,
      width: area.width / target.width,
      height: area.height / target.height,
    };
    canvas.save();
    if (clipsOverflow(style)) clipToShape(canvas, this.clipOf(shape));
    if (this.spills && this.contentInk(fragment)) {
      source.draw(canvas, area, { part, viewport: target });
    } else this.drawPicture(canvas, source, target);
    canvas.restore();
  }

  /** Tells the source of the size that it will have, with the border box at `place` on the canvas. */
  anticipate(place: Rect, pixelRatio: number): void {
    const { fragment, style, shownSource: source } = this;
    if (!fragment || !source?.size || style.objectViewBox || style.imageRendering === "pixelated") {
      return;
    }
    const shape = shapeOf(fragment, place.x, place.y);
    const isTransformed = place.width !== fragment.width || place.height !== fragment.height;
    const pixels = snappedPixels(this.objectRect(areaOf(shape, "content-box")), pixelRatio);
    if (!isTransformed && !isEmpty(pixels)) source.anticipate?.(pixels);
  }

  override contentInk(fragment: Fragment): Rect | null {
    if (!this.spills && this.style.objectFit === "fill") return null;
    const shape = shapeOf(fragment, 0, 0);
    const content = areaOf(shape, "content-box");
    const area = this.drawnArea(shape);
    const whole = union(area, content);
    return whole.width > content.width || whole.height > content.height ? area : null;
  }

  /** Chromium makes a broken image an inline block, which stands on its content edge. */
  protected override baselineIn(sizes: BoxSizes): number | null {
    const isShown = this.picture && this.picture.state !== "broken";
    if (isShown || isVertical(this.style.writingMode)) return null;
    return sizes.usedBlockSize(0) - sizes.blockInset + sizes.contentBlockStart;
  }

  private drawPicture(canvas: Canvas, source: ImageSource, target: Rect): void {
    const size = source.size &&
      scaleNaturalSize(source.size, this.density / this.style.effectiveZoom);
    const view = size && viewBoxIn(size, this.style);
    if (view) {
      canvas.clipRect(target.x, target.y, target.width, target.height);
      const [across, down] = [target.width / view.width, target.height / view.height];
      target = {
        x: target.x - view.x * across,
        y: target.y - view.y * down,
        width: (size.width ?? 0) * across,
        height: (size.height ?? 0) * down,
      };
    }
    source.draw(canvas, target, { pixelated: this.style.imageRendering === "pixelated" });
  }

  /** Every value of `overflow` but `visible` acts as `clip` here (css-overflow-4 §3.1). */
  private clipOf(shape: BoxShape): RoundedRect {
    return overflowClip(shape, this.style, this.style.overflowClipMargin);
  }

  private drawnArea(shape: BoxShape): Rect {
    const object = this.objectRect(areaOf(shape, "content-box"));
    const spill = this.spills
      ? Math.min(MAX_SPILL, Math.ceil(Math.max(object.width, object.height)))
      : 0;
    const area = inflate(object, spill);
    return clipsOverflow(this.style) ? intersection(area, this.clipOf(shape)) : area;
  }

  private get shownSource(): ImageSource | null {
    const state = this.picture?.state;
    return this.picture && (state === "loading" || state === "ready")
      ? orientedFor(this, this.picture)
      : null;
  }

  private altLine(): TextLine {
    return new TextLine(this.layout.platform.getFont(this.style), this.altText, this.style);
  }

  private objectRect(content: Rect): Rect {
    const { objectFit, objectPosition } = this.style;
    const { width, height } = objectSize(objectFit, this.naturalSize, content);
    return {
      x: content.x + quantise(evaluateLength(objectPosition.x, content.width - width)),
      y: content.y + quantise(evaluateLength(objectPosition.y, content.height - height)),
      width,
      height,
    };
  }
}

/** A source outlives the widgets that have shown it, and must not keep them. */
function relayOutOnChange(source: ImageSource, image: WeakRef<Image>): Disconnect | null {
  if (source.state === "ready" && source.size) return null;
  const disconnect = source.changed.connect((sizeChanged) => {
    const widget = image.deref();
    if (!widget) disconnect();
    else if (sizeChanged) widget.queueResize();
  });
  return disconnect;
}

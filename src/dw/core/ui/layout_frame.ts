import { inset, intersection, isEmpty, type Rect, translate } from "../../../lout/geometry.ts";
import { boundingRect } from "../../paint/mod.ts";
import type { Canvas } from "../canvas.ts";
import type { Fragment } from "../fragment.ts";
import type { NaturalSize } from "../image_source.ts";
import { LayoutInput } from "../input.ts";
import { mappedShell } from "../input_events.ts";
import type { Layout } from "../layout.ts";
import { Replaced } from "../replaced.ts";
import type { View } from "../view.ts";
import type { Widget } from "../widget.ts";

const NO_NATURAL_SIZE: NaturalSize = { width: null, height: null, ratio: null };

export function contentBoxOf({ width, height, border, padding }: Fragment): Rect {
  return inset(inset({ x: 0, y: 0, width, height }, border), padding);
}

/** A widget that is the View of another Layout: `inner.attachView(frame)`. Input goes through. */
export class LayoutFrame extends Replaced implements View {
  innerLayout: Layout | null = null;

  override get naturalSize(): NaturalSize {
    return NO_NATURAL_SIZE;
  }

  setLayout(layout: Layout | null): void {
    this.innerLayout = layout;
    if (layout) LayoutInput.of(layout).outerBox = this;
    this.fitInnerLayout();
    this.queueDraw();
  }

  queueUpdate(): void {
    this.queueDraw();
  }

  scrolled(): void {
    this.queueDraw();
  }

  /** Gives the inner layout the window's services, in its own coordinates. */
  lendShell(): void {
    const layout = this.attachedLayout;
    const shell = layout && LayoutInput.of(layout).shell;
    if (!shell || !this.innerLayout) return;
    LayoutInput.of(this.innerLayout).shell = mappedShell(shell, (rect) => {
      const box = boundingRect(layout, this);
      if (!box || !this.fragment) return rect;
      const { x, y } = contentBoxOf(this.fragment);
      return translate(rect, box.x + x - layout.scrollX, box.y + y - layout.scrollY);
    });
  }

  override sizeAllocate(fragment: Fragment, x: number, y: number, container: Widget | null): void {
    super.sizeAllocate(fragment, x, y, container);
    this.fitInnerLayout();
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number, area: Rect): void {
    const content = translate(contentBoxOf(fragment), x, y);
    const visible = intersection(content, area);
    if (!this.innerLayout || isEmpty(visible)) return;
    this.innerLayout.update();
    canvas.save();
    canvas.clipRect(visible.x, visible.y, visible.width, visible.height);
    canvas.transform([1, 0, 0, 1, content.x, content.y]);
    this.innerLayout.draw(canvas, translate(visible, -content.x, -content.y));
    canvas.restore();
  }

  private fitInnerLayout(): void {
    if (!this.fragment) return;
    const { width, height } = contentBoxOf(this.fragment);
    this.innerLayout?.setViewportSize(width, height);
    this.lendShell();
  }
}

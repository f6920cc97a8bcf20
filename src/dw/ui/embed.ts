import { inset } from "../../lout/geometry.ts";
import { paintBoxDecorations, shapeOf, toViewport } from "../paint/mod.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { DEPENDS_ON_BLOCK_SIZE, type Fragment, type FragmentDraft } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import { LayoutInput } from "./layout_input.ts";
import { mappedShell, type Shell } from "../tree/events.ts";
import { quantise } from "../style/length.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import { contribution } from "../sizing/contribution.ts";
import { surroundingsInside } from "../sizing/inside.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import { type Extremes, imposedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import { isInlineLevel, isOutOfFlow } from "../style/queries.ts";
import { Widget } from "../tree/widget.ts";
import type { Resource, ResourceBox, ResourceHost, ResourceMetrics } from "../tree/resource.ts";

/** The widget that shows a UI resource. */
export class Embed extends Widget implements ResourceHost {
  private readonly content: Widget | null;

  /** `generated` is laid out inside a control that has no face: the `::before` of a check box. */
  constructor(style: Style, readonly resource: Resource, generated: Widget | null = null) {
    super(style);
    resource.host = this;
    this.content = resource.face ?? generated;
    if (this.content) this.content.parent = this;
  }

  override get children(): readonly Widget[] {
    return this.content ? [this.content] : super.children;
  }

  /** But a positioned control stretches between its insets. */
  override get shrinksToFit(): boolean {
    return !isOutOfFlow(this.style);
  }

  override get usesPercentBlock(): boolean {
    return super.usesPercentBlock || (this.content !== null && this.layout.quirksMode === "full");
  }

  override get isCompressible(): boolean {
    return this.resource.isCompressible && !this.followsContent;
  }

  get followsContent(): boolean {
    return this.style.fieldSizing === "content";
  }

  get resourceBox(): ResourceBox | null {
    return this.fragment && resourceBoxOf(this.fragment);
  }

  get shell(): Shell | null {
    const layout = this.attachedLayout;
    const shell = layout && LayoutInput.of(layout).shell;
    return shell && mappedShell(shell, (rect) => toViewport(layout, this, rect));
  }

  takeFocus(): void {
    if (this.attachedLayout) LayoutInput.of(this.attachedLayout).setFocus(this, true);
  }

  override drawBackground(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    if (!this.resource.hasNativeFrame(this.style)) {
      return paintBoxDecorations(canvas, this, shapeOf(fragment, x, y));
    }
    drawAt(
      canvas,
      x,
      y,
      () => this.resource.drawFrame(canvas, resourceBoxOf(fragment), this.style),
    );
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    drawAt(canvas, x, y, () => this.resource.draw(canvas, resourceBoxOf(fragment), this.style));
  }

  protected override getExtremesImpl(blockSize: number | null, around?: Surroundings): Extremes {
    if (this.content) {
      return contribution(this.content, surroundingsInside(this, around), blockSize);
    }
    const { width, minWidth = width } = this.resource.measure(this.style);
    return { min: quantise(minWidth), max: quantise(width) };
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    const sizes = resolveSizes(this, space);
    const builder = new FragmentBuilder(sizes);
    const { draft } = builder;
    draft.flags |= DEPENDS_ON_BLOCK_SIZE;
    if (this.content) return layOutFace(this.content, builder, this.resource.face !== null);
    const metrics = this.resource.measure(this.style, sizes.contentInlineSize);
    const { height, baseline, lastBaseline, awaited } = metrics;
    if (awaited) this.layout.relayOutAfter(awaited, this);
    const usedHeight = sizes.usedBlockSize(height);
    const top = sizes.contentBlockStart +
      contentShift(metrics, usedHeight - sizes.blockInset - height);
    const placed = (at: number | null): number | null => at === null ? null : top + at;
    if (baseline === "bottom") {
      draft.firstBaseline = usedHeight;
      if (isInlineLevel(this.style)) draft.lastBaseline = usedHeight;
    } else {
      setBaselines(
        draft,
        placed(baseline),
        placed(lastBaseline === undefined ? baseline : lastBaseline),
      );
    }
    return builder.finish(height);
  }
}

/** How far down the content box a resource lies, when `free` room is left over. */
function contentShift(metrics: ResourceMetrics, free: number): number {
  if (metrics.staysAtTop || (metrics.overflowsDownward && free < 0)) return 0;
  return metrics.staysAtBottom ? free : quantise(free / 2);
}

/** In a line a control stands on its last baseline, as an inline block does. */
function setBaselines(draft: FragmentDraft, first: number | null, last: number | null): void {
  draft.firstBaseline = isInlineLevel(draft.widget.style) ? last : first;
  draft.lastBaseline = last;
}

/** Centres a button's flow content vertically, and stretches a flex or grid face (HTML §15.5.3). */
function layOutFace(face: Widget, builder: FragmentBuilder, isButton: boolean): Fragment {
  const { sizes } = builder;
  const width = sizes.contentInlineSize;
  const layOut = (height: number | null): Fragment =>
    face.sizeRequest(imposedSpace(sizes.inside, width, height, width, sizes.childPercentBase));
  let inner = layOut(null);
  const contentHeight = inner.blockSize;
  const room = sizes.usedBlockSize(contentHeight) - sizes.blockInset;
  const { display } = face.style;
  const stretches = display === "flex" || display === "grid";
  if (stretches && room !== contentHeight) inner = layOut(room);
  const y = sizes.contentBlockStart +
    (isButton ? Math.max(0, quantise((room - inner.blockSize) / 2)) : 0);
  builder.addBox(inner, sizes.contentLineLeft, y, "block");
  const { draft } = builder;
  const withoutText = isInlineLevel(draft.widget.style) ? sizes.contentBlockStart + room : null;
  const placed = (baseline: number | null): number | null =>
    baseline === null ? withoutText : y + baseline;
  const last = stretches ? inner.firstBaseline : inner.lastBaseline;
  setBaselines(draft, placed(inner.firstBaseline), placed(last));
  return builder.finish(contentHeight);
}

function resourceBoxOf({ width, height, border, padding }: Fragment): ResourceBox {
  const paddingBox = inset({ x: 0, y: 0, width, height }, border);
  return { width, height, padding: paddingBox, content: inset(paddingBox, padding) };
}

function drawAt(canvas: Canvas, x: number, y: number, draw: () => void): void {
  canvas.save();
  canvas.transform([1, 0, 0, 1, canvas.snapX(x), canvas.snapY(y)]);
  draw();
  canvas.restore();
}

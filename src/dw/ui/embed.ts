import type { Point } from "../../lout/geometry.ts";
import { mapRect } from "../paint/matrix.ts";
import { paintBoxDecorations, shapeOf, toViewport } from "../paint/mod.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import { marksOf } from "../tree/highlights.ts";
import { DEPENDS_ON_BLOCK_SIZE, type Fragment, type FragmentDraft } from "../tree/fragment.ts";
import { FragmentBuilder } from "../sizing/fragment_builder.ts";
import { LayoutInput } from "./layout_input.ts";
import { type KeyInput, mappedShell, type PointerInput, type Shell } from "../tree/events.ts";
import { quantise } from "../style/length.ts";
import { synthesisedBaseline } from "../sizing/baseline.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import { contribution } from "../sizing/contribution.ts";
import { surroundingsInside } from "../sizing/inside.ts";
import type { Surroundings } from "../tree/surroundings.ts";
import { type Extremes, imposedSpace, type Space } from "../tree/space.ts";
import type { Style } from "../style/style.ts";
import type { WritingMode } from "../style/values.ts";
import { isVertical } from "../style/writing_modes.ts";
import { isInlineLevel, isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import { Widget } from "../tree/widget.ts";
import type { Resource, ResourceBox, ResourceHost, ResourceMetrics } from "../tree/resource.ts";
import {
  resourceBoxOf,
  resourceTransform,
  toResourceDistance,
  toResourceKey,
  toResourcePoint,
} from "./resource_axes.ts";

/** The widget that shows a UI resource. */
export class Embed extends Widget implements ResourceHost {
  private readonly content: Widget | null;

  /** `generated` is laid out inside a control that has no face: the parts that a page styles. */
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

  get hasContent(): boolean {
    return this.content !== null;
  }

  get selectionGround(): Color | null {
    const layout = this.attachedLayout;
    return (layout && marksOf(layout).selectionColors?.(this).ground) ?? null;
  }

  get resourceBox(): ResourceBox | null {
    return this.fragment && resourceBoxOf(this.fragment, this.resourceMode);
  }

  get shell(): Shell | null {
    const layout = this.attachedLayout;
    const shell = layout && LayoutInput.of(layout).shell;
    return shell && mappedShell(shell, (rect) => {
      const turn = this.fragment && resourceTransform(this.fragment, this.resourceMode);
      return toViewport(layout, this, turn ? mapRect(turn, rect) : rect);
    });
  }

  /** The writing mode whose axes are the resource's x and y. */
  private get resourceMode(): WritingMode {
    return this.resource.staysUpright ? "horizontal-tb" : this.style.writingMode;
  }

  /** An event within the border box, in the resource's coordinates. */
  toResource(event: PointerInput): PointerInput {
    const { fragment } = this;
    return fragment ? { ...event, ...toResourcePoint(event, fragment, this.resourceMode) } : event;
  }

  /** Answers whether anything moved. With `downIsOnward`, down may mean later vertical lines. */
  scrollResource(distance: Point, downIsOnward: boolean): boolean {
    const { resource, resourceMode } = this;
    const { x, y } = toResourceDistance(distance, resourceMode);
    return resource.scrollBy(x, y) ||
      (downIsOnward && isVertical(resourceMode) && resource.scrollBy(0, distance.y));
  }

  /** Answers whether the resource used the key. */
  keyDown(event: KeyInput): boolean {
    return this.resource.keyDown(toResourceKey(event, this.resourceMode));
  }

  takeFocus(): void {
    if (this.attachedLayout) LayoutInput.of(this.attachedLayout).setFocus(this, true);
  }

  override drawBackground(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    if (!this.resource.hasNativeFrame(this.style)) {
      return paintBoxDecorations(canvas, this, shapeOf(fragment, x, y));
    }
    const { resource, style } = this;
    this.drawTurned(canvas, fragment, x, y, (box) => resource.drawFrame(canvas, box, style));
  }

  override drawContent(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
    this.drawTurned(canvas, fragment, x, y, (box) => this.resource.draw(canvas, box, this.style));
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
    if (this.content) return layOutFace(this.content, builder, this.resource);
    const metrics = this.resource.measure(this.style, sizes.contentInlineSize);
    const { height, baseline, lastBaseline, awaited } = metrics;
    if (awaited) this.layout.relayOutAfter(awaited, this);
    const blockSize = sizes.usedBlockSize(height);
    const start = sizes.contentBlockStart +
      contentShift(metrics, blockSize - sizes.blockInset - height);
    const placed = (at: number | null): number | null => at === null ? null : start + at;
    if (baseline === "border-box") standOnBorderBox(draft, blockSize);
    else {
      setBaselines(
        draft,
        placed(baseline),
        placed(lastBaseline === undefined ? baseline : lastBaseline),
      );
    }
    return builder.finish(height);
  }

  private drawTurned(
    canvas: Canvas,
    fragment: Fragment,
    x: number,
    y: number,
    draw: (box: ResourceBox) => void,
  ): void {
    const mode = this.resourceMode;
    const [a, b, c, d, dx, dy] = resourceTransform(fragment, mode);
    canvas.save();
    canvas.transform([a, b, c, d, canvas.snapX(x + dx), canvas.snapY(y + dy)]);
    draw(resourceBoxOf(fragment, mode));
    canvas.restore();
  }
}

/** How far from the content box's block-start a resource lies, when `free` room is left over. */
function contentShift(metrics: ResourceMetrics, free: number): number {
  if (metrics.staysAtTop || (metrics.overflowsDownward && free < 0)) return 0;
  return metrics.staysAtBottom ? free : quantise(free / 2);
}

function standOnBorderBox(draft: FragmentDraft, blockSize: number): void {
  draft.firstBaseline = synthesisedBaseline(blockSize, draft.widget.style);
  if (isInlineLevel(draft.widget.style)) draft.lastBaseline = draft.firstBaseline;
}

/** In a line a control stands on its last baseline, as an inline block does. */
function setBaselines(draft: FragmentDraft, first: number | null, last: number | null): void {
  draft.firstBaseline = isInlineLevel(draft.widget.style) ? last : first;
  draft.lastBaseline = last;
}

/** Centres a button's flow content, and stretches a flex or grid face (HTML §15.5.3). */
function layOutFace(face: Widget, builder: FragmentBuilder, resource: Resource): Fragment {
  const isButton = resource.face !== null;
  const { sizes, draft } = builder;
  const { inside, contentInlineSize: inlineSize, childPercentBase, widget: { style } } = sizes;
  const layOut = (blockSize: number | null): Fragment =>
    face.sizeRequest(imposedSpace(inside, inlineSize, blockSize, inlineSize, childPercentBase));
  const lendsBlockSize = isButton && face.children.some((child) => child.usesPercentBlock);
  let inner = layOut(null);
  const contentBlockSize = inner.blockSize;
  const room = sizes.usedBlockSize(contentBlockSize) - sizes.blockInset;
  const { display } = face.style;
  const stretches = display === "flex" || display === "grid";
  if (lendsBlockSize && childPercentBase !== null) inner = layOut(childPercentBase);
  else if (stretches && room !== contentBlockSize) inner = layOut(room);
  const blockOffset = sizes.contentBlockStart +
    (isButton ? Math.max(0, quantise((room - inner.blockSize) / 2)) : 0);
  builder.addBox(inner, sizes.contentLineLeft, blockOffset, "block");
  const withoutText = isInlineLevel(style)
    ? sizes.contentBlockStart + synthesisedBaseline(room, style)
    : null;
  // A box that clips its text does not stand on text that lies below it (css-align-3 §9.1).
  const lowest = isScrollContainer(style) ? room + sizes.blockInset : Infinity;
  const placed = (baseline: number | null): number | null =>
    baseline === null ? withoutText : Math.min(blockOffset + baseline, lowest);
  const last = stretches ? inner.firstBaseline : inner.lastBaseline;
  const own = isButton ? 0 : resource.measure(style).baseline;
  if (typeof own === "number") setBaselines(draft, placed(inner.firstBaseline), placed(last));
  else if (own) standOnBorderBox(draft, sizes.usedBlockSize(contentBlockSize));
  return builder.finish(contentBlockSize);
}

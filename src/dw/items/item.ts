// What flex and grid items have in common: their order, and being measured before being laid out.
import { clamp } from "../../lout/geometry.ts";
import { DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder, stretchFragment } from "../sizing/fragment_builder.ts";
import { resolveDefinite } from "../style/length.ts";
import { type BoxSizes, isContentKeyword, resolveSizes } from "../sizing/box_sizes.ts";
import { measuringSpace, type Space } from "../tree/space.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";

const orderOf = ({ style }: Widget): number => isOutOfFlow(style) ? 0 : style.order;

/** Order-modified document order (css-display-3 §3), in which items are placed and painted. */
export function inOrder(children: readonly Widget[]): readonly Widget[] {
  const isReordered = children.some((child) => orderOf(child) !== 0);
  return isReordered ? children.toSorted((a, b) => orderOf(a) - orderOf(b)) : children;
}

/** The children that are items, in that order. */
export const inFlow = (children: readonly Widget[]): Widget[] =>
  inOrder(children).filter((child) => !isOutOfFlow(child.style));

/** The least border-box width that `min-width`, or being a table, allows. */
export function leastWidth(sizes: BoxSizes): number {
  const { widget, insetWidth } = sizes;
  const { minWidth } = widget.style;
  const min = sizes.resolveWidth(minWidth) ??
    sizes.resolveWidth(resolveDefinite(minWidth, 0) ?? 0) ?? insetWidth;
  return widget.keepsMinContentWidth ? Math.max(min, widget.getExtremes().min + insetWidth) : min;
}

/** The border-box width of an item that fills the room in its space. */
export function stretchedWidth(sizes: BoxSizes): number {
  const max = sizes.resolveWidth(sizes.widget.style.maxWidth) ?? Infinity;
  return clamp(sizes.stretchedWidth(), leastWidth(sizes), max);
}

export function withFixedSize(
  space: Space,
  fixedInline: number | null,
  fixedBlock: number | null,
  fixedBlockIsDefinite: boolean = fixedBlock !== null,
): Space {
  // Written out, because spreading an object is several times slower.
  return {
    availableInline: space.availableInline,
    fillsInline: space.fillsInline,
    fixedInline,
    fixedBlock,
    fixedBlockIsDefinite,
    measuresContentBlock: false,
    percentInline: space.percentInline,
    percentBlock: space.percentBlock,
    borrowsPercentBlock: false,
    floats: null,
  };
}

/**
 * A container that is asked only for its height skips laying out its items, which keeps the work
 * for nested containers in step with their depth. The flag stops the fragment from being shown.
 */
export function heightOnly(sizes: BoxSizes, contentHeight: number): Fragment {
  const builder = new FragmentBuilder(sizes);
  builder.fragment.flags |= DEPENDS_ON_HEIGHT;
  return builder.finish(contentHeight);
}

/** A child during one layout of its container. */
export class Item {
  private measured: Fragment | null = null;

  constructor(readonly widget: Widget) {}

  /** The item at `width`, as tall as its content or its ratio makes it. */
  measure(width: number, percentInline: number): Fragment {
    return this.measured = this.widget.sizeRequest(measuringSpace(width, percentInline));
  }

  /** The height that `layOut(space)` would give. */
  heightIn(space: Space): number {
    const sizes = resolveSizes(this.widget, space);
    if (sizes.height !== null) return this.layOut(space).height;
    const { intrinsicHeight } = this.measure(sizes.width, space.percentInline);
    const height = sizes.usedHeight(intrinsicHeight - sizes.insetHeight);
    return this.isTable ? Math.max(height, intrinsicHeight) : height;
  }

  /** The border-box height of an item that fills `room`. */
  stretchedHeight(sizes: BoxSizes, room: number): number {
    const { minHeight, maxHeight } = this.widget.style;
    const content = (): number =>
      this.measure(resolveSizes(this.widget, sizes.space).width, sizes.space.percentInline).height;
    return clamp(
      room - sizes.margin.top - sizes.margin.bottom,
      isContentKeyword(minHeight) ? content() : sizes.minHeight,
      isContentKeyword(maxHeight) ? content() : sizes.maxHeight,
    );
  }

  /** Where the content does not depend on the height, the measured fragment serves. */
  layOut(space: Space): Fragment {
    const { measured, widget } = this;
    if (!measured || measured.flags & DEPENDS_ON_HEIGHT) return widget.sizeRequest(space);
    const sizes = resolveSizes(widget, space);
    if (sizes.width !== measured.width || space.percentInline !== measured.space.percentInline) {
      return widget.sizeRequest(space);
    }
    const height = sizes.usedHeight(measured.intrinsicHeight - sizes.insetHeight);
    const isSame = height === measured.height && !widget.usesPercentBlock;
    return isSame ? measured : stretchFragment(measured, space, height, 0);
  }

  protected get isTable(): boolean {
    return this.widget.keepsMinContentWidth;
  }
}

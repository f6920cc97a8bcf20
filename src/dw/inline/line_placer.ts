// Turns a line into fragments, from left to right, opening and closing inline boxes on the way.
import { type Edges, edges, vertical } from "../../lout/geometry.ts";
import type { InlineBox } from "../tree/box.ts";
import { bordersOf, resolveMargins, resolvePadding } from "../tree/box_edges.ts";
import { type FragmentItem, PlacedBox } from "../tree/fragment.ts";
import { placeBox, relativeOffset } from "../sizing/fragment_builder.ts";
import { ownPercentBlock, type Space } from "../tree/space.ts";
import type { Widget } from "../tree/widget.ts";
import { reorder } from "./bidi.ts";
import { FLOAT, type InlineContent, OUT_OF_FLOW } from "./content.ts";
import { joinSlices, PlacedInline } from "./inline_fragment.ts";
import { outerWidth, widgetOf } from "./item_sizes.ts";
import type { BoxPart, Leaf, Line, LineContext } from "./line.ts";

/** An inline fragment that is being filled. */
interface OpenFragment {
  readonly part: BoxPart;
  readonly fragment: PlacedInline;
  /** Its corner in the paragraph, before any relative offset. */
  readonly x: number;
  readonly y: number;
  /** Where its children begin in the list of items. */
  readonly firstChild: number;
}

function withSides({ top, right, bottom, left }: Edges, fragment: PlacedInline): Edges {
  return edges(top, fragment.hasRightEdge ? right : 0, bottom, fragment.hasLeftEdge ? left : 0);
}

export class LinePlacer {
  private readonly open: OpenFragment[] = [];
  /** The fragments of each box that has more than one. */
  private slices: Map<InlineBox, PlacedInline[]> | null = null;
  private line!: Line;
  private content!: InlineContent;
  private top = 0;
  private baseline = 0;
  private x = 0;
  private isRightToLeft = false;

  constructor(
    private readonly items: FragmentItem[],
    private readonly context: LineContext,
    private readonly space: Space,
    /** By the index of their items. */
    private readonly floats: readonly PlacedBox[],
  ) {}

  /** Adds the line's fragments to the items, with its top left corner at (x, top). */
  place(line: Line, content: InlineContent, x: number, top: number, isRightToLeft: boolean): void {
    const { leaves } = line;
    this.line = line;
    this.content = content;
    this.x = x;
    this.top = top;
    this.baseline = top + line.root.above;
    this.isRightToLeft = isRightToLeft;
    if (content.isBidi) {
      reorder(leaves);
      leaves.forEach(({ owner }, at) => {
        for (let part: BoxPart | null = owner; part; part = part.parent) part.lastLeaf = at;
      });
    }
    for (let at = 0; at < leaves.length; at++) {
      this.enter(leaves[at].owner, at);
      this.placeLeaf(leaves[at]);
    }
    this.enter(line.root, leaves.length);
  }

  finish(): void {
    this.slices?.forEach(joinSlices);
  }

  /** Makes `part` the innermost open box, before the leaf at `position`. */
  private enter(part: BoxPart, position: number): void {
    const { open } = this;
    if (part.parent && open[part.depth - 1]?.part !== part) {
      this.enter(part.parent, position);
      this.openFragment(part);
    }
    while (open.length > part.depth) this.closeFragment(position);
  }

  private hasEdge(part: BoxPart, isLeft: boolean): boolean {
    const { style } = part;
    if (style.hasEdges && style.computed.boxDecorationBreak === "clone") return true;
    return isLeft === style.isRightToLeft ? part.endsHere : part.startsHere;
  }

  private openFragment(part: BoxPart): void {
    const { style } = part;
    const fragment = new PlacedInline(part.box as InlineBox, this.content.isFirstLine);
    fragment.hasLeftEdge = !part.hasBeenPlaced && this.hasEdge(part, true);
    part.hasBeenPlaced = true;
    let { x } = this;
    let y = this.baseline + part.drop - style.ascent;
    fragment.height = style.ascent + style.descent;
    if (part.hasEdges) {
      const border = fragment.border = bordersOf(style.computed);
      const padding = fragment.padding = resolvePadding(style.computed, this.context.percentBase);
      y -= border.top + padding.top;
      fragment.height += vertical(border) + vertical(padding);
      if (fragment.hasLeftEdge) {
        x += resolveMargins(style.computed, this.context.percentBase).left;
        this.x = x + border.left + padding.left;
      }
    }
    if (!this.line.hasContent) {
      y = this.top;
      fragment.height = 0;
    }
    this.open.push({ part, fragment, x, y, firstChild: this.items.length });
  }

  private closeFragment(position: number): void {
    const { part, fragment, x, y, firstChild } = this.open.pop() as OpenFragment;
    const { computed } = part.style;
    const { percentInline } = this.space;
    fragment.hasRightEdge = part.lastLeaf < position && this.hasEdge(part, false);
    if (part.hasEdges && !(fragment.hasLeftEdge && fragment.hasRightEdge)) {
      fragment.border = withSides(fragment.border, fragment);
      fragment.padding = withSides(fragment.padding, fragment);
    }
    this.x += fragment.border.right + fragment.padding.right;
    fragment.width = fragment.sliceWidth = Math.max(0, this.x - x);
    if (part.hasEdges && fragment.hasRightEdge) {
      this.x += resolveMargins(computed, percentInline).right;
    }
    fragment.x = x - this.originX;
    fragment.y = y - this.originY;
    if (!part.isBorrowed) {
      const { direction } = this.content.style.computed;
      const offset = relativeOffset(
        computed,
        percentInline,
        ownPercentBlock(this.space),
        direction,
      );
      fragment.x += offset.x;
      fragment.y += offset.y;
    }
    if (this.items.length > firstChild) fragment.children = this.items.splice(firstChild);
    this.items.push(fragment);
    if (!part.isBorrowed && !(fragment.hasLeftEdge && fragment.hasRightEdge)) {
      this.noteSlice(fragment);
    }
  }

  private noteSlice(fragment: PlacedInline): void {
    const slices = this.slices ??= new Map<InlineBox, PlacedInline[]>();
    const known = slices.get(fragment.box);
    if (known) known.push(fragment);
    else slices.set(fragment.box, [fragment]);
  }

  private get originX(): number {
    const { open } = this;
    return open.length > 0 ? open[open.length - 1].x : 0;
  }

  private get originY(): number {
    const { open } = this;
    return open.length > 0 ? open[open.length - 1].y : 0;
  }

  private placeLeaf(leaf: Leaf): void {
    const { text, atomic, index } = leaf;
    const { items, originX, originY } = this;
    const item = this.content.items[index];
    if (text) {
      text.x = this.x - originX;
      text.y = this.baseline + leaf.owner.drop - text.item.style.ascent - originY;
      this.x += text.width;
      items.push(text);
    } else if (atomic) {
      const fragment = this.context.fragmentOf(widgetOf(item));
      const x = this.x + fragment.margin.left;
      const y = this.baseline + atomic.drop - atomic.above + fragment.margin.top;
      this.x += outerWidth(fragment);
      items.push(placeBox(fragment, x - originX, y - originY, "atomic"));
    } else if (item.kind === FLOAT) {
      const { fragment, x, y } = this.floats[index];
      items.push(new PlacedBox("float", fragment, x - originX, y - originY));
    } else if (item.kind === OUT_OF_FLOW) this.placeAnchor(widgetOf(item), leaf.followsContent);
  }

  /** A box that was a block would have started a line of its own (CSS 2.1 §10.3.7). */
  private placeAnchor(widget: Widget, followsContent: boolean): void {
    const isInline = widget.style.wasInlineLevel;
    this.items.push({
      kind: "anchor",
      widget,
      x: (isInline ? this.x : 0) - this.originX,
      y: this.top + (!isInline && followsContent ? this.line.height : 0) - this.originY,
      width: isInline ? 0 : this.space.availableInline,
      height: 0,
      alignX: this.isRightToLeft ? "end" : "start",
      alignY: "start",
    });
  }
}

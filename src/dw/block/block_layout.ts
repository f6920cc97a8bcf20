// Normal flow in a block container: CSS 2.1 §8.3.1 (margins), §9.5 (floats), §10.6.3 (height).
// Each child is laid out, then moved down past the margins that collapse above it and past any
// floats that it clears. Margins that reach the block's own top or bottom go to the parent.
import type { InlineBox } from "../tree/box.ts";
import { FloatContext } from "../tree/float_context.ts";
import { layOutFloat, placeFloat } from "../sizing/float_placement.ts";
import { COLLAPSES_THROUGH, DEPENDS_ON_HEIGHT, type Fragment } from "../tree/fragment.ts";
import { FragmentBuilder, relativeOffset, shiftItems } from "../sizing/fragment_builder.ts";
import { type Journal, NO_JOURNAL } from "../tree/journal.ts";
import { quantise } from "../style/length.ts";
import { resolveMargins } from "../tree/box_edges.ts";
import { type BoxSizes, resolveSizes } from "../sizing/box_sizes.ts";
import { containedSpace, ownPercentBlock, type Space } from "../tree/space.ts";
import {
  adjoin,
  collapse,
  NO_STRUT,
  type Strut,
  withMargin,
  withoutQuirkyMargins,
} from "../tree/strut.ts";
import { isOutOfFlow, isScrollContainer } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import { Paragraph } from "../inline/paragraph.ts";
import { placeBesideFloats } from "./float_avoidance.ts";
import { blockEdge, fillsParent, inlineOffset } from "./inline_alignment.ts";
import { leadingMargins } from "./leading_margins.ts";
import {
  borrowedPercentBase,
  dropsQuirkyMargins,
  filledContentHeight,
  viewportFillHeight,
} from "../sizing/quirks.ts";
import type { Textblock } from "./textblock.ts";

/** Fragments keep their spaces, and blocks of one width can share theirs. */
const recentSpaces: Space[] = new Array(64).fill(containedSpace(0, null, true));

function spaceInside(sizes: BoxSizes): Space {
  const width = sizes.contentWidth;
  const own = sizes.definiteContentHeight ?? filledContentHeight(sizes);
  const height = own ?? borrowedPercentBase(sizes);
  const slot = width & 63;
  const known = recentSpaces[slot];
  const isKnown = known.availableInline === width && known.percentBlock === height &&
    ownPercentBlock(known) === own;
  if (isKnown) return known;
  const space = containedSpace(width, height, true);
  return recentSpaces[slot] = height === own ? space : { ...space, borrowsPercentBlock: true };
}

export class BlockFlow {
  readonly builder: FragmentBuilder;
  /** The floats so far, seen from the block's border box. */
  floats: FloatContext | null;
  /** The bottom border edge of the last child that took room. */
  private y: number;
  /** The margins met since then. */
  private strut: Strut = NO_STRUT;
  /** Whether those margins still adjoin the block's top margin. */
  private atStart: boolean;
  private hasContent = false;
  /** The last child is empty and has clearance, so its margins stay inside the block. */
  private endsInClearance = false;
  private readonly sharesFloats: boolean;
  private readonly dropsQuirkyMargins: boolean;
  private readonly childSpace: Space;

  constructor(private readonly block: Textblock, private readonly sizes: BoxSizes) {
    this.builder = new FragmentBuilder(sizes);
    this.floats = sizes.space.floats;
    this.y = sizes.contentY;
    this.sharesFloats = block.sharesFloats;
    this.atStart = this.sharesFloats && this.y === 0;
    this.dropsQuirkyMargins = dropsQuirkyMargins(block);
    this.childSpace = spaceInside(sizes);
  }

  addChildren(children: readonly Widget[]): this {
    for (const child of children) this.addChild(child);
    return this;
  }

  addChild(child: Widget): void {
    if (isOutOfFlow(child.style)) this.addOutOfFlow(child);
    else if (child.style.float !== "none") this.addFloat(child);
    else if (this.floats) this.addAmongFloats(child, this.floats);
    else this.addPlain(child);
    if (child.inlineParent) this.followInlines(child.inlineParent);
  }

  /** Moves all that has been added down. */
  shiftContent(distance: number): void {
    const { items, fragment } = this.builder;
    shiftItems(items, distance).forEach((item, index) => items[index] = item);
    if (fragment.firstBaseline !== null) fragment.firstBaseline += distance;
    if (fragment.lastBaseline !== null) fragment.lastBaseline += distance;
    this.y += distance;
  }

  /** Makes the content reach down to `bottom` at least. */
  reachDownTo(bottom: number): void {
    this.endStart(this.strut);
    this.y = Math.max(this.y, bottom);
  }

  /** Where the content ends. A formatting context's root holds its floats (CSS 2.1 §10.6.7). */
  contentBottom(passesMargins: boolean): number {
    const bottom = passesMargins ? this.y : this.nextTop(this.strut);
    return this.sharesFloats ? bottom : Math.max(bottom, this.floats?.clearance("both") ?? 0);
  }

  finish(): Fragment {
    return this.builder.finish(this.close(), this.builder.fragment.height);
  }

  /** Settles the margins and the fragment's height, and answers the content's. */
  close(): number {
    const { sizes, block, builder: { fragment } } = this;
    const isOpenBelow = this.sharesFloats && sizes.border.bottom + sizes.padding.bottom === 0;
    const passesMargins = isOpenBelow && !this.endsInClearance;
    if (this.dropsQuirkyMargins && !passesMargins) this.strut = withoutQuirkyMargins(this.strut);
    const contentHeight = Math.max(0, this.contentBottom(passesMargins) - sizes.contentY);
    const margins = block.isBody ? this.marginsAround(passesMargins) : undefined;
    const fillHeight = viewportFillHeight(sizes, margins);
    const height = sizes.usedHeight(contentHeight, fillHeight);
    const automaticHeight = Math.max(contentHeight, fillHeight ?? 0) + sizes.insetHeight;

    if (this.atStart) {
      fragment.startStrut = this.strut;
      if (isOpenBelow && height === 0) fragment.flags |= COLLAPSES_THROUGH;
    } else if (passesMargins && sizes.height === null && height === automaticHeight) {
      fragment.endStrut = this.strut;
    }
    if (this.sharesFloats && this.floats !== sizes.space.floats) fragment.floats = this.floats;
    if (block.style.alignContent.keyword !== "normal") {
      this.alignContent(height - sizes.insetHeight - contentHeight);
    }
    fragment.height = height;
    return contentHeight;
  }

  /** The block's top and bottom margins, each collapsed with those that reach it from inside. */
  private marginsAround(passesMargins: boolean): number {
    const { top, bottom } = this.sizes.margin;
    const above = this.atStart ? this.strut : this.builder.fragment.startStrut;
    const below = passesMargins && !this.atStart ? this.strut : NO_STRUT;
    return collapse(withMargin(above, top)) + collapse(withMargin(below, bottom));
  }

  /** css-align-3 §5.1.1. Content that overflows keeps to the top unless told `unsafe`. */
  private alignContent(free: number): void {
    const { keyword, overflow } = this.block.style.alignContent;
    this.builder.fragment.flags |= DEPENDS_ON_HEIGHT;
    if (free < 0 && overflow !== "unsafe") return;
    if (keyword === "end" || keyword === "flex-end" || keyword === "last-baseline") {
      this.shiftContent(free);
    } else if (keyword === "center" || keyword === "space-around" || keyword === "space-evenly") {
      this.shiftContent(quantise(free / 2));
    }
  }

  /** Where a border edge lands below the margins `strut`. */
  private nextTop(strut: Strut): number {
    return this.atStart ? this.y : this.y + collapse(strut);
  }

  /** Settles `strut` as the margins that collapse with the block's own top margin. */
  private endStart(strut: Strut): void {
    if (!this.atStart) return;
    this.builder.fragment.startStrut = strut;
    this.strut = NO_STRUT;
    this.atStart = false;
  }

  /** The child just added moves with the relative inline boxes that it splits (CSS 2.1 §9.2.1.1). */
  private followInlines(innermost: InlineBox): void {
    const { items } = this.builder;
    const { percentInline } = this.childSpace;
    const item = items[items.length - 1];
    let { x, y } = item;
    for (let box: InlineBox | null = innermost; box; box = box.inlineParent) {
      const offset = relativeOffset(
        box.style,
        percentInline,
        ownPercentBlock(this.childSpace),
        this.block.style.direction,
      );
      x += offset.x;
      y += offset.y;
    }
    items[items.length - 1] = { ...item, x, y };
  }

  private addOutOfFlow(widget: Widget): void {
    const { sizes, block: { style } } = this;
    const justifiesItself = widget.style.justifySelf.keyword !== "auto";
    const startEdge = style.direction === "rtl" ? "end" : "start";
    this.builder.addAnchor({
      widget,
      x: sizes.contentX,
      y: this.nextTop(this.strut),
      width: sizes.contentWidth,
      height: 0,
      alignX: justifiesItself ? blockEdge(widget.style, style) : startEdge,
      alignY: "start",
    });
  }

  private addFloat(widget: Widget): void {
    const { contentX, contentWidth } = this.sizes;
    const fragment = layOutFloat(widget, this.childSpace);
    const top = this.nextTop(this.strut);
    const result = placeFloat(this.ownFloats(), fragment, top, contentX, contentX + contentWidth);
    this.floats = result.floats;
    this.builder.items.push(result.placed);
  }

  private ownFloats(): FloatContext {
    return this.floats ?? FloatContext.empty();
  }

  private spaceFor(child: Widget): Space {
    const fills = child instanceof Paragraph || fillsParent(child.style, this.block.style);
    return fills ? this.childSpace : { ...this.childSpace, fillsInline: false };
  }

  private leftOf(child: Pick<BoxSizes, "widget" | "margin" | "width">): number {
    return this.sizes.contentX + inlineOffset(child, this.sizes.contentWidth, this.block.style);
  }

  /** The child's own top margin, and those from inside it that collapse with it. */
  private marginsAbove({ startStrut, margin, widget }: Fragment): Strut {
    return this.kept(withMargin(startStrut, margin.top, widget.style.marginTopIsQuirky));
  }

  /** What counts of `margins` at this point in the block. */
  private kept(margins: Strut): Strut {
    return this.dropsQuirkyMargins && !this.hasContent ? withoutQuirkyMargins(margins) : margins;
  }

  private addPlain(child: Widget): void {
    const fragment = child.sizeRequest(this.spaceFor(child));
    const above = this.marginsAbove(fragment);
    this.place(
      fragment,
      this.leftOf(fragment),
      this.nextTop(adjoin(this.strut, above)),
      above,
      false,
    );
  }

  private addAmongFloats(child: Widget, floats: FloatContext): void {
    const space = this.spaceFor(child);
    const clearance = floats.clearance(child.style.clear);
    if (!child.sharesFloats) {
      const { top: margin } = resolveMargins(child.style, space.percentInline);
      const margins = this.kept(withMargin(this.strut, margin, child.style.marginTopIsQuirky));
      const natural = this.nextTop(margins);
      const top = Math.max(natural, clearance);
      const { fragment, x, y } = top >= floats.clearance("both")
        ? { fragment: child.sizeRequest(space), x: null, y: top }
        : placeBesideFloats(child, space, floats, this.sizes.contentX, top, this.block.style);
      const above = this.marginsAbove(fragment);
      return this.place(fragment, x ?? this.leftOf(fragment), y, above, y > natural);
    }
    const layOutAt = (top: number): Fragment => {
      if (top >= floats.clearance("both")) return child.sizeRequest(space);
      const x = this.leftOf(resolveSizes(child, space));
      return child.sizeRequest({ ...space, floats: floats.seenFrom(x, top) });
    };
    const guess = this.atStart ? NO_STRUT : leadingMargins(child, space.percentInline);
    const guessedTop = Math.max(clearance, this.nextTop(adjoin(this.strut, guess)));
    let fragment = layOutAt(guessedTop);
    const above = this.marginsAbove(fragment);
    const natural = this.nextTop(adjoin(this.strut, above));
    const top = Math.max(clearance, natural);
    if (top !== guessedTop) fragment = layOutAt(top);
    this.place(fragment, this.leftOf(fragment), top, above, clearance > natural);
  }

  private place(fragment: Fragment, x: number, y: number, above: Strut, cleared: boolean): void {
    this.builder.addBox(fragment, x, y, "block");
    if (fragment.floats) {
      this.floats = fragment.space.floats
        ? fragment.floats.seenFrom(-x, -y)
        : this.ownFloats().merge(fragment.floats, x, y);
    }
    const isEmpty = (fragment.flags & COLLAPSES_THROUGH) !== 0;
    const { marginTopIsQuirky, marginBottomIsQuirky } = fragment.widget.style;
    const isQuirky = marginBottomIsQuirky || (isEmpty && marginTopIsQuirky);
    const below = withMargin(fragment.endStrut, fragment.margin.bottom, isQuirky);
    if (cleared) this.endStart(this.strut);
    if (!isEmpty) {
      this.endStart(adjoin(this.strut, above));
      this.y = y + fragment.height;
      this.strut = below;
      this.hasContent = true;
      this.endsInClearance = false;
      this.takeBaselines(fragment, y);
    } else if (cleared) {
      this.y = y - collapse(above);
      this.strut = adjoin(above, below);
      this.endsInClearance = true;
    } else this.strut = adjoin(this.strut, adjoin(above, this.kept(below)));
  }

  /** The last baseline is the one that an inline-block aligns by (CSS 2.1 §10.8.1). */
  private takeBaselines(child: Fragment, y: number): void {
    const { fragment } = this.builder;
    const { style, isBlockContainer } = child.widget;
    if (child.firstBaseline !== null) fragment.firstBaseline ??= y + child.firstBaseline;
    if (style.display === "table") return;
    const last = style.display === "flex" || style.display === "grid"
      ? child.firstBaseline
      : isBlockContainer && isScrollContainer(style)
      ? child.height + child.margin.bottom
      : child.lastBaseline;
    if (last !== null) fragment.lastBaseline = y + last;
  }
}

export function layOutBlock(block: Textblock, sizes: BoxSizes, journal: Journal): Fragment {
  // Most of a page's layouts come here, and are spared the closures.
  if (journal === NO_JOURNAL) {
    return new BlockFlow(block, sizes).addChildren(block.children).finish();
  }
  const flow = journal.step(() => new BlockFlow(block, sizes));
  journal.map(block.children, (child) => flow.addChild(child));
  return flow.builder.finish(journal.step(() => flow.close()), flow.builder.fragment.height);
}

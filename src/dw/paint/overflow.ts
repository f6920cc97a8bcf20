// How far a fragment's ink and its scrollable content reach (css-overflow-3 §2). Each answer
// depends on the fragment alone, so it is kept there and survives any layout that keeps the fragment.
import { intersection, type Matrix3d, type Rect, translate, union } from "../../lout/geometry.ts";
import type { Fragment, OverflowAreas } from "../tree/fragment.ts";
import type { FragmentItem, PlacedBox } from "../tree/fragment_items.ts";
import { INITIAL_STYLE, type Style } from "../style/style.ts";
import { Bounds } from "./bounds.ts";
import { clipsOverflow, isRowOrGroup, legacyClip, overflowClip, shapeOf } from "./box_shape.ts";
import { forEachPlane } from "./depth.ts";
import { flatten, IDENTITY_3D, multiply3d } from "./matrix3d.ts";
import { projectRect } from "./projection.ts";
import {
  blurOutset,
  boxOutset,
  filterOutset,
  INK_SLACK,
  inlineBlurOutset,
  textOutset,
} from "./ink_outsets.ts";
import { inflate } from "./rounded_rect.ts";
import { isStackingContext } from "./stacking.ts";
import { hasDepth, perspectiveOf, transform3dOf, transformOf } from "./transforms.ts";

/** Children are indexed in bands of this many. */
export const BAND_SIZE = 32;

/** Bits of `OverflowAreas.flags`. A sticky box may be anywhere along an axis on which it sticks. */
export const STICKS_X = 1;
export const STICKS_Y = 2;
export const RESISTS_SCROLLING = 4;
export const BLURS_BACKDROP = 8;
/** The box, or one inside, blends with what is behind it, and no stacking context lies between. */
export const HOLDS_BLENDING = 16;
const STICKS = STICKS_X | STICKS_Y;

const CONTAINED: OverflowAreas = {
  ink: null,
  outerInk: null,
  content: null,
  outerContent: null,
  flags: 0,
  bands: null,
};

export function hasFixedBackground({ backgroundAttachment, backgroundImage }: Style): boolean {
  return backgroundAttachment !== INITIAL_STYLE.backgroundAttachment &&
    backgroundAttachment.includes("fixed") && backgroundImage.some((image) => image !== null);
}

function flagsOfStyle(style: Style): number {
  const blurs = style.backdropFilter.length > 0 && filterOutset(style.backdropFilter) > 0;
  return scrollingFlagsOf(style) | (blurs ? BLURS_BACKDROP : 0) |
    (style.mixBlendMode === "normal" ? 0 : HOLDS_BLENDING);
}

function scrollingFlagsOf(style: Style): number {
  if (style.position === "sticky") {
    const sticksX = style.left !== "auto" || style.right !== "auto";
    const sticksY = style.top !== "auto" || style.bottom !== "auto";
    return RESISTS_SCROLLING | (sticksX ? STICKS_X : 0) | (sticksY ? STICKS_Y : 0);
  }
  return style.position === "fixed" || hasFixedBackground(style) ? RESISTS_SCROLLING : 0;
}

/** Gathers the overflow of a fragment's children. */
class ChildOverflow {
  ink = new Bounds();
  readonly content = new Bounds();
  flags = 0;
  /** The furthest that a sticky box's ink lies outside its border box. */
  overhang = 0;
  /** The widest blur of an inline box, which may apply to any of the ink. */
  blur = 0;

  /** `perspective` is the parent's, if it has one. */
  constructor(private readonly perspective: Matrix3d | null) {}

  /** Answers whether there are hanging spaces among them. */
  addItems(
    items: readonly FragmentItem[],
    from: number,
    to: number,
    x: number,
    y: number,
  ): boolean {
    let anyHangs = false;
    for (let index = from; index < to; index++) {
      const item = items[index];
      if (item.kind === "box") this.addBox(item, x, y, true);
      else if (item.kind !== "anchor") {
        const { width, height, style } = item;
        const left = x + item.x;
        const top = y + item.y;
        if (item.kind === "inline" && style.filter.length > 0) {
          this.blur = Math.max(this.blur, inlineBlurOutset(item.box));
        }
        const reach = item.kind === "text" ? textOutset(style) : boxOutset(style);
        this.ink.add(left - reach, top - reach, width + 2 * reach, height + 2 * reach);
        if (item.kind === "inline") this.flags |= flagsOfStyle(style);
        const hangs = item.kind === "text"
          ? item.hangs
          : this.addItems(item.children, 0, item.children.length, left, top);
        if (hangs) anyHangs = true;
        else if (width > 0 && height > 0) this.content.add(left, top, width, height);
      }
    }
    return anyHangs;
  }

  addBox(placed: PlacedBox, outerX: number, outerY: number, isScrollable: boolean): void {
    const { width, height } = placed.fragment;
    const { outerInk: ink, outerContent: content, flags } = overflowOf(placed.fragment);
    const x = outerX + placed.x;
    const y = outerY + placed.y;
    const { widget } = placed.fragment;
    const isolates = flags & HOLDS_BLENDING && widget.style.mixBlendMode === "normal" &&
      isStackingContext(widget);
    this.flags |= isolates ? flags & ~HOLDS_BLENDING : flags;
    const { inlineParent } = widget;
    if (inlineParent) this.blur = Math.max(this.blur, inlineBlurOutset(inlineParent));
    if (ink) this.ink.add(x + ink.x, y + ink.y, ink.width, ink.height);
    else this.ink.add(x, y, width, height);
    if (ink && flags & STICKS) {
      this.overhang = Math.max(this.overhang, ink.width - width, ink.height - height);
    }
    if (!isScrollable) return;
    const { style } = widget;
    if (this.perspective && style.transform.length > 0) {
      const box = { x, y, width, height };
      const placement = multiply3d(this.perspective, transform3dOf(box, style));
      const own = clipsOverflow(style) ? null : overflowOf(placed.fragment).content;
      const seen = projectRect(flatten(placement), own ? union(box, translate(own, x, y)) : box);
      return this.content.add(seen.x, seen.y, seen.width, seen.height);
    }
    if (content) this.content.add(x + content.x, y + content.y, content.width, content.height);
    else if (width > 0 && height > 0) this.content.add(x, y, width, height);
  }

  addBands(items: readonly FragmentItem[]): Float64Array {
    const bands = new Float64Array(4 * Math.ceil(items.length / BAND_SIZE));
    const whole = this.ink;
    let allFlags = 0;
    for (let from = 0, at = 0; from < items.length; from += BAND_SIZE, at += 4) {
      const band = this.ink = new Bounds();
      this.flags = 0;
      this.addItems(items, from, Math.min(items.length, from + BAND_SIZE), 0, 0);
      whole.add(band.left, band.top, band.right - band.left, band.bottom - band.top);
      allFlags |= this.flags;
      bands[at] = this.flags & STICKS_X ? -Infinity : band.left;
      bands[at + 1] = this.flags & STICKS_Y ? -Infinity : band.top;
      bands[at + 2] = this.flags & STICKS_X ? Infinity : band.right;
      bands[at + 3] = this.flags & STICKS_Y ? Infinity : band.bottom;
    }
    this.ink = whole;
    this.flags = allFlags;
    return bands;
  }
}

/** Whether a sticky child is held by this box, and not by one further out. */
export function holdsSticky({ widget }: Fragment): boolean {
  return !widget.isParagraph && !isRowOrGroup(widget.style);
}

let lastPlainStyle = INITIAL_STYLE;

/** Whether the style leaves a box's own ink within its border box, and in its place. */
function isPlainStyle(style: Style): boolean {
  if (style === lastPlainStyle) return true;
  const isPlain = style.transform.length === 0 && style.filter.length === 0 && !hasDepth(style) &&
    boxOutset(style) === 0 &&
    flagsOfStyle(style) === 0;
  if (isPlain) lastPlainStyle = style;
  return isPlain;
}

/** Whether the items, whose coordinates start at (x, y), are plain and lie within `size`. */
function staysWithin(
  items: readonly FragmentItem[],
  x: number,
  y: number,
  size: Fragment,
): boolean {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (item.kind === "anchor") continue;
    const left = x + item.x;
    const top = y + item.y;
    const { width, height } = item.kind === "box" ? item.fragment : item;
    if (left < 0 || top < 0 || left + width > size.width || top + height > size.height) {
      return false;
    }
    const isPlain = item.kind === "text"
      ? textOutset(item.style) === 0
      : item.kind === "box"
      ? overflowOf(item.fragment) === CONTAINED && item.fragment.widget.inlineParent === null
      : isPlainStyle(item.style) && staysWithin(item.children, left, top, size);
    if (!isPlain) return false;
  }
  return true;
}

/** True of most fragments, and found without allocating anything. */
function isContained(fragment: Fragment): boolean {
  const { children, positioned, widget } = fragment;
  return children.length <= BAND_SIZE && positioned === null && widget.contentInk === undefined &&
    isPlainStyle(widget.style) && staysWithin(children, 0, 0, fragment);
}

/** `ink`, with that of the planes inside the fragment once `placement` has moved it. */
function withPlanes(ink: Rect, fragment: Fragment, placement: Matrix3d): Rect {
  forEachPlane(fragment, shapeOf(fragment, 0, 0), placement, (plane, box, matrix) => {
    const own = overflowOf(plane).ink;
    const reach = INK_SLACK + blurOutset(plane.widget.style);
    const flat = inflate(own ? translate(own, box.x, box.y) : box, reach);
    ink = union(ink, projectRect(flatten(matrix), flat));
  });
  return ink;
}

function measure(fragment: Fragment): OverflowAreas {
  const { children, positioned, width, height, widget: { style, kindAsParent } } = fragment;
  const box = { x: 0, y: 0, width, height };
  const inner = new ChildOverflow(style.perspective === null ? null : perspectiveOf(box, style));
  let bands = children.length > BAND_SIZE ? inner.addBands(children) : null;
  if (!bands) inner.addItems(children, 0, children.length, 0, 0);
  if (positioned) {
    for (const [widget, placed] of positioned) {
      inner.addBox(placed, 0, 0, kindAsParent !== "viewport" || widget.style.position !== "fixed");
    }
  }
  if (style.perspective !== null) {
    const ink = withPlanes(box, fragment, IDENTITY_3D);
    inner.ink.add(ink.x, ink.y, ink.width, ink.height);
  }
  if (inner.blur > 0) {
    const { blur, ink } = inner;
    ink.add(
      ink.left - blur,
      ink.top - blur,
      ink.right - ink.left + 2 * blur,
      ink.bottom - ink.top + 2 * blur,
    );
    bands = null;
  }
  let { flags } = inner;
  if (flags & STICKS && holdsSticky(fragment)) {
    const { overhang } = inner;
    inner.ink.add(-overhang, -overhang, width + 2 * overhang, height + 2 * overhang);
    flags &= ~STICKS;
  }
  flags |= flagsOfStyle(style);
  const childInk = inner.ink.beyond(fragment);
  const content = inner.content.beyond(fragment);
  const isPlain = !fragment.widget.contentInk?.(fragment) && isPlainStyle(style);
  if (isPlain && !childInk && !content && !bands && flags === 0) return CONTAINED;
  return applyOwnStyle(fragment, childInk, content, flags, bands);
}

function applyOwnStyle(
  fragment: Fragment,
  childInk: Rect | null,
  content: Rect | null,
  flags: number,
  bands: Float64Array | null,
): OverflowAreas {
  const { style } = fragment.widget;
  const shape = shapeOf(fragment, 0, 0);
  const clip = clipsOverflow(style) ? overflowClip(shape, style) : null;
  const reach = boxOutset(style);
  let ink = reach > 0 ? inflate(shape, reach) : null;
  if (childInk) ink = union(ink ?? shape, clip ? intersection(childInk, clip) : childInk);
  const ownInk = fragment.widget.contentInk?.(fragment);
  if (ownInk) ink = union(ink ?? shape, ownInk);
  const cut = legacyClip(shape, style);
  if (cut && ink) ink = union(shape, intersection(ink, cut));

  let outerInk = style.filter.length > 0 ? inflate(ink ?? shape, blurOutset(style)) : ink;
  let outerContent = !content || style.containLayout
    ? null
    : union(shape, clip ? clampInto(content, clip) : content);
  const matrix = transformOf(shape, style);
  if (matrix) {
    outerInk = projectRect(matrix, inflate(outerInk ?? shape, INK_SLACK));
    outerContent = projectRect(matrix, outerContent ?? shape);
  }
  if (style.preserves3d) {
    outerInk = withPlanes(outerInk ?? shape, fragment, transform3dOf(shape, style));
  }
  return { ink, outerInk, content, outerContent, flags, bands };
}

/** Like `intersection`, but what lies wholly outside ends up on the edge of `limit`. */
function clampInto(rect: Rect, limit: Rect): Rect {
  const { x, y, width, height } = intersection(rect, limit);
  return {
    x: Math.min(x, limit.x + limit.width),
    y: Math.min(y, limit.y + limit.height),
    width,
    height,
  };
}

function findOverflow(fragment: Fragment): OverflowAreas {
  fragment.widget.attachedLayout?.pass.allowPause();
  return isContained(fragment) ? CONTAINED : measure(fragment);
}

export const overflowOf = (fragment: Fragment): OverflowAreas => fragment.overflowBy(findOverflow);

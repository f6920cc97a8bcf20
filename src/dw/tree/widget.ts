import type { Edges, Point, Rect } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Box } from "./box.ts";
import { bordersOf } from "./box_edges.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Fragment, FragmentItem } from "./fragment.ts";
import type { NaturalSize } from "../graphics/image_source.ts";
import { type Journal, NO_JOURNAL } from "./journal.ts";
import type { LayoutBase } from "./layout_base.ts";
import type { Task } from "./layout_pass.ts";
import type { Extremes, Space } from "./space.ts";
import type { Style } from "../style/style.ts";
import { usesPercentHeight, usesPercentWidth } from "../style/queries.ts";

/** Flex, grid and tables ask for a child in a few spaces each; more are not worth keeping. */
const MAX_CACHED_FRAGMENTS = 12;
const NO_WIDGETS: readonly Widget[] = [];

/** A box that lays itself out. Subclasses override the `Impl` methods; the public ones cache. */
export abstract class Widget extends Box {
  /** Set by `sizeAllocate`: the fragment on show, at (x, y) in `container`'s border box. */
  fragment: Fragment | null = null;
  x: number;
  y: number;
  container: Widget | null = null;
  /** How far the content of a scroll container is scrolled. */
  scrollOffset: Point | null = null;
  /** Set on `<body>`, which quirks mode stretches to the viewport and strips of some margins. */
  isBody = false;

  protected knownLayout: LayoutBase | null = null;
  /** Whether all within `fragment` have been told their places. */
  private isAllocated = false;
  private newestFragment: Fragment | null = null;
  private extremes: Extremes | null = null;
  private extremesHeight: number | null = null;
  /** Those for other heights in one pass: nested grids ask for several in turn. */
  private olderExtremes: { pass: number; byHeight: Map<number | null, Extremes> } | null = null;

  constructor(style: Style) {
    super(style);
    // Not field initialisers: V8 would store integers, and rebuild every widget at the first fraction.
    this.x = this.y = 0;
  }

  /** Null until the widget is part of a layout's tree. */
  get attachedLayout(): LayoutBase | null {
    return this.knownLayout ??= this.parent?.attachedLayout ?? null;
  }

  get layout(): LayoutBase {
    const layout = this.attachedLayout;
    if (!layout) throw new Error("This widget is not part of a Layout: see Layout.setWidget.");
    return layout;
  }

  /** In document order. */
  get children(): readonly Widget[] {
    return NO_WIDGETS;
  }

  /** What finding, selecting and the caret go through: the children, and a fieldset's legend. */
  get readableChildren(): readonly Widget[] {
    return this.children;
  }

  /** Non-null for a replaced box, whose size comes from outside CSS. */
  get naturalSize(): NaturalSize | null {
    return null;
  }

  /** True of an image, unless it is broken or is a drawing in the page itself. */
  get isPicture(): boolean {
    return false;
  }

  /** Whether the widget takes part in its parent's block formatting context. */
  get sharesFloats(): boolean {
    return false;
  }

  /** Whether an automatic width shrinks to fit even as a block, as a table's or a button's does. */
  get shrinksToFit(): boolean {
    return false;
  }

  /** Whether a percentage width lets the min-content contribution fall to 0 (css-sizing-3 §5.2.2). */
  get isCompressible(): boolean {
    return this.naturalSize !== null;
  }

  /** Whether its children are in normal flow, and not flex items, cells or the like. */
  get isBlockContainer(): boolean {
    return false;
  }

  /** Whether an inline box in its lines may be a containing block. */
  get hasPositionedInlines(): boolean {
    return false;
  }

  /** True of a table with collapsed borders. */
  get ignoresPadding(): boolean {
    return false;
  }

  /** Whether the content's min-content width beats `width` and `max-width`, as in a table. */
  get keepsMinContentWidth(): boolean {
    return false;
  }

  /** Used border widths. Tables with collapsed borders override them. */
  get borderWidths(): Edges {
    return bordersOf(this.style);
  }

  /** Whether `Space.percentBlock` can change the result, and so belongs in the cache key. */
  get usesPercentBlock(): boolean {
    return usesPercentHeight(this.style) || this.isBody;
  }

  /** Changes the style and asks for layout. For a change that only repaints, assign `style`. */
  setStyle(style: Style): void {
    this.style = style;
    this.queueResize();
  }

  /**
   * The content box's min- and max-content width, whatever the widget's own `width` says.
   * `contentHeight` is the content box's height, if definite.
   */
  getExtremes(contentHeight: number | null = null): Extremes {
    const { pass } = this.layout;
    pass.requests++;
    if (this.extremes !== null && this.extremesHeight !== contentHeight) {
      this.swapExtremes(this.extremes, contentHeight);
    }
    if (this.extremes === null) {
      const { containWidth, containIntrinsicWidth } = this.style;
      pass.checkTime();
      this.extremes = containWidth
        ? { min: containIntrinsicWidth ?? 0, max: containIntrinsicWidth ?? 0 }
        : this.getExtremesImpl(contentHeight);
      this.extremesHeight = contentHeight;
    }
    return this.extremes;
  }

  /** A pure function of the widget and `space`. */
  sizeRequest(space: Space): Fragment {
    const { pass } = this.layout;
    pass.requests++;
    let newer: Fragment | null = null;
    for (let known = this.newestFragment; known; newer = known, known = known.older) {
      if (!this.isSameSpace(known.space, space)) continue;
      known.usedInPass = pass.number;
      if (newer) {
        // To the front: losing a much-used measuring fragment costs time exponential in depth.
        newer.older = known.older;
        known.older = this.newestFragment;
        this.newestFragment = known;
      }
      return known;
    }
    if (this.newestFragment && this.isAtLimit()) return this.newestFragment;
    pass.checkTime();
    const fragment = this.sizeRequestImpl(space);
    pass.forgetJournals(this);
    fragment.usedInPass = pass.number;
    this.remember(fragment);
    return fragment;
  }

  /** Records where the widget and its descendants are. Unchanged subtrees are skipped. */
  sizeAllocate(fragment: Fragment, x: number, y: number, container: Widget | null): void {
    this.x = x;
    this.y = y;
    this.container = container;
    if (this.fragment === fragment && this.isAllocated) return;
    this.knownLayout?.pass.allowPause();
    this.fragment = fragment;
    this.isAllocated = false;
    if (this.mayHoldWidgets) this.allocateItems(fragment.children, 0, 0);
    if (fragment.positioned) this.allocateItems([...fragment.positioned.values()], 0, 0);
    this.isAllocated = true;
  }

  /** Forgets the sizes on the path to the root. Siblings keep their fragments. */
  queueResize(): void {
    this.forgetSizes();
    if (this.parent) this.parent.queueResize();
    else this.knownLayout?.queueUpdate();
  }

  /** Repaints the widget. */
  queueDraw(): void {
    this.attachedLayout?.queueDrawBox(this);
  }

  /** Replaces the usual background and border. (x, y) is the border box's corner, here and below. */
  drawBackground?(canvas: Canvas, fragment: Fragment, x: number, y: number, area: Rect): void;
  /** Draws over the backgrounds of all in-flow blocks inside: collapsed borders, column rules. */
  drawOverBackgrounds?(canvas: Canvas, fragment: Fragment, x: number, y: number, area: Rect): void;
  /** Draws what is not made of fragments: an image, a control, a bullet. `area` is what shows. */
  drawContent?(canvas: Canvas, fragment: Fragment, x: number, y: number, area: Rect): void;
  /** What `drawContent` covers, where that may lie outside the border box. */
  contentInk?(fragment: Fragment): Rect | null;
  /** The containing block of a positioned descendant, where it is not the padding box. */
  containingBlockFor?(descendant: Widget, fragment: Fragment): Rect | null;

  protected abstract getExtremesImpl(contentHeight: number | null): Extremes;
  protected abstract sizeRequestImpl(space: Space): Fragment;

  /** False spares `sizeAllocate` the walk through lines of mere text, which are most of a page. */
  protected get mayHoldWidgets(): boolean {
    return true;
  }

  /** `size` counts the parts that the task goes through. */
  protected journalFor(task: Task, size: number = this.children.length): Journal {
    const { pass } = this.layout;
    if (size < pass.leastJournaled) return NO_JOURNAL;
    return pass.journalFor(this, task, this.isSameTask.bind(this, task));
  }

  /** Drops what was derived from the style and content. Overriders call it too. */
  protected forgetSizes(): void {
    this.newestFragment = null;
    this.extremes = this.olderExtremes = null;
    this.knownLayout?.pass.forgetJournals(this);
  }

  private allocateItems(items: readonly FragmentItem[], x: number, y: number): void {
    for (const item of items) {
      if (item.kind === "inline") this.allocateItems(item.children, x + item.x, y + item.y);
      else if (item.kind === "box") {
        item.fragment.widget.sizeAllocate(item.fragment, x + item.x, y + item.y, this);
      }
    }
  }

  /** Puts the present extremes aside, and takes up those for `height` if they are known. */
  private swapExtremes(present: Extremes, height: number | null): void {
    const pass = this.layout.pass.number;
    if (this.olderExtremes?.pass !== pass) this.olderExtremes = { pass, byHeight: new Map() };
    const { byHeight } = this.olderExtremes;
    byHeight.set(this.extremesHeight, present);
    this.extremes = byHeight.get(height) ?? (this.isAtLimit() ? present : null);
    if (!this.extremes && byHeight.size > MAX_CACHED_FRAGMENTS) this.layout.pass.noteOverflow(this);
    this.extremesHeight = height;
  }

  private isSameTask(a: Task, b: Task): boolean {
    return typeof a === "string" || typeof b === "string" ? a === b : this.isSameSpace(a, b);
  }

  /** Compares every part of the two spaces that can reach the result. */
  private isSameSpace(a: Space, b: Space): boolean {
    return a.fixedInline === b.fixedInline && a.fixedBlock === b.fixedBlock &&
      a.fixedBlockIsDefinite === b.fixedBlockIsDefinite &&
      a.measuresContentBlock === b.measuresContentBlock &&
      (a.fixedInline !== null ||
        (a.availableInline === b.availableInline && a.fillsInline === b.fillsInline)) &&
      (a.percentInline === b.percentInline ||
        (a.fixedInline !== null && !usesPercentWidth(this.style))) &&
      ((a.percentBlock === b.percentBlock && a.borrowsPercentBlock === b.borrowsPercentBlock) ||
        !this.usesPercentBlock) &&
      (a.floats === b.floats || (!!a.floats && !!b.floats && a.floats.equals(b.floats)));
  }

  /** Keeps the fragments that this pass has used, so that old window sizes hold no memory. */
  private remember(fragment: Fragment): void {
    let last = fragment;
    let room = MAX_CACHED_FRAGMENTS - 1;
    for (let known = this.newestFragment; known;) {
      const older: Fragment | null = known.older;
      known.older = null;
      if (known.usedInPass === fragment.usedInPass && room-- > 0) last = last.older = known;
      known = older;
    }
    this.newestFragment = fragment;
    if (room < 0) this.layout.pass.noteOverflow(this);
  }

  private isAtLimit(): boolean {
    const isSpent = this.layout.pass.hasSpent(this);
    if (isSpent) this.layout.limitReached.emit(LIMITS.boxTrials);
    return isSpent;
  }
}

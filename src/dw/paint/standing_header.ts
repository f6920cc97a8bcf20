// Opaque bars that are pinned across the viewport's top look the same however the page scrolls
// under them, so their pixels can stay.
import { isSameList } from "../../lout/equality.ts";
import { intersection, type Rect } from "../../lout/geometry.ts";
import { alphaOf } from "../graphics/color.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { shownRoot } from "./geometry.ts";
import { hasRadii } from "./rounded_rect.ts";
import { type Clip, type Group, Step } from "./scene.ts";
import { buildScene } from "./scene_builder.ts";

const numbersOf = ({ x, y, width, height }: Rect): number[] => [x, y, width, height];
const clipNumbers = (clip: Clip | null): number[] =>
  clip ? [clip.rect, ...clip.rounded].flatMap(numbersOf) : [];

const spans = ({ x, width }: Rect, layout: LayoutBase): boolean =>
  x <= 0 && x + width >= layout.viewport.width;

/** How far down from the viewport's top those bars leave no gap. */
function depthOf(bars: readonly Rect[]): number {
  return bars.toSorted((a, b) => a.y - b.y)
    .reduce((depth, { y, height }) => y <= depth ? Math.max(depth, y + height) : depth, 0);
}

export class StandingHeader {
  /** 0 if nothing opaque spans the top. */
  readonly height: number = 0;
  private readonly bars: Rect[] = [];
  /** What is drawn from the first bar's own background on, and where. */
  private readonly marks: unknown[] = [];
  private showsBackdrop = false;

  /** `pinned` is what `pinnedAreas` answers. */
  constructor(private readonly layout: LayoutBase, pinned: readonly Rect[]) {
    const { viewport } = layout, root = shownRoot(layout);
    const height = depthOf(pinned.filter((area) => spans(area, layout)));
    if (!root || height === 0 || height > viewport.height / 2) return;
    this.visit(buildScene(root, { x: 0, y: 0, width: viewport.width, height }), false, false);
    if (!this.showsBackdrop) this.height = Math.min(height, depthOf(this.bars));
  }

  looksLike({ height, marks }: StandingHeader): boolean {
    return height === this.height && isSameList(marks, this.marks);
  }

  private visit(group: Group, isPinned: boolean, isAltered: boolean): void {
    const { effects } = group;
    isPinned ||= group.isPinned;
    isAltered ||= effects !== null;
    if (effects && this.bars.length > 0 && !group.isEmpty) {
      const { box, shape, clip, matrix } = effects;
      this.showsBackdrop ||= box.style.backdropFilter.length > 0;
      this.marks.push(box, ...numbersOf(shape), ...clipNumbers(clip), ...matrix ?? []);
    }
    for (const part of group.parts()) {
      if (!(part instanceof Step)) this.visit(part, isPinned, isAltered);
      else {
        const bar = isPinned && !isAltered && this.barOf(part);
        if (bar) this.bars.push(bar);
        if (this.bars.length > 0) this.note(part);
      }
    }
  }

  private note({ kind, shown, item, x, y, clip }: Step): void {
    this.marks.push(kind, shown.fragment, item, x, y, ...clipNumbers(clip));
  }

  private barOf({ kind, item, shown, clip, rect }: Step): Rect | null {
    const { widget } = shown.fragment, { style } = widget;
    const isOpaque = kind === "background" && !item && !widget.drawBackground &&
      widget !== this.layout.canvasBox && style.visibility === "visible" &&
      alphaOf(style.backgroundColor) === 255 && !hasRadii(style) && !clip?.rounded.length &&
      style.backgroundClip.every((area) => area === "border-box");
    const covered = clip ? intersection(rect, clip.rect) : rect;
    return isOpaque && spans(covered, this.layout) ? covered : null;
  }
}

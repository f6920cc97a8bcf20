import type { Layout } from "../../dw/layout.ts";
import { blurredAreas, pinnedAreas, StandingHeader } from "../../dw/paint/mod.ts";
import { intersection, intersects, type Point, type Rect, translate } from "../../lout/geometry.ts";
import { DamageRegion, scaled } from "../damage.ts";
import { shrink } from "../shapes.ts";
import type { WindowFrames } from "../window_frames.ts";

type PageFrames = Pick<WindowFrames, "invalidate" | "scroll">;

/** With more of the viewport than this to repaint, moving the rest is not worth it. */
const MAX_PATCHED_SHARE = 0.8;

/** What has changed on a page since its last frame. */
export class PageDamage {
  /** On the canvas, so that it stays right whatever scrolls before the frame. */
  private readonly areas = new DamageRegion();
  private isWhole = true;
  private shownScroll: Point = { x: 0, y: 0 };
  /** Where on the canvas the last frame showed things that do not scroll with it. */
  private shownPinned: readonly Rect[] = [];
  /** As of the last frame that scrolled. */
  private shownHeader: StandingHeader | null = null;
  /** The highest row of the viewport that has changed. */
  private topChange = Infinity;

  /** `area` is in the viewport; null is all of it. */
  add(layout: Layout | null, area: Rect | null): void {
    if (area && layout) this.areas.add(translate(area, layout.scrollX, layout.scrollY));
    else this.isWhole = true;
    this.topChange = Math.min(this.topChange, area?.y ?? 0);
  }

  /**
   * Hands it to the frame being prepared, moving the pixels that scrolling lets it keep. Answers
   * whether the page has scrolled.
   */
  flush(frames: PageFrames, layout: Layout, page: Rect, zoom: number, scale: number): boolean {
    const { scrollX: x, scrollY: y, viewport } = layout;
    const { areas, isWhole, shownScroll, shownPinned } = this;
    const hasScrolled = x !== shownScroll.x || y !== shownScroll.y;
    if (!hasScrolled && !isWhole && areas.rects.length === 0) return false;
    this.isWhole = false;
    this.shownScroll = { x, y };
    const pinned = pinnedAreas(layout);
    this.shownPinned = pinned.map((area) => translate(area, x, y));
    const standing = this.standingHeight(hasScrolled ? new StandingHeader(layout, pinned) : null);
    if (hasScrolled) { for (const area of [...shownPinned, ...this.shownPinned]) areas.add(area); }
    for (const blurred of isWhole ? [] : blurredAreas(layout)) {
      const area = translate(blurred, x, y);
      if (areas.rects.some((rect) => intersects(rect, area))) areas.add(area);
    }
    const changed = areas.take({ x, y, ...viewport });
    const share = changed.reduce((sum, { width, height }) => sum + width * height, 0) /
      (viewport.width * viewport.height);
    if (isWhole || share > MAX_PATCHED_SHARE) frames.invalidate(page);
    else {
      const device = (scroll: number): number => Math.round(scroll * scale * zoom);
      const dx = device(shownScroll.x) - device(x);
      const dy = device(shownScroll.y) - device(y);
      // Less a row, which the header may cover only in part.
      const kept = Math.max(0, Math.floor(standing * scale * zoom) - 1) / scale;
      const moving = { ...page, y: page.y + kept, height: page.height - kept };
      if (dx !== 0 || dy !== 0) frames.scroll(moving, dx, dy);
      for (const area of changed) {
        const inWindow = translate(scaled(translate(area, -x, -y), zoom), page.x, page.y);
        frames.invalidate(intersection(shrink(inWindow, -1), moving));
      }
    }
    return hasScrolled;
  }

  /** How much of the viewport's top is as it was. `header` is null if the page has not scrolled. */
  private standingHeight(header: StandingHeader | null): number {
    const { shownHeader, topChange } = this;
    const isUntouched = topChange > (shownHeader?.height ?? 0);
    this.topChange = Infinity;
    if (header || !isUntouched) this.shownHeader = header;
    return shownHeader && isUntouched && header?.looksLike(shownHeader) ? header.height : 0;
  }
}

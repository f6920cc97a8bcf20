import type { Layout } from "../../dw/layout.ts";
import { blurredAreas, pinnedAreas } from "../../dw/paint/mod.ts";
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

  /** `area` is in the viewport; null is all of it. */
  add(layout: Layout | null, area: Rect | null): void {
    if (area && layout) this.areas.add(translate(area, layout.scrollX, layout.scrollY));
    else this.isWhole = true;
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
    this.shownPinned = pinnedAreas(layout).map((area) => translate(area, x, y));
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
      if (dx !== 0 || dy !== 0) frames.scroll(page, dx, dy);
      for (const area of changed) {
        const inWindow = translate(scaled(translate(area, -x, -y), zoom), page.x, page.y);
        frames.invalidate(intersection(shrink(inWindow, -1), page));
      }
    }
    return hasScrolled;
  }
}

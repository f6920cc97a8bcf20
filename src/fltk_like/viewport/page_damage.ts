import type { Layout } from "../../dw/core/layout.ts";
import { mayBlit } from "../../dw/paint/mod.ts";
import { intersection, type Point, type Rect, translate } from "../../lout/geometry.ts";
import { Damage, scaled } from "../damage.ts";
import { shrink } from "../shapes.ts";
import type { Window } from "../window.ts";

/** What has changed on a page since its last frame. */
export class PageDamage {
  /** On the canvas, so that it stays right whatever scrolls before the frame. */
  private readonly areas = new Damage();
  private isWhole = true;
  private shownScroll: Point = { x: 0, y: 0 };

  /** `area` is in the viewport; null is all of it. */
  add(layout: Layout | null, area: Rect | null): void {
    if (area && layout) this.areas.add(translate(area, layout.scrollX, layout.scrollY));
    else this.isWhole = true;
  }

  /** Hands it to the frame being prepared, moving the pixels that scrolling lets it keep. */
  flush(window: Window, layout: Layout, page: Rect, zoom: number, mayKeepPixels: boolean): boolean {
    const { scrollX: x, scrollY: y, viewport } = layout;
    const device = (scroll: number): number => Math.round(scroll * window.scale * zoom);
    const dx = device(this.shownScroll.x) - device(x);
    const dy = device(this.shownScroll.y) - device(y);
    const hasScrolled = x !== this.shownScroll.x || y !== this.shownScroll.y;
    const areas = this.areas.take({ x, y, ...viewport });
    if (this.isWhole || (hasScrolled && !(mayKeepPixels && mayBlit(layout)))) {
      window.frames.invalidate(page);
    } else {
      if (dx !== 0 || dy !== 0) window.frames.scroll(page, dx, dy);
      for (const area of areas) {
        const inWindow = translate(scaled(translate(area, -x, -y), zoom), page.x, page.y);
        window.frames.invalidate(intersection(shrink(inWindow, -1), page));
      }
    }
    this.isWhole = false;
    this.shownScroll = { x, y };
    return hasScrolled;
  }
}

import type { ScrollManner } from "../../dw/input/scrolling.ts";

/** How a viewport answers the user. The defaults are Dillo's. */
export interface ViewportOptions {
  /** Pixels for a wheel notch, an arrow key or a scrollbar's arrow. */
  readonly scrollStep: number;
  /** Pixels that stay on show after scrolling by a page. */
  readonly pageOverlap: number;
  readonly scrollbarOnLeft: boolean;
  /** Anywhere on the vertical bar, the left button pages down and the right pages up. */
  readonly scrollbarPageMode: boolean;
  readonly middleClickDrags: boolean;
  readonly showsTooltips: boolean;
  /** Whether it scrolls and copies by the usual keys itself, for a program without bindings. */
  readonly usesScrollKeys: boolean;
}

export const DEFAULT_VIEWPORT_OPTIONS: ViewportOptions = {
  scrollStep: 100,
  pageOverlap: 50,
  scrollbarOnLeft: false,
  scrollbarPageMode: false,
  middleClickDrags: true,
  showsTooltips: true,
  usesScrollKeys: true,
};

export type ScrollUnit = "line" | "page" | "end";

export const MANNERS: Record<ScrollUnit, ScrollManner> = {
  line: "step",
  page: "page",
  end: "jump",
};

/** How far one `unit` goes in something that shows `shown` pixels. */
export function scrollDistance(unit: ScrollUnit, shown: number, options: ViewportOptions): number {
  const page = Math.max(shown - options.pageOverlap, shown / 2);
  return unit === "line" ? Math.min(options.scrollStep, page) : unit === "page" ? page : 2 ** 30;
}

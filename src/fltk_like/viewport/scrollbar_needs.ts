import { letsUserScroll } from "../../dw/ui/layout_input.ts";
import type { Layout } from "../../dw/layout.ts";
import type { WritingMode } from "../../dw/style/values.ts";
import { isVertical } from "../../dw/style/writing_modes.ts";

/** Decides which scrollbars a page gets. Each takes room, and so changes the page's layout. */
export class ScrollbarNeeds {
  vertical: boolean;
  horizontal: boolean;
  /** Whether `scrollbar-gutter` asks for as much room opposite the bar that goes across the lines. */
  mirrors: "vertical" | "horizontal" | null = null;
  private changes = 0;

  /** Most pages are long, and those are the ones that are dear to lay out twice. */
  constructor(mode: WritingMode = "horizontal-tb") {
    this.horizontal = isVertical(mode);
    this.vertical = !this.horizontal;
  }

  /** Call once `decide` has answered false. */
  reset(): void {
    this.changes = 0;
  }

  /** Answers whether the bars changed. A page that would flicker between two states keeps them. */
  decide(layout: Layout): boolean {
    const { canvasArea, viewport, viewportOverflowX, viewportOverflowY } = layout;
    const gutter = layout.widget?.style.scrollbarGutter ?? "auto";
    const mainBar = isVertical(layout.writingMode) ? "horizontal" : "vertical";
    const kept = gutter === "auto" ? null : mainBar;
    const mirrors = gutter === "both-edges" ? kept : null;
    const mayDrop = this.changes < 2;
    const vertical = (!mayDrop && this.vertical) || viewportOverflowY === "scroll" ||
      kept === "vertical" ||
      (letsUserScroll(viewportOverflowY) && canvasArea.height >= viewport.height + 1);
    const horizontal = (!mayDrop && this.horizontal) || kept === "horizontal" ||
      (letsUserScroll(viewportOverflowX) && canvasArea.width >= viewport.width + 1);
    if (vertical === this.vertical && horizontal === this.horizontal && mirrors === this.mirrors) {
      return false;
    }
    this.mirrors = mirrors;
    this.vertical = vertical;
    this.horizontal = horizontal;
    this.changes++;
    return true;
  }
}

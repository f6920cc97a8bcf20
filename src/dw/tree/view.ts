import type { Rect } from "../../lout/geometry.ts";
import type { LayoutBase } from "./layout_base.ts";

/**
 * Where a Layout is shown. The view tells the layout its size (`setViewportSize`), and draws a
 * frame by calling `update` and then `draw`.
 */
export interface View {
  /** True while nobody can see it, as in a minimised window. It draws again when that ends. */
  readonly isUnseen?: boolean;
  setLayout(layout: LayoutBase | null): void;
  /** Asks for a frame soon, because something needs layout. Damage follows by `queueDraw`. */
  queueUpdate(): void;
  /** Asks for a frame soon, with `area` of the viewport repainted; null is all of it. */
  queueDraw(area: Rect | null): void;
  /** The viewport moved over the canvas by this much; `queueDraw` is not called for it. */
  scrolled(dx: number, dy: number): void;
}

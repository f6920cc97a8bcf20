import type { Rect } from "../../lout/geometry.ts";
import { Container } from "../core/container.ts";
import type { Fragment } from "../core/fragment.ts";
import { resolveSizes } from "../core/sizing.ts";
import type { Extremes, Space } from "../core/space.ts";
import { isOutOfFlow } from "../core/style_queries.ts";
import type { Widget } from "../core/widget.ts";
import type { GridAreas } from "./grid_areas.ts";
import { gridExtremes, layOutGrid } from "./grid_layout.ts";

/** A grid container. It holds block-level items and absolutely positioned widgets. */
export class Grid extends Container {
  override containingBlockFor(descendant: Widget, fragment: Fragment): Rect | null {
    const areas = fragment.detail as GridAreas;
    return isOutOfFlow(descendant.style)
      ? areas.positionedArea(descendant.style, fragment)
      : areas.sticky.get(descendant) ?? null;
  }

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    return gridExtremes(this, contentHeight);
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return layOutGrid(resolveSizes(this, space));
  }
}

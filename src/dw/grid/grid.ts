import type { Rect } from "../../lout/geometry.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import { isOutOfFlow } from "../style/queries.ts";
import { innerFlowRect } from "../style/writing_modes.ts";
import { Container } from "../tree/container.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { Extremes, Space } from "../tree/space.ts";
import { NO_SURROUNDINGS, type Surroundings } from "../tree/surroundings.ts";
import type { Widget } from "../tree/widget.ts";
import { gridExtremes, layOutGrid } from "./grid_layout.ts";

/** A grid container. It holds block-level items and absolutely positioned widgets. */
export class Grid extends Container {
  override containingBlockFor(descendant: Widget, fragment: Fragment): Rect | null {
    const { detail, inOwnMode } = fragment;
    if (detail?.kind !== "grid") return null;
    const area = isOutOfFlow(descendant.style)
      ? detail.positionedArea(descendant.style, innerFlowRect(inOwnMode, inOwnMode.flowBorder))
      : detail.sticky.get(descendant);
    return area ? fragment.toPhysical(area) : null;
  }

  protected override getExtremesImpl(
    blockSize: number | null,
    surroundings: Surroundings = NO_SURROUNDINGS,
  ): Extremes {
    const space = { blockSize, surroundings };
    return gridExtremes(this, space, this.journalFor(space));
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return layOutGrid(resolveSizes(this, space), this.journalFor(space));
  }
}

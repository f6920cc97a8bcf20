import type { Rect } from "../../lout/geometry.ts";
import { Container } from "../tree/container.ts";
import type { Fragment } from "../tree/fragment.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import type { Extremes, Space } from "../tree/space.ts";
import { isOutOfFlow } from "../style/queries.ts";
import type { Widget } from "../tree/widget.ts";
import type { GridAreas } from "./grid_areas.ts";
import { gridExtremes, layOutGrid } from "./grid_layout.ts";
import type { Inheritance } from "./grid_sizing.ts";

/** A grid container. It holds block-level items and absolutely positioned widgets. */
export class Grid extends Container {
  /** Its layouts as a subgrid in one pass, by all that they depend on. */
  private asSubgrid: { readonly pass: number; readonly fragments: Map<string, Fragment> } | null =
    null;

  /** As `sizeRequest`, in tracks of the parent's, which no Space describes. */
  sizeRequestAsSubgrid(space: Space, inherited: Inheritance): Fragment {
    const { pass } = this.layout;
    if (this.asSubgrid?.pass !== pass.number) {
      this.asSubgrid = { pass: pass.number, fragments: new Map() };
    }
    const { fragments } = this.asSubgrid;
    const key = JSON.stringify(
      [space, inherited],
      (_, value) => value instanceof Map ? [...value] : value,
    );
    let fragment = fragments.get(key);
    if (!fragment) {
      pass.checkTime();
      fragments.set(
        key,
        fragment = layOutGrid(resolveSizes(this, space), this.journalFor(key), inherited),
      );
    }
    return fragment;
  }

  override containingBlockFor(descendant: Widget, fragment: Fragment): Rect | null {
    const areas = fragment.detail as GridAreas;
    return isOutOfFlow(descendant.style)
      ? areas.positionedArea(descendant.style, fragment)
      : areas.sticky.get(descendant) ?? null;
  }

  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    return gridExtremes(this, contentHeight, this.journalFor(`extremes ${contentHeight}`));
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return layOutGrid(resolveSizes(this, space), this.journalFor(space));
  }

  protected override forgetSizes(): void {
    super.forgetSizes();
    this.asSubgrid = null;
  }
}

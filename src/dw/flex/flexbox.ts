import { Container } from "../tree/container.ts";
import type { Fragment } from "../tree/fragment.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import type { Extremes, Space } from "../tree/space.ts";
import { flexExtremes } from "./flex_extremes.ts";
import { layOutFlexbox } from "./flex_layout.ts";

/** A flex container. It holds block-level items and absolutely positioned widgets. */
export class Flexbox extends Container {
  protected override getExtremesImpl(contentHeight: number | null): Extremes {
    return flexExtremes(this, contentHeight, this.journalFor(`extremes ${contentHeight}`));
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return layOutFlexbox(resolveSizes(this, space), this.journalFor(space));
  }
}

import { Container } from "../tree/container.ts";
import type { Fragment } from "../tree/fragment.ts";
import { resolveSizes } from "../sizing/box_sizes.ts";
import type { Extremes, Space } from "../tree/space.ts";
import { NO_SURROUNDINGS, type Surroundings } from "../tree/surroundings.ts";
import { flexExtremes } from "./flex_extremes.ts";
import { layOutFlexbox } from "./flex_layout.ts";

/** A flex container. It holds block-level items and absolutely positioned widgets. */
export class Flexbox extends Container {
  protected override getExtremesImpl(
    blockSize: number | null,
    surroundings: Surroundings = NO_SURROUNDINGS,
  ): Extremes {
    const space = { blockSize, surroundings };
    return flexExtremes(this, space, this.journalFor(space));
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return layOutFlexbox(resolveSizes(this, space), this.journalFor(space));
  }
}

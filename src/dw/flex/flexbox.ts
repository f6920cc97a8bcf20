import { Container } from "../core/container.ts";
import type { Fragment } from "../core/fragment.ts";
import { FragmentBuilder } from "../core/fragment_builder.ts";
import { resolveSizes } from "../core/sizing.ts";
import { type Extremes, NO_EXTREMES, type Space } from "../core/space.ts";

export class Flexbox extends Container {
  protected override getExtremesImpl(): Extremes {
    return NO_EXTREMES;
  }

  protected override sizeRequestImpl(space: Space): Fragment {
    return new FragmentBuilder(resolveSizes(this, space)).finish(0);
  }
}

import type { Fragment } from "./fragment.ts";
import { isSameSpace, type PercentUse, type Space } from "./space.ts";

/** Flex, grid and tables ask for a child in a few spaces each; more are not worth keeping. */
export const MAX_CACHED_SIZES = 12;

/** The fragments of a widget that has been laid out in several spaces in one pass. */
export class FragmentCache {
  /** The most recently used first: losing a much-used one costs time exponential in depth. */
  private readonly fragments: Fragment[];
  /** How many of them the present pass has used. */
  private usedCount = 2;

  constructor(newer: Fragment, older: Fragment) {
    this.fragments = [newer, older];
  }

  get newest(): Fragment {
    return this.fragments[0];
  }

  startPass(): void {
    this.usedCount = 0;
  }

  find(space: Space, reader: PercentUse): Fragment | null {
    const { fragments } = this;
    for (let index = 0; index < fragments.length; index++) {
      const fragment = fragments[index];
      if (!isSameSpace(fragment.space, space, reader)) continue;
      if (index >= this.usedCount) this.usedCount++;
      for (; index > 0; index--) fragments[index] = fragments[index - 1];
      return fragments[0] = fragment;
    }
    return null;
  }

  /**
   * Drops what this pass has not used, so that old window sizes hold no memory. Answers whether
   * there was room for all the rest.
   */
  add(fragment: Fragment): boolean {
    const hasRoom = this.usedCount < MAX_CACHED_SIZES;
    if (hasRoom) this.usedCount++;
    this.fragments.unshift(fragment);
    this.fragments.length = this.usedCount;
    return hasRoom;
  }
}

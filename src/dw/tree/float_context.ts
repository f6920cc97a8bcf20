export type FloatSide = "left" | "right";
export type ClearSide = FloatSide | "both" | "none";

/** The horizontal room left between floats. */
export interface Band {
  readonly left: number;
  readonly right: number;
}

/** A float's margin box in the store's coordinates, with summaries of the floats up to it. */
interface Entry {
  readonly side: FloatSide;
  /** The edge that faces the content. */
  readonly edge: number;
  readonly top: number;
  readonly bottom: number;
  readonly lowestLeft: number;
  readonly lowestRight: number;
  /** The index of the nearest earlier float that ends lower, or -1: searches skip the rest. */
  readonly previousLower: number;
  /** The same for one on its side that reaches further in, and for one on the other side. */
  readonly previousFurther: number;
  readonly previousOpposite: number;
  /** Two hashes of all the floats so far, by which contexts are compared in constant time. */
  readonly hash: number;
  readonly secondHash: number;
}

const isFurtherIn = (side: FloatSide, edge: number, other: number): boolean =>
  side === "left" ? edge > other : edge < other;

function mix(hash: number, factor: number, lengths: readonly number[]): number {
  for (const length of lengths) {
    hash = Math.imul(hash ^ length * 64, factor);
    hash ^= hash >>> 15;
  }
  return hash;
}

/**
 * The floats of one block formatting context, seen from some box's origin. Immutable: contexts
 * share an append-only store, so adding a float and moving the origin both take constant time.
 */
export class FloatContext {
  private constructor(
    private readonly store: Entry[],
    private readonly count: number,
    private readonly originX: number,
    private readonly originY: number,
  ) {}

  static empty(): FloatContext {
    return new FloatContext([], 0, 0, 0);
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** The same floats, seen from the point (x, y). */
  seenFrom(x: number, y: number): FloatContext {
    if (x === 0 && y === 0) return this;
    return new FloatContext(this.store, this.count, this.originX + x, this.originY + y);
  }

  equals(other: FloatContext): boolean {
    const [last, otherLast] = [this.store[this.count - 1], other.store[other.count - 1]];
    return this.count === other.count && last?.hash === otherLast?.hash &&
      last?.secondHash === otherLast?.secondHash &&
      this.originX === other.originX && this.originY === other.originY;
  }

  /** The lowest margin edge of the floats on `side`; -Infinity when there are none. */
  clearance(side: ClearSide): number {
    if (this.count === 0 || side === "none") return -Infinity;
    const { lowestLeft, lowestRight } = this.store[this.count - 1];
    if (side === "both") return Math.max(lowestLeft, lowestRight) - this.originY;
    return (side === "left" ? lowestLeft : lowestRight) - this.originY;
  }

  /** What remains of `left` to `right` for something at `top` that is `height` high. */
  band(top: number, height: number, left: number, right: number): Band {
    const from = top + this.originY;
    const last = this.lastStartingAbove(from + height, height === 0);
    return {
      left: Math.max(left, this.furthestEdge("left", last, from) - this.originX),
      right: Math.min(right, this.furthestEdge("right", last, from) - this.originX),
    };
  }

  /** The next place below `top` where a float beside that band ends; Infinity if none does. */
  nextTop(top: number, height: number): number {
    const from = top + this.originY;
    let next = Infinity;
    for (let at = this.lastStartingAbove(from + height, height === 0); at >= 0;) {
      const entry = this.store[at];
      if (entry.bottom > from) next = Math.min(next, entry.bottom);
      at = entry.bottom > from ? at - 1 : entry.previousLower;
    }
    return next - this.originY;
  }

  /**
   * Where the margin box of a new float goes (CSS 2.1 §9.5.1): no higher than `top`, in a
   * containing block that runs from `left` to `right`.
   */
  findPlace(
    side: FloatSide,
    clear: ClearSide,
    width: number,
    top: number,
    left: number,
    right: number,
  ): { x: number; y: number } {
    const lastTop = this.count ? this.store[this.count - 1].top - this.originY : -Infinity;
    for (let y = Math.max(top, lastTop, this.clearance(clear));; y = this.nextTop(y, 0)) {
      const band = this.band(y, 0, left, right);
      if (band.right - band.left >= width || (band.left === left && band.right === right)) {
        return { x: side === "left" ? band.left : band.right - width, y };
      }
    }
  }

  /** This context and one more float, given by its margin box. */
  with(side: FloatSide, x: number, y: number, width: number, height: number): FloatContext {
    const edge = (side === "left" ? x + width : x) + this.originX;
    return this.append(side, edge, y + this.originY, y + Math.max(0, height) + this.originY);
  }

  /** This context and the floats of `inner`, whose origin is at (x, y). */
  merge(inner: FloatContext, x: number, y: number): FloatContext {
    const dx = x + this.originX - inner.originX;
    const dy = y + this.originY - inner.originY;
    return inner.store.slice(0, inner.count).reduce<FloatContext>(
      (all, { side, edge, top, bottom }) => all.append(side, edge + dx, top + dy, bottom + dy),
      this,
    );
  }

  private append(side: FloatSide, edge: number, top: number, bottom: number): FloatContext {
    const last: Entry | undefined = this.store[this.count - 1];
    if (last && top < last.top) top = last.top;
    const known: Entry | undefined = this.store[this.count];
    // Meeting the same float again, after a cached fragment, needs no copy of the store.
    if (
      known?.side === side && known.edge === edge && known.top === top && known.bottom === bottom
    ) {
      return new FloatContext(this.store, this.count + 1, this.originX, this.originY);
    }
    const store = known ? this.store.slice(0, this.count) : this.store;
    let previousLower = this.count - 1;
    while (previousLower >= 0 && store[previousLower].bottom <= bottom) {
      previousLower = store[previousLower].previousLower;
    }
    const followsSameSide = last?.side === side;
    const previousOpposite = followsSameSide ? last.previousOpposite : this.count - 1;
    let previousFurther = followsSameSide ? this.count - 1 : last?.previousOpposite ?? -1;
    while (previousFurther >= 0 && !isFurtherIn(side, store[previousFurther].edge, edge)) {
      previousFurther = store[previousFurther].previousFurther;
    }
    const lowestLeft = Math.max(
      last?.lowestLeft ?? -Infinity,
      side === "left" ? bottom : -Infinity,
    );
    const lowestRight = Math.max(
      last?.lowestRight ?? -Infinity,
      side === "left" ? -Infinity : bottom,
    );
    const lengths = [side === "left" ? 1 : 2, edge, top, bottom];
    const hash = mix(last?.hash ?? 1, 0x2c1b3c6d, lengths);
    const secondHash = mix(last?.secondHash ?? 2, 0x297a2d39, lengths);
    store.push({
      side,
      edge,
      top,
      bottom,
      lowestLeft,
      lowestRight,
      previousLower,
      previousFurther,
      previousOpposite,
      hash,
      secondHash,
    });
    return new FloatContext(store, this.count + 1, this.originX, this.originY);
  }

  /** The innermost edge of the floats on `side`, up to index `last`, that end below `y`. */
  private furthestEdge(side: FloatSide, last: number, y: number): number {
    let edge = side === "left" ? -Infinity : Infinity;
    for (let at = last; at >= 0;) {
      const entry = this.store[at];
      if (entry.bottom <= y) at = entry.previousLower;
      else if (entry.side !== side) at = entry.previousOpposite;
      else {
        if (isFurtherIn(side, entry.edge, edge)) edge = entry.edge;
        at = entry.previousFurther;
      }
    }
    return edge;
  }

  /** Tops never decrease (rule 5), so a binary search finds it. */
  private lastStartingAbove(y: number, orAt: boolean): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      const { top } = this.store[middle];
      if (top < y || (orAt && top === y)) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

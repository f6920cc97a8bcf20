export type FloatSide = "left" | "right";
export type ClearSide = FloatSide | "both" | "none";

/** The room on a line that is left between floats. */
export interface Band {
  readonly lineLeft: number;
  readonly lineRight: number;
}

/** A float's margin box in the store's coordinates, with summaries of the floats up to it. */
interface Entry {
  readonly side: FloatSide;
  /** The edge that faces the content. */
  readonly edge: number;
  readonly blockStart: number;
  readonly blockEnd: number;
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
    private readonly inlineOrigin: number,
    private readonly blockOrigin: number,
  ) {}

  static empty(): FloatContext {
    return new FloatContext([], 0, 0, 0);
  }

  get isEmpty(): boolean {
    return this.count === 0;
  }

  /** The same floats, seen from that point. */
  seenFrom(inlineOffset: number, blockOffset: number): FloatContext {
    if (inlineOffset === 0 && blockOffset === 0) return this;
    return new FloatContext(
      this.store,
      this.count,
      this.inlineOrigin + inlineOffset,
      this.blockOrigin + blockOffset,
    );
  }

  equals(other: FloatContext): boolean {
    const [last, otherLast] = [this.store[this.count - 1], other.store[other.count - 1]];
    return this.count === other.count && last?.hash === otherLast?.hash &&
      last?.secondHash === otherLast?.secondHash &&
      this.inlineOrigin === other.inlineOrigin && this.blockOrigin === other.blockOrigin;
  }

  /** The lowest margin edge of the floats on `side`; -Infinity when there are none. */
  clearance(side: ClearSide): number {
    if (this.count === 0 || side === "none") return -Infinity;
    const { lowestLeft, lowestRight } = this.store[this.count - 1];
    if (side === "both") return Math.max(lowestLeft, lowestRight) - this.blockOrigin;
    return (side === "left" ? lowestLeft : lowestRight) - this.blockOrigin;
  }

  /** What remains of `lineLeft` to `lineRight`, over `blockSize` from `blockStart` on. */
  band(blockStart: number, blockSize: number, lineLeft: number, lineRight: number): Band {
    const from = blockStart + this.blockOrigin;
    const last = this.lastStartingAbove(from + blockSize, blockSize === 0);
    return {
      lineLeft: Math.max(lineLeft, this.furthestEdge("left", last, from) - this.inlineOrigin),
      lineRight: Math.min(lineRight, this.furthestEdge("right", last, from) - this.inlineOrigin),
    };
  }

  /** The next place below `blockStart` where a float beside that band ends; Infinity if none does. */
  nextBlockStart(blockStart: number, blockSize: number): number {
    const from = blockStart + this.blockOrigin;
    let next = Infinity;
    for (let at = this.lastStartingAbove(from + blockSize, blockSize === 0); at >= 0;) {
      const entry = this.store[at];
      if (entry.blockEnd > from) next = Math.min(next, entry.blockEnd);
      at = entry.blockEnd > from ? at - 1 : entry.previousLower;
    }
    return next - this.blockOrigin;
  }

  /**
   * Where the margin box of a new float goes (CSS 2.1 §9.5.1): no higher than `blockStart`, in a
   * containing block that runs from `lineLeft` to `lineRight`.
   */
  findPlace(
    side: FloatSide,
    clear: ClearSide,
    inlineSize: number,
    blockStart: number,
    lineLeft: number,
    lineRight: number,
  ): { inlineOffset: number; blockOffset: number } {
    const lastBlockStart = this.count
      ? this.store[this.count - 1].blockStart - this.blockOrigin
      : -Infinity;
    for (
      let blockOffset = Math.max(blockStart, lastBlockStart, this.clearance(clear));;
      blockOffset = this.nextBlockStart(blockOffset, 0)
    ) {
      const band = this.band(blockOffset, 0, lineLeft, lineRight);
      if (
        band.lineRight - band.lineLeft >= inlineSize ||
        (band.lineLeft === lineLeft && band.lineRight === lineRight)
      ) {
        return {
          inlineOffset: side === "left" ? band.lineLeft : band.lineRight - inlineSize,
          blockOffset,
        };
      }
    }
  }

  /** This context and one more float, given by its margin box. */
  with(
    side: FloatSide,
    inlineOffset: number,
    blockOffset: number,
    inlineSize: number,
    blockSize: number,
  ): FloatContext {
    const edge = (side === "left" ? inlineOffset + inlineSize : inlineOffset) + this.inlineOrigin;
    return this.append(
      side,
      edge,
      blockOffset + this.blockOrigin,
      blockOffset + Math.max(0, blockSize) + this.blockOrigin,
    );
  }

  /** This context and the floats of `inner`, whose origin is at that point. */
  merge(inner: FloatContext, inlineOffset: number, blockOffset: number): FloatContext {
    const inlineShift = inlineOffset + this.inlineOrigin - inner.inlineOrigin;
    const blockShift = blockOffset + this.blockOrigin - inner.blockOrigin;
    return inner.store.slice(0, inner.count).reduce<FloatContext>(
      (all, { side, edge, blockStart, blockEnd }) =>
        all.append(side, edge + inlineShift, blockStart + blockShift, blockEnd + blockShift),
      this,
    );
  }

  private append(
    side: FloatSide,
    edge: number,
    blockStart: number,
    blockEnd: number,
  ): FloatContext {
    const last: Entry | undefined = this.store[this.count - 1];
    if (last && blockStart < last.blockStart) blockStart = last.blockStart;
    const known: Entry | undefined = this.store[this.count];
    // Meeting the same float again, after a cached fragment, needs no copy of the store.
    if (
      known?.side === side && known.edge === edge && known.blockStart === blockStart &&
      known.blockEnd === blockEnd
    ) {
      return new FloatContext(this.store, this.count + 1, this.inlineOrigin, this.blockOrigin);
    }
    const store = known ? this.store.slice(0, this.count) : this.store;
    let previousLower = this.count - 1;
    while (previousLower >= 0 && store[previousLower].blockEnd <= blockEnd) {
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
      side === "left" ? blockEnd : -Infinity,
    );
    const lowestRight = Math.max(
      last?.lowestRight ?? -Infinity,
      side === "left" ? -Infinity : blockEnd,
    );
    const lengths = [side === "left" ? 1 : 2, edge, blockStart, blockEnd];
    const hash = mix(last?.hash ?? 1, 0x2c1b3c6d, lengths);
    const secondHash = mix(last?.secondHash ?? 2, 0x297a2d39, lengths);
    store.push({
      side,
      edge,
      blockStart,
      blockEnd,
      lowestLeft,
      lowestRight,
      previousLower,
      previousFurther,
      previousOpposite,
      hash,
      secondHash,
    });
    return new FloatContext(store, this.count + 1, this.inlineOrigin, this.blockOrigin);
  }

  /** The innermost edge of the floats on `side`, up to index `last`, that end below `blockOffset`. */
  private furthestEdge(side: FloatSide, last: number, blockOffset: number): number {
    let edge = side === "left" ? -Infinity : Infinity;
    for (let at = last; at >= 0;) {
      const entry = this.store[at];
      if (entry.blockEnd <= blockOffset) at = entry.previousLower;
      else if (entry.side !== side) at = entry.previousOpposite;
      else {
        if (isFurtherIn(side, entry.edge, edge)) edge = entry.edge;
        at = entry.previousFurther;
      }
    }
    return edge;
  }

  /** Tops never decrease (rule 5), so a binary search finds it. */
  private lastStartingAbove(blockOffset: number, orAt: boolean): number {
    let low = 0;
    for (let high = this.count; low < high;) {
      const middle = (low + high) >> 1;
      const { blockStart } = this.store[middle];
      if (blockStart < blockOffset || (orAt && blockStart === blockOffset)) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

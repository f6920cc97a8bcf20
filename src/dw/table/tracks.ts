/** Where the columns or the rows of a table lie along their axis, from the first one's start. */
export class Tracks {
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** From the first track's start to the last one's end. */
  readonly extent: number;

  /** A null size is a collapsed track, which takes no spacing either. */
  constructor(private readonly sizes: readonly (number | null)[], spacing: number) {
    let position = 0;
    let gap = 0;
    for (const size of sizes) {
      if (size !== null) {
        position += gap;
        gap = spacing;
      }
      this.starts.push(position);
      this.ends.push(position += size ?? 0);
    }
    this.extent = position;
  }

  get count(): number {
    return this.sizes.length;
  }

  isCollapsed(index: number): boolean {
    return this.sizes[index] === null;
  }

  /** The start of the first track from `first` up to `end` that is not collapsed. */
  start(first: number, end: number = first + 1): number {
    for (let index = first; index < Math.min(end, this.count); index++) {
      if (!this.isCollapsed(index)) return this.starts[index];
    }
    return first < this.count ? this.starts[first] : this.extent;
  }

  /** The size of the tracks from `first` up to `end`, with the spacing between them. */
  size(first: number, end: number = first + 1): number {
    const last = Math.min(end, this.count) - 1;
    return last < first ? 0 : this.ends[last] - this.start(first, end);
  }
}

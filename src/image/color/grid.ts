/** Three numbers at each node of a grid in three or four dimensions. The last varies fastest. */
export class Grid {
  private readonly strides: number[];
  /** The axes, by how far along its cell the point lies: the furthest first. */
  private readonly order: Int32Array;
  private readonly fractions: Float64Array;

  constructor(readonly sizes: readonly number[], readonly nodes: Float32Array) {
    this.strides = sizes.map((_, axis) => sizes.slice(axis + 1).reduce((a, b) => a * b, 3));
    this.order = new Int32Array(sizes.length);
    this.fractions = new Float64Array(sizes.length + 1);
  }

  /** Interpolates within the simplex that holds `point`, whose coordinates are from 0 to 1. */
  sample(point: ArrayLike<number>, result: Float64Array | number[]): void {
    const { sizes, nodes, strides, order, fractions } = this;
    let at = 0;
    for (let axis = 0; axis < sizes.length; axis++) {
      const place = point[axis] * (sizes[axis] - 1);
      const cell = Math.min(place | 0, sizes[axis] - 2);
      at += cell * strides[axis];
      let rank = axis;
      for (; rank > 0 && fractions[rank - 1] < place - cell; rank--) {
        fractions[rank] = fractions[rank - 1];
        order[rank] = order[rank - 1];
      }
      fractions[rank] = place - cell;
      order[rank] = axis;
    }
    let first = 0, second = 0, third = 0;
    for (let rank = 0, previous = 1; rank <= sizes.length; previous = fractions[rank++]) {
      if (rank > 0) at += strides[order[rank - 1]];
      const weight = previous - fractions[rank];
      first += weight * nodes[at];
      second += weight * nodes[at + 1];
      third += weight * nodes[at + 2];
    }
    result[0] = first;
    result[1] = second;
    result[2] = third;
  }
}

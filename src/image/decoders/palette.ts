/** Fills `row` from indexes of `depth` bits, packed from each byte's high end. */
export function unpackIndexes(
  indexes: Uint8Array,
  depth: number,
  palette: Int32Array,
  row: Int32Array,
): void {
  const mask = (1 << depth) - 1;
  for (let x = 0, bit = 0; x < row.length; x++, bit += depth) {
    row[x] = palette[indexes[bit >> 3] >> 8 - depth - (bit & 7) & mask];
  }
}

/** How many indexes from 0 up to `length` pass `test`, when all that pass come before the rest. */
export function countWhile(length: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

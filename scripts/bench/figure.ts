export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The most that the value should be. */
  readonly target?: number;
  readonly note?: string;
}

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export async function repeat<T>(
  times: number,
  run: (turn: number) => T | Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for (let turn = 0; turn < times; turn++) results.push(await run(turn));
  return results;
}

export const sleep = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

/** Work that yields wherever it may pause. Whoever runs it watches the clock. */
export type Steps<Result = void> = Generator<void, Result, void>;

/** Does all the steps at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** In units of a few microseconds, such as one compound selector. */
const WORK_PER_STEP = 500;

/** Groups small pieces of work into steps. */
export class Pace {
  #work = 0;

  /** Counts `work`, and answers whether to yield. */
  isDue(work = 1): boolean {
    if ((this.#work += work) < WORK_PER_STEP) return false;
    this.#work = 0;
    return true;
  }
}

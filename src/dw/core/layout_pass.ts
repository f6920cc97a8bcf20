/** Thrown through the widget tree when time is up. Finished subtrees stay in their caches. */
export class LayoutInterrupted extends Error {}

const INTERRUPTED = new LayoutInterrupted();
const STEPS_PER_CLOCK_READING = 32;

/** One attempt to bring a page's layout up to date, which may be spread over several slices. */
export class LayoutPass {
  number = 1;
  /** How many layouts and measurements missed their cache: a measure of work for tests. */
  steps = 0;
  deadline = Infinity;

  /** Called before each piece of uncached work. Widgets must be consistent when they call it. */
  checkTime(): void {
    if (++this.steps % STEPS_PER_CLOCK_READING !== 0 || this.deadline === Infinity) return;
    if (performance.now() > this.deadline) throw INTERRUPTED;
  }
}

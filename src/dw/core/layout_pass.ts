import { LIMITS } from "../../lout/limits.ts";

/** Thrown through the widget tree when time is up. Finished subtrees stay in their caches. */
export class LayoutInterrupted extends Error {}

/** Not made at once: for an error at the top level, V8 would parse the whole bundle again. */
let interruption: LayoutInterrupted | undefined;
const STEPS_PER_CLOCK_READING = 32;

/** One attempt to bring a page's layout up to date, which may be spread over several slices. */
export class LayoutPass {
  number = 1;
  /** How many layouts and measurements missed their cache: a measure of work for tests. */
  steps = 0;
  private deadline = Infinity;
  private slices = 0;
  private stepsToNextReading = 0;
  /** How often each widget's cache has overflowed. Nested, such widgets take exponential time. */
  private readonly overflows = new Map<object, number>();

  /** Each slice may do a little more than the last, so a pass ends even if its caches overflow. */
  startSlice(deadline: number): void {
    this.deadline = deadline;
    this.stepsToNextReading = STEPS_PER_CLOCK_READING + this.slices++;
  }

  endSlice(): void {
    this.deadline = Infinity;
  }

  finish(): void {
    this.number++;
    this.slices = 0;
  }

  /** The page or its viewport has changed, so new sizes are no sign of trouble. */
  forgetOverflows(): void {
    if (this.overflows.size > 0) this.overflows.clear();
  }

  noteOverflow(widget: object): void {
    this.overflows.set(widget, (this.overflows.get(widget) ?? 0) + 1);
  }

  /** Whether `widget` must make do with the results that it has. */
  hasSpent(widget: object): boolean {
    return this.overflows.size > 0 && (this.overflows.get(widget) ?? 0) >= LIMITS.boxTrials.value;
  }

  /** Called before each piece of uncached work. Widgets must be consistent when they call it. */
  checkTime(): void {
    this.steps++;
    this.allowPause();
  }

  /** The same for work that is not a layout or a measurement, but whose results are kept too. */
  allowPause(): void {
    if (this.deadline === Infinity || --this.stepsToNextReading > 0) return;
    this.stepsToNextReading = STEPS_PER_CLOCK_READING;
    if (performance.now() > this.deadline) throw interruption ??= new LayoutInterrupted();
  }
}

import type { LayoutPass } from "./layout_pass.ts";

const UNFINISHED = Symbol("unfinished");

/**
 * Lets the layout of a widget with many children go on where it was interrupted. The same code runs
 * again, and the steps that it has finished give their results at once. So all that is costly, or
 * changes something, belongs in a step; and a step must be safe to repeat up to any call to a child.
 */
export interface Journal {
  step<T>(work: () => T): T;
  /** A step for each item. */
  map<Item, T>(items: readonly Item[], work: (item: Item, index: number) => T): T[];
}

/** For work that is short, or cannot be interrupted. */
export const NO_JOURNAL: Journal = {
  step: (work) => work(),
  map: (items, work) => items.map(work),
};

export class KeptJournal implements Journal {
  /** In the order in which the steps began. A finished step's inner ones are dropped. */
  private readonly results: unknown[] = [];
  private next = 0;

  constructor(private readonly pass: LayoutPass) {}

  /** Before each run of the code. */
  rewind(): this {
    this.next = 0;
    return this;
  }

  step<T>(work: () => T): T {
    const { results } = this;
    const at = this.next++;
    if (at === results.length) results.push(UNFINISHED);
    if (results[at] === UNFINISHED) {
      results[at] = work();
      results.length = this.next = at + 1;
      this.pass.spend(Infinity);
      this.pass.allowPause();
    }
    return results[at] as T;
  }

  map<Item, T>(items: readonly Item[], work: (item: Item, index: number) => T): T[] {
    return this.step(() => {
      const done = this.step((): T[] => []);
      const { next } = this;
      while (done.length < items.length) {
        done.push(work(items[done.length], done.length));
        if (this.next > next) this.results.length = this.next = next;
        this.pass.allowPause();
      }
      return done;
    });
  }
}

import type { MemoryBudget } from "../lout/memory_budget.ts";

/** The share of a page's budget that files may fill before they are let go. */
const SHARE = 1 / 4;
/** Files arrive faster than they are decoded, so only this many are fetched again at a time. */
const MAX_FETCHES = 4;

interface Spare {
  letGo(): void;
}

/** Counts the image files of one page, and lets go of those that can be fetched again. */
export class FileShelf {
  /** The whole files that nobody is using, least recently used first. */
  readonly spare = new Set<Spare>();
  private total = 0;
  private fetches = 0;
  private readonly waiting: (() => void)[] = [];
  private controller = new AbortController();

  constructor(private readonly budget: MemoryBudget) {}

  /** For a fetch that starts now. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  hasRoomFor(bytes: number): boolean {
    return this.total + bytes <= this.budget.size * SHARE && bytes <= this.budget.room;
  }

  /** Only the budget refuses: what is needed now may go past the share. */
  take(bytes: number): boolean {
    if (!this.budget.take(bytes)) return false;
    this.total += bytes;
    return true;
  }

  release(bytes: number): void {
    this.total -= bytes;
    this.budget.release(bytes);
  }

  evict(isNeeded: () => boolean): void {
    for (const file of this.spare) {
      if (!isNeeded()) return;
      file.letGo();
    }
  }

  /** Runs `work`, which fetches a file and uses it, when few others are under way. */
  async inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.fetches < MAX_FETCHES) this.fetches++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.fetches--;
    }
  }

  abortFetches(): void {
    const { controller } = this;
    this.controller = new AbortController();
    controller.abort();
  }
}

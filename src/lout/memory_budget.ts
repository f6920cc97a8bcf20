import { LIMITS } from "./limits.ts";
import { Signal } from "./signal.ts";

/**
 * The memory of one page with its frames and images. Its parts charge what they estimate that they
 * hold, since the heap cannot say which page an object belongs to.
 */
export class MemoryBudget {
  /** Something was refused. */
  readonly exhausted = new Signal();
  /** That many bytes do not fit. Whoever holds memory that can be had again releases it now. */
  readonly wanted = new Signal<[bytes: number]>();
  /** Something was charged. */
  readonly grew = new Signal();
  used = 0;

  constructor(readonly size: number = LIMITS.pageMemory.value) {}

  get room(): number {
    return Math.max(0, this.size - this.used);
  }

  /** Charges `bytes` if they fit, and answers whether they did. */
  take(bytes: number): boolean {
    if (bytes > this.room) this.wanted.emit(bytes);
    if (bytes > this.room) {
      this.exhausted.emit();
      return false;
    }
    this.used += bytes;
    this.grew.emit();
    return true;
  }

  release(bytes: number): void {
    this.used -= bytes;
  }
}

/** What one owner has taken from a budget, and gives back all at once. */
export class MemoryAccount {
  private taken = 0;
  private isClosed = false;

  constructor(readonly budget: MemoryBudget) {}

  take(bytes: number): boolean {
    if (this.isClosed) return true;
    const fits = this.budget.take(bytes);
    if (fits) this.taken += bytes;
    return fits;
  }

  release(bytes: number): void {
    bytes = Math.min(bytes, this.taken);
    this.taken -= bytes;
    this.budget.release(bytes);
  }

  /** The owner is on its way out, and what it still takes is not counted. */
  close(): void {
    this.release(this.taken);
    this.isClosed = true;
  }
}

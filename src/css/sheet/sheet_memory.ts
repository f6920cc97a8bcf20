import type { MemoryBudget } from "../../lout/memory_budget.ts";

export type SheetBudget = Pick<MemoryBudget, "take" | "release">;

/** Bytes of heap, measured on real and on extreme sheets. Each includes its share of the index. */
export const Cost = {
  character: 2,
  rule: 400,
  waitingRule: 8,
  preludeToken: 160,
  /** Due when the block is first needed. */
  declarationToken: 180,
  /** The same, for a block that is not tokenized at once. */
  declarationCharacter: 40,
  /** All of those, for each character of a sheet of short rules. */
  usualCharacter: 22,
} as const;

/** What one sheet has of its page's budget. A sheet that pages share has no budget. */
export class SheetMemory {
  #taken = 0;
  used = 0;
  isRefused = false;

  constructor(private readonly budget?: SheetBudget) {}

  /** To be called before `bytes` are allocated. One refusal is final. */
  charge(bytes: number): boolean {
    return this.hold(this.used += bytes);
  }

  /** Has at least `total` bytes in hand, out of which later charges are paid. */
  hold(total: number): boolean {
    if (this.budget && !this.isRefused && total > this.#taken) {
      if (this.budget.take(total - this.#taken)) this.#taken = total;
      else this.isRefused = true;
    }
    return !this.isRefused;
  }

  releaseAbove(total: number): void {
    if (total >= this.#taken) return;
    this.budget?.release(this.#taken - total);
    this.#taken = total;
  }
}

import type { MemoryAccount } from "../../lout/memory_budget.ts";
import type { Fragment } from "./fragment.ts";

/** Measured: a line's record, its text fragment and its share of the items. */
const BYTES_PER_LINE = 400;
/** These are not charged, so that a page whose elements have spent its budget shows its start. */
const FREE_LINES = 2000;

/** Holds the memory for one layout's lines of text in bounds. `inline/folding.ts` says how. */
export class LineStore {
  /** How many lines are made before paragraphs fold, and how many stay unfolded for a while. */
  allowance = 20_000;
  /** Where the lines that cannot fold are charged. */
  account: MemoryAccount | null = null;
  /** The account has refused, and the rest of this pass leaves its paragraphs empty. */
  isSpent = false;
  private made = 0;
  private keptInPass = 0;
  private covered = FREE_LINES;
  /** By folded fragment, the least recently used first. */
  private readonly recent = new Map<Fragment, Fragment>();
  private recentSize = 0;

  /** Counts lines that could fold, and answers whether they should. */
  wantsFolding(count: number): boolean {
    const room = this.account?.budget.room ?? Infinity;
    return (this.made += count) >= this.allowance || room < this.allowance * BYTES_PER_LINE;
  }

  /** A pass replaces the lines of earlier ones, so the pass that kept the most is what is charged. */
  keep(count: number): void {
    const more = (this.keptInPass += count) - this.covered;
    if (more <= 0 || !this.account) return;
    if (this.account.take(more * BYTES_PER_LINE)) this.covered += more;
    else this.isSpent = true;
  }

  finishPass(): void {
    this.keptInPass = 0;
    this.isSpent = false;
  }

  /** The whole layout of a folded fragment, from `layOut` unless it was wanted lately. */
  unfolded(folded: Fragment, layOut: () => Fragment): Fragment {
    const { recent } = this;
    const whole = recent.get(folded) ?? layOut();
    if (!recent.delete(folded)) this.recentSize += whole.children.length;
    recent.set(folded, whole);
    for (const [oldest, { children }] of recent) {
      // The newest few may all be in view, whatever their size.
      if (this.recentSize <= this.allowance || recent.size <= 4) break;
      recent.delete(oldest);
      this.recentSize -= children.length;
    }
    return whole;
  }
}

// A site's next page mostly links the sheets that the one on show has parsed already.
import type { SheetBudget, StyleSheet } from "../../css/mod.ts";

/** Nothing is kept for its own sake: an entry lasts while some page holds it. */
const entries = new Map<string, WeakRef<SharedSheet>>();
const forgetting = new FinalizationRegistry<string>((key) => {
  if (!entries.get(key)?.deref()) entries.delete(key);
});

/** A sheet goes on being parsed as its rules are needed, and every page that has it pays for that. */
export class SharedSheet implements SheetBudget {
  sheet: StyleSheet | null = null;
  private readonly holders = new Set<SheetBudget>();
  private taken = 0;
  private isCutShort = false;

  constructor(private readonly text: string, first: SheetBudget) {
    this.holders.add(first);
  }

  /** Null unless a sheet of that very text is at hand, and `holder` can pay for it. */
  static adopt(key: string, text: string, holder: SheetBudget): SharedSheet | null {
    const known = entries.get(key)?.deref();
    if (!known || known.isCutShort || known.text !== text) return null;
    if (!known.holders.has(holder) && !holder.take(known.taken)) return null;
    known.holders.add(holder);
    return known;
  }

  /** What it imports depends on the page, so such a sheet is not offered. */
  offer(key: string, sheet: StyleSheet): void {
    this.sheet = sheet;
    if (sheet.hasImports) return;
    entries.set(key, new WeakRef(this));
    forgetting.register(this, key);
  }

  leave(holder: SheetBudget): void {
    this.holders.delete(holder);
  }

  take(bytes: number): boolean {
    const paid = [...this.holders].filter((holder) => holder.take(bytes));
    if (paid.length > 0 && paid.length === this.holders.size) this.taken += bytes;
    else {
      for (const holder of paid) holder.release(bytes);
      this.isCutShort = true;
    }
    return !this.isCutShort;
  }

  release(bytes: number): void {
    this.taken -= bytes;
    for (const holder of this.holders) holder.release(bytes);
  }
}

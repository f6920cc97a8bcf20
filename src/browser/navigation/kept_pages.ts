import { LIMITS } from "../../lout/limits.ts";
import type { Visit } from "./history.ts";

/** The pages, of all tabs, that stay laid out so that Back is instant. The oldest go first. */
export class KeptPages {
  private readonly sizes = new Map<Visit, number>();

  get count(): number {
    return this.sizes.size;
  }

  keep(visit: Visit, bytes: number): void {
    this.sizes.delete(visit);
    this.sizes.set(visit, bytes);
    let total = this.sizes.values().reduce((sum, size) => sum + size, 0);
    for (const [oldest, size] of this.sizes) {
      const fits = this.count <= LIMITS.keptPages.value && total <= LIMITS.keptPageBytes.value;
      if (fits || oldest === visit) break;
      total -= size;
      this.drop(oldest);
    }
  }

  /** The page is on show again. */
  take(visit: Visit): void {
    this.sizes.delete(visit);
  }

  drop(visit: Visit): void {
    this.sizes.delete(visit);
    visit.page?.dispose();
    visit.page = null;
  }

  /** False if there is none. */
  dropOldest(): boolean {
    const [oldest] = this.sizes.keys();
    if (oldest) this.drop(oldest);
    return oldest !== undefined;
  }
}

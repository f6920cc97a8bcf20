import { LIMITS } from "../../lout/limits.ts";

export interface TitledAddress {
  readonly url: string;
  readonly title: string;
}

export interface VisitedAddress extends TitledAddress {
  /** Of the latest visit, as `Date.now` gives it. */
  readonly time: number;
  /** Grows with each visit, and a late one counts more than an early one. See `withUse`. */
  readonly use: number;
}

/** The history that outlasts the run. */
export interface StoredVisits {
  has(url: string, fragment: string): boolean;
  /** `isUse` is false for what the user did not go to: a redirect, a reload, a new title. */
  note(url: URL, title: string, isUse: boolean): void;
  /** The most used of those that hold every word. A later search cuts an earlier one short. */
  mostUsed(words: readonly string[]): Promise<VisitedAddress[]>;
}

const HALF_LIFE_MS = 30 * 86_400_000;

/**
 * `use` after one more visit. It is the logarithm of a sum in which a visit weighs twice as much as
 * one a half-life earlier, so that the order is always right and no old figure needs to be aged.
 */
export function withUse(use: number, time: number): number {
  const added = time / HALF_LIFE_MS;
  return Math.max(use, added) + Math.log2(1 + 2 ** -Math.abs(use - added));
}

/** The `use` of an address that was only passed through: a sixteenth of a visit. */
export const leastUse = (time: number): number => time / HALF_LIFE_MS - 4;

/** The addresses seen in this run, for link colours and completion. */
export class Visited {
  /** Null unless the user has chosen to remember. */
  stored: StoredVisits | null = null;
  /** Grows with each change, so that a page can tell whether its links are out of date. */
  version = 0;
  private readonly byUrl = new Map<string, VisitedAddress>();
  /** How many of them have a fragment, by the address before it. */
  private readonly fragmentCounts = new Map<string, number>();

  /** `fragment` has its "#". Apart, the many links of an index are answered without joining them. */
  has(url: string, fragment = ""): boolean {
    return ((fragment === "" || this.fragmentCounts.has(url)) && this.byUrl.has(url + fragment)) ||
      (this.stored?.has(url, fragment) ?? false);
  }

  add(address: URL, title: string = this.byUrl.get(address.href)?.title ?? ""): void {
    const [url, time] = [address.href, Date.now()];
    const use = this.byUrl.get(url)?.use ?? leastUse(time);
    if (!this.byUrl.delete(url)) {
      this.version++;
      this.countFragment(url, 1);
    }
    this.byUrl.set(url, { url, title, time, use });
    this.stored?.note(address, title, false);
    if (this.byUrl.size > LIMITS.visitedPages.value) this.remove(this.byUrl.keys().next().value!);
  }

  /** The user went there. Nothing is noted of an address that was not added. */
  countUse(address: URL): void {
    const known = this.byUrl.get(address.href);
    if (!known) return;
    this.byUrl.set(known.url, { ...known, use: withUse(known.use, Date.now()) });
    this.stored?.note(address, known.title, true);
  }

  /** From this run's addresses only. */
  remove(url: string): void {
    this.version++;
    if (this.byUrl.delete(url)) this.countFragment(url, -1);
  }

  /** Those of this run, the latest first. */
  get addresses(): VisitedAddress[] {
    return [...this.byUrl.values()].reverse();
  }

  private countFragment(href: string, change: 1 | -1): void {
    const [url] = href.split("#", 1);
    if (url === href) return;
    const count = (this.fragmentCounts.get(url) ?? 0) + change;
    if (count > 0) this.fragmentCounts.set(url, count);
    else this.fragmentCounts.delete(url);
  }
}

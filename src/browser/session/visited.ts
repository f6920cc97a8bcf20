import { LIMITS } from "../../lout/limits.ts";

export interface TitledAddress {
  readonly url: string;
  readonly title: string;
}

/** The addresses seen in this run, for link colours and completion. Never written to disk. */
export class Visited {
  private readonly titles = new Map<string, string>();
  /** How many of them have a fragment, by the address before it. */
  private readonly fragmentCounts = new Map<string, number>();
  /** Grows with each new address, so that a page can tell whether its links are out of date. */
  version = 0;

  /** `fragment` has its "#". Apart, the many links of an index are answered without joining them. */
  has(url: string, fragment = ""): boolean {
    return (fragment === "" || this.fragmentCounts.has(url)) && this.titles.has(url + fragment);
  }

  add({ href }: URL, title = this.titles.get(href) ?? ""): void {
    if (!this.titles.delete(href)) {
      this.version++;
      this.countFragment(href, 1);
    }
    this.titles.set(href, title);
    if (this.titles.size <= LIMITS.visitedPages.value) return;
    const [oldest] = this.titles.keys();
    this.titles.delete(oldest);
    this.countFragment(oldest, -1);
  }

  /** The latest first. */
  get addresses(): TitledAddress[] {
    return [...this.titles].map(([url, title]) => ({ url, title })).reverse();
  }

  private countFragment(href: string, change: 1 | -1): void {
    const [url] = href.split("#", 1);
    if (url === href) return;
    const count = (this.fragmentCounts.get(url) ?? 0) + change;
    if (count > 0) this.fragmentCounts.set(url, count);
    else this.fragmentCounts.delete(url);
  }
}

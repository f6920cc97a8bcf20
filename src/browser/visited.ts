import { LIMITS } from "../lout/limits.ts";

export interface Place {
  readonly url: string;
  readonly title: string;
}

/** The addresses seen in this run, for link colours and completion. Never written to disk. */
export class Visited {
  private readonly titles = new Map<string, string>();
  /** Grows with each new address, so that a page can tell whether its links are out of date. */
  version = 0;

  has(url: string): boolean {
    return this.titles.has(url);
  }

  add(url: URL, title = this.titles.get(url.href) ?? ""): void {
    if (!this.titles.delete(url.href)) this.version++;
    this.titles.set(url.href, title);
    if (this.titles.size > LIMITS.visitedPages.value) {
      this.titles.delete(this.titles.keys().next().value!);
    }
  }

  /** The latest first. */
  get places(): Place[] {
    return [...this.titles].map(([url, title]) => ({ url, title })).reverse();
  }
}

import type { Content, DocumentState } from "../../html/mod.ts";
import type { Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { PageRules } from "../../lout/page_rules.ts";
import type { RequestBody } from "../../net/message.ts";
import type { Page } from "../page/page.ts";

/** What to show in a tab. */
export interface Destination {
  readonly url: URL;
  /** The page that asked. It is kept for Back and Reload, which must grant it nothing more. */
  readonly initiator?: URL | null;
  readonly body?: RequestBody;
  readonly userActivated?: boolean;
  readonly noReferrer?: boolean;
  readonly rules?: PageRules;
  /** Makes the content in place of the loader: for source, the bug list or reader mode. */
  readonly produce?: (signal: AbortSignal) => Promise<Content>;
  /** What Save writes, for a listing of source. */
  readonly original?: Destination["produce"];
  /** The page was handed to the browser by another program, and only the cache has it. */
  readonly isSupplied?: boolean;
  /** Set where this is another view of the page before it in the history. */
  readonly view?: "reader" | "source";
}

/** One document. History entries that differ only in their fragment share it. */
export interface Visit {
  destination: Destination;
  /** Null when the page is not laid out any more, and must be loaded again. */
  page: Page | null;
  title: string;
  /** What was typed into the page. */
  state?: DocumentState;
  /** The user's choice. */
  encoding?: string;
}

export interface HistoryEntry {
  url: URL;
  readonly visit: Visit;
  /** Where the page was when it was left. */
  scroll: Point | null;
}

/** The pages that one tab has shown. */
export class History {
  private list: HistoryEntry[] = [];
  private position = -1;

  get entries(): readonly HistoryEntry[] {
    return this.list;
  }

  get index(): number {
    return this.position;
  }

  get current(): HistoryEntry | null {
    return this.at(0);
  }

  /** The entry `offset` steps forward from the current one. */
  at(offset: number): HistoryEntry | null {
    return this.list[this.position + offset] ?? null;
  }

  /** Returns the visits that no entry has any more. */
  push(entry: HistoryEntry): Visit[] {
    const kept = this.list.slice(0, this.position + 1).slice(1 - LIMITS.historyEntries.value);
    this.position = kept.length;
    return this.change([...kept, entry]);
  }

  /** Returns the visits that no entry has any more. */
  replace(entry: HistoryEntry): Visit[] {
    return this.current ? this.change(this.list.with(this.position, entry)) : this.push(entry);
  }

  /** Not for the current entry. Returns the visits that no entry has any more. */
  remove(entry: HistoryEntry): Visit[] {
    const { current } = this;
    const dropped = this.change(this.list.filter((other) => other !== entry));
    if (current) this.moveTo(current);
    return dropped;
  }

  moveTo(entry: HistoryEntry): void {
    if (this.list.includes(entry)) this.position = this.list.indexOf(entry);
  }

  /** The same entries without their laid-out pages, for another tab. */
  copy(): History {
    const visits = new Map(this.list.map(({ visit }) => [visit, { ...visit, page: null }]));
    const copy = new History();
    copy.list = this.list.map((entry) => ({ ...entry, visit: visits.get(entry.visit)! }));
    copy.position = this.position;
    return copy;
  }

  private change(list: HistoryEntry[]): Visit[] {
    const dropped = new Set(this.list.map((entry) => entry.visit));
    for (const entry of list) dropped.delete(entry.visit);
    this.list = list;
    return [...dropped];
  }
}

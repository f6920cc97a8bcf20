import type { DocumentState } from "../../html/mod.ts";
import type { Point } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Page } from "../page/page.ts";
import type { Destination } from "./destination.ts";

/** One document. History entries that differ only in their fragment share it. */
export interface Visit {
  destination: Destination;
  /** Null when the page is not laid out any more, and must be loaded again. */
  page: Page | null;
  title: string;
  /** What was typed into the page. */
  state?: DocumentState;
  /** The texts in its fields when a form of its was last sent. */
  sentTexts?: ReadonlySet<string>;
  /** It is from an earlier run, and loading it might repeat a deed. So it waits for a reload. */
  isHeld?: boolean;
  /** Its state has text from an earlier run, which no page has shown yet. */
  isDraft?: boolean;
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

import { LIMITS } from "../../lout/limits.ts";
import type { Engine } from "../page/engine.ts";
import type { KeptPages } from "./kept_pages.ts";

interface Unloadable {
  readonly lastSeen: number;
  /** False if it keeps its page. */
  unload(): boolean;
}

/** Holds all pages together to one budget of memory, at the cost of those that are not on show. */
export class Unloader {
  private isWaiting = false;

  constructor(
    private readonly engine: Engine,
    private readonly keptPages: KeptPages,
    private readonly tabs: () => readonly Unloadable[],
    private readonly size: number = LIMITS.browserMemory.value,
  ) {
    engine.memoryGrew.connect(() => this.request());
  }

  /** Acts afterwards, since the page that has just taken memory may be the one to go. */
  request(): void {
    if (this.isWaiting) return;
    this.isWaiting = true;
    queueMicrotask(() => {
      this.isWaiting = false;
      this.makeRoom();
    });
  }

  private get isOverfull(): boolean {
    return this.engine.memoryUsed > this.size;
  }

  private makeRoom(): void {
    while (this.isOverfull && this.keptPages.dropOldest());
    if (!this.isOverfull) return;
    for (const tab of this.tabs().toSorted((a, b) => a.lastSeen - b.lastSeen)) {
      if (tab.unload() && !this.isOverfull) return;
    }
  }
}

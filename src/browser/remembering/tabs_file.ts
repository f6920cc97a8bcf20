// tabs.json: the windows of each run, by a random name. A run holds a lock while it lasts, so a
// later one can tell the windows that were left behind from those that are still open.
import { lockName, type Profile } from "../../config/profile.ts";
import {
  asList,
  asNumber,
  asRecord,
  asText,
  StoredFile,
  type StoredFormat,
} from "../../config/stored_file.ts";
import type { Point, Size } from "../../lout/geometry.ts";
import { TABS_FILE } from "./file_names.ts";
import { asSize } from "./window_size.ts";

/** The page that led to an entry. */
export interface SavedAsker {
  readonly url: string;
  readonly isClick: boolean;
  readonly isOpaque?: boolean;
  readonly noReferrer?: boolean;
  readonly referrerPolicy?: string;
}

/** By their keys, the values of controls. */
export type Draft = Readonly<Record<string, readonly string[]>>;

export interface SavedEntry {
  readonly url: string;
  readonly title: string;
  /** Missing if the user typed the address. */
  readonly asker?: SavedAsker;
  readonly scroll?: Point;
  /** Only where the user asked to keep what was typed. */
  readonly draft?: Draft;
}

export interface SavedTab {
  readonly entries: readonly SavedEntry[];
  readonly index: number;
  readonly zoom: number;
}

export interface SavedWindow {
  readonly tabs: readonly SavedTab[];
  readonly index: number;
  /** Missing for one that filled the screen. */
  readonly size?: Size;
  /** The user asked for this one, so it returns even without `remember`. */
  readonly isWanted?: boolean;
}

type WindowsByRun = Readonly<Record<string, readonly SavedWindow[]>>;

const FORMAT: StoredFormat<WindowsByRun> = {
  name: TABS_FILE,
  version: 1,
  empty: {},
  isEmpty: (runs) => Object.keys(runs).length === 0,
  read: (data) =>
    Object.fromEntries(
      Object.entries(asRecord(data)).map(([run, windows]) => {
        if (!/^[\da-f-]{1,40}$/.test(run)) throw new Error("a run has a wrong name");
        return [run, asList(windows).map(readWindow)];
      }),
    ),
};

/** One run's part of the file. */
export class TabsFile {
  private readonly file: StoredFile<WindowsByRun>;
  private readonly run = crypto.randomUUID();
  private lock: Deno.FsFile | null = null;

  constructor(private readonly profile: Profile) {
    this.file = new StoredFile(profile, FORMAT);
  }

  /** Makes this run's own the chosen windows of those that have ended. */
  adopt(isChosen: (window: SavedWindow) => boolean): SavedWindow[] {
    let adopted: SavedWindow[] = [];
    this.file.update((runs) => {
      adopted = [];
      const left = Object.entries(runs).map(([run, windows]) => {
        if (this.isRunning(run)) return [run, windows] as const;
        adopted.push(...windows.filter(isChosen));
        return [run, windows.filter((window) => !isChosen(window))] as const;
      });
      return this.withOwn(left, adopted);
    });
    return adopted;
  }

  /** False if it could not be written. */
  save(windows: readonly SavedWindow[]): boolean {
    return this.file.update((runs) => this.withOwn(Object.entries(runs), windows));
  }

  /** Removes the windows of every run. */
  clear(): void {
    this.file.clear();
  }

  /** The run has saved for the last time. */
  close(): void {
    if (this.lock) this.profile.remove(lockName(`tabs-${this.run}`));
    this.lock?.close();
    this.lock = null;
  }

  private withOwn(
    runs: readonly (readonly [string, readonly SavedWindow[]])[],
    own: readonly SavedWindow[],
  ): WindowsByRun {
    if (own.length > 0) this.holdLock();
    const all = new Map(runs).set(this.run, own);
    return Object.fromEntries([...all].filter(([, windows]) => windows.length > 0));
  }

  private holdLock(): void {
    try {
      this.lock ??= this.profile.openLock(`tabs-${this.run}`);
      this.lock.lockSync(true);
    } catch {
      // Then tabs.json cannot be written either, which is reported.
    }
  }

  private isRunning(run: string): boolean {
    const name = lockName(`tabs-${run}`);
    try {
      using lock = Deno.openSync(this.profile.path(name));
      if (!lock.tryLockSync(true)) return true;
      this.profile.remove(name);
    } catch {
      // A run that ends in order removes its lock.
    }
    return false;
  }
}

function readWindow(value: unknown): SavedWindow {
  const { tabs: list, index, size, isWanted } = asRecord(value);
  const tabs = asList(list).map(readTab);
  return {
    tabs,
    index: asIndex(index, tabs),
    size: size === undefined ? undefined : asSize(size),
    isWanted: isWanted === true,
  };
}

function readTab(value: unknown): SavedTab {
  const { entries: list, index, zoom } = asRecord(value);
  const entries = asList(list).map(readEntry);
  return { entries, index: asIndex(index, entries), zoom: asNumber(zoom, 0.1, 10) };
}

function readEntry(value: unknown): SavedEntry {
  const { url, title, asker, scroll, draft } = asRecord(value);
  return {
    url: asAddress(url),
    title: asText(title),
    asker: asker === undefined ? undefined : readAsker(asker),
    scroll: scroll === undefined ? undefined : readPoint(scroll),
    draft: draft === undefined ? undefined : readDraft(draft),
  };
}

function readAsker(value: unknown): SavedAsker {
  const { url, isClick, isOpaque, noReferrer, referrerPolicy } = asRecord(value);
  return {
    url: asAddress(url),
    isClick: isClick === true,
    isOpaque: Boolean(isOpaque),
    noReferrer: Boolean(noReferrer),
    referrerPolicy: referrerPolicy === undefined ? undefined : asText(referrerPolicy),
  };
}

function readDraft(value: unknown): Draft {
  const controls = Object.entries(asRecord(value));
  return Object.fromEntries(controls.map(([key, values]) => [key, asList(values).map(asText)]));
}

function readPoint(value: unknown): Point {
  const { x, y } = asRecord(value);
  return { x: asNumber(x), y: asNumber(y) };
}

function asAddress(value: unknown): string {
  if (URL.canParse(asText(value))) return asText(value);
  throw new Error("an address is not valid");
}

function asIndex(value: unknown, list: readonly unknown[]): number {
  return Math.floor(asNumber(value, 0, list.length - 1));
}

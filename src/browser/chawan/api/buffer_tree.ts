// Chawan's tree of buffers, on tabs: the first pages of a window's tabs are siblings, and each
// later page of a tab's history is the child of the one before.
import type { HistoryEntry } from "../../navigation/history.ts";
import { discardEntry } from "../../navigation/history_editing.ts";
import type { Tab } from "../../navigation/tab.ts";
import type { BrowserWindow } from "../../window/browser_window.ts";

const OPPOSITES = {
  "prev": "next",
  "next": "prev",
  "prev-sibling": "next-sibling",
  "next-sibling": "prev-sibling",
  "parent": "first-child",
  "first-child": "parent",
  "any": "any",
} as const;

export type NavDirection = keyof typeof OPPOSITES;
type BufferNode = readonly [tab: Tab, entry: HistoryEntry];

export class BufferTree {
  /** The way of the last move. Opening a page is a move to the next buffer. */
  direction: NavDirection = "next";
  private arrivedAt: HistoryEntry | null = null;

  constructor(private readonly window: BrowserWindow) {
    this.window.pageChanged.connect(() => {
      if (this.window.tab.history.current !== this.arrivedAt) this.direction = "next";
    });
  }

  /** In depth-first order. */
  private get nodes(): BufferNode[] {
    return this.window.tabs.flatMap((tab) =>
      tab.history.entries.map((entry): BufferNode => [tab, entry])
    );
  }

  /** False if there is no buffer that way. */
  move(direction: NavDirection): boolean {
    const node = this.neighbour(this.window.tab.entryAt(0), direction);
    if (!node) return false;
    this.show(node);
    this.direction = direction;
    return true;
  }

  /** If it is on show, the buffer opposite to `direction` takes its place. False for the last one. */
  discard(entry: HistoryEntry, direction: NavDirection): boolean {
    if (!Object.hasOwn(OPPOSITES, direction)) throw new TypeError(`"${direction}" is no direction`);
    const { window } = this;
    const tab = this.nodes.find((node) => node[1] === entry)?.[0];
    const next = this.neighbour(entry, OPPOSITES[direction]) ?? this.neighbour(entry, "any");
    if (!tab || !next) return false;
    if (entry === window.tab.entryAt(0)) this.show(next);
    if (tab.history.entries.length === 1) window.closeTab(tab);
    else discardEntry(tab, entry);
    return true;
  }

  private neighbour(from: HistoryEntry | null, direction: NavDirection): BufferNode | undefined {
    const { nodes, window: { tabs } } = this;
    const index = nodes.findIndex(([, entry]) => entry === from);
    if (index < 0) return undefined;
    const [tab] = nodes[index];
    const inSameTab = (node?: BufferNode): BufferNode | undefined =>
      node?.[0] === tab ? node : undefined;
    const sibling = (offset: number): BufferNode | undefined => {
      const other = tabs.at((tabs.indexOf(tab) + offset) % tabs.length)!;
      return other !== tab && other.history.current ? [other, other.history.current] : undefined;
    };
    const [before, after] = [nodes[index - 1], nodes[index + 1]];
    return {
      "prev": before,
      "next": after,
      "parent": inSameTab(before),
      "first-child": inSameTab(after),
      "prev-sibling": sibling(-1),
      "next-sibling": sibling(1),
      "any": before ?? after,
    }[direction];
  }

  private show([tab, entry]: BufferNode): void {
    this.arrivedAt = entry;
    this.window.select(tab);
    if (entry !== tab.entryAt(0)) tab.goTo(entry);
  }
}

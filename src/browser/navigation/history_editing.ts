import type { Destination } from "./destination.ts";
import type { HistoryEntry } from "./history.ts";
import type { Tab } from "./tab.ts";

/** Takes `entry` out of the tab's history; if it is on show, once another has taken its place. */
export function discardEntry(tab: Tab, entry: HistoryEntry): void {
  if (entry === tab.entryAt(0)) tab.go(tab.entryAt(-1) ? -1 : 1);
  const remove = (): void => {
    if (entry === tab.history.current) return;
    disconnect();
    tab.forget(entry);
  };
  const disconnect = tab.changed.connect(remove);
  remove();
}

/** Goes back to the page itself, if that view of it is on show. */
export function leaveView(tab: Tab, view: Destination["view"]): boolean {
  const { entries, index, current } = tab.history;
  const page = entries.slice(0, index).findLast(({ visit }) => visit !== current?.visit);
  if (!page || current?.visit.destination.view !== view) return false;
  tab.goTo(page);
  for (const entry of entries) if (entry.visit === current!.visit) discardEntry(tab, entry);
  return true;
}

// A window's tabs as they are stored: addresses, who asked for each, and places.
import { clamp } from "../../lout/geometry.ts";
import { asHttps } from "../../lout/page_rules.ts";
import { parseReferrerPolicy } from "../../lout/referrer_policy.ts";
import { withoutSecrets } from "../../net/urls.ts";
import { isOwnPage } from "../address.ts";
import { type Destination, isRepeatable } from "../navigation/destination.ts";
import { History, type HistoryEntry } from "../navigation/history.ts";
import type { Tab } from "../navigation/tab.ts";
import { storableControls } from "../navigation/typed_text.ts";
import type { Session } from "../session/session.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { isStorable, storableTitle } from "./storable.ts";
import type { Draft, SavedAsker, SavedEntry, SavedTab, SavedWindow } from "./tabs_file.ts";
import { storableSize } from "./window_size.ts";

/** Beside `isRepeatable`: these only read, though a program or a login may be needed. */
const HARMLESS = /^(man(-[kl])?|sftp|ftps|finger):|^dpi:\/bm\//;
/** A tab with nothing else is not worth bringing back. */
const EMPTY_PAGE = /^about:(blank|splash|chawan)$/;

/** Null if `save` gives nothing for any of its tabs. */
export function saveWindow(
  { tabs, tab: current, shell }: BrowserWindow,
  save: (tab: Tab) => SavedTab | null,
): SavedWindow | null {
  const [saved, index] = withoutGaps(tabs.map(save), tabs.indexOf(current));
  const size = shell.isFullScreen ? undefined : storableSize(shell.size);
  return saved.length > 0 ? { tabs: saved, index, size } : null;
}

/** Null if nothing of it may be stored. */
export function saveTab(session: Session, tab: Tab, draft?: Draft): SavedTab | null {
  tab.notePlace();
  const { history, wanted } = tab;
  const all = history.current || !wanted
    ? history.entries
    : [{ url: wanted.url, visit: { destination: wanted, page: null, title: "" }, scroll: null }];
  const saved = all.map((entry) => {
    const stored = saveEntry(session, entry);
    return stored && entry === history.current ? { ...stored, draft } : stored;
  });
  const [entries, index] = withoutGaps(saved, history.index);
  const isEmpty = entries.every(({ url, draft }) => EMPTY_PAGE.test(url) && !draft);
  return isEmpty ? null : { entries, index, zoom: clamp(tab.ownZoom, 0.1, 10) };
}

/** What can be kept of a form that was begun in the tab. */
export function draftOf(session: Session, tab: Tab): Draft | undefined {
  const { state, history: { current } } = tab;
  const isKept = state && current && tab.hasUnsentText && saveEntry(session, current);
  return isKept ? storableControls(state) : undefined;
}

export function historyOf({ entries, index }: SavedTab): History {
  const history = new History();
  const restored = entries.map(restoreEntry);
  for (const entry of restored) history.push(entry);
  history.moveTo(restored[index]);
  return history;
}

/** Where the current item is a gap, the one before it takes its place. */
function withoutGaps<Item>(items: readonly (Item | null)[], current: number): [Item[], number] {
  const upToCurrent = items.slice(0, current + 1).filter((item) => item !== null);
  return [items.filter((item) => item !== null), Math.max(0, upToCurrent.length - 1)];
}

function saveEntry(session: Session, entry: HistoryEntry): SavedEntry | null {
  const { destination, title } = entry.visit;
  const { body, produce, isSupplied, initiator, rules } = destination;
  const isUpgraded = entry.url.protocol === "http:" && rules?.upgrades(entry.url);
  const url = bare(isUpgraded ? asHttps(entry.url) : entry.url);
  if (produce || isSupplied || !isStorable(session, url)) return null;
  const asker = initiator ? saveAsker(session, bare(initiator), destination) : undefined;
  if (asker === null) return null;
  // The answer to a form may repeat what was sent, and is not the page that will come back.
  if (body) return { url: url.href, title: "", asker };
  return {
    url: url.href,
    title: storableTitle(url, title),
    asker,
    scroll: entry.scroll ?? undefined,
  };
}

/** Null if the request cannot be made again without more trust than it had. */
function saveAsker(session: Session, url: URL, destination: Destination): SavedAsker | null {
  const { body, userActivated, noReferrer, rules } = destination;
  // A click may open what a form may not post to.
  const isClick = Boolean(userActivated && !body);
  if (!isStorable(session, url)) {
    // No page has fewer rights, but only a click is free of the rules in domainrc for its host.
    return isClick ? { url: "about:blank", isClick, isOpaque: true } : null;
  }
  const referrerPolicy = noReferrer ? undefined : rules?.referrerPolicy;
  return { url: url.href, isClick, isOpaque: rules?.isOriginOpaque, noReferrer, referrerPolicy };
}

/** Without a password, and without what was searched for in one of the browser's own pages. */
function bare(url: URL): URL {
  const isQueried = isOwnPage(url) && url.search !== "" && !url.pathname.startsWith("/vsource/");
  return isQueried ? new URL(url.protocol + url.pathname) : withoutSecrets(url);
}

function restoreEntry({ url: address, title, asker, scroll, draft }: SavedEntry): HistoryEntry {
  const url = new URL(address);
  const destination = { url, ...asker && restoreAsker(asker) };
  // With a state, the page does not scroll to the address's fragment.
  const controls = new Map(Object.entries(draft ?? {}));
  const state = (scroll || draft) &&
    { controls, frames: new Map(), scroll: scroll ?? { x: 0, y: 0 } };
  const isHeld = !isRepeatable(destination) && !HARMLESS.test(url.href);
  const visit = { destination, page: null, title, state, isHeld, isDraft: Boolean(draft) };
  return { url, visit, scroll: scroll ?? null };
}

function restoreAsker(asker: SavedAsker): Omit<Destination, "url"> {
  return {
    initiator: new URL(asker.url),
    userActivated: asker.isClick,
    noReferrer: asker.noReferrer,
    rules: {
      isOriginOpaque: asker.isOpaque,
      referrerPolicy: parseReferrerPolicy(asker.referrerPolicy),
      upgrades: () => false,
      refusal: () => null,
    },
  };
}

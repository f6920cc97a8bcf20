// Saving pages, links and what cannot be shown. All of them become downloads.
import { exists, expandHome } from "../../config/mod.ts";
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import { Downloads } from "../../net/downloads.ts";
import { suggestedFileName, unusedPath } from "../../net/file_name.ts";
import { causeOf, type Request, type Transfer } from "../../net/message.ts";
import { displayUrl } from "../address.ts";
import { inTurn } from "../dialogs/questions.ts";
import { type Destination, requestFor } from "../navigation/destination.ts";
import type { DownloadOffer } from "../navigation/load.ts";
import { sourceOf } from "../navigation/page_source.ts";
import type { Tab } from "../navigation/tab.ts";
import { listedUrl } from "../own_pages/source_page.ts";
import { printError } from "../terminal.ts";
import { DownloadsBar } from "./downloads_bar.ts";
import type { DownloadKeeper, DownloadWindow } from "./host.ts";

const bars = new WeakMap<DownloadWindow, DownloadsBar>();

export async function saveOffer(
  window: DownloadWindow,
  { transfer, fileName, mimeType }: DownloadOffer,
): Promise<void> {
  const { session } = window.browser;
  if (session.siteWanted.emit(transfer.url).asksWhereToSave === false) {
    const folder = saveFolder(window.browser);
    transfer.outliveRequest();
    return startDownload(
      window,
      transfer,
      freePath(window.browser, `${folder}/${fileName}`),
      false,
    );
  }
  const source = transfer.url.host || transfer.url.protocol;
  await save(window, transfer, fileName, `Save this ${mimeType} from ${source}`);
}

export function savePage(window: DownloadWindow, tab: Tab): Promise<void> {
  const { visit } = tab.history.current!;
  const { url, original, produce } = visit.destination;
  const listed = !produce && listedUrl(url);
  if (listed) return saveDestination(window, { ...visit.destination, url: listed });
  const getSource = original ?? sourceOf(window.browser.session, visit);
  return fetchAndSave(window, visit.destination, "", async (request) => {
    const made = { request, released: request.signal, cancel() {}, outliveRequest() {} };
    return { ...made, isFiltered: produce && !original, ...await getSource(request.signal) };
  });
}

/** `name` is what the page proposes. */
export function saveDestination(
  window: DownloadWindow,
  destination: Destination,
  name = "",
): Promise<void> {
  return fetchAndSave(window, destination, name, async (request) => {
    const transfer = await window.browser.session.gateway.loader.load({
      ...request,
      purpose: "download",
    });
    if (transfer.status < 400) return transfer;
    transfer.cancel();
    throw new Error(`the server answered with status ${transfer.status}`);
  });
}

export async function toggleDownloads(window: DownloadWindow): Promise<void> {
  const [bar, downloads] = [barOf(window), downloadsOf(window.browser)];
  if (bar.visible) return void (bar.visible = false);
  await downloads.recover(`${saveFolder(window.browser)}/`);
  if (downloads.all.length > 0) bar.showAll();
  else window.setStatus("Nothing has been downloaded");
}

/** With no window left, standard error is the only place to say how they go. */
export async function finishDownloads({ downloads }: DownloadKeeper): Promise<void> {
  const running = downloads?.all.filter(({ state }) => state === "running") ?? [];
  for (const { path } of running) printError(`still downloading ${path}`);
  await downloads?.idle();
  for (const { path, state, error } of running) {
    printError(state === "done" ? `saved ${path}` : `${path} is incomplete: ${error}`);
  }
}

async function fetchAndSave(
  window: DownloadWindow,
  destination: Destination,
  name: string,
  fetch: (request: Request) => Promise<Transfer>,
): Promise<void> {
  const address = displayUrl(destination.url).slice(0, 200);
  try {
    window.setStatus(`Asking for ${address}`);
    const transfer = await fetch(requestFor(destination, new AbortController().signal));
    window.setStatus("");
    await save(window, transfer, suggestedFileName(transfer, name), "Save as");
  } catch (error) {
    window.setStatus(`Cannot save ${address}: ${causeOf(error)}`);
  }
}

async function save(
  window: DownloadWindow,
  transfer: Transfer,
  name: string,
  title: string,
): Promise<void> {
  const { browser } = window;
  transfer.outliveRequest();
  const paths = await inTurn(window, ({ shell }) => {
    const folder = saveFolder(browser);
    const freeName = freePath(browser, `${folder}/${name}`).slice(folder.length + 1);
    return chooseFiles(shell, { mode: "save", title, name: freeName, folder: `${folder}/` });
  });
  if (!paths) return transfer.cancel();
  const [path] = paths;
  browser.session.settings.save_dir = path.slice(0, path.lastIndexOf("/") + 1);
  // The chooser has asked before it gave the name of a file that exists.
  startDownload(window, transfer, path, exists(path));
}

/** Without its last "/". */
function saveFolder({ session: { settings } }: DownloadKeeper): string {
  return expandHome(settings.save_dir).replace(/\/$/, "");
}

/** A download takes its name only once it is whole, so the disk does not show all that are taken. */
function freePath({ downloads }: DownloadKeeper, wanted: string): string {
  const running = downloads?.all.filter(({ state }) => state === "running") ?? [];
  return unusedPath(wanted, running.map(({ path }) => path));
}

function startDownload(
  window: DownloadWindow,
  from: Transfer,
  path: string,
  overwrite: boolean,
): void {
  const download = downloadsOf(window.browser).start(from, path, { overwrite });
  barOf(window).show(download);
}

function downloadsOf(browser: DownloadKeeper): Downloads {
  if (browser.downloads) return browser.downloads;
  const downloads = browser.downloads = new Downloads(browser.session.gateway.loader);
  downloads.changed.connect((download) => {
    // Its line may be hidden, or have gone with its window.
    const window = download.state === "failed" && browser.active;
    if (!window) return;
    barOf(window).show(download);
    window.setStatus(`Cannot save ${download.path}: ${download.error}`);
  });
  return downloads;
}

function barOf(window: DownloadWindow): DownloadsBar {
  if (!bars.has(window)) bars.set(window, new DownloadsBar(window, downloadsOf(window.browser)));
  return bars.get(window)!;
}

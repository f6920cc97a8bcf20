// Saving pages, links and what cannot be shown. All of them become downloads.
import { exists } from "../../config/mod.ts";
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import { describeBytes, percentDecodeText } from "../../net/bytes.ts";
import { type Download, Downloads } from "../../net/downloads.ts";
import { suggestedFileName, unusedPath } from "../../net/file_name.ts";
import { causeOf, type Request, type Transfer } from "../../net/message.ts";
import { isUserMade } from "../../net/policy.ts";
import { madeTransfer } from "../../net/responses.ts";
import { displayUrl } from "../address.ts";
import { ask, inTurn } from "../dialogs/questions.ts";
import { type Destination, requestFor } from "../navigation/destination.ts";
import type { DownloadOffer } from "../navigation/load.ts";
import { sourceOf } from "../navigation/page_source.ts";
import type { Tab } from "../navigation/tab.ts";
import { listedUrl } from "../own_pages/source_page.ts";
import { printError } from "../terminal.ts";
import { DownloadsBar } from "./downloads_bar.ts";
import { saveFolder } from "./folder.ts";
import type { DownloadKeeper, DownloadWindow } from "./host.ts";
import { nameForViewing, openFile } from "./opening.ts";

const bars = new WeakMap<DownloadWindow, DownloadsBar>();

export async function saveOffer(window: DownloadWindow, offer: DownloadOffer): Promise<void> {
  const { transfer, fileName, mimeType } = offer;
  transfer.outliveRequest();
  if (window.browser.session.siteWanted.emit(transfer.url).asksWhereToSave === false) {
    return void saveInFolder(window, transfer, fileName);
  }
  const source = transfer.url.host || transfer.url.protocol;
  const viewedName = nameForViewing(fileName, mimeType);
  const choice = viewedName ? await askToOpen(window, offer) : "Save…";
  if (choice === "Open") await open(window, transfer, viewedName!);
  else if (choice === "Cancel") transfer.cancel();
  else await save(window, transfer, fileName, `Save this ${mimeType} from ${source}`);
}

async function askToOpen(
  window: DownloadWindow,
  { transfer, fileName, mimeType }: DownloadOffer,
): Promise<"Cancel" | "Save…" | "Open"> {
  const { url, headers, request } = transfer;
  const length = headers.has("content-encoding") ? 0 : Number(headers.get("content-length"));
  const facts = [mimeType, length > 0 && describeBytes(length), url.host && `from ${url.host}`];
  const buttons = ["Cancel", "Save…", "Open"] as const;
  const answer = await ask(window, {
    title: `Open or save ${fileName}?`,
    message: `${facts.filter(Boolean).join(", ")}\n\n"Open" hands it to your desktop's program` +
      (localPathOf(transfer) ? "." : `, once it is saved in ${folderOf(window.browser) || "/"}.`),
    buttons,
    // A key that was meant for the page must not open what the page sent unasked.
    defaultButton: isUserMade(request) ? 2 : 0,
  });
  return buttons[answer?.button ?? 0];
}

async function open(window: DownloadWindow, transfer: Transfer, name: string): Promise<void> {
  const path = localPathOf(transfer);
  if (path) {
    transfer.cancel();
    return await openFile(window, path);
  }
  const download = saveInFolder(window, transfer, name);
  // One that fails may still be resumed.
  const disconnect = download.changed.connect(() => {
    if (download.state !== "done") return;
    disconnect();
    const { active } = window.browser;
    if (active) openFile(active, download.path);
  });
}

/** Where it lies already, under a name that the desktop can go by. */
function localPathOf({ url, isFiltered }: Transfer): string | null {
  const path = url.protocol === "file:" && !isFiltered ? percentDecodeText(url.pathname) : "";
  return nameForViewing(path, "") && exists(path) ? path : null;
}

export function savePage(window: DownloadWindow, tab: Tab): Promise<void> {
  const { visit } = tab.history.current!;
  const { url, original, produce } = visit.destination;
  const listed = !produce && listedUrl(url);
  if (listed) return saveDestination(window, { ...visit.destination, url: listed });
  const getSource = original ?? sourceOf(window.browser.session, visit);
  return fetchAndSave(window, visit.destination, "", async (request) => {
    const source = madeTransfer(request, await getSource(request.signal));
    return { isFiltered: produce && !original, ...source };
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
  await downloads.recover(`${folderOf(window.browser)}/`);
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
    const folder = folderOf(browser);
    const freeName = freePath(browser, `${folder}/${name}`).slice(folder.length + 1);
    return chooseFiles(shell, { mode: "save", title, name: freeName, folder: `${folder}/` });
  });
  if (!paths) return transfer.cancel();
  const [path] = paths;
  browser.session.settings.save_dir = path.slice(0, path.lastIndexOf("/") + 1);
  // The chooser has asked before it gave the name of a file that exists.
  startDownload(window, transfer, path, exists(path));
}

function folderOf({ session: { settings } }: DownloadKeeper): string {
  return saveFolder(settings.save_dir);
}

function saveInFolder(window: DownloadWindow, transfer: Transfer, name: string): Download {
  const path = freePath(window.browser, `${folderOf(window.browser)}/${name}`);
  return startDownload(window, transfer, path, false);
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
): Download {
  const download = downloadsOf(window.browser).start(from, path, { overwrite });
  barOf(window).show(download);
  return download;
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

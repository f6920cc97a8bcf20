// Saving pages, links and what cannot be shown. All of them become downloads.
import { exists, expandHome } from "../../config/mod.ts";
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import { Downloads } from "../../net/downloads.ts";
import { safeFileName, suggestedFileName } from "../../net/file_name.ts";
import { causeOf, type Transfer } from "../../net/message.ts";
import { displayUrl } from "../address.ts";
import type { Browser } from "../browser.ts";
import type { Destination } from "../history.ts";
import { requestFor } from "../load.ts";
import type { DownloadOffer, Tab } from "../tab.ts";
import { printError } from "../terminal.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { inTurn } from "../window/dialogs.ts";
import { DownloadsBar } from "../window/downloads_bar.ts";

const bars = new WeakMap<BrowserWindow, DownloadsBar>();

export function saveOffer(
  window: BrowserWindow,
  { transfer, fileName, mimeType }: DownloadOffer,
): Promise<void> {
  const source = transfer.url.host || transfer.url.protocol;
  return save(window, transfer, fileName, `Save this ${mimeType} from ${source}`);
}

/** Saves the bytes that the page on show was made from, without asking the server again. */
export function savePage(window: BrowserWindow, tab: Tab): Promise<void> {
  const { destination } = tab.history.current!.visit;
  return saveDestination(window, { ...destination, userActivated: true }, "", "history");
}

/** `name` is what the page proposes. */
export async function saveDestination(
  window: BrowserWindow,
  destination: Destination,
  name = "",
  cache: "default" | "history" = "default",
): Promise<void> {
  const request = requestFor(destination, new AbortController().signal);
  const { loader } = window.browser.session.gateway;
  try {
    window.setStatus(`Asking for ${displayUrl(destination.url)}`);
    const made = await destination.produce?.(request.signal);
    const transfer = made
      ? { ...made, request, cancel() {}, outliveRequest() {} }
      : await loader.load({
        ...request,
        cache,
        purpose: cache === "history" ? "navigation" : "download",
      });
    window.setStatus("");
    if (transfer.status >= 400 && cache !== "history") {
      transfer.cancel();
      throw new Error(`the server answered with status ${transfer.status}`);
    }
    await save(
      window,
      transfer,
      name ? safeFileName(name) : suggestedFileName(transfer),
      "Save as",
    );
  } catch (error) {
    window.setStatus(`Cannot save ${displayUrl(destination.url)}: ${causeOf(error)}`);
  }
}

export function toggleDownloads(window: BrowserWindow): void {
  if (!window.browser.downloads?.all.length) return window.setStatus("Nothing has been downloaded");
  const bar = barOf(window);
  if (bar.visible) bar.visible = false;
  else bar.showAll();
}

/** With no window left, standard error is the only place to say how they go. */
export async function finishDownloads({ downloads }: Browser): Promise<void> {
  const running = downloads?.all.filter(({ state }) => state === "running") ?? [];
  for (const { path } of running) printError(`still downloading ${path}`);
  await downloads?.idle();
  for (const { path, state, error } of running) {
    printError(state === "done" ? `saved ${path}` : `${path} is incomplete: ${error}`);
  }
}

async function save(
  window: BrowserWindow,
  transfer: Transfer,
  name: string,
  title: string,
): Promise<void> {
  const { browser } = window;
  transfer.outliveRequest();
  const paths = await inTurn(
    window,
    ({ shell }) =>
      chooseFiles(shell, {
        mode: "save",
        title,
        name,
        folder: expandHome(browser.settings.save_dir),
      }),
  );
  if (!paths) return transfer.cancel();
  const [path] = paths;
  browser.settings.save_dir = path.slice(0, path.lastIndexOf("/") + 1);
  // The chooser has asked before it gave the name of a file that exists.
  const download = downloadsOf(browser).start(transfer, path, { overwrite: exists(path) });
  barOf(window).show(download);
}

function downloadsOf(browser: Browser): Downloads {
  return browser.downloads ??= new Downloads(browser.session.gateway.loader);
}

function barOf(window: BrowserWindow): DownloadsBar {
  if (!bars.has(window)) bars.set(window, new DownloadsBar(window, downloadsOf(window.browser)));
  return bars.get(window)!;
}

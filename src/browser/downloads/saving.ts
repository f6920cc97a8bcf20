// Saving pages and links. All of them become downloads.
import { suggestedFileName } from "../../net/file_name.ts";
import { causeOf, type Request, type Transfer } from "../../net/message.ts";
import { madeTransfer } from "../../net/responses.ts";
import { displayUrl } from "../address.ts";
import { type Destination, requestFor } from "../navigation/destination.ts";
import { sourceOf } from "../navigation/page_source.ts";
import type { Tab } from "../navigation/tab.ts";
import { listedUrl } from "../own_pages/source_page.ts";
import type { Page } from "../page/page.ts";
import { canCopy, type DownloadWindow } from "./host.ts";
import { copyName, copyTransfer } from "./page_copy.ts";
import { freeName, saveAs } from "./placing.ts";

export { saveOffer } from "./offers.ts";
export { finishDownloads, toggleDownloads } from "./placing.ts";

export async function savePage(window: DownloadWindow, tab: Tab): Promise<void> {
  const { page } = tab;
  const { visit } = tab.history.current!;
  const { url, original, produce } = visit.destination;
  const listed = !produce && listedUrl(url);
  if (listed) return saveDestination(window, { ...visit.destination, url: listed });
  const getSource = original ?? sourceOf(window.browser.session, visit);
  const source = await fetchToSave(window, visit.destination, async (request) => (
    { isFiltered: produce && !original, ...madeTransfer(request, await getSource(request.signal)) }
  ));
  if (source && page && !original && canCopy(page)) await saveSourceOrCopy(window, source, page);
  else if (source) await save(window, source);
}

export async function saveCopy(window: DownloadWindow, page: Page): Promise<void> {
  const question = { title: "Save as one file, with styles and images", name: copyName(page) };
  await saveAs(window, question, () => copyTransfer(window, page));
}

/** `name` is what the page proposes. */
export async function saveDestination(
  window: DownloadWindow,
  destination: Destination,
  name = "",
): Promise<void> {
  const transfer = await fetchToSave(window, destination, async (request) => {
    const { loader } = window.browser.session.gateway;
    const transfer = await loader.load({ ...request, purpose: "download" });
    if (transfer.status < 400) return transfer;
    transfer.cancel();
    throw new Error(`the server answered with status ${transfer.status}`);
  });
  if (transfer) await save(window, transfer, name);
}

/** Null after a failure, which the status bar tells of. */
async function fetchToSave(
  window: DownloadWindow,
  destination: Destination,
  fetch: (request: Request) => Promise<Transfer>,
): Promise<Transfer | null> {
  const address = displayUrl(destination.url).slice(0, 200);
  try {
    window.setStatus(`Asking for ${address}`);
    const transfer = await fetch(requestFor(destination, new AbortController().signal));
    window.setStatus("");
    transfer.outliveRequest();
    return transfer;
  } catch (error) {
    window.setStatus(`Cannot save ${address}: ${causeOf(error)}`);
    return null;
  }
}

async function save(window: DownloadWindow, transfer: Transfer, proposed = ""): Promise<void> {
  const question = { title: "Save as", name: suggestedFileName(transfer, proposed) };
  if (!await saveAs(window, question, () => transfer)) transfer.cancel();
}

async function saveSourceOrCopy(
  window: DownloadWindow,
  source: Transfer,
  page: Page,
): Promise<void> {
  const name = suggestedFileName(source);
  const proposal = (isCopy: boolean): string =>
    freeName(window.browser, isCopy ? copyName(page) : name);
  let isCopy = false;
  const option = {
    label: "With styles and images, as one file that opens offline",
    toggled(checked: boolean, typed: string): string {
      isCopy = checked;
      if (typed === proposal(!checked)) return proposal(checked);
      return checked && !/\.html?$/i.test(typed) ? `${typed}.html` : typed;
    },
  };
  const chosen = (): Transfer => isCopy ? copyTransfer(window, page) : source;
  if (!await saveAs(window, { title: "Save as", name, option }, chosen) || isCopy) source.cancel();
}

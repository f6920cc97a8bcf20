// What cannot be shown is saved, or opened in the desktop's program.
import { exists } from "../../config/mod.ts";
import { describeBytes, percentDecodeText } from "../../net/bytes.ts";
import type { Transfer } from "../../net/message.ts";
import { isUserMade } from "../../net/policy.ts";
import { ask } from "../dialogs/questions.ts";
import type { DownloadOffer } from "../navigation/load.ts";
import type { DownloadWindow } from "./host.ts";
import { nameForViewing, openFile } from "./opening.ts";
import { folderOf, saveAs, saveInFolder } from "./placing.ts";

export async function saveOffer(window: DownloadWindow, offer: DownloadOffer): Promise<void> {
  const { transfer, fileName, mimeType } = offer;
  transfer.outliveRequest();
  if (window.browser.session.siteWanted.emit(transfer.url).asksWhereToSave === false) {
    return void saveInFolder(window, transfer, fileName);
  }
  const source = transfer.url.host || transfer.url.protocol;
  const question = { title: `Save this ${mimeType} from ${source}`, name: fileName };
  const viewedName = nameForViewing(fileName, mimeType);
  const choice = viewedName ? await askToOpen(window, offer) : "Save…";
  if (choice === "Open") await open(window, transfer, viewedName!);
  else if (choice === "Cancel" || !await saveAs(window, question, () => transfer)) {
    transfer.cancel();
  }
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

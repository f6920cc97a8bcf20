// Opening a file that has been saved, or showing it in its folder.
import { baseName } from "../../lout/paths.ts";
import { kindOfName } from "../../dpi/desktop/openable.ts";
import { resolvePath } from "../../fltk_like/dialogs/folders.ts";
import { extensionFor } from "../../net/file_name.ts";
import { causeOf } from "../../net/message.ts";
import { fileUrl } from "../address.ts";
import { inform } from "../dialogs/questions.ts";
import type { DownloadWindow } from "./host.ts";

/** Another browser would run their scripts, and Mulita shows them itself. */
const OWN_KINDS = /\.(x?html?|xht|svg|xml|rss|atom|json|txt|md|gmi)$/i;

const absolute = (path: string): string =>
  path.startsWith("/") ? path : resolvePath(Deno.cwd(), path);

/** The name under which the desktop would show or play it; null if it is not of such a kind. */
export function nameForViewing(name: string, mimeType: string): string | null {
  return [name, `${name}.${extensionFor(mimeType)}`]
    .find((each) => kindOfName(each)?.isForViewing) ?? null;
}

export function canOpen(path: string): boolean {
  return OWN_KINDS.test(path) || kindOfName(path) !== undefined;
}

export async function openFile(window: DownloadWindow, path: string): Promise<void> {
  if (OWN_KINDS.test(path)) return void window.openTab({ url: fileUrl(absolute(path)) });
  window.setStatus(`Opening ${baseName(path)}`);
  try {
    await (await window.browser.session.gateway.desktop()).openFile(absolute(path));
  } catch (error) {
    window.setStatus("");
    const message = `It was not opened: ${causeOf(error)}.\n\nThe file is ${path}`;
    await inform(window, `Cannot open ${baseName(path)}`, message);
  }
}

export async function showInFolder(window: DownloadWindow, path: string): Promise<void> {
  try {
    await (await window.browser.session.gateway.desktop()).showInFolder(absolute(path));
  } catch (error) {
    window.setStatus(`Cannot show the folder of ${path}: ${causeOf(error)}`);
  }
}

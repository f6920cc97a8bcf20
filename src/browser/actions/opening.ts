// Ways to a page that begin with a question.
import { FileTypes } from "../../dpi/file_types.ts";
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import type { ChosenFile } from "../../html/mod.ts";
import { percentDecodeText } from "../../net/bytes.ts";
import { fileUrl, searchUrl } from "../address.ts";
import type { CommandContext } from "../commands/mod.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { ask, inTurn } from "../dialogs/questions.ts";

/** The dialog opens with the engine that was used last. */
let lastEngine = 0;
let lastUploadFolder: string | undefined;

export async function searchWeb({ window, browser, argument }: CommandContext): Promise<void> {
  const engines = browser.settings.search_url;
  if (argument) return window.tab.open({ url: searchUrl(engines[0], argument) });
  const options = engines.map(({ prefix, label }) =>
    prefix && prefix !== label ? `${label} (${prefix})` : label
  );
  const answer = await ask(window, {
    title: "Search the web",
    fields: [{ kind: "text" }, { kind: "choice", label: "With", options, selected: lastEngine }],
    buttons: ["Cancel", "Search"],
  });
  if (answer?.button !== 1 || answer.values[0].trim() === "") return;
  lastEngine = options.indexOf(answer.values[1]);
  window.tab.open({ url: searchUrl(engines[lastEngine], answer.values[0].trim()) });
  window.toolbar.location.finishEditing();
}

export async function openFile({ window, tab: { url } }: CommandContext): Promise<void> {
  const folder = url?.protocol === "file:"
    ? percentDecodeText(new URL(".", url).pathname)
    : Deno.cwd();
  const paths = await inTurn(window, ({ shell }) => chooseFiles(shell, { mode: "open", folder }));
  if (!paths) return;
  window.tab.open({ url: fileUrl(paths[0]) });
  window.toolbar.location.finishEditing();
}

export async function chooseUploads(
  window: BrowserWindow,
  multiple: boolean,
): Promise<ChosenFile[] | null> {
  const mode = multiple ? "multiple" : "open";
  const title = `Choose ${multiple ? "files" : "a file"} for ${
    window.tab.url?.host || "this page"
  }`;
  const paths = await inTurn(
    window,
    ({ shell }) => chooseFiles(shell, { mode, title, folder: lastUploadFolder }),
  );
  if (!paths) return null;
  lastUploadFolder = paths[0].slice(0, paths[0].lastIndexOf("/") + 1);
  const types = new FileTypes(window.browser.session.gateway.loader.setup);
  return paths.map((path) => ({
    path,
    mimeType: types.typeOf(fileUrl(path)) ?? "application/octet-stream",
  }));
}

export async function reloadFormAnswer({ window, tab }: CommandContext): Promise<void> {
  const entry = tab.history.current;
  const message =
    "This page is the answer to a form. Sending the form again may repeat what it did.";
  const answer = await ask(window, {
    title: "Send the form again?",
    message,
    buttons: ["Cancel", "Send again"],
    defaultButton: 0,
  });
  if (answer?.button === 1 && tab.history.current === entry) tab.reload();
}

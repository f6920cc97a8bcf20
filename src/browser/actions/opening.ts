// Ways to a page that begin with a question.
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import { percentDecodeText } from "../../net/bytes.ts";
import { fileUrl, searchUrl } from "../address.ts";
import { ask, inTurn } from "../dialogs/questions.ts";
import type { CommandContext } from "../window/command.ts";

/** The dialog opens with the engine that was used last. */
let lastEngine = 0;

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

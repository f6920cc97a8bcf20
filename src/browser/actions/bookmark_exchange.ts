// Importing and exporting bookmarks. With a path, neither asks anything.
import { ofProcess } from "../../config/folders.ts";
import { describeFileError, expandHome } from "../../config/mod.ts";
import { chooseFiles } from "../../fltk_like/dialogs/file_chooser.ts";
import { Bookmarks } from "../bookmarks/bookmarks.ts";
import { writeBookmarkHtml } from "../bookmarks/exchange/html_format.ts";
import { type ImportCounts, importFile } from "../bookmarks/exchange/importing.ts";
import { findOtherProfiles } from "../bookmarks/exchange/other_profiles.ts";
import { ask, inform, inTurn } from "../dialogs/questions.ts";
import { saveFolder } from "../downloads/folder.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

const PAGES_WITH_BOOKMARKS = /^(about:(splash|chawan)|dpi:\/bm\/)$/;

export async function importBookmarks(window: BrowserWindow, given?: string): Promise<void> {
  const path = given ? expandHome(given) : await chooseSource(window);
  if (!path) return;
  let report: [title: string, message: string];
  window.setStatus("Importing bookmarks…");
  try {
    report = describeCounts(await importFile(new Bookmarks(window.session.config.profile), path));
    for (const tab of window.browser.tabs) {
      if (tab.page && PAGES_WITH_BOOKMARKS.test(tab.url?.href ?? "")) tab.reload();
    }
  } catch (error) {
    report = ["Nothing was imported", `${path}: ${describeFileError(error)}.`];
  }
  window.setStatus(given ? `${report[0]}. ${report[1]}`.trim() : "");
  if (!given) await inform(window, ...report);
}

async function chooseSource(window: BrowserWindow): Promise<string | undefined> {
  const profiles = findOtherProfiles(ofProcess);
  if (profiles.length > 0) {
    const answer = await ask(window, {
      title: "Import bookmarks",
      message: "Each folder becomes a section. The other browser may stay open.",
      fields: [{ kind: "choice", label: "From", options: profiles.map(({ label }) => label) }],
      buttons: ["Choose a file…", "Cancel", "Import"],
    });
    if (answer?.button === 2) return profiles.find(({ label }) => label === answer.values[0])?.path;
    if (answer?.button !== 0) return undefined;
  }
  const title = "Import an HTML export, places.sqlite or Bookmarks";
  return (await inTurn(window, ({ shell }) => chooseFiles(shell, { mode: "open", title })))?.[0];
}

const counted = (count: number): string => `${count} bookmark${count === 1 ? "" : "s"}`;

function describeCounts({ added, known, unusable }: ImportCounts): [string, string] {
  const notes = [
    known > 0 && `You had ${known} already.`,
    unusable > 0 && `Left out ${unusable}: scripts and saved searches cannot be opened here.`,
  ];
  return [`Imported ${counted(added)}`, notes.filter(Boolean).join(" ")];
}

export async function exportBookmarks(window: BrowserWindow, given?: string): Promise<void> {
  const folder = saveFolder(window.session.settings.save_dir);
  const options = {
    mode: "save",
    title: "Export bookmarks",
    folder,
    name: "bookmarks.html",
  } as const;
  const path = given
    ? expandHome(given)
    : (await inTurn(window, ({ shell }) => chooseFiles(shell, options)))?.[0];
  if (!path) return;
  const { sections } = new Bookmarks(window.session.config.profile);
  try {
    // Only the file chooser asks before it replaces a file.
    const how = { mode: 0o600, createNew: Boolean(given) };
    await Deno.writeTextFile(path, writeBookmarkHtml(sections), how);
    const { length } = sections.flatMap(({ bookmarks }) => bookmarks);
    window.setStatus(`Exported ${counted(length)} to ${path}`);
  } catch (error) {
    window.setStatus(`Cannot write ${path}: ${describeFileError(error)}`);
  }
}

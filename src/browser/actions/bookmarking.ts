import { describeFileError } from "../../config/mod.ts";
import { displayUrl } from "../address.ts";
import { BOOKMARKS_FILE } from "../bookmarks/bookmarked.ts";
import { Bookmarks } from "../bookmarks/bookmarks.ts";
import { inTurn } from "../dialogs/questions.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { showBookmarkDialog } from "./bookmark_dialog.ts";

/** To the first section, without a question. */
export function addBookmark(window: BrowserWindow, url: string, title: string): Promise<void> {
  return changeBookmarks(window, (bookmarks) => {
    const isNew = bookmarks.add(url, title || displayUrl(url));
    window.setStatus(`${isNew ? "Bookmarked" : "Already bookmarked"}: ${title || displayUrl(url)}`);
  });
}

/** Bookmarks the address if it is not yet, and offers to rename, move or remove the bookmark. */
export function editBookmark(window: BrowserWindow, url: string, title: string): Promise<void> {
  return changeBookmarks(window, async (bookmarks) => {
    const isNew = !bookmarks.find(url) && bookmarks.add(url, title || displayUrl(url));
    const found = bookmarks.find(url);
    if (!found) return;
    const { section, bookmark } = found;
    const names = bookmarks.sections.map(({ title }) => title);
    const heading = isNew ? "Bookmark added" : "Edit bookmark";
    const now = { title: found.title, section: section.index };
    const answer = await inTurn(
      window,
      ({ shell }) => showBookmarkDialog(shell, heading, names, now),
    );
    if (answer === "remove") {
      bookmarks.remove(section, bookmark);
      window.setStatus(`Removed the bookmark: ${found.title}`);
    } else if (answer) {
      const chosen = { name: names[answer.section], index: answer.section };
      const target = answer.newSection ? bookmarks.sectionNamed(answer.newSection) : chosen;
      bookmarks.edit(section, bookmark, { url: bookmark.name, title: answer.title }, target);
      window.setStatus(`Bookmarked in ${target.name}`);
    }
  });
}

async function changeBookmarks(
  window: BrowserWindow,
  change: (bookmarks: Bookmarks) => void | Promise<void>,
): Promise<void> {
  const { profile } = window.session.config;
  try {
    await change(new Bookmarks(profile));
  } catch (error) {
    window.setStatus(`Cannot write ${profile.path(BOOKMARKS_FILE)}: ${describeFileError(error)}`);
  }
}

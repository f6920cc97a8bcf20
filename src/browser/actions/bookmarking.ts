import { describeFileError } from "../../config/mod.ts";
import { displayUrl } from "../address.ts";
import { Bookmarks } from "../bookmarks/bookmarks.ts";
import type { BrowserWindow } from "../window/browser_window.ts";

export function addBookmark(window: BrowserWindow, url: string, title: string): void {
  const { profile } = window.browser.session.config;
  try {
    const isNew = new Bookmarks(profile).add(url, title || displayUrl(url));
    window.setStatus(`${isNew ? "Bookmarked" : "Already bookmarked"}: ${title || displayUrl(url)}`);
  } catch (error) {
    window.setStatus(`Cannot write ${profile.path("bm.txt")}: ${describeFileError(error)}`);
  }
}

// dpi:/bm/. GET shows the list or a form, and only a POST from one of those forms changes anything.
import { describeFileError } from "../../config/mod.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { redirectResponse, textResponse } from "../../net/responses.ts";
import { postedFields } from "../../net/upload.ts";
import type { Session } from "../session/session.ts";
import { Bookmarks, type Reference } from "./bookmarks.ts";
import { bookmarksPage, decodeReference, FORM_TOKEN, HOME } from "./views.ts";

export function serveBookmarks(session: Session, request: Request): Response {
  const { url, body } = request;
  // Within another page's frame, the user could be tricked into pressing our buttons.
  if (request.purpose !== "navigation" && request.purpose !== "download") {
    throw new LoadError("Bookmarks cannot be shown within another page");
  }
  const bookmarks = new Bookmarks(session.config.profile);
  const show = (query: URLSearchParams, problem?: string): Response =>
    textResponse(url, bookmarksPage(bookmarks.sections, query, problem), "text/html");
  if (!body) return show(url.searchParams);

  const form = postedFields(body);
  if (form.get("token") !== FORM_TOKEN) {
    throw new LoadError("Only the bookmarks page can change the bookmarks");
  }
  try {
    applyForm(bookmarks, form, (typed) => session.urlFromTyped(typed).href);
  } catch (error) {
    return show(form, `Nothing was changed: ${describeFileError(error)}.`);
  }
  return redirectResponse(url, HOME);
}

function applyForm(
  bookmarks: Bookmarks,
  form: URLSearchParams,
  resolve: (typed: string) => string,
): void {
  const reference = (field: string): Reference => decodeReference(form.get(field) ?? "");
  const [section, bookmark] = [reference("section"), reference("bookmark")];
  const title = form.get("title") ?? "";
  const address = (): string => {
    const typed = form.get("url")?.trim();
    if (!typed) throw new Error("A bookmark needs an address");
    return typed === bookmark.name ? typed : resolve(typed);
  };
  switch (form.get("do")) {
    case "add":
      return void bookmarks.add(address(), title, reference("to"));
    case "save":
      return bookmarks.edit(section, bookmark, { url: address(), title }, reference("to"));
    case "up":
      return bookmarks.shift(section, bookmark, -1);
    case "down":
      return bookmarks.shift(section, bookmark, 1);
    case "delete":
      return bookmarks.remove(section, bookmark);
    case "add-section":
      return bookmarks.addSection(title);
    case "rename-section":
      return bookmarks.renameSection(section, title);
    case "delete-section":
      return bookmarks.removeSection(section);
    default:
      throw new Error("The form named no action");
  }
}

// dpi:/bm/. GET shows the list or a form, and only a POST from one of those forms changes anything.
import { describeFileError } from "../../config/mod.ts";
import type { Request, Response } from "../../net/message.ts";
import { effectResponse, redirectResponse, textResponse } from "../../net/responses.ts";
import { linkableFormOf } from "../own_pages/own_forms.ts";
import type { Session } from "../session/session.ts";
import { Bookmarks, type Reference } from "./bookmarks.ts";
import { bookmarksPage, decodeReference, HOME } from "./views.ts";

export function serveBookmarks(session: Session, request: Request): Response {
  const { url } = request;
  const form = linkableFormOf(request, "bookmarks");
  const bookmarks = new Bookmarks(session.config.profile);
  const show = (query: URLSearchParams, problem?: string): Response =>
    textResponse(url, bookmarksPage(bookmarks.sections, query, problem), "text/html");
  if (!form) return show(url.searchParams);
  const action = form.get("do");
  if (action === "import" || action === "export") {
    return effectResponse(url, { kind: "command", name: `${action}-bookmarks` });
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

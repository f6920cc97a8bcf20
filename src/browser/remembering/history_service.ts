// about:history. GET searches, and only a POST from the page's own forms deletes.
import { describeFileError } from "../../config/mod.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { confirm } from "../../net/prompter.ts";
import { effectResponse, textResponse } from "../../net/responses.ts";
import { isOwnPage } from "../address.ts";
import { ownFormOf } from "../own_pages/own_forms.ts";
import { holdsEvery, wordsOf } from "../session/address_search.ts";
import type { Session } from "../session/session.ts";
import type { VisitedAddress } from "../session/visited.ts";
import { historyPage, PAGE_SIZE } from "./history_page.ts";
import { hasRecords, Records } from "./records.ts";
import { LONGEST_WORD, MOST_WORDS, type StoredHistory } from "./stored_history.ts";

export async function serveHistory(session: Session, request: Request): Promise<Response> {
  const { url, signal } = request;
  const form = ownFormOf(request, "history");
  const records = Records.of(session);
  records.follow();
  const { history } = records;
  const search = (form ?? url.searchParams).get("q") ?? "";
  const words = wordsOf(search);
  if (words.length > MOST_WORDS || words.some((word) => word.length > LONGEST_WORD)) {
    throw new LoadError(`A search has at most ${MOST_WORDS} words of ${LONGEST_WORD} characters`);
  }
  if (!form) return textResponse(url, listing(session, history, search, url), "text/html");
  if (form.has("everything")) {
    return effectResponse(url, { kind: "command", name: "clear-everything" });
  }
  const address = form.get("delete");
  const title = words.length > 0 ? `Delete all that matches “${search}”?` : "Delete all history?";
  const question = { title, message: "This cannot be undone.", signal };
  if (address === null && !await confirm(session.user, question, "Delete")) {
    return effectResponse(url, { kind: "handled", message: "Nothing was deleted" });
  }
  try {
    remove(session, history, address ?? words);
  } catch (error) {
    throw new LoadError(describeFileError(error));
  }
  return effectResponse(url, { kind: "reload" });
}

function listing(
  session: Session,
  history: StoredHistory | null,
  search: string,
  url: URL,
): string {
  const { profile } = session.config;
  const page = Number(/^\d{1,6}$/.exec(url.searchParams.get("page") ?? "")?.[0]) || 1;
  const words = wordsOf(search);
  const stored = history?.latest(words, page * PAGE_SIZE + 1) ?? [];
  const byUrl = new Map(stored.map((visit) => [visit.url, visit]));
  for (const visit of ofThisRun(session, words)) {
    byUrl.set(visit.url, { ...visit, title: visit.title || (byUrl.get(visit.url)?.title ?? "") });
  }
  const all = [...byUrl.values()].sort((a, b) => b.time - a.time);
  const forgetting = hasRecords(profile) ? "leftOver" : "forgetting";
  return historyPage({
    search,
    page,
    visits: all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
    hasMore: all.length > page * PAGE_SIZE,
    keeping: history ? "remembering" : profile.isPrivate ? "private" : forgetting,
  });
}

function ofThisRun({ visited }: Session, words: readonly string[]): VisitedAddress[] {
  return visited.addresses.filter((each) =>
    holdsEvery(each, words) && !isOwnPage(new URL(each.url))
  );
}

/** One address, or all that hold some words. */
function remove(session: Session, history: StoredHistory | null, which: string | string[]): void {
  if (typeof which === "string") {
    session.visited.remove(which);
    return history?.remove(which);
  }
  for (const { url } of ofThisRun(session, which)) session.visited.remove(url);
  history?.removeMatches(which);
}

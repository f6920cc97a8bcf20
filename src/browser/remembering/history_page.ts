// The markup of about:history.
import { displayUrl } from "../address.ts";
import { html, Markup, ownPage } from "../own_pages/markup.ts";
import { TOKEN_FIELD } from "../own_pages/own_forms.ts";
import type { VisitedAddress } from "../session/visited.ts";
import sheet from "./history.css" with { type: "text" };

const HOME = "about:history";
export const PAGE_SIZE = 200;

const SETTING = html`<a href="about:splash">the start page</a>`;
const KEEPING = {
  remembering: html`The history is kept on this computer. You can choose to forget on ${SETTING}.`,
  forgetting: html`This list is gone when you quit. You can choose to remember on ${SETTING}.`,
  leftOver: html`This list is gone when you quit. What was remembered earlier is still on disk: 
    choose to remember on ${SETTING} to see it, or clear everything.`,
  private: html`This is a private window. Its list is gone when you close it.`,
};

export interface HistoryView {
  readonly search: string;
  /** Counted from 1. */
  readonly page: number;
  readonly visits: readonly VisitedAddress[];
  readonly hasMore: boolean;
  readonly keeping: keyof typeof KEEPING;
}

export function historyPage(view: HistoryView): string {
  const { search, page, visits, hasMore, keeping } = view;
  const isSearch = search.trim() !== "";
  const pageLink = (number: number, label: string): Markup => {
    const query = new URLSearchParams({ q: search, page: String(number) });
    return html`<a class="button" href="${HOME}?${String(query)}">${label}</a>`;
  };
  const days = Map.groupBy(visits, ({ time }) => new Date(time).toDateString());
  const body = html`
    <style>${new Markup(sheet)}</style>
    <header>
      <h1>History</h1>
      ${visits.length > 0 &&
        html`<button form="change" name="matches">${
          isSearch ? "Delete all matches…" : "Delete all…"
        }</button>`}
      <button form="change" name="everything" class="danger">Clear everything…</button>
    </header>
    <form class="row" action="${HOME}">
      <input type="text" name="q" value="${search}" placeholder="Search titles and addresses"
        aria-label="Search" autofocus>
      <button class="primary">Search</button>
    </form>
    <p class="muted">${KEEPING[keeping]}</p>
    <form id="change" method="post" action="${HOME}">
      ${TOKEN_FIELD}<input type="hidden" name="q" value="${search}">
      ${visits.length === 0 &&
        html`<p class="notice">${isSearch ? "Nothing matches." : "No pages yet."}</p>`}
      ${[...days].map(([day, ofDay]) =>
        html`
          <h2>${nameOfDay(day)}</h2>
          <ul>${ofDay.map(row)}</ul>
        `
      )}
    </form>
    <nav>${page > 1 && pageLink(page - 1, "Newer")} ${hasMore && pageLink(page + 1, "Older")}</nav>
  `;
  return ownPage("History", "history", body);
}

/** `day` is as `toDateString` gives it. */
function nameOfDay(day: string): string {
  const date = new Date();
  if (day === date.toDateString()) return "Today";
  date.setDate(date.getDate() - 1);
  if (day === date.toDateString()) return "Yesterday";
  const [weekday, month, number, year] = day.split(" ");
  return `${weekday} ${Number(number)} ${month} ${year}`;
}

function row({ url, title, time }: VisitedAddress): Markup {
  const shown = displayUrl(url).slice(0, 300).toWellFormed();
  return html`
    <li>
      <time>${new Date(time).toTimeString().slice(0, 5)}</time>
      <span class="place">
        <a dir="auto" href="${url}" rel="noreferrer">${title || shown}</a>
        ${title && html`<small>${shown}</small>`}
      </span>
      <button name="delete" value="${url}" title="Delete from the history">Delete</button>
    </li>
  `;
}

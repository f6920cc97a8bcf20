// about:filters. Only a POST from one of its own forms changes anything.
import { describeFileError } from "../../config/mod.ts";
import type { Request, Response } from "../../net/message.ts";
import { redirectResponse, textResponse } from "../../net/responses.ts";
import { isHttp } from "../../net/urls.ts";
import type { ListSummary } from "../filtering/filter_rules.ts";
import type { Session } from "../session/session.ts";
import sheet from "./filters_page.css" with { type: "text" };
import { html, Markup, ownPage } from "./markup.ts";
import { ownFormOf, TOKEN_FIELD } from "./own_forms.ts";

const HOME = "about:filters";

/** Offered by name. Nothing is fetched until the user adds one. */
const WELL_KNOWN = [
  ["EasyList", "Advertising", "https://easylist.to/easylist/easylist.txt"],
  ["EasyPrivacy", "Tracking", "https://easylist.to/easylist/easyprivacy.txt"],
  [
    "EasyList Cookie List",
    "Consent banners",
    "https://secure.fanboy.co.nz/fanboy-cookiemonster.txt",
  ],
];

export async function serveFilters(session: Session, request: Request): Promise<Response> {
  const form = ownFormOf(request, "filter lists");
  let problem = "";
  if (form) {
    try {
      await applyForm(session, form, request);
      return redirectResponse(request.url, HOME);
    } catch (error) {
      problem = `Nothing was changed: ${describeFileError(error)}.`;
    }
  }
  const typed = form?.get("do") === "add" ? form.get("address") ?? "" : "";
  return textResponse(request.url, await filtersPage(session, problem, typed), "text/html");
}

async function applyForm(session: Session, form: URLSearchParams, request: Request): Promise<void> {
  const { filters, settings: { filter_list: addresses } } = session;
  const keeper = await filters.keeper();
  const typed = form.get("address")?.trim() ?? "";
  const action = form.get("do");
  if (action === "add") {
    const url = URL.parse(/^[a-z][\w+.-]*:(?!\d)/i.test(typed) ? typed : `https://${typed}`);
    if (!url || !isHttp(url)) throw new Error("a list needs an http: or https: address");
    if (addresses.includes(url.href)) throw new Error("that list is there already");
    request.onStatus?.("Fetching the list");
    await keeper.fetch([url.href]);
    const failure = keeper.failures.get(url.href);
    if (failure) throw new Error(`the list could not be fetched, since ${failure}`);
    return session.saveSetting("filter_list", ...session.settings.filter_list, url.href);
  }
  if (!addresses.includes(typed)) throw new Error("there is no such list");
  if (action === "update") {
    request.onStatus?.("Fetching the list");
    return await filters.refresh(typed);
  }
  if (action !== "remove") throw new Error("the form named no action");
  keeper.forget(typed);
  session.saveSetting("filter_list", ...addresses.filter((address) => address !== typed));
}

async function filtersPage(session: Session, problem: string, typed: string): Promise<string> {
  const { filters, settings: { filter_list: addresses } } = session;
  const lists = (await filters.current())?.lists ?? [];
  const { failures } = await filters.keeper();
  const offers = WELL_KNOWN.filter(([, , address]) => !addresses.includes(address));
  const body = html`
    ${new Markup(`<style>${sheet}</style>`)}
    <h1>Filter lists</h1>
    ${problem && html`<p class="notice problem">${problem}</p>`}
    ${lists.length === 0 && html`<p>You have no list yet, so nothing is blocked or hidden.</p>`}
    <ul>${lists.map((list) => listItem(list, addresses.includes(list.name), failures))}</ul>
    <form class="row" method="post" action="${HOME}">
      ${TOKEN_FIELD}
      <input type="text" name="address" value="${typed}" placeholder="The address of a list"
        aria-label="The address of a list">
      <button name="do" value="add" class="primary">Add</button>
    </form>
    <p class="muted">
      Lists are in Adblock Plus syntax. They are fetched without cookies, and again when they
      expire. Rules of your own go in a <code>.txt</code> file in <code>${filters.folder}</code>.
    </p>
    ${offers.length > 0 && html`<h2>Well-known lists</h2>`}
    <ul>${offers.map(([title, purpose, address]) =>
      item(title, html`<p class="muted">${purpose} · ${address}</p>`, address, { add: "Add" })
    )}</ul>
  `;
  return ownPage("Filter lists", "filters", body);
}

function listItem(
  { name, title, ruleCount, unusedCount, time, problem }: ListSummary,
  isFetched: boolean,
  failures: ReadonlyMap<string, string>,
): Markup {
  const facts = [
    `${counted(ruleCount, "rule")} in use`,
    unusedCount > 0 && `${counted(unusedCount, "other")} left out`,
    `${isFetched ? "fetched" : "changed"} ${ago(time)}`,
  ];
  const failure = failures.get(name);
  const details = html`
    ${title && html`<p class="muted">${name}</p>`}
    <p>${time > 0 ? facts.filter(Boolean).join(" · ") : isFetched && "Not fetched yet"}</p>
    ${problem && html`<p class="problem">It ${problem}.</p>`}
    ${failure &&
      html`<p class="problem">Fetching failed: ${failure}.${
        time > 0 && " The old copy is in use."
      }</p>`}
  `;
  return item(
    title || name,
    details,
    name,
    isFetched ? { update: "Update", remove: "Remove" } : {},
  );
}

function item(
  title: string,
  details: Markup,
  address: string,
  actions: Readonly<Record<string, string>>,
): Markup {
  const buttons = Object.entries(actions).map(([action, label]) =>
    html`<button name="do" value="${action}">${label}</button>`
  );
  return html`
    <li>
      <div><b dir="auto">${title}</b>${details}</div>
      <form class="row" method="post" action="${HOME}">
        ${TOKEN_FIELD}<input type="hidden" name="address" value="${address}">${buttons}
      </form>
    </li>
  `;
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function ago(time: number): string {
  const minutes = Math.floor((Date.now() - time) / 60_000);
  if (minutes < 1) return "just now";
  if (minutes < 60) return `${counted(minutes, "minute")} ago`;
  const hours = Math.floor(minutes / 60);
  return `${hours < 48 ? counted(hours, "hour") : counted(Math.floor(hours / 24), "day")} ago`;
}

// The context menus, and the commands that are a choice from a list.
import type { MenuAction } from "../../config/mod.ts";
import type { MenuEntry, MenuItem } from "../../dw/tree/events.ts";
import { selectionOf } from "../../dw/reading/selection.ts";
import { boundingRect } from "../../dw/paint/mod.ts";
import type { CookieRule } from "../../net/settings.ts";
import { displayUrl } from "../address.ts";
import type { CommandContext, Target } from "../commands/mod.ts";
import { ENCODINGS } from "./encodings.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { commandItem, grouped, shortened } from "./menu_items.ts";

const COOKIE_RULES: Readonly<Record<CookieRule, string>> = {
  deny: "Refuse",
  session: "Accept until Mulita closes",
  accept: "Accept and keep",
};

export async function showContextMenu(window: BrowserWindow, target: Target): Promise<void> {
  const items = (...names: string[]): MenuItem[] =>
    names.map((name) => commandItem(window, name, { target }));
  const actions = (name: string, list: readonly MenuAction[]): MenuItem[] =>
    list.map(({ label }, at) => commandItem(window, name, { target, count: at + 1 }, { label }));
  const { link_action, page_action } = window.browser.settings;
  const { focusedLayout } = window;
  const copy = focusedLayout && !selectionOf(focusedLayout).isEmpty
    ? items("copy", "open-selection")
    : [];
  const link = target.linkUrl === null ? [] : [
    items("open-link-tab", "open-link-window"),
    items("bookmark-link", "copy-link", "save-link"),
    actions("link-action", link_action),
  ];
  const image = !target.image ? [] : [
    items(
      ...target.image.isDeferred ? ["load-image"] : [],
      "view-image",
      "open-image-tab",
      "open-image-window",
    ),
    items("bookmark-image", "copy-image", "save-image"),
  ];
  const form = target.form ? items("submit-form", "reset-form", "hidden-fields") : [];
  const page = link.length + image.length > 0 ? [] : [
    items("back", "forward", "reload"),
    [...items("find"), listItem(window, "headings", headingItems(window))],
    items("bookmark-page", "copy-url", "save"),
    [
      ...items("view-source", "view-bugs"),
      listItem(window, "view-stylesheet", styleSheetItems(window)),
    ],
    [
      ...window.tab.page?.settings.loadImages === false ? items("load-images") : [],
      ...await siteItems(window),
    ],
    actions("page-action", page_action),
  ];
  const panels = window.showsPanels ? [] : items("hide-panels");
  window.shell.showMenu(grouped(copy, ...link, ...image, form, ...page, panels));
}

/** The choices that are made for one page or site. */
export async function siteItems(window: BrowserWindow): Promise<MenuItem[]> {
  return [
    listItem(window, "site-cookies", await cookieItems(window)),
    listItem(window, "encoding", encodingItems(window)),
  ];
}

/** With a count, goes to that heading; else offers them all. */
export function jumpToHeading({ window, tab: { page }, count }: CommandContext): void {
  const headings = page?.document.headings() ?? [];
  if (!page || headings.length === 0) return window.setStatus("This page has no headings");
  if (count === undefined) {
    const { layout } = page;
    const next = headings.findIndex(({ box }) =>
      (boundingRect(layout, box)?.y ?? 0) > layout.scrollY + 1
    );
    return showList(
      window,
      headingItems(window),
      Math.max(0, (next < 0 ? headings.length : next) - 1),
    );
  }
  const area = boundingRect(page.layout, (headings[count - 1] ?? headings.at(-1)).box);
  if (area) page.layout.scrollTo("no-change", "start", area);
}

export function chooseEncoding({ window, tab, argument }: CommandContext): void {
  if (argument === undefined) return showList(window, encodingItems(window));
  tab.history.current!.visit.encoding = argument === "auto"
    ? undefined
    : new TextDecoder(argument).encoding;
  tab.reload("history");
}

export async function chooseCookieRule(
  { window, browser, tab, argument }: CommandContext,
): Promise<void> {
  if (argument === undefined) return showList(window, await cookieItems(window));
  if (!Object.hasOwn(COOKIE_RULES, argument)) throw new Error("expected deny, session or accept");
  const rule = argument as CookieRule;
  const { hostname } = tab.url!;
  (await browser.session.gateway.loader.cookies()).setRule(hostname, rule);
  window.setStatus(`Cookies from ${hostname}: ${COOKIE_RULES[rule].toLowerCase()}`);
}

function showList(window: BrowserWindow, entries: readonly MenuEntry[], current = 0): void {
  const { x, y } = window.viewport.bounds;
  window.shell.showMenu(entries, { x: x + 8, y: y + 8, width: 0, height: 0 }, current);
}

function listItem(window: BrowserWindow, name: string, submenu: readonly MenuEntry[]): MenuItem {
  const { label, enabled = true } = commandItem(window, name);
  return { label, submenu, enabled: enabled && submenu.length > 0 };
}

function headingItems(window: BrowserWindow): MenuItem[] {
  const headings = window.tab.page?.document.headings() ?? [];
  const top = headings.reduce((least, { level }) => Math.min(least, level), 6);
  return headings.map(({ level, text }, at) => ({
    label: shortened(text),
    indent: level - top,
    action: () => window.run("headings", { count: at + 1 }),
  }));
}

function styleSheetItems(window: BrowserWindow): MenuItem[] {
  return (window.tab.page?.document.styleSheetUrls() ?? []).map((url, at) =>
    commandItem(window, "view-stylesheet", { count: at + 1 }, { label: shortened(displayUrl(url)) })
  );
}

function encodingItems(window: BrowserWindow): MenuEntry[] {
  const item = (argument: string, label: string): MenuItem =>
    commandItem(window, "encoding", { argument }, { label, isRadio: true });
  const current = window.tab.history.current?.visit;
  const detected = current?.page && !current.encoding ? ` (${current.page.document.encoding})` : "";
  return grouped(
    [item("auto", `As the page says${detected}`)],
    Object.entries(ENCODINGS).map(([name, script]) => item(name, `${script} (${name})`)),
  );
}

async function cookieItems(window: BrowserWindow): Promise<MenuItem[]> {
  const { url } = window.tab;
  if (!url || !/^https?:$/.test(url.protocol)) return [];
  const current = (await window.browser.session.gateway.loader.cookies()).ruleFor(url.hostname);
  return [
    { label: shortened(url.hostname), isHeading: true },
    ...Object.entries(COOKIE_RULES).map(([argument, label]) =>
      commandItem(window, "site-cookies", { argument }, {
        label,
        isRadio: true,
        checked: argument === current,
      })
    ),
  ];
}

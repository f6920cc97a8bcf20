// The start page: a search field, the first bookmarks, and the two choices that a new user has.
import { describeWarning, type Profile, VERSION } from "../../config/mod.ts";
import type { Effect, Request, Response } from "../../net/message.ts";
import { effectResponse, textResponse } from "../../net/responses.ts";
import { addressOf, type Bookmark } from "../bookmarks/bookmark_file.ts";
import { firstBookmarks } from "../bookmarks/first_bookmarks.ts";
import type { Session } from "../session/session.ts";
import { isAboutUnusedOption } from "../session/unused_options.ts";
import logo from "../own_pages/logo.png" with { type: "bytes" };
import { html, Markup, ownPage } from "../own_pages/markup.ts";
import { linkableFormOf, TOKEN_FIELD } from "../own_pages/own_forms.ts";
import sheet from "./start_page.css" with { type: "text" };

const SHOWN_BOOKMARKS = 12;

type Choice = readonly [value: string, title: string, meaning: string];

const CHOICES: Readonly<Record<"remember" | "keymap", readonly Choice[]>> = {
  remember: [
    ["NO", "Forget", "Tabs and history are gone when you quit."],
    ["YES", "Remember", "Tabs come back. History and HTTPS-only sites are kept on disk."],
  ],
  keymap: [
    ["dillo", "Dillo’s", "Ctrl+S searches, and Esc hides the panels."],
    ["firefox", "Firefox’s", "Ctrl+S saves, and Ctrl+H shows the history."],
  ],
};

export function serveStartPage(session: Session, request: Request): Response {
  const form = linkableFormOf(request, "start");
  return form
    ? effectResponse(request.url, applyForm(session, form))
    : textResponse(request.url, startPage(session), "text/html");
}

function applyForm(session: Session, form: URLSearchParams): Effect {
  if (form.has("import")) return { kind: "command", name: "import-bookmarks" };
  if (form.has("go")) return { kind: "command", name: "goto", argument: form.get("go")!.trim() };
  for (const option of ["remember", "keymap"] as const) {
    if (form.has(option)) session.saveSetting(option, form.get(option)!);
  }
  return { kind: "reload" };
}

const form = (kind: string, content: Markup): Markup =>
  html`<form class="${kind}" method="post" action="about:splash">${TOKEN_FIELD}${content}</form>`;

function startPage(session: Session): string {
  const { settings, config: { profile } } = session;
  const warnings = profile.warnings.all;
  const unused = warnings.filter(isAboutUnusedOption).length;
  const problems = warnings.filter((warning) => !isAboutUnusedOption(warning)).map((warning) =>
    html`<p class="notice">${describeWarning(warning)}</p>`
  );
  const memory = profile.isPrivate
    ? html`<p class="muted">This window is private, and keeps nothing.</p>`
    : choices("remember", settings.remember ? "YES" : "NO");
  const body = html`
    <style>${new Markup(sheet)}</style>
    <header>
      <img src="data:image/png;base64,${logo.toBase64()}" width="56" height="56" alt="">
      <h1>Mulita</h1>
    </header>
    ${searchForm(session)}
    ${problems.length > 0 && html`<h2>Problems in your settings</h2>${problems}`}
    ${bookmarkTiles(profile)}
    <div class="choices">
      <section><h2>When you quit</h2>${memory}</section>
      <section><h2>Keys</h2>${choices("keymap", settings.keymap)}</section>
    </div>
    <nav>
      <a href="about:settings">Settings</a>
      <a href="about:history">History</a>
      <a href="dpi:/bm/">Bookmarks</a>
      <a href="about:keys">All keys</a>
      <a href="about:manual">Manual</a>
      <a href="about:version">Version ${VERSION}</a>
    </nav>
    ${unused > 0 && html`
      <footer
        class="muted">Mulita has no use for <a href="about:version">${unused} of your options</a> for Chawan.</footer>
    `}
  `;
  return ownPage("Mulita", "splash", body);
}

function searchForm({ settings, config: { profile, tomlFiles } }: Session): Markup {
  // Whoever has made letters into commands wants them to be commands here too.
  const hasLetterKeys = settings.keymap === "chawan" || tomlFiles.length > 0 ||
    profile.find("keysrc") !== null;
  const hint = `Search with ${settings.search_url[0].label}, or type an address`;
  const focus = !hasLetterKeys && "autofocus";
  return form(
    "search",
    html`<input type="search" name="go" placeholder="${hint}" ${focus}><button>Go</button>`,
  );
}

function bookmarkTiles(profile: Profile): Markup {
  const { bookmarks, areAll } = firstBookmarks(profile, SHOWN_BOOKMARKS);
  if (bookmarks.length === 0 && areAll) {
    const button = html`<button name="import">Import from Firefox or Chromium…</button>`;
    return form("empty", html`<span>The pages that you bookmark show here.</span>${button}`);
  }
  return html`<div class="tiles">${bookmarks.map(tile)}</div>`;
}

function tile(bookmark: Bookmark): Markup {
  const address = addressOf(bookmark);
  const site = address?.hostname.replace(/^www\./, "") ?? "";
  const title = (bookmark.title !== bookmark.url && bookmark.title) || site || bookmark.url;
  const initial = (title.match(/[\p{L}\p{N}]/u)?.[0] ?? "•").toUpperCase();
  // Each site keeps one colour.
  const hue = [...site].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 170);
  const badge = html`<i style="background: hsl(${hue} 42% 40%)">${initial}</i>`;
  const label = html`<span dir="auto">${title}</span>`;
  return html`<a href="${address ?? bookmark.url}" title="${title}">${badge}${label}</a>`;
}

function choices(option: keyof typeof CHOICES, chosen: string): Markup {
  const buttons = CHOICES[option].map(([value, title, meaning]) =>
    html`
      <button name="${option}" value="${value}" aria-pressed="${String(value === chosen)}">
        <b>${title}</b> <small>${meaning}</small>
      </button>
    `
  );
  return form("choice", html`${buttons}`);
}

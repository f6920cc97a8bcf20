// The pages of dpi:/bm/.
import { displayUrl } from "../address.ts";
import { html, type Markup, ownPage } from "../own_pages/markup.ts";
import { TOKEN_FIELD } from "../own_pages/own_forms.ts";
import { addressOf, type Bookmark, type Section } from "./bookmark_file.ts";
import type { Reference } from "./bookmarks.ts";

export const HOME = "dpi:/bm/";

const encodeReference = (index: number, name: string): string => `${index}:${name}`;

export function decodeReference(text: string): Reference {
  const colon = text.indexOf(":");
  return { index: Number(text.slice(0, colon)), name: text.slice(colon + 1) };
}

/** `query` picks the view, and after a refused change holds what was typed. */
export function bookmarksPage(
  sections: Section[],
  query: URLSearchParams,
  problem?: string,
): string {
  const view = query.get("view");
  const content = view === "bookmark"
    ? bookmarkForm(sections, query)
    : view === "section"
    ? sectionForm(query)
    : list(sections);
  const body = html`${problem && html`<p class="notice problem">${problem}</p>`}${content}`;
  return ownPage("Bookmarks", "bookmarks", body);
}

const link = (fields: Record<string, string>): string => `${HOME}?${new URLSearchParams(fields)}`;

function list(sections: Section[]): Markup {
  const isEmpty = sections.every(({ bookmarks }) => bookmarks.length === 0);
  return html`
    <header>
      <h1>Bookmarks</h1>
      <a class="button" href="${link({ view: "bookmark" })}">Add</a>
      <a class="button" href="${link({ view: "section" })}">New section</a>
    </header>
    ${isEmpty &&
      html`<p class="notice">None yet. Press the star in the location bar, or import some.</p>`}
    ${sections.map(({ title, bookmarks }, at) => {
      const section = encodeReference(at, title);
      return html`
        <h2>
          <span dir="auto">${title}</span>
          <a class="edit" href="${link({ view: "section", section, title })}">Edit</a>
        </h2>
        <ul>${bookmarks.map((bookmark, index) => listItem(section, bookmark, index))}</ul>
      `;
    })}
    <form class="exchange" method="post" action="${HOME}">
      ${TOKEN_FIELD}${button("import", "Import…")}${button("export", "Export as HTML…")}
    </form>
  `;
}

function listItem(section: string, { url, title }: Bookmark, index: number): Markup {
  const bookmark = encodeReference(index, url);
  const edit = link({ view: "bookmark", section, to: section, bookmark, url, title });
  const address = addressOf({ url, title });
  return html`
    <li>
      <span class="place">
        <a dir="auto" href="${address ?? url}">${title || displayUrl(url)}</a>
        <small>${address?.host}</small>
      </span>
      <a class="edit" href="${edit}">Edit</a>
    </li>
  `;
}

function form(query: URLSearchParams, heading: string, fields: Markup, buttons: Markup): Markup {
  const kept = ["view", "section", "bookmark"].filter((name) => query.has(name));
  return html`
    <h1>${heading}</h1>
    <form method="post" action="${HOME}">
      ${TOKEN_FIELD}
      ${kept.map((name) => html`<input type="hidden" name="${name}" value="${query.get(name)}">`)}
      ${fields}
      <p>${buttons} <a class="button" href="${HOME}">Cancel</a></p>
    </form>
  `;
}

const button = (action: string, label: string, look = ""): Markup =>
  html`
    <button name="do" value="${action}" class="${look}">${label}</button>
  `;

function bookmarkForm(sections: Section[], query: URLSearchParams): Markup {
  const options = sections.map(({ title }, at) => {
    const value = encodeReference(at, title);
    return html`<option value="${value}" ${
      value === query.get("to") && "selected"
    }>${title}</option>`;
  });
  const fields = html`
    <label>Title <input type="text" name="title" value="${query.get("title")}" autofocus></label>
    <label>Address <input type="text" name="url" value="${query.get("url")}" required></label>
    <label>Section <select name="to">${options}</select></label>
  `;
  if (!query.has("bookmark")) {
    return form(query, "New bookmark", fields, button("add", "Add", "primary"));
  }
  const buttons = [
    button("save", "Save", "primary"),
    button("up", "Move up"),
    button("down", "Move down"),
    button("delete", "Delete", "danger"),
  ];
  return form(query, "Edit bookmark", fields, html`${buttons}`);
}

function sectionForm(query: URLSearchParams): Markup {
  const name = html`
    <label>Name <input type="text" name="title" value="${query.get(
      "title",
    )}" required autofocus></label>
  `;
  if (!query.has("section")) {
    return form(query, "New section", name, button("add-section", "Add", "primary"));
  }
  const note = html`<p class="muted">The bookmarks of a deleted section move to the first one.</p>`;
  const buttons = [
    button("rename-section", "Save", "primary"),
    button("delete-section", "Delete", "danger"),
  ];
  return form(query, "Edit section", html`${name}${note}`, html`${buttons}`);
}

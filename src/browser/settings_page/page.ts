import { describeWarning, type OptionName } from "../../config/mod.ts";
import { OPTION_GROUPS } from "../../config/options.ts";
import { html, Markup, ownPage } from "../own_pages/markup.ts";
import type { Session } from "../session/session.ts";
import { isAboutUnusedOption } from "../session/unused_options.ts";
import type { Edits } from "./edits.ts";
import { isChanged, optionRow } from "./option_row.ts";
import sheet from "./settings.css" with { type: "text" };
import { helpOf, titleOf } from "./wording.ts";

/** In `query`, "q" has words to look for, and "changed" leaves out what has its default. */
export function settingsPage(session: Session, query: URLSearchParams, edits: Edits): string {
  const { profile } = session.config;
  const search = query.get("q") ?? "";
  const isWanted = (name: OptionName, heading: string): boolean =>
    name === edits.focus ||
    (query.has("changed") ? isChanged(session, name) : matches(search, name, heading));
  const groups = Object.entries(OPTION_GROUPS).map(([heading, options]) => ({
    heading,
    id: heading.toLowerCase().replaceAll(" ", "-"),
    names: (Object.keys(options) as OptionName[]).filter((name) => isWanted(name, heading)),
  })).filter(({ names }) => names.length > 0);
  const isWhole = search.trim() === "" && !query.has("changed");
  const problems = profile.warnings.all.filter((warning) => !isAboutUnusedOption(warning));
  const body = html`
    <style>${new Markup(sheet)}</style>
    <header>
      <h1>Settings</h1>
      <form action="about:settings">
        <input type="search" name="q" value="${search}" placeholder="Search settings"
          ${edits.focus === "search" && "autofocus"}>
      </form>
    </header>
    <p class="muted">
      Changes apply at once${profile.isPrivate
        ? ", and end with this private window."
        : html`. They are kept in <code>settings.json</code>, which wins over your own
            <code>config.toml</code> and <code>dillorc</code>; those are never rewritten.`}
    </p>
    ${problems.map((warning) => html`<p class="notice">${describeWarning(warning)}</p>`)}
    <nav>
      ${isWhole
        ? groups.map(({ id, heading }) =>
          html`
            <a href="#${id}">${heading}</a>
          `
        )
        : html`<a href="about:settings">All settings</a>`}
      <a href="about:settings?changed">Changed settings</a>
    </nav>
    ${groups.length === 0 &&
      html`<p class="notice">No setting ${
        query.has("changed") ? "has been changed" : `matches “${search}”`
      }.</p>`}
    ${groups.map(({ id, heading, names }) =>
      html`
        <h2 id="${id}">${heading}</h2>
        <section>${names.map((name) => optionRow(session, name, edits))}</section>
      `
    )}
  `;
  return ownPage("Settings", "settings", body);
}

function matches(search: string, name: OptionName, heading: string): boolean {
  const { control } = OPTION_GROUPS[heading][name];
  const choices = control.type === "choice" ? control.names : [];
  const text = [name, titleOf(name), helpOf(name), heading, ...choices].join(" ").toLowerCase();
  return search.toLowerCase().split(/\s+/).every((word) => text.includes(word));
}

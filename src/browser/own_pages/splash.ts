import { describeWarning, VERSION, type Warning } from "../../config/mod.ts";
import type { CommandList } from "../command_table.ts";
import { isAboutUnusedOption } from "../session/unused_options.ts";
import { html, ownPage } from "./markup.ts";
import logo from "./logo.png" with { type: "bytes" };

const FIRST_KEYS = [
  ["goto", "Open or search"],
  ["find", "Find in the page"],
  ["new-tab", "New tab"],
  ["back", "Go back"],
  ["bookmarks", "Bookmarks"],
  ["link-hints", "Follow a link by keys"],
  ["reader-mode", "Reader mode"],
  ["dark-mode", "Dark mode"],
  ["hide-panels", "Hide the panels"],
  ["help", "The manual"],
];

export function splashPage(commands: CommandList, warnings: readonly Warning[]): string {
  const keys = FIRST_KEYS.map(([name, label]) => {
    const [shortcut] = commands.shortcutsFor(name);
    return shortcut && html`<li>${label} <kbd>${shortcut}</kbd></li>`;
  });
  const unused = warnings.filter(isAboutUnusedOption).length;
  const problems = warnings.filter((warning) => !isAboutUnusedOption(warning)).map((warning) =>
    html`<p class="notice">${describeWarning(warning)}</p>`
  );
  const body = html`
    <header>
      <img src="data:image/png;base64,${logo.toBase64()}" width="88" height="88" alt="">
      <h1>Mulita</h1>
      <p class="muted">A small, quick browser. No scripts, and no cookies until you allow them.</p>
    </header>
    <ul>${keys}</ul>
    <nav>
      <a href="about:manual">Manual</a>
      <a href="about:keys">All keys</a>
      <a href="dpi:/bm/">Bookmarks</a>
      <a href="about:version">Version ${VERSION}</a>
    </nav>
    ${unused > 0 && html`
      <footer
        class="muted">Mulita has no use for <a href="about:version">${unused} of your options</a> for Chawan.</footer>
    `}
    ${problems.length > 0 && html`<h2>Problems in your settings</h2>${problems}`}
  `;
  return ownPage("Mulita", "splash", body);
}

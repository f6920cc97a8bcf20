import type { CommandList } from "../command_table.ts";
import { html, ownPage } from "./markup.ts";

/** The keys as they are bound now, with the user's changes. */
export function keysPage(commands: CommandList): string {
  const rows = [...commands.groups].map(([heading, members]) =>
    html`
      <tr>
        <td colspan="3">
          <h2>${heading}</h2>
        </td>
      </tr>
      ${members.map(({ name, title }) => {
        const keys = commands.shortcutsFor(name);
        return html`
          <tr>
            <td>${title}</td>
            <td>${keys.map((key) =>
              html`
                <kbd>${key}</kbd>
              `
            )}</td>
            <td class="muted"><code>${name}</code></td>
          </tr>
        `;
      })}
    `
  );
  const body = html`
    <h1>Keys and commands</h1>
    <p>
      The names on the right are for <code>keysrc</code>, <code>config.toml</code> and
      <code>mulita --remote cmd</code>. <a href="about:manual#keys">The manual</a> says how.
    </p>
    <table>${rows}</table>
  `;
  return ownPage("Keys and commands", "keys", body);
}

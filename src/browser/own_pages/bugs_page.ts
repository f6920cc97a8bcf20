import type { PageError } from "../../html/mod.ts";
import { displayUrl } from "../address.ts";
import { html, ownPage } from "./markup.ts";
import { sourceUrl } from "./source_page.ts";

export function bugsPage(url: URL, errors: readonly PageError[]): string {
  const heading = `${errors.length || "No"} HTML ${errors.length === 1 ? "error" : "errors"}`;
  const source = sourceUrl(url);
  const rows = errors.map(({ line, message, hint }) =>
    html`
      <tr>
        <td><a href="${source}#${line}">Line&nbsp;${line}</a></td>
        <td>${message}<br><span class="muted">${hint}</span></td>
      </tr>
    `
  );
  const body = html`
    <h1>${heading}</h1>
    <p class="muted">${displayUrl(url)}</p>
    <table>${rows}</table>
  `;
  return ownPage(heading, "bugs", body);
}

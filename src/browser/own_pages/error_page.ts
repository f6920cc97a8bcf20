import type { Content } from "../../html/mod.ts";
import { LoadError } from "../../net/message.ts";
import { displayUrl } from "../address.ts";
import { describeError, sentence } from "../terminal.ts";
import { html, htmlContent, ownPage } from "./markup.ts";

/** Its one link is "Try again", which the tab turns into a reload. */
export function errorContent(url: URL, error: unknown): Content {
  const isLoadError = error instanceof LoadError;
  const heading = isLoadError ? "This page could not be loaded" : "This page could not be shown";
  const cause = isLoadError ? error.message : `Mulita made a mistake: ${describeError(error)}`;
  const body = html`
    <h1>${heading}</h1>
    <p class="notice">${sentence(cause)}</p>
    ${isLoadError && error.detail && html`<pre>${error.detail}</pre>`}
    <p class="muted">${displayUrl(url).slice(0, 500)}</p>
    <p><a class="button" href="about:blank">Try again</a></p>
  `;
  return htmlContent(url, ownPage(heading, "error", body));
}

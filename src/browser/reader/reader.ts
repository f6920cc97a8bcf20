import type { Settings } from "../../config/mod.ts";
import type { UserSheet } from "../../html/mod.ts";
import { fileUrl } from "../address.ts";
import { leaveView } from "../navigation/history_editing.ts";
import { html, htmlContent, Markup } from "../own_pages/markup.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandContext } from "../window/command.ts";
import { carryPlace } from "./carrying.ts";
import { ReaderBar } from "./reader_bar.ts";
import sheet from "./reader.css" with { type: "text" };

const windowsWithBar = new WeakSet<BrowserWindow>();

const lookOf = ({ reader_face, reader_size, reader_width }: Settings): string =>
  `html { font-family: ${reader_face}; font-size: ${reader_size}px }
  body { max-width: ${reader_width}em }`;

/** Shows the page's article alone, as a step in the history; or goes back to the page. */
export async function toggleReader({ browser, window, tab }: CommandContext): Promise<void> {
  if (leaveView(tab, "reader")) return;
  const page = tab.page!;
  const article = await page.document.article();
  if (tab.page !== page) return;
  if (!article) return window.setStatus("This page has no article to show");

  const { url } = page.document;
  const { source } = html`
    <!DOCTYPE html>
    <html>
      <title>${article.title}</title>
      <body dir="auto">
        <header><p class="site">${url.host}</p><h1>${article.title}</h1>
        ${article.byline && html`<p class="byline">${article.byline}</p>`}</header>
        <article>${new Markup(article.html)}</article>
  `;
  const { referrerPolicy = "" } = page.document.parts.policy.rulesFor("image");
  const { profile } = browser.session.config;
  const produce = () => {
    const sheetOf = (text: string): UserSheet => ({
      text,
      url: fileUrl(profile.path("reader.css")),
    });
    const [usual, own] = [sheet, profile.read("reader.css")?.text ?? ""].map(sheetOf);
    let look = sheetOf("");
    const content = htmlContent(url, source);
    const headers = new Map(content.headers).set("content-security-policy", article.policy)
      .set("referrer-policy", referrerPolicy);
    return Promise.resolve({
      ...content,
      headers,
      // Read again whenever an option changes.
      get userSheets(): UserSheet[] {
        const text = lookOf(browser.settings);
        if (text !== look.text) look = sheetOf(text);
        return [usual, look, own];
      },
    });
  };
  if (!windowsWithBar.has(window)) new ReaderBar(window);
  windowsWithBar.add(window);
  carryPlace(tab, produce);
  tab.open({ url, produce, view: "reader" });
}

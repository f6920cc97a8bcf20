import { fileUrl } from "../address.ts";
import { leaveView } from "../navigation/history_editing.ts";
import { html, htmlContent, Markup } from "../own_pages/markup.ts";
import type { CommandContext } from "../window/command.ts";
import sheet from "./reader.css" with { type: "text" };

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
    const base = fileUrl(profile.path("reader.css"));
    const userSheets = [sheet, profile.read("reader.css")?.text ?? ""].map((text) => ({
      text,
      url: base,
    }));
    const content = htmlContent(url, source);
    const headers = new Map(content.headers).set("content-security-policy", article.policy)
      .set("referrer-policy", referrerPolicy);
    return Promise.resolve({ ...content, headers, userSheets });
  };
  tab.open({ url, produce, view: "reader" });
}

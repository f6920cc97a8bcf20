import type { Content } from "../../html/mod.ts";
import { encodeUtf8 } from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import sheet from "./page.css" with { type: "text" };

/** HTML that we wrote. Anything else that goes into `html` is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type MarkupPart = Markup | string | number | URL | false | null | undefined | readonly MarkupPart[];

export function html(strings: TemplateStringsArray, ...pieces: MarkupPart[]): Markup {
  return new Markup(strings.reduce((sofar, next, at) => sofar + sourceOf(pieces[at - 1]) + next));
}

function sourceOf(piece: MarkupPart): string {
  if (piece instanceof Markup) return piece.source;
  if (Array.isArray(piece)) return piece.map(sourceOf).join("");
  return piece === false || piece === null || piece === undefined ? "" : escapeHtml(String(piece));
}

/** A whole document in the browser's own look. `kind` is the class of its body. */
export function ownPage(title: string, kind: string, body: Markup): string {
  return `${ownPageStart(title, kind)}${body.source}</body></html>`;
}

/** All that comes before the content of the body. */
export function ownPageStart(title: string, kind: string): string {
  return [
    '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
    `<title>${escapeHtml(title)}</title><style>${sheet}</style>`,
    `<body class="${kind}">`,
  ].join("\n");
}

/** A source in pieces is made only as fast as it is read. */
export function htmlContent(url: URL, source: string | Iterable<string>): Content {
  async function* body(): AsyncGenerator<Uint8Array> {
    for (const piece of typeof source === "string" ? [source] : source) yield encodeUtf8(piece);
  }
  const headers = new Map([["content-type", "text/html; charset=utf-8"]]);
  return { url, status: 200, mimeType: "text/html", charset: "utf-8", headers, body: body() };
}

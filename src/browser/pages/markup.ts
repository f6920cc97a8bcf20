import type { Content } from "../../html/mod.ts";
import { escapeHtml } from "../../net/html_text.ts";
import sheet from "./page.css" with { type: "text" };

/** HTML that we wrote. Anything else that goes into `html` is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

type Piece = Markup | string | number | URL | false | null | undefined | readonly Piece[];

export function html(strings: TemplateStringsArray, ...pieces: Piece[]): Markup {
  return new Markup(strings.reduce((sofar, next, at) => sofar + sourceOf(pieces[at - 1]) + next));
}

function sourceOf(piece: Piece): string {
  if (piece instanceof Markup) return piece.source;
  if (Array.isArray(piece)) return piece.map(sourceOf).join("");
  return piece === false || piece === null || piece === undefined ? "" : escapeHtml(String(piece));
}

/** A whole document in the browser's own look. `kind` is the class of its body. */
export function ownPage(title: string, kind: string, body: Markup): string {
  return [
    '<!DOCTYPE html><html lang="en"><meta charset="utf-8">',
    `<title>${escapeHtml(title)}</title><style>${sheet}</style>`,
    `<body class="${kind}">${body.source}</body></html>`,
  ].join("\n");
}

export function htmlContent(url: URL, source: string): Content {
  async function* body(): AsyncGenerator<Uint8Array> {
    yield new TextEncoder().encode(source);
  }
  const headers = new Map([["content-type", "text/html; charset=utf-8"]]);
  return { url, status: 200, mimeType: "text/html", charset: "utf-8", headers, body: body() };
}

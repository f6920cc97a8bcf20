// The frame of every page that we make. Text goes into one only through `escapeHtml`.
import { percentDecodeText } from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import type { Response } from "../../net/message.ts";
import { textResponse } from "../../net/responses.ts";
import STYLE from "./page.css" with { type: "text" };

/** Output goes in pieces of about this length, between which the window can answer the user. */
export const PIECE_LENGTH = 16_384;

export function titleFromUrl(url: URL): string {
  const name = url.protocol === "data:"
    ? ""
    : url.pathname.split("/").findLast((part) => part !== "");
  return percentDecodeText(name || url.host).slice(0, 200);
}

export function link(address: string, text: string): string {
  return `<a href="${escapeHtml(address)}">${escapeHtml(text)}</a>`;
}

/** `sheet` is CSS for this kind of page alone. */
export function pageStart(title: string, kind = "", sheet = ""): string {
  return `<!DOCTYPE html>\n<html><head><meta charset="utf-8"><title>${
    escapeHtml(title)
  }</title>\n` +
    `<style>${STYLE}${sheet}</style></head>\n<body class="${kind}">\n`;
}

/** What is wrong with a document that is shown all the same. "" for null. */
export function problemNote(problem: string | null): string {
  return problem === null ? "" : `<p class="problem">${escapeHtml(problem)}</p>\n`;
}

export const PAGE_END = "</body></html>\n";

export function pageResponse(url: URL, title: string, html: string, kind = ""): Response {
  return textResponse(url, pageStart(title, kind) + html + PAGE_END, "text/html");
}

/** The cells are HTML. */
export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>\n`;
  return `<table>\n${row("th", headings)}${
    rows.map((cells) => row("td", cells)).join("")
  }</table>\n`;
}

export const SECRET_FIELD = "secret";

/** One field, named "input" or `SECRET_FIELD`, that is posted to `action`. */
export function inputForm(action: string, label: string, isSecret = false): string {
  const [name, type] = isSecret ? [SECRET_FIELD, "password"] : ["input", "text"];
  return `<form method="post" action="${escapeHtml(action)}"><label>${escapeHtml(label)} ` +
    `<input name="${name}" size="40" type="${type}"></label> ` +
    `<input type="submit" value="Send"></form>\n`;
}

/** A page that asks for one line, and posts it back to its own address. */
export function promptResponse(url: URL, prompt: string, isSecret = false): Response {
  const form = inputForm(url.href, "", isSecret).replace("<input ", "<input autofocus ");
  return pageResponse(url, prompt, `<h2>${escapeHtml(prompt)}</h2>\n${form}`);
}

import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { describeBytes, percentDecodeText, percentEncodeBytes } from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import type { Content } from "../content.ts";
import { link } from "./html_page.ts";
import { convertLines } from "./line_format.ts";
import { type Entry, parseEntry } from "./listing_entries.ts";
import { TextLines } from "./text_lines.ts";

type Column = "name" | "size" | "modified";

interface Row extends Entry {
  /** The name as text. */
  readonly label: string;
}

/** The query chooses the order: `?sort=size&order=descending`. */
export function convertListing(content: Content): Content {
  const { url } = content;
  const title = `Index of ${percentDecodeText(url.pathname)}`;
  const entries: Entry[] = [];
  const source = new TextLines(content);
  let isCut = false;
  return convertLines(content, {
    kind: "wide",
    title: () => title,
    start: () => `<h1>${escapeHtml(title)}</h1>\n`,
    line(_text, bytes) {
      const entry = isCut ? null : parseEntry(bytes);
      if (entry === null || entry.name === "." || entry.name === "..") return "";
      isCut = entries.length >= LIMITS.listingEntries.value;
      if (!isCut) entries.push(entry);
      return "";
    },
    end: () =>
      tableHtml(url, entries.map((entry) => ({ ...entry, label: source.decode(entry.name) }))) +
      (isCut ? `<p>The rest is over ${describeLimit(LIMITS.listingEntries)}.</p>\n` : ""),
  }, source);
}

function tableHtml(url: URL, entries: Row[]): string {
  const wanted = url.searchParams.get("sort");
  const column: Column = wanted === "size" || wanted === "modified" ? wanted : "name";
  const isDescending = url.searchParams.get("order") === "descending";
  const heading = (own: Column, label: string): string => {
    const order = own === column && !isDescending ? "descending" : "ascending";
    const arrow = own !== column ? "" : isDescending ? " ▼" : " ▲";
    return link(`?sort=${own}&order=${order}`, label) + arrow;
  };
  const parent = url.pathname === "/"
    ? ""
    : `<tr><td>${link("../", "../")}</td><td></td><td></td></tr>\n`;
  return `<table class="listing">\n<tr><th>${heading("name", "Name")}</th>` +
    `<th class="number">${heading("size", "Size")}</th><th>${
      heading("modified", "Modified")
    }</th></tr>\n` +
    `${parent}${sorted(entries, column, isDescending).map(rowHtml).join("")}</table>\n`;
}

/** Folders come first in either direction. */
function sorted(entries: Row[], column: Column, isDescending: boolean): Row[] {
  const names = new Intl.Collator("en", { numeric: true });
  const valueOf = (entry: Entry): number =>
    column === "name" || (column === "size" && entry.kind === "folder") ? 0 : entry[column];
  return entries.sort((a, b) =>
    Number(b.kind === "folder") - Number(a.kind === "folder") ||
    (valueOf(a) - valueOf(b) || names.compare(a.label, b.label)) * (isDescending ? -1 : 1)
  );
}

function rowHtml({ name, label, kind, size, modified }: Row): string {
  const slash = kind === "folder" ? "/" : "";
  const address = percentEncodeBytes(name) + slash;
  return `<tr><td>${link(address, label + slash)}</td>` +
    `<td class="number">${kind === "file" ? describeBytes(size) : ""}</td>` +
    `<td class="date">${modified > 0 ? formatDate(new Date(modified)) : ""}</td></tr>\n`;
}

function formatDate(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace("T", " ");
}

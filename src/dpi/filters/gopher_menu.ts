// Gopher menus (RFC 1436). They are laid out for a terminal, so they stay preformatted.
import { percentEncodeBytes } from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import type { Content } from "../content.ts";
import { link } from "./html_page.ts";
import { convertLines } from "./line_format.ts";

const LABELS: Readonly<Record<string, string>> = {
  "0": "text",
  "1": "menu",
  "7": "search",
  "8": "telnet",
  T: "telnet",
  g: "image",
  I: "image",
  p: "image",
  h: "web",
  s: "sound",
  "3": "error",
  i: "",
};

export function convertGopherMenu(content: Content): Content {
  let isEnded = false;
  return convertLines(content, {
    kind: "wide",
    start: () => '<pre class="plain">\n',
    line(text, bytes) {
      isEnded ||= text === ".";
      return isEnded ? "" : `${itemHtml(text, bytes)}\n`;
    },
    end: () => "</pre>\n",
  });
}

function itemHtml(line: string, bytes: string): string {
  const [first, selector, host, port] = line.split("\t");
  const margin = (label: string): string => `<span class="faint">${label.padStart(6)}</span>  `;
  if (selector === undefined) return margin("") + escapeHtml(line);
  const [type, text] = [first.charAt(0), first.slice(1)];
  const item = bytes.charAt(0) + bytes.split("\t")[1];
  const address = type === "i" || type === "3"
    ? null
    : /^\/?URL:(.+)/s.exec(selector)?.[1] ?? (type === "" ? null : addressOf(item, host, port));
  const label = margin(type === "" ? "" : LABELS[type] ?? "file");
  return label + (address === null ? escapeHtml(text) : link(address, text));
}

/** `item` is the bytes of the type and the selector, which the server must get back unchanged. */
function addressOf(item: string, host = "", port = "70"): string | null {
  if (!/^[^\s/?#@]+$/.test(host) || !/^\d{1,5}$/.test(port.trim())) return null;
  const name = host.includes(":") && !host.startsWith("[") ? `[${host}]` : host;
  if (/^[8T]/.test(item)) return `telnet://${name}:${Number(port)}`;
  const path = item.split("/").map(percentEncodeBytes);
  // A selector is opaque: its "." and ".." must not be resolved away.
  const slash = path.includes(".") || path.includes("..") ? "%2F" : "/";
  return `gopher://${name}${Number(port) === 70 ? "" : `:${Number(port)}`}/${path.join(slash)}`;
}

import { escapeHtml } from "../../net/html_text.ts";
import type { Content } from "../content.ts";
import { link } from "./html_page.ts";
import { convertLines } from "./line_format.ts";

/** RFC 2483: one address on each line, and comments after "#". */
export function convertUriList(content: Content): Content {
  return convertLines(content, {
    kind: "gemtext",
    line(line) {
      const text = line.trim();
      if (text === "") return "";
      return text.startsWith("#")
        ? `<p class="faint">${escapeHtml(text.slice(1).trim())}</p>\n`
        : `<p class="link">${link(text, text)}</p>\n`;
    },
  });
}

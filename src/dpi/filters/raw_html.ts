import { escapeHtml } from "../../net/html_text.ts";

const ELEMENTS =
  /^(a|abbr|b|blockquote|br|center|code|d[dlt]|del|details|div|em|figure|figcaption|h[1-6]|hr|i|img|ins|kbd|li|mark|[ou]l|p|picture|pre|s|samp|small|source|span|strong|su[bp]|summary|table|t[dhr]|tbody|thead|tt|u|var)$/i;
const ATTRIBUTES =
  /^(align|alt|colspan|height|href|id|media|name|open|rowspan|src|srcset|start|title|width)$/i;

const MARKUP = /<!--[^]*?(?:-->|$)|<(\/?)([a-z][a-z\d]*)(\s[^<>]*|\/)?>|</gi;
const ATTRIBUTE = /([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+)))?/g;

/** Of the HTML within Markdown, keeps what only formats. Any other tag shows as the text it is. */
export function keepFormatting(html: string): string {
  return html.replace(MARKUP, (whole, slash: string, name = "", rest = "") => {
    if (whole.startsWith("<!--")) return "";
    if (!ELEMENTS.test(name)) return escapeHtml(whole);
    let attributes = "";
    for (const [, key, double, single, bare] of rest.matchAll(ATTRIBUTE)) {
      const value = (double ?? single ?? bare ?? "").replaceAll('"', "&quot;");
      if (ATTRIBUTES.test(key)) attributes += ` ${key}="${value}"`;
    }
    return `<${slash}${name}${attributes}>`;
  });
}

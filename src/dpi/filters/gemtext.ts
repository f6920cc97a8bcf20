import { escapeHtml } from "../../net/html_text.ts";
import type { Content } from "../content.ts";
import { inputForm, link } from "./html_page.ts";
import { convertLines, type LineFormat } from "./line_format.ts";

export function convertGemtext(content: Content): Content {
  return convertLines(content, new Gemtext(content.url.protocol === "spartan:"));
}

type Group = "" | "ul" | "blockquote" | "pre";

class Gemtext implements LineFormat {
  readonly kind = "gemtext";
  /** The element that is open around the lines. */
  private group: Group = "";

  /** Spartan adds a kind of line that asks for input. */
  constructor(private readonly hasInputLines: boolean) {}

  title(lines: readonly string[]): string | undefined {
    const first = lines.find((line) => line.startsWith("#") || line.startsWith("```"));
    return first?.startsWith("#") && first.replace(/^#{1,3}/, "").trim() || undefined;
  }

  line(text: string): string {
    if (text.startsWith("```")) {
      const description = escapeHtml(text.slice(3).trim());
      return this.group === "pre"
        ? this.enter("")
        : this.enter("pre", description && ` title="${description}"`);
    }
    if (this.group === "pre") return `${escapeHtml(text)}\n`;
    if (text.startsWith("* ")) return `${this.enter("ul")}<li>${escapeHtml(text.slice(2))}</li>\n`;
    if (text.startsWith(">")) return this.enter("blockquote") + paragraph(text.slice(1));
    return this.enter("") + this.loneLine(text);
  }

  end(): string {
    return this.enter("");
  }

  private loneLine(text: string): string {
    const level = /^#{0,3}/.exec(text)![0].length;
    if (level > 0) return `<h${level}>${escapeHtml(text.slice(level).trim())}</h${level}>\n`;
    const [, mark, address, rest] = /^=([>:])[ \t]*([^ \t]+)(.*)$/s.exec(text) ?? [];
    const label = rest?.trim() || address;
    if (mark === ">") return `<p class="link">${link(address, label)}</p>\n`;
    return mark === ":" && this.hasInputLines ? inputForm(address, label) : paragraph(text);
  }

  private enter(group: Group, attributes = ""): string {
    if (group === this.group) return "";
    const tags = (this.group && `</${this.group}>\n`) + (group && `<${group}${attributes}>\n`);
    this.group = group;
    return tags;
  }
}

/** Every line break counts, so an empty line keeps its height. */
function paragraph(text: string): string {
  return `<p>${escapeHtml(text.trim()) || "<br>"}</p>\n`;
}

import { Marked, type Token } from "marked";
import { LIMITS } from "../../lout/limits.ts";
import { escapeHtml } from "../../net/html_text.ts";
import type { Content } from "../content.ts";
import { convertLines, type LineFormat } from "./line_format.ts";
import { keepFormatting } from "./raw_html.ts";

const FENCE = /^ {0,3}(`{3,}(?=[^`]*$)|~{3,})/;
/** A line that may belong to a list or a block above it, even after an empty line. */
const CONTINUATION = /^(\s|$|[-+*]\s|\d{1,9}[.)]\s)/;
/** Each * or _ may make the parser scan the rest of its paragraph. Past this, they are text. */
const EMPHASIS_SCANS = 60;
/** A use of a link reference, as opposed to an inline link or a definition. */
const REFERENCE_USE = /\[([^[\]\n]{1,200})\](?![(:])/g;
const DEFINITION = /^ {0,3}\[([^[\]\n]{1,200})\]:/;

export function convertMarkdown(content: Content): Content {
  return convertLines(content, new Markdown());
}

/**
 * Converts section by section, where a section ends at an empty line that nothing can continue
 * over. From the first use of a link that is not yet defined, sections wait for its definition.
 */
class Markdown implements LineFormat {
  readonly kind = "markdown";
  private section: string[] = [];
  private fence = "";
  private readonly waiting: string[] = [];
  private readonly definitions = new Map<string, string>();
  private readonly undefinedLabels = new Set<string>();
  private readonly headingCounts = new Map<string, number>();
  private emphasisBudget = 0;
  private readonly marked = new Marked({ gfm: true }).use({
    tokenizer: {
      // False leaves it to the parser; undefined says that there is no emphasis here.
      emStrong: (rest) =>
        /^[*_]/.test(rest) && (this.emphasisBudget -= rest.length) > 0 ? false : undefined,
    },
    renderer: {
      html: ({ text }) => keepFormatting(text),
      text: (token) => "escaped" in token && token.escaped ? escapeHtml(token.text) : false,
      heading: ({ tokens, text, depth }) =>
        `<h${depth} id="${this.anchorFor(text)}">${this.inline(tokens)}</h${depth}>\n`,
    },
  });

  title(lines: readonly string[]): string | undefined {
    const first = lines.find((line) => line.trim() !== "");
    return first && /^#+ +(.*)/.exec(first)?.[1].replace(/[*_`]/g, "");
  }

  line(text: string): string {
    const mark = FENCE.exec(text)?.[0].trim();
    if (this.fence !== "") {
      this.section.push(text);
      if (!mark?.startsWith(this.fence) || text.trim() !== mark) return "";
      this.fence = "";
      if (isCodeBlock(this.section[0])) this.endSection();
      return "";
    }
    const follows = this.section.at(-1) === "" && !CONTINUATION.test(text);
    if (follows || isCodeBlock(text)) this.endSection();
    this.section.push(text.trim() === "" ? "" : text);
    if (mark) this.fence = mark;
    else this.noteReferences(text);
    return "";
  }

  *release(isEnd: boolean): Generator<string> {
    const isClosed = this.fence === "" && this.section.at(-1) === "" &&
      !CONTINUATION.test(this.section.at(-2) ?? "");
    if (isEnd || isClosed) this.endSection();
    if (!isEnd && this.undefinedLabels.size > 0) return;
    for (const text of this.waiting.splice(0)) yield this.render(text);
  }

  private noteReferences(line: string): void {
    const defined = DEFINITION.exec(line)?.[1].toLowerCase();
    if (defined !== undefined) {
      if (!this.definitions.has(defined)) this.definitions.set(defined, line);
      this.undefinedLabels.delete(defined);
      return;
    }
    for (const { 0: use, 1: label, index } of line.matchAll(REFERENCE_USE)) {
      const isText = line[index + use.length] === "[" && line[index + use.length + 1] !== "]";
      const isKnown = /^[ x]$/i.test(label) || this.definitions.has(label.toLowerCase());
      if (!isText && !isKnown) this.undefinedLabels.add(label.toLowerCase());
    }
  }

  private endSection(): void {
    this.waiting.push(this.section.join("\n"));
    this.section = [];
  }

  private render(text: string): string {
    const used = new Set([...text.matchAll(REFERENCE_USE)].map(([, label]) => label.toLowerCase()));
    const definitions = [...used].flatMap((label) => this.definitions.get(label) ?? []);
    const asText = `<pre>${escapeHtml(text)}</pre>\n`;
    if (isTooCostly(text)) return asText;
    this.emphasisBudget = EMPHASIS_SCANS * text.length;
    try {
      return this.marked.parse([...definitions, text].join("\n\n"), { async: false });
    } catch {
      // The parser recurses, and enough nesting overflows the stack.
      return asText;
    }
  }

  private inline(tokens: Token[]): string {
    return this.marked.Parser.parseInline(tokens, this.marked.defaults) as string;
  }

  /** As code forges make them, so that links to a README's sections work. */
  private anchorFor(heading: string): string {
    const slug = heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").trim().replaceAll(
      " ",
      "-",
    );
    const count = this.headingCounts.get(slug) ?? 0;
    this.headingCounts.set(slug, count + 1);
    return count === 0 ? slug : `${slug}-${count}`;
  }
}

/** A fence at the margin, which is therefore within no list. */
function isCodeBlock(line: string): boolean {
  return line[0] !== " " && FENCE.test(line);
}

/** The parser's time grows with the square of a paragraph's length. */
function isTooCostly(section: string): boolean {
  return !isCodeBlock(section.split("\n", 1)[0]) &&
    section.split(/\n(?=\n|\s{0,8}(?:[-+*|#]|\d{1,9}[.)])\s)/).some((block) =>
      block.length > LIMITS.markdownBlockLength.value
    );
}

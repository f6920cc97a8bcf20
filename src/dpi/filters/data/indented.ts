// The page for indented JSON or XML. A short document is coloured. A long one is plain text, which
// streams, takes a fraction of the memory, and may be four times as long.
import { LIMITS } from "../../../lout/limits.ts";
import { escapeHtml } from "../../../net/html_text.ts";
import { type Content, withBody } from "../../content.ts";
import {
  link,
  PAGE_END,
  pageStart,
  PIECE_LENGTH,
  problemNote,
  titleFromUrl,
} from "../html_page.ts";
import SHEET from "./indented.css" with { type: "text" };
import { scanned, type Scanner, type SourceText } from "./source_text.ts";

export type Token = readonly [kind: "" | "name" | "string" | "literal" | "note", text: string];

export interface Indenter extends Scanner<Token> {
  /** The first fault that it has met, as a sentence. */
  readonly problem: string | null;
}

/** Makes the starts of lines, until the limit is used up. */
export class Margin {
  private left: number = LIMITS.indentation.value;

  get isUsedUp(): boolean {
    return this.left <= 0;
  }

  lineAt(depth: number): Token {
    this.left -= 1 + 2 * depth;
    return ["", `\n${"  ".repeat(depth)}`];
  }
}

export function indented(content: Content, source: SourceText, indenter: Indenter): Content {
  const scanner = source.isWhole ? coloured(indenter, titleFromUrl(content.url)) : plain(indenter);
  const type = source.isWhole ? "text/html" : "text/plain";
  return withBody(content, scanned(source.texts, scanner), type, "utf-8");
}

function plain(indenter: Indenter): Scanner<string> {
  return {
    *scan(text, isEnd) {
      const tokens = indenter.scan(text, isEnd);
      let step = tokens.next();
      for (; !step.done; step = tokens.next()) yield step.value[1];
      if (isEnd && indenter.problem !== null) yield `\n\n${indenter.problem}\n`;
      return step.value;
    },
  };
}

/** It waits for the end, so that a fault is told at the top. */
function coloured(indenter: Indenter, title: string): Scanner<string> {
  return {
    *scan(text, isEnd) {
      if (!isEnd) return 0;
      // A block is laid out in one go, so there are many.
      const blocks = [""];
      for (const token of indenter.scan(text, true)) {
        const isCut = token[1][0] === "\n" && blocks.at(-1)!.length > PIECE_LENGTH;
        if (isCut) blocks.push(markupOf([token[0], token[1].slice(1)]));
        else blocks[blocks.length - 1] += markupOf(token);
        yield "";
      }
      yield `${pageStart(title, "data", SHEET)}${problemNote(indenter.problem)}<pre class="plain">`;
      for (const block of blocks) yield `<div>${block}</div>`;
      yield `</pre>${PAGE_END}`;
      return text.length;
    },
  };
}

function markupOf([kind, text]: Token): string {
  const [, before, address, after] = /^(["']?)(https?:\/\/[^\s"'\\]+)(["']?)$/.exec(text) ?? [];
  const html = address && !/&#?\w+;/.test(address)
    ? escapeHtml(before) + link(address, address) + escapeHtml(after)
    : escapeHtml(text);
  return kind === "" ? html : `<span class="${kind}">${html}</span>`;
}

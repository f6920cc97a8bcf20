// Indents JSON (RFC 8259) token by token, so that only the white space changes.
// deno-lint-ignore-file no-control-regex
import type { Content } from "../../content.ts";
import { indented, type Indenter, Margin, type Token } from "./indented.ts";
import { readSource } from "./source_text.ts";

const SPACE = /[ \t\r\n]*/y;
const WORD = /[^\s"{}[\],:]*/y;
const LITERAL = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null)$/;
/** Finds the end of a string, an escape, or what may not be in one. */
const IN_STRING = /["\0-\x1f]|\\(["\\/bfnrt]|u[\da-fA-F]{4})?/g;
const LONGEST_ESCAPE = 6;
/** Past this, keeping track of the brackets would only take memory. */
const DEEPEST = 100_000;

const WANTED = {
  value: "a value",
  key: "a name in double quotes",
  colon: "a colon",
  comma: "a comma or a closing bracket",
  end: "the end",
};

export async function convertJson(content: Content): Promise<Content> {
  return indented(content, await readSource(content), new JsonIndenter());
}

/** From a fault on, the rest is as it came. */
export class JsonIndenter implements Indenter {
  problem: string | null = null;
  private readonly margin = new Margin();
  /** The bracket that will close each open object or array. */
  private readonly closers: string[] = [];
  private wanted: keyof typeof WANTED = "value";
  private previous = "";
  private line = 1;

  *scan(text: string, isEnd: boolean): Generator<Token, number> {
    let at = 0;
    while (this.problem === null && this.closers.length < DEEPEST) {
      SPACE.lastIndex = at;
      const [space] = SPACE.exec(text)!;
      const start = at + space.length;
      const end = start < text.length ? endOfToken(text, start, isEnd) : null;
      if (end === null && !isEnd) return at;
      for (const character of space) if (character === "\n") this.line++;
      if (end === null && (this.wanted === "end" || this.previous === "")) return text.length;
      const token = text.slice(start, end ?? start);
      const isOnNewLine = this.startsLine(token);
      const kind = this.accept(token);
      if (kind === null) this.problem = this.describeFault(token);
      else {
        if (isOnNewLine) {
          yield this.margin.lineAt(this.closers.length - Number(/^[[{]/.test(token)));
        }
        yield [kind, token === ":" ? ": " : token];
        [at, this.previous] = [end!, token[0]];
      }
    }
    yield ["", text.slice(at)];
    return text.length;
  }

  private startsLine(token: string): boolean {
    const [isFirst, isLast] = [this.isAfterOpening, token === "}" || token === "]"];
    return (this.previous === "," || isFirst !== isLast) && !this.margin.isUsedUp;
  }

  private get isAfterOpening(): boolean {
    return this.previous === "{" || this.previous === "[";
  }

  /** Null if the token may not come here. */
  private accept(token: string): Token[0] | null {
    const { wanted, closers } = this;
    const isString = token[0] === '"' && isWholeString(token);
    let kind: Token[0] = "";
    if (token === closers.at(-1) && (wanted === "comma" || this.isAfterOpening)) {
      closers.pop();
      this.wanted = closers.length > 0 ? "comma" : "end";
    } else if (wanted === "comma" && token === ",") {
      this.wanted = closers.at(-1) === "}" ? "key" : "value";
    } else if (wanted === "colon" && token === ":") this.wanted = "value";
    else if (wanted === "key" && isString) [kind, this.wanted] = ["name", "colon"];
    else if (wanted !== "value") return null;
    else if (token === "{" || token === "[") {
      closers.push(token === "{" ? "}" : "]");
      this.wanted = token === "{" ? "key" : "value";
    } else if (isString || LITERAL.test(token)) {
      kind = isString ? "string" : "literal";
      this.wanted = closers.length > 0 ? "comma" : "end";
    } else return null;
    return kind;
  }

  private describeFault(token: string): string {
    const found = token === "" ? "the end" : token.slice(0, 30).toWellFormed();
    const cause = token[0] === '"' && !isWholeString(token)
      ? `the string ${found.trimEnd()} is not closed, or has a bad escape or a control character`
      : `expected ${WANTED[this.wanted]}, but found ${found}`;
    return `Not valid JSON, at line ${this.line} of its source: ${cause}`;
  }
}

/** Null if more text might make it longer. A bad string ends at its fault. */
function endOfToken(text: string, start: number, isEnd: boolean): number | null {
  if (text[start] === '"') {
    const stop = stopOfString(text, start);
    if (text[stop] === '"') return stop + 1;
    return isEnd || stop + LONGEST_ESCAPE < text.length ? stop : null;
  }
  WORD.lastIndex = start;
  WORD.test(text);
  const end = WORD.lastIndex;
  return end === start ? start + 1 : end < text.length || isEnd ? end : null;
}

/** The place of its closing quote, or of its fault. */
function stopOfString(text: string, start: number): number {
  IN_STRING.lastIndex = start + 1;
  for (let found; (found = IN_STRING.exec(text));) if (!found[1]) return found.index;
  return text.length;
}

function isWholeString(token: string): boolean {
  return stopOfString(token, 0) === token.length - 1;
}

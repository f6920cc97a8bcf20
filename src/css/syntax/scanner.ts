// Finds the punctuation that gives a sheet its shape, without making tokens: most of a sheet's text
// is never needed. It must agree with the tokenizer on where strings, comments and URLs end.
import { asciiLower, unescape } from "./text.ts";

const OUTSIDE = /[{}()[\];,"'\\]|\/\*|<!--/g;
const IN_DOUBLE_QUOTES = /["\\\n\r\f]/g;
const IN_SINGLE_QUOTES = /['\\\n\r\f]/g;
const IN_URL = /[)\\]/g;

const AFTER_BACKSLASH = /[0-9a-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^]/iy;
const QUOTE_AHEAD = /[ \t\n\r\f]*["']/y;
const NAME_CHARACTER = /[\w\0\x80-\uffff#@-]/;
/** `url` with each letter escaped at full length. */
const LONGEST_URL_NAME = 27;

export class Scanner {
  /** Where the next step starts. */
  position = 0;
  /** How many of the characters so far were in strings, comments and URLs. */
  opaqueLength = 0;
  #stops = OUTSIDE;
  /** The end of the last escape, and the start of the name that it is in. */
  #escapeEnd = -1;
  #escapedName = -1;

  constructor(readonly text: string) {}

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Moves past the next match of `pattern`, which is sticky or global, if there is one. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  /** Takes a step. Answers the bracket, semicolon or comma that it ends with, or else "". */
  next(): string {
    const { text, position } = this;
    const isOpaque = this.#stops !== OUTSIDE;
    const found = this.skip(this.#stops) ? text[this.position - 1] : "";
    if (found === "") this.position = text.length;
    if (!isOpaque) return this.#readOutside(found);
    if (found === "\\") this.skip(AFTER_BACKSLASH);
    else this.#stops = OUTSIDE;
    this.opaqueLength += this.position - position;
    return "";
  }

  #readOutside(found: string): string {
    switch (found) {
      case "(":
        if (!this.#opensUrl()) return found;
        this.#stops = IN_URL;
        break;
      case '"':
        this.#stops = IN_DOUBLE_QUOTES;
        break;
      case "'":
        this.#stops = IN_SINGLE_QUOTES;
        break;
      case "\\":
        this.#passEscape();
        break;
      case "*":
        this.#passComment();
        break;
      case "-":
        // The hyphens of `<!--` are no part of a name that follows.
        this.#escapedName = this.#escapeEnd = this.position;
        break;
      default:
        return found;
    }
    return "";
  }

  #passComment(): void {
    const start = this.position;
    const end = this.text.indexOf("*/", start);
    this.position = end < 0 ? this.text.length : end + 2;
    this.opaqueLength += this.position - start;
  }

  #passEscape(): void {
    if ("\n\r\f".includes(this.text[this.position])) return;
    this.#escapedName = this.#startOfName(this.position - 1);
    this.skip(AFTER_BACKSLASH);
    this.#escapeEnd = this.position;
  }

  /** Looks no further back than it takes to tell that the name is not `url`. */
  #startOfName(end: number): number {
    let start = end;
    while (start !== this.#escapeEnd) {
      if (end - start > 3 || !NAME_CHARACTER.test(this.text[start - 1] ?? "")) return start;
      start--;
    }
    return this.#escapedName;
  }

  /** css-syntax-3 §4.3.4: with a quoted argument, `url(` is a function like any other. */
  #opensUrl(): boolean {
    const { text } = this;
    const end = this.position - 1;
    if (end !== this.#escapeEnd && text[end - 1] !== "l" && text[end - 1] !== "L") return false;
    const start = this.#startOfName(end);
    if (end - start > LONGEST_URL_NAME) return false;
    const name = unescape(text.slice(start, end).replace(/\r\n?|\f/g, "\n"));
    QUOTE_AHEAD.lastIndex = this.position;
    return asciiLower(name) === "url" && !QUOTE_AHEAD.test(text);
  }
}

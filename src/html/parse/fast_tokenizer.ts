// A short cut past parse5's tokenizer, which reads letter by letter, for tags, text, comments and
// raw text. The rest (a doctype, a title, NULs, an unfinished token at the end) goes to parse5's,
// until that is between tokens again. The tree is always built by parse5.
import { decodeHTML } from "entities/decode";
import { InsertionMode, type Parser, Token, TokenizerMode } from "parse5";
import { INCOMPLETE, isLetter, isSpace, REFUSED, TagReader } from "./tag_reader.ts";
import type { NodeTypes } from "./tree_adapter.ts";

const { START_TAG, CHARACTER, WHITESPACE_CHARACTER, COMMENT } = Token.TokenType;
const { DATA, RAWTEXT, SCRIPT_DATA, PLAINTEXT } = TokenizerMode;
const [BANG, SLASH, LESS] = [0x21, 0x2f, 0x3c];

const COMMENT_START = "<!--";
const EMPTY_COMMENT_END = /-?>/y;
const COMMENT_END = /--!?>/g;
const UNFINISHED_REFERENCE = /&[#\w]*$/y;
const RUNS = /[\t\n\f\r ]+|[^\t\n\f\r ]+/g;
/** `<!--` in a script may hide an end tag (HTML §13.2.5.18), which is left to parse5. */
const SCRIPT_END = /<\/script[\t\n\f />]|<!--/gi;
const LONGEST_RAW_END = "</noframes>".length;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : INCOMPLETE;
}

export class FastTokenizer {
  private isDelegating = false;
  private endedInReturn = false;
  private held = "";
  /** How much of `held` has been tried, and found to be an unfinished token. */
  private triedLength = 0;
  private readonly tags = new TagReader();
  private readonly rawEnds = new Map([["script", SCRIPT_END]]);

  constructor(private readonly parser: Parser<NodeTypes>) {
    // It would otherwise copy up to 64 kB of old input for each piece that it is given.
    parser.tokenizer.preprocessor.bufferWaterline = 256;
  }

  /** An unfinished token is read or copied again at each write, so writes must grow with it. */
  private get leastStep(): number {
    const { html } = this.parser.tokenizer.preprocessor;
    return Math.max(0, (this.isDelegating ? html.length : this.triedLength) - 1024) >> 2;
  }

  write(chunk: string): void {
    this.held += this.withoutReturns(chunk);
    if (this.held.length >= this.triedLength + this.leastStep) this.flush();
  }

  flush(): void {
    const text = this.held;
    this.held = "";
    this.triedLength = 0;
    if (text.includes("\0")) {
      this.isDelegating = true;
      return this.parser.tokenizer.write(text, false);
    }
    for (let at = 0; at < text.length;) {
      const next = this.isDelegating ? REFUSED : this.readToken(text, at);
      if (next === INCOMPLETE) {
        this.held = text.slice(at);
        this.triedLength = this.held.length;
        return;
      }
      at = next === REFUSED ? this.delegate(text, at) : next;
    }
  }

  end(): void {
    this.flush();
    this.parser.tokenizer.write(this.held, true);
  }

  private withoutReturns(chunk: string): string {
    if (chunk === "") return chunk;
    const text = this.endedInReturn && chunk[0] === "\n" ? chunk.slice(1) : chunk;
    this.endedInReturn = chunk.endsWith("\r");
    return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  /** Gives parse5 the text up to the next place where it may be done. */
  private delegate(text: string, start: number): number {
    const { tokenizer } = this.parser;
    const isRaw = tokenizer.state !== DATA && tokenizer.state <= PLAINTEXT;
    const earliest = start + this.leastStep;
    const from = isRaw ? text.indexOf("</", earliest) : earliest;
    const close = from < 0 ? -1 : text.indexOf(">", from);
    const end = close < 0 ? text.length : close + 1;
    tokenizer.write(text.slice(start, end), false);
    const { state, preprocessor: { pos, html } } = tokenizer;
    this.isDelegating = close < 0 || pos < html.length - 1 ||
      (state !== DATA && state !== RAWTEXT && state !== SCRIPT_DATA);
    if (!this.isDelegating) tokenizer.flushCharacters();
    return end;
  }

  /** Like each method below, answers where the token ends, or `REFUSED`, or `INCOMPLETE`. */
  private readToken(text: string, start: number): number {
    const { state } = this.parser.tokenizer;
    if (state === RAWTEXT || state === SCRIPT_DATA) return this.readRawText(text, start);
    if (state !== DATA) return REFUSED;
    if (text.charCodeAt(start) !== LESS) return this.readText(text, start);
    const first = text.charCodeAt(start + 1);
    if (isLetter(first === SLASH ? text.charCodeAt(start + 2) : first)) {
      return this.readTag(text, start);
    }
    if (start + COMMENT_START.length > text.length) return INCOMPLETE;
    return first === BANG ? this.readComment(text, start) : REFUSED;
  }

  private readComment(text: string, start: number): number {
    if (!text.startsWith(COMMENT_START, start)) return REFUSED;
    start += COMMENT_START.length;
    let end = endOfMatch(EMPTY_COMMENT_END, text, start);
    if (end === INCOMPLETE) end = endOfMatch(COMMENT_END, text, start);
    if (end !== INCOMPLETE) this.parser.onComment({ type: COMMENT, data: "", location: null });
    return end;
  }

  private readRawText(text: string, start: number): number {
    const { parser, parser: { tokenizer: { lastStartTagName: name } }, rawEnds } = this;
    if (!rawEnds.has(name)) rawEnds.set(name, new RegExp(`</${name}[\\t\\n\\f />]`, "gi"));
    const pattern = rawEnds.get(name)!;
    pattern.lastIndex = start;
    const found = pattern.exec(text);
    if (found?.index === start) {
      return found[0] === COMMENT_START ? REFUSED : this.readTag(text, start);
    }
    let end = found?.index ?? text.indexOf("<", Math.max(start, text.length - LONGEST_RAW_END));
    if (end === start) return INCOMPLETE;
    if (end < 0) end = text.length;
    parser.onCharacter({ type: CHARACTER, chars: text.slice(start, end), location: null });
    return end;
  }

  private readText(text: string, start: number): number {
    let end = text.indexOf("<", start);
    if (end < 0) {
      const reference = text.lastIndexOf("&");
      const isCut = reference >= start && endOfMatch(UNFINISHED_REFERENCE, text, reference) >= 0;
      end = isCut ? reference : text.length;
      if (end === start) return INCOMPLETE;
    }
    const source = text.slice(start, end);
    this.emitText(source.includes("&") ? decodeHTML(source) : source);
    return end;
  }

  private emitText(chars: string): void {
    const { parser } = this;
    let spaces = 0;
    while (spaces < chars.length && isSpace(chars.charCodeAt(spaces))) spaces++;
    const mode = parser.insertionMode;
    if (spaces === chars.length) {
      parser.onWhitespaceCharacter({ type: WHITESPACE_CHARACTER, chars, location: null });
    } else if (mode === InsertionMode.IN_BODY || mode === InsertionMode.IN_CELL) {
      // Here the tree builder treats white space as it treats letters, but for that after <pre>.
      const kept = parser.skipNextNewLine && chars[0] === "\n" ? chars.slice(1) : chars;
      parser.onCharacter({ type: CHARACTER, chars: kept, location: null });
    } else {
      for (const [run] of chars.matchAll(RUNS)) {
        if (isSpace(run.charCodeAt(0))) this.emitText(run);
        else parser.onCharacter({ type: CHARACTER, chars: run, location: null });
      }
    }
  }

  private readTag(text: string, start: number): number {
    const { parser, tags } = this;
    const end = tags.read(text, start);
    if (end < 0) return end;
    const { token } = tags;
    parser.tokenizer.state = DATA;
    if (token.type === START_TAG) {
      parser.tokenizer.lastStartTagName = token.tagName;
      parser.onStartTag(token);
    } else parser.onEndTag(token);
    return end;
  }
}

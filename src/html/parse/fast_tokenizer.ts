// A short cut past parse5's tokenizer for plain tags and text, which is nearly all of a page.
// Whatever else comes (comments, odd syntax, a tag cut by the end of a chunk) goes to
// parse5's, until that is back in its data state. The tree is always built by parse5.
import { html, InsertionMode, type Parser, Token, TokenizerMode } from "parse5";
import { interned } from "../../css/mod.ts";
import type { NodeTypes } from "./tree_adapter.ts";

const { START_TAG, END_TAG, CHARACTER, WHITESPACE_CHARACTER } = Token.TokenType;
const [QUOTE, APOSTROPHE, SLASH, LESS, EQUALS, GREATER] = [0x22, 0x27, 0x2f, 0x3c, 0x3d, 0x3e];
const REFUSED = -1;
const MAX_ATTRIBUTES = 24;

const ENTITIES = new Map(Object.entries({
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  nbsp: "\u00a0",
  copy: "\u00a9",
  laquo: "\u00ab",
  para: "\u00b6",
  middot: "\u00b7",
  raquo: "\u00bb",
  times: "\u00d7",
  bull: "\u2022",
  hellip: "\u2026",
  larr: "\u2190",
  rarr: "\u2192",
  lsquo: "\u2018",
  rsquo: "\u2019",
  ldquo: "\u201c",
  rdquo: "\u201d",
  ndash: "\u2013",
  mdash: "\u2014",
}));

interface Name {
  /** As the source has it. */
  readonly spelling: string;
  readonly name: string;
  readonly tagID: html.TAG_ID;
}

const NAME_SLOTS = 1024;
const names: (Name | null)[] = new Array(NAME_SLOTS).fill(null);

const isSpace = (code: number): boolean =>
  code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0c;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
/** Letters, digits, "-", ":" and "_". */
const isNamePart = (code: number): boolean =>
  isLetter(code) || (code >= 0x30 && code <= 0x3a) || code === 0x2d || code === 0x5f;

function referenceText(name: string): string | undefined {
  if (!/^#(\d{1,6}|x[0-9a-f]{1,4})$/i.test(name)) return ENTITIES.get(name);
  const code = Number(`0${name.slice(1)}`);
  const isPlain = (code >= 0x20 && code < 0x7f) || (code >= 0xa0 && code < 0xd800);
  return isPlain ? String.fromCharCode(code) : undefined;
}

/** Null if the text has a reference that is not one of the common ones. */
function decodeReferences(text: string): string | null {
  let decoded = "";
  let from = 0;
  for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", from)) {
    const end = text.indexOf(";", at);
    const value = end < 0 || end - at > 9 ? undefined : referenceText(text.slice(at + 1, end));
    if (value === undefined) return null;
    decoded += text.slice(from, at) + value;
    from = end + 1;
  }
  return from === 0 ? text : decoded + text.slice(from);
}

export class FastTokenizer {
  private isDelegating = false;
  private endedInReturn = false;
  private held = "";
  /** The name that `readName` read last. */
  private name: Name = { spelling: "", name: "", tagID: html.TAG_ID.UNKNOWN };
  private readonly attributes: Token.Attribute[] = [];
  /** Elements with the same class, and no other attribute, share one list. */
  private readonly classAttributes = new Map<string, Token.Attribute[]>();

  constructor(private readonly parser: Parser<NodeTypes>) {
    // It would otherwise copy up to 64 kB of old input for each piece that it is given.
    parser.tokenizer.preprocessor.bufferWaterline = 256;
  }

  /** parse5 copies an unfinished token at each write, so writes must grow with a long one. */
  private get leastStep(): number {
    return this.isDelegating
      ? Math.max(0, this.parser.tokenizer.preprocessor.html.length - 1024) >> 2
      : 0;
  }

  write(chunk: string): void {
    this.held += this.withoutReturns(chunk);
    if (this.held.length >= this.leastStep) this.flush();
  }

  flush(): void {
    const text = this.held;
    this.held = "";
    if (text.includes("\0")) {
      this.isDelegating = true;
      return this.parser.tokenizer.write(text, false);
    }
    for (let at = 0; at < text.length;) {
      const next = this.isDelegating
        ? this.readRawText(text, at)
        : text.charCodeAt(at) === LESS
        ? this.readTag(text, at)
        : this.readText(text, at);
      at = next === REFUSED ? this.delegate(text, at) : next;
    }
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
    const isRaw = tokenizer.state !== TokenizerMode.DATA &&
      tokenizer.state <= TokenizerMode.PLAINTEXT;
    const earliest = start + this.leastStep;
    const from = isRaw ? text.indexOf("</", earliest) : earliest;
    const close = from < 0 ? -1 : text.indexOf(">", from);
    const end = close < 0 ? text.length : close + 1;
    tokenizer.write(text.slice(start, end), false);
    const { pos, html } = tokenizer.preprocessor;
    this.isDelegating = close < 0 || tokenizer.state !== TokenizerMode.DATA ||
      pos < html.length - 1;
    if (!this.isDelegating) tokenizer.flushCharacters();
    return end;
  }

  /** parse5 would build the text of a sheet or a script letter by letter, in many times its size. */
  private readRawText(text: string, start: number): number {
    const { parser, parser: { tokenizer } } = this;
    const { pos, html } = tokenizer.preprocessor;
    const isRaw = tokenizer.state === TokenizerMode.RAWTEXT ||
      tokenizer.state === TokenizerMode.SCRIPT_DATA;
    if (!isRaw || pos < html.length - 1) return REFUSED;
    let end = text.indexOf("<", start);
    if (end < 0) end = text.length;
    if (end === start) return REFUSED;
    tokenizer.flushCharacters();
    parser.onCharacter({ type: CHARACTER, chars: text.slice(start, end), location: null });
    return end;
  }

  private readText(text: string, start: number): number {
    let end = text.indexOf("<", start);
    if (end < 0) end = text.length;
    const chars = decodeReferences(text.slice(start, end));
    if (chars === null) return REFUSED;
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
    } else return REFUSED;
    return end;
  }

  private readTag(text: string, start: number): number {
    const isEnd = text.charCodeAt(start + 1) === SLASH;
    let at = start + (isEnd ? 2 : 1);
    if (!isLetter(text.charCodeAt(at))) return REFUSED;
    at = this.readName(text, at);
    const { name: tagName, tagID } = this.name;
    let count = 0;
    while (isSpace(text.charCodeAt(at))) {
      if (!isLetter(text.charCodeAt(++at))) continue;
      at = this.readAttribute(text, at, count++);
      if (at === REFUSED) return REFUSED;
    }
    const selfClosing = text.charCodeAt(at) === SLASH;
    if (text.charCodeAt(selfClosing ? ++at : at) !== GREATER) return REFUSED;
    const token: Token.TagToken = {
      type: isEnd ? END_TAG : START_TAG,
      tagName,
      tagID,
      selfClosing,
      ackSelfClosing: false,
      attrs: this.takeAttributes(count),
      location: null,
    };
    const { parser } = this;
    if (isEnd) parser.onEndTag(token);
    else {
      parser.tokenizer.lastStartTagName = tagName;
      parser.onStartTag(token);
      this.isDelegating = parser.tokenizer.state !== TokenizerMode.DATA;
    }
    return at + 1;
  }

  /** Finds the name in a cache without making a string of it. */
  private readName(text: string, start: number): number {
    let end = start;
    let hash = 0;
    for (let code; isNamePart(code = text.charCodeAt(end)); end++) {
      hash = hash * 31 + code & 0xfffff;
    }
    const known = names[hash % NAME_SLOTS];
    if (known && known.spelling.length === end - start && text.startsWith(known.spelling, start)) {
      this.name = known;
      return end;
    }
    // Interned names compare by address, and hold on to no source.
    const spelling = interned(text.slice(start, end));
    const name = interned(spelling.toLowerCase());
    this.name = names[hash % NAME_SLOTS] = { spelling, name, tagID: html.getTagID(name) };
    return end;
  }

  private readAttribute(text: string, start: number, index: number): number {
    let at = this.readName(text, start);
    const { name } = this.name;
    if (index === MAX_ATTRIBUTES) return REFUSED;
    for (let i = 0; i < index; i++) if (this.attributes[i].name === name) return REFUSED;
    let value: string | null = "";
    if (text.charCodeAt(at) === EQUALS) {
      const quote = text.charCodeAt(++at);
      const from = at;
      if (quote === QUOTE || quote === APOSTROPHE) {
        at = text.indexOf(text[at], at + 1) + 1;
        value = at === 0 ? null : decodeReferences(text.slice(from + 1, at - 1));
      } else {
        while (isNamePart(text.charCodeAt(at))) at++;
        value = at === from || text.charCodeAt(at) === SLASH ? null : text.slice(from, at);
      }
    }
    if (value === null) return REFUSED;
    this.attributes[index] = { name, value };
    return at;
  }

  private takeAttributes(count: number): Token.Attribute[] {
    const { attributes, classAttributes } = this;
    for (let i = 0; i < count; i++) {
      if (attributes[i].name !== "class") continue;
      const { value } = attributes[i];
      let shared = classAttributes.get(value);
      if (!shared) classAttributes.set(value, shared = [attributes[i]]);
      if (count === 1) return shared;
      attributes[i] = shared[0];
    }
    return attributes.slice(0, count);
  }
}

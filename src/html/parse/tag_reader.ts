// Reads one start or end tag (HTML §13.2.5.8 and §13.2.5.32 to 40), without a step for each letter
// of a value.
import { decodeHTMLAttribute } from "entities/decode";
import { html, Token } from "parse5";
import { interned } from "../../css/mod.ts";

/** The token is for parse5's tokenizer. */
export const REFUSED = -1;
/** The text ends within the token. */
export const INCOMPLETE = -2;

const { START_TAG, END_TAG } = Token.TokenType;
const [QUOTE, APOSTROPHE, SLASH, EQUALS, GREATER] = [0x22, 0x27, 0x2f, 0x3d, 0x3e];
/** Each is compared with those before it. */
const MAX_ATTRIBUTES = 48;
const UNQUOTED_VALUE = /[^\t\n\f >]*/y;

export const isSpace = (code: number): boolean =>
  code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0c || code === 0x0d;
export const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;

interface Name {
  /** As the source has it. */
  readonly spelling: string;
  readonly name: string;
  readonly tagID: html.TAG_ID;
}

const NAME_SLOTS = 1024;
const MAX_KEPT_NAME = 100;
const names: (Name | null)[] = new Array(NAME_SLOTS).fill(null);

function skipSpaces(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

export class TagReader {
  /** The tag that was read last. */
  token!: Token.TagToken;
  /** The name that was read last. */
  private name: Name = { spelling: "", name: "", tagID: html.TAG_ID.UNKNOWN };
  private readonly attributes: Token.Attribute[] = [];
  private count = 0;
  /** Elements with the same class, and no other attribute, share one list. */
  private readonly classAttributes = new Map<string, Token.Attribute[]>();

  /** A letter must follow the `<` or `</` at `start`. Answers where the tag ends. */
  read(text: string, start: number): number {
    const isEnd = text.charCodeAt(start + 1) === SLASH;
    let at = this.readName(text, start + (isEnd ? 2 : 1), GREATER);
    const { name: tagName, tagID } = this.name;
    let selfClosing = false;
    for (this.count = 0; at >= 0;) {
      if (at >= text.length) return INCOMPLETE;
      const code = text.charCodeAt(at);
      if (code === GREATER) break;
      selfClosing = code === SLASH;
      at = selfClosing || isSpace(code) ? at + 1 : this.readAttribute(text, at);
    }
    if (at < 0) return at;
    const type = isEnd ? END_TAG : START_TAG;
    const attrs = this.takeAttributes();
    this.token = {
      type,
      tagName,
      tagID,
      selfClosing,
      ackSelfClosing: false,
      attrs,
      location: null,
    };
    return at + 1;
  }

  /** Finds the name in a cache without making a string of it. Its first letter may be any. */
  private readName(text: string, start: number, stop: number): number {
    let end = start + 1;
    let hash = text.charCodeAt(start);
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (
        code <= GREATER && (code === GREATER || code === stop || code === SLASH || isSpace(code))
      ) {
        break;
      }
      hash = hash * 31 + code & 0xfffff;
    }
    const known = names[hash % NAME_SLOTS];
    if (known && known.spelling.length === end - start && text.startsWith(known.spelling, start)) {
      this.name = known;
      return end;
    }
    if (end - start > MAX_KEPT_NAME) return REFUSED;
    // Interned names compare by address, and hold on to no source.
    const spelling = interned(text.slice(start, end));
    const name = interned(spelling.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()));
    this.name = names[hash % NAME_SLOTS] = { spelling, name, tagID: html.getTagID(name) };
    return end;
  }

  private readAttribute(text: string, start: number): number {
    let at = this.readName(text, start, EQUALS);
    if (at === REFUSED || this.count === MAX_ATTRIBUTES) return REFUSED;
    at = skipSpaces(text, at);
    let value = "";
    if (text.charCodeAt(at) === EQUALS) {
      const from = skipSpaces(text, at + 1);
      const quote = text.charCodeAt(from);
      if (quote === QUOTE || quote === APOSTROPHE) {
        at = text.indexOf(text[from], from + 1);
        if (at < 0) return INCOMPLETE;
        value = text.slice(from + 1, at++);
      } else {
        UNQUOTED_VALUE.lastIndex = from;
        UNQUOTED_VALUE.test(text);
        value = text.slice(from, at = UNQUOTED_VALUE.lastIndex);
      }
      if (value.includes("&")) value = decodeHTMLAttribute(value);
    }
    const { attributes, name: { name } } = this;
    for (let i = 0; i < this.count; i++) if (attributes[i].name === name) return at;
    attributes[this.count++] = { name, value };
    return at;
  }

  private takeAttributes(): Token.Attribute[] {
    const { attributes, classAttributes, count } = this;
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

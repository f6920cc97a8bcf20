// @ts-types="./css_tree_tokenizer.d.ts"
import { tokenize, tokenTypes as Token } from "css-tree/tokenizer";
import { unescape } from "./text.ts";

export { Token };

const ESCAPED_URL =
  /(?:\\?u|\\0{0,4}[57]5\s?)(?:\\?r|\\0{0,4}[57]2\s?)(?:\\?l|\\0{0,4}[46]c\s?)\(/gi;

/** css-syntax-3 §3.3. The tokenizer knows `url(` only when it is spelt without escapes. */
function preprocess(text: string): string {
  if (/[\r\f\0]/.test(text)) text = text.replace(/\r\n?|\f/g, "\n").replaceAll("\0", "\ufffd");
  // The tokenizer would drop a byte-order mark, which in the middle of a sheet is a letter.
  if (text.charCodeAt(0) === 0xfeff) text = `/**/${text}`;
  return text.includes("\\") ? text.replace(ESCAPED_URL, (name) => unescape(name)) : text;
}

function closerOf(type: number): number {
  if (type === Token.LeftCurlyBracket) return Token.RightCurlyBracket;
  if (type === Token.Function || type === Token.LeftParenthesis) return Token.RightParenthesis;
  return type === Token.LeftSquareBracket ? Token.RightSquareBracket : 0;
}

/** A text's tokens, without spaces and comments, in flat arrays. */
export class Tokens {
  readonly source: string;
  readonly types: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly spaceBefore: boolean[] = [];
  /** The index of a bracket's partner (`length` if it has none); for other tokens, their own. */
  readonly closers: number[] = [];

  constructor(text: string) {
    this.source = preprocess(text);
    const { types, starts, ends, spaceBefore, closers } = this;
    const open: number[] = [];
    let awaited = 0;
    let afterSpace = false;
    tokenize(this.source, (type, start, end) => {
      if (type === Token.WhiteSpace) afterSpace = true;
      if (type === Token.WhiteSpace || type === Token.Comment) return;
      const index = types.length;
      types.push(type);
      starts.push(start);
      ends.push(end);
      spaceBefore.push(afterSpace);
      closers.push(index);
      afterSpace = false;
      if (type === awaited) {
        closers[open.pop()!] = index;
        awaited = open.length > 0 ? closerOf(types[open[open.length - 1]]) : 0;
      } else if (closerOf(type) !== 0) {
        open.push(index);
        awaited = closerOf(type);
      }
    });
    for (const index of open) closers[index] = types.length;
  }

  get length(): number {
    return this.types.length;
  }

  /** The index after the token at `index`, and after the block that it opens. */
  after(index: number): number {
    return this.closers[index] + 1;
  }

  /** The first token from `start` of either type, outside brackets; `end` if there is none. */
  find(start: number, end: number, type: number, otherType = type): number {
    const { types, closers } = this;
    for (let index = start; index < end; index = closers[index] + 1) {
      if (types[index] === type || types[index] === otherType) return index;
    }
    return end;
  }

  text(index: number): string {
    return this.source.slice(this.starts[index], this.ends[index]);
  }
}

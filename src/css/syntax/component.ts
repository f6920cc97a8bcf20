import { LIMITS } from "../../lout/limits.ts";
import { asciiLower, unescape } from "./text.ts";
import { Token, Tokens } from "./tokens.ts";

/** "delim" includes commas, colons and semicolons. "bad" is valid nowhere. */
export type ComponentType =
  | "ident"
  | "function"
  | "at-keyword"
  | "hash"
  | "string"
  | "url"
  | "number"
  | "percentage"
  | "dimension"
  | "delim"
  | "("
  | "["
  | "{"
  | "bad";

export type Components = readonly Component[];

const NO_CHILDREN: Components = [];

/** A component value (css-syntax-3 §5): a token, or a block or function with its contents. */
export class Component {
  /** `text` in lower case, where case does not matter. */
  name = "";
  number = 0;
  /** The source of a number or hash, whose spelling sometimes matters. */
  spelling = "";
  children = NO_CHILDREN;
  /** It came from `attr()`, and must not become a URL (css-values-5 §7.7.2). */
  isTainted = false;

  constructor(
    readonly type: ComponentType,
    /** A name, unit, string or delimiter, with escapes decoded. */
    readonly text: string,
    readonly spaceBefore: boolean,
  ) {}

  get isInteger(): boolean {
    return this.type === "number" && !/[.e]/i.test(this.spelling);
  }

  isDelim(text: string): boolean {
    return this.type === "delim" && this.text === text;
  }

  isKeyword(name: string): boolean {
    return this.type === "ident" && this.name === name;
  }

  copy(spaceBefore: boolean, children = this.children): Component {
    const copy = new Component(this.type, this.text, spaceBefore);
    copy.name = this.name;
    copy.number = this.number;
    copy.spelling = this.spelling;
    copy.children = children;
    copy.isTainted = this.isTainted;
    return copy;
  }
}

export const COMMA = new Component("delim", ",", false);

function named(type: ComponentType, source: string, spaceBefore: boolean): Component {
  const component = new Component(type, unescape(source), spaceBefore);
  component.name = asciiLower(component.text);
  return component;
}

const NUMBER = /^[+-]?\d*(?:\.\d+)?(?:e[+-]?\d+)?/i;
/** The range of a single-precision float, which keeps products of page numbers finite. */
export const MAX_NUMBER = 3.4e38;

function numeric(type: ComponentType, source: string, spaceBefore: boolean): Component {
  const spelling = type === "number" ? source : NUMBER.exec(source)![0];
  const component = named(type, source.slice(spelling.length), spaceBefore);
  component.spelling = spelling;
  component.number = Math.max(-MAX_NUMBER, Math.min(Number(spelling), MAX_NUMBER));
  return component;
}

/** Drops `closer` from the end, unless the input ended first or it is escaped. */
function withoutCloser(source: string, closer: string): string {
  if (!source.endsWith(closer)) return source;
  let start = source.length - 1;
  while (source[start - 1] === "\\") start--;
  return (source.length - start) % 2 === 1 ? source.slice(0, -1) : source;
}

function readToken(type: number, source: string, spaceBefore: boolean): Component {
  switch (type) {
    case Token.Ident:
      return named("ident", source, spaceBefore);
    case Token.Delim:
    case Token.Colon:
    case Token.Comma:
    case Token.Semicolon:
    case Token.CDO:
    case Token.CDC:
      return new Component("delim", source, spaceBefore);
    case Token.Function:
      return named("function", source.slice(0, -1), spaceBefore);
    case Token.Number:
      return numeric("number", source, spaceBefore);
    case Token.Dimension:
      return numeric("dimension", source, spaceBefore);
    case Token.Percentage:
      return numeric("percentage", source, spaceBefore);
    case Token.Hash: {
      const hash = named("hash", source.slice(1), spaceBefore);
      hash.spelling = source;
      return hash;
    }
    case Token.AtKeyword:
      return named("at-keyword", source.slice(1), spaceBefore);
    case Token.String:
      return new Component(
        "string",
        unescape(withoutCloser(source.slice(1), source[0]), ""),
        spaceBefore,
      );
    case Token.Url:
      return new Component(
        "url",
        unescape(withoutCloser(source.slice(4), ")").trim()),
        spaceBefore,
      );
    case Token.LeftParenthesis:
      return new Component("(", "", spaceBefore);
    case Token.LeftSquareBracket:
      return new Component("[", "", spaceBefore);
    case Token.LeftCurlyBracket:
      return new Component("{", "", spaceBefore);
    default:
      return new Component("bad", "", spaceBefore);
  }
}

/** Marks a block that was too deep to read. */
const TOO_DEEP = new Component("bad", "", false);

export function readComponents(tokens: Tokens, start: number, end: number, depth = 0): Component[] {
  if (depth > LIMITS.cssNesting.value) return [TOO_DEEP];
  const components: Component[] = [];
  for (let index = start; index < end; index = tokens.after(index)) {
    const component = readToken(tokens.types[index], tokens.text(index), tokens.spaceBefore[index]);
    const closer = tokens.closers[index];
    if (closer > index) component.children = readComponents(tokens, index + 1, closer, depth + 1);
    components.push(component);
  }
  return components;
}

export function parseComponents(text: string): Component[] {
  const tokens = new Tokens(text);
  return readComponents(tokens, 0, tokens.length);
}

/** Whether `test` holds for a component at any depth. */
export function containsComponent(list: Components, test: (item: Component) => boolean): boolean {
  for (const item of list) {
    if (test(item) || (item.children.length > 0 && containsComponent(item.children, test))) {
      return true;
    }
  }
  return false;
}

export const hasBadToken = (list: Components): boolean =>
  containsComponent(list, (item) => item.type === "bad");

export function splitAt(list: Components, delimiter: string): Component[][] {
  const parts: Component[][] = [[]];
  for (const item of list) {
    if (item.isDelim(delimiter)) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts;
}

/** Whether two values are the same but for spaces and the spelling of numbers. */
export function areEqual(a: Components, b: Components): boolean {
  return a.length === b.length && a.every(({ type, text, number, children }, index) => {
    const other = b[index];
    return type === other.type && text === other.text && number === other.number &&
      areEqual(children, other.children);
  });
}

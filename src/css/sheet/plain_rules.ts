// Most of a site's rules are for its other pages. Those of a plain shape are passed over by a
// regular expression, and stay text until the document has every class and id that one asks for.
import { unescape } from "../syntax/text.ts";

/** Text without the `special` characters, but for those that start one of the `parts`. */
const runOf = (special: string, ...parts: string[]): string =>
  `[^${special}]*(?:(?:${parts.join("|")})[^${special}]*)*`;

const raw = String.raw;
const SPECIAL = raw`{}()[\]"'\\/`;
const SLASH = raw`/(?!\*)`;
const COMMENT = raw`/\*[^*]*\*+(?:[^*/][^*]*\*+)*/`;
const stringsWithout = (others: string): string =>
  ['"', "'"].map((quote) => quote + runOf(raw`${quote}\\\n\r\f${others}`, raw`\\[ -z]`) + quote)
    .join("|");

/** An unquoted `url(` is read by rules of its own (css-syntax-3 §4.3.6). */
const URL_ARGUMENT = raw`(?<=url)\([^()"'\\\s{}[\]*]*\)`;
const OPENING = raw`(?:(?<!url)\(|\((?=["']))`;

function valueOf(depth: number, stops = ""): string {
  const parts = [stringsWithout(""), SLASH, COMMENT, URL_ARGUMENT, raw`\[[\w -]*\]`];
  if (depth > 0) parts.push(raw`${OPENING}${valueOf(depth - 1, stops)}\)`);
  return runOf(SPECIAL + stops, ...parts);
}

const ESCAPE = raw`\\[ -z]`;
const ATTRIBUTE = raw`\[${runOf(SPECIAL, stringsWithout("{"))}\]`;

function selectorsOf(depth: number): string {
  return runOf(`${SPECIAL}@;<`, ESCAPE, ATTRIBUTE, ...depth > 0 ? [argumentOf(depth - 1)] : []);
}

function argumentOf(depth: number): string {
  return raw`\((?<=:[a-z-]+\()(?<!url\()${selectorsOf(depth)}\)`;
}

const BLANK = raw`[ \t\n\r\f]*(?:${COMMENT}[ \t\n\r\f]*)*`;
const RULE = new RegExp(raw`${BLANK}(?![ \t\n\r\f-])${selectorsOf(3)}\{${valueOf(5)}\}`, "iy");
/** With the semicolon after it, or else the block's end. The groups are all of it, its name and its value. */
export const PLAIN_DECLARATION = new RegExp(
  raw`${BLANK}(?:(([\w-]+)[ \t\n\r\f]*:(${valueOf(5, ";")}))(?:;|$)|$)`,
  "iy",
);
const BLANK_ALONE = new RegExp(BLANK, "y");
/** No step reads further than this, however long a rule is. */
const WINDOW = 16_384;

const NAME = raw`(?:[\w\x80-\uffff-]|\\[0-9a-f]{1,6} ?|${ESCAPE})+`;
const OTHER_PARTS = [ESCAPE, ATTRIBUTE, argumentOf(2)];
const TO_NEXT_NAME = new RegExp(
  raw`${runOf(raw`.#,{([\\`, ...OTHER_PARTS)}(?:[.#](${NAME})|[,{])`,
  "iy",
);
const TO_NEXT_SELECTOR = new RegExp(raw`${runOf(raw`,{([\\`, ...OTHER_PARTS)}[,{]`, "iy");

export interface PlainRules {
  readonly text: string;
  /** Where each rule ends. The next starts there, perhaps with white space and comments. */
  readonly ends: readonly number[];
}

/** The plain rules that follow each other from `start`, as many as a step may read. */
export function plainRulesAt(source: string, start: number): PlainRules | null {
  const window = source.slice(start, start + WINDOW);
  const ends: number[] = [];
  for (RULE.lastIndex = 0; RULE.test(window);) ends.push(RULE.lastIndex);
  return ends.length > 0 ? { text: window.slice(0, ends[ends.length - 1]), ends } : null;
}

export function selectorStart({ text, ends }: PlainRules, index: number): number {
  const start = index === 0 ? 0 : ends[index - 1];
  const code = text.charCodeAt(start);
  if (code > 0x20 && code !== 0x2f) return start;
  BLANK_ALONE.lastIndex = start;
  BLANK_ALONE.test(text);
  return BLANK_ALONE.lastIndex;
}

/** False only if each selector of the rule at `start` asks for a class or id that is not in `names`. */
export function mayMatch(text: string, start: number, names: ReadonlySet<string>): boolean {
  for (let at = start;;) {
    TO_NEXT_NAME.lastIndex = at;
    const name = TO_NEXT_NAME.exec(text)?.[1];
    at = TO_NEXT_NAME.lastIndex;
    // White space or a NUL may be part of the name, in a way that only the tokenizer knows.
    if (name === undefined || text.charCodeAt(at) === 0) return true;
    const isEscaped = name.includes("\\");
    if (isEscaped && text.charCodeAt(at) < 0x20) return true;
    if (names.has(isEscaped ? unescape(name) : name)) continue;
    TO_NEXT_SELECTOR.lastIndex = at;
    if (!TO_NEXT_SELECTOR.test(text)) return true;
    at = TO_NEXT_SELECTOR.lastIndex;
    if (text[at - 1] === "{") return false;
  }
}

// Splits XML, or the HTML within a feed, into tokens that keep their source. Unlike a parser it
// takes anything: what is no markup is text.

export interface MarkupToken {
  readonly kind: "start" | "empty" | "end" | "text" | "cdata" | "other";
  readonly source: string;
}

/** The attributes of a longer tag are not all read. */
export const LONGEST_TAG = 1_000_000;
const DELIMITED = [["<!--", "-->"], ["<![CDATA[", "]]>"], ["<?", "?>"]] as const;
const LONGEST_OPENING = 9;
const IN_TAG = /[<>]|=\s*["']/g;
const IN_DOCTYPE = /[[\]>"']|<!--/g;
const TAG_START = /<\/?[\p{L}_:]/uy;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;

/** Returns the length that it has used. */
export function* markupTokens(text: string, isEnd: boolean): Generator<MarkupToken, number> {
  let at = 0;
  while (at < text.length) {
    const [kind, end] = tokenAt(text, at);
    const mayGoOn = end < 0 || (kind === "text" && at + LONGEST_OPENING > text.length);
    if (mayGoOn && !isEnd) break;
    yield { kind, source: text.slice(at, at = end < 0 ? text.length : end) };
  }
  return at;
}

export function tagNameOf({ source }: MarkupToken): string {
  return /^<\/?([^\s/>]*)/.exec(source)![1];
}

/** With their references as written. Of two with one name, the first counts. */
export function attributesOf(tag: MarkupToken): Map<string, string> {
  const attributes = new Map<string, string>();
  for (
    const match of tag.source.slice(1 + tagNameOf(tag).length, LONGEST_TAG).matchAll(ATTRIBUTE)
  ) {
    const [, name, double, single, bare] = match;
    if (!attributes.has(name)) attributes.set(name, double ?? single ?? bare ?? "");
  }
  return attributes;
}

/** Its end is -1 if that has not come. */
function tokenAt(text: string, at: number): [MarkupToken["kind"], number] {
  TAG_START.lastIndex = at;
  if (TAG_START.test(text)) return tagAt(text, at);
  for (const [opening, closing] of DELIMITED) {
    if (!text.startsWith(opening, at)) continue;
    return [closing === "]]>" ? "cdata" : "other", after(text, closing, at + opening.length)];
  }
  if (/^<!doctype/i.test(text.slice(at, at + LONGEST_OPENING))) {
    return ["other", endOfDoctype(text, at)];
  }
  return ["text", text.indexOf("<", at + 1)];
}

function after(text: string, wanted: string, from: number): number {
  const index = text.indexOf(wanted, from);
  return index < 0 ? -1 : index + wanted.length;
}

function tagAt(text: string, at: number): [MarkupToken["kind"], number] {
  IN_TAG.lastIndex = at + 1;
  for (let found; (found = IN_TAG.exec(text));) {
    const { 0: mark, index } = found;
    if (mark === "<") return ["text", index];
    if (mark === ">") {
      return [
        text[at + 1] === "/" ? "end" : text[index - 1] === "/" ? "empty" : "start",
        index + 1,
      ];
    }
    const end = after(text, mark.at(-1)!, IN_TAG.lastIndex);
    if (end < 0) break;
    IN_TAG.lastIndex = end;
  }
  return ["text", -1];
}

function endOfDoctype(text: string, at: number): number {
  IN_DOCTYPE.lastIndex = at;
  for (let found, isInSubset = false; (found = IN_DOCTYPE.exec(text));) {
    const [mark] = found;
    if (mark === "[" || mark === "]") isInSubset = mark === "[";
    else if (mark !== ">") {
      const end = after(text, mark === "<!--" ? "-->" : mark, IN_DOCTYPE.lastIndex);
      if (end < 0) break;
      IN_DOCTYPE.lastIndex = end;
    } else if (!isInSubset) return IN_DOCTYPE.lastIndex;
  }
  return -1;
}

// Line breaking (UAX #14) for alphabets and their punctuation, which needs no large table.
// Between two ASCII characters the rules are Chromium's, which break less often: css-text-3 §5.1
// leaves that to the browser.

const LETTER = 0;
const DIGIT = 1;
const OPENING = 2;
const CLOSING = 3;
const PARENTHESIS = 4;
const QUOTE = 5;
const GLUE = 6;
const INFIX = 7;
const SLASH = 8;
const PREFIX = 9;
const HYPHEN = 10;
const BREAK_AFTER = 11;
const BREAK_BEFORE = 12;
const EM_DASH = 13;
const ELLIPSIS = 14;
const POSTFIX = 15;
/** Only the full tables know. */
const UNKNOWN = 16;

const MEMBERS: readonly (readonly [number, string])[] = [
  [DIGIT, "0123456789"],
  [OPENING, "([{¡¿‚„"],
  [CLOSING, "}!?\u061b\u061f\u06d4"],
  [PARENTHESIS, ")]"],
  [QUOTE, "\"'«»‘’‛“”‟‹›"],
  [GLUE, "\u00a0\u034f\u2007\u2011\u202f\u2060\ufeff"],
  [INFIX, ",.:;\u037e\u0589\u060c\u2044"],
  [SLASH, "/"],
  [PREFIX, "$+\\£¤¥±€₹№−∓"],
  [POSTFIX, "%¢°‰′″℃"],
  [HYPHEN, "-"],
  [BREAK_AFTER, "|\u058a\u05be\u0964\u0965‐‒–‧"],
  [BREAK_BEFORE, "´"],
  [EM_DASH, "—"],
  [ELLIPSIS, "․‥…⋯"],
];

/** Tibetan and Mongolian, whose other rules only the full tables know. */
const GLUE_OF_OTHER_SCRIPTS = [0xf08, 0xf0c, 0xf12, 0xfd9, 0xfda, 0x180e];

/** From Thai to the end of Latin's supplements, and from the first symbols that are ideographs. */
const TABLE_END = 0x2600;
const classes = new Uint8Array(TABLE_END).fill(UNKNOWN, 0xe00, 0x1e00).fill(
  UNKNOWN,
  0x2300,
  0x2460,
);
for (const [kind, members] of MEMBERS) {
  for (let at = 0; at < members.length; at++) classes[members.charCodeAt(at)] = kind;
}

function classOf(code: number): number {
  if (code < TABLE_END) return classes[code];
  if (code === 0xfeff) return GLUE;
  return code >= 0xe000 && code < 0xf900 ? LETTER : UNKNOWN;
}

const holdsNext = (kind: number): boolean =>
  kind === GLUE || kind === OPENING || kind === QUOTE || kind === BREAK_BEFORE;

function breaksBetweenClasses(left: number, right: number): boolean {
  if (holdsNext(left)) return false;
  const holdsWord = left === LETTER || left === DIGIT || left === PARENTHESIS || left === PREFIX ||
    left === POSTFIX || left === INFIX;
  switch (right) {
    case GLUE:
      return left === HYPHEN || left === BREAK_AFTER;
    case LETTER:
      return !holdsWord;
    case DIGIT:
      return !holdsWord && left !== SLASH && left !== HYPHEN;
    case OPENING:
    case PREFIX:
    case POSTFIX:
      return left !== LETTER && left !== DIGIT;
    case BREAK_BEFORE:
      return true;
    case EM_DASH:
      return left !== EM_DASH;
    default:
      return false;
  }
}

const isAlphanumeric = (code: number): boolean =>
  (code >= 0x30 && code <= 0x39) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);

function breaksBetweenAscii(before: number, left: string, right: string): boolean {
  if ("([{<".includes(right)) return !"$'(/<@[^_`{".includes(left) && !/[a-z\d]/i.test(left);
  if ("!),./:;?]}".includes(right)) return false;
  if (left === "?") return right !== '"' && right !== "'";
  if (left !== "-" || right === "$") return false;
  // A minus sign stays with its number, but a hyphen within a code or an address may break.
  return right < "0" || right > "9" || isAlphanumeric(before);
}

/** Whether the line may break between two characters that are not spaces; null if not known. */
export function breaksBetween(before: number, left: number, right: number): boolean | null {
  if ((left | right) < 0x80) {
    const mayBreak = left === 0x2d || left === 0x3f || right === 0x28 || right === 0x3c ||
      (right | 0x20) === 0x7b;
    return mayBreak &&
      breaksBetweenAscii(before, String.fromCharCode(left), String.fromCharCode(right));
  }
  const leftClass = classOf(left);
  const rightClass = classOf(right);
  if (leftClass === UNKNOWN || rightClass === UNKNOWN) return null;
  return breaksBetweenClasses(leftClass, rightClass);
}

/** Whether `word-break: break-all` adds a break: letters and digits count as ideographs (§5.2). */
export function breaksAllBetween(left: number, right: number): boolean {
  const leftClass = classOf(left);
  const rightClass = classOf(right);
  if (rightClass === LETTER || rightClass === DIGIT) {
    return leftClass !== UNKNOWN && leftClass !== PREFIX && !holdsNext(leftClass);
  }
  return (leftClass === LETTER || leftClass === DIGIT) &&
    (rightClass === OPENING || rightClass === PREFIX);
}

/** Whether the character forbids a break on either side. */
export const isGlue = (code: number): boolean =>
  classOf(code) === GLUE || (code >= 0xf08 && GLUE_OF_OTHER_SCRIPTS.includes(code));

/** Whether `text` has a character that only the full tables know. */
export function mayNeedUnicode(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    if (classOf(text.charCodeAt(at)) === UNKNOWN) return true;
  }
  return false;
}

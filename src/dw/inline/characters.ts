// Facts about characters that shaping, line breaking and the caret share.

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const NO_BREAK_SPACE = 0xa0;
export const SOFT_HYPHEN = 0xad;
export const ZERO_WIDTH_SPACE = 0x200b;
export const ZERO_WIDTH_JOINER = 0x200d;
/** Stands for an atomic inline in a paragraph's text. */
export const OBJECT = "\ufffc";

const EXTENDER =
  /[\p{M}\p{Emoji_Modifier}\u200c\u200d\u0e33\u0eb3\u1160-\u11ff\uff9e\uff9f\u{e0020}-\u{e007f}]/uy;
const PICTOGRAPH = /\p{Extended_Pictographic}/uy;
/** A letter after a linker, as of Unicode 17: of six Indian scripts, Myanmar, Khmer and their kin. */
const CONJUNCT =
  /(?<=[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2\u1a60\u1b44\u1bab\ua9c0\uaaf6]\u200d?)\p{L}/uy;
/** A letter after the virama of Gurmukhi, Tamil, Kannada or Sinhala, which a font may also stack. */
const LOOSE_CONJUNCT = /(?<=[\u0a4d\u0bcd\u0ccd\u0dca]\u200d?)\p{L}/uy;
const HANGUL_AFTER_LEAD = /(?<=[\u1100-\u115f])[\u1100-\u115f\uac00-\ud7a3]/y;
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\r\f]/uy;
const CURSIVE =
  /[\u0600-\u077f\u07c0-\u07ff\u0840-\u08ff\u1800-\u18af\ufb50-\ufdff\ufe70-\ufefc\p{sc=Adlam}\p{sc=Hanifi_Rohingya}\p{sc=Phags_Pa}]/uy;
/** Flags are told apart by counting, which must not take longer on a longer row of them. */
const MAX_FLAG_LOOKBEHIND = 256;

/** Whether the sticky `pattern` matches at `offset`. */
export function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function isRegionalIndicator(text: string, offset: number): boolean {
  const low = text.charCodeAt(offset + 1);
  return text.charCodeAt(offset) === 0xd83c && low >= 0xdde6 && low <= 0xddff;
}

/** Whether a user-perceived character starts at `offset` (UAX #29), or the text ends there. */
export function startsGrapheme(text: string, offset: number): boolean {
  if (offset <= 0 || offset >= text.length) return true;
  const code = text.charCodeAt(offset);
  if (code < 0x300 || (code >= 0x3400 && code < 0xa000)) return true;
  const previous = text.charCodeAt(offset - 1);
  if ((code & 0xfc00) === 0xdc00) return (previous & 0xfc00) !== 0xd800;
  if (previous < SPACE || previous === ZERO_WIDTH_SPACE) return true;
  if (matchesAt(EXTENDER, text, offset)) return false;
  if (code < 0x900) return true;
  if (code < 0xac00 && matchesAt(CONJUNCT, text, offset)) return false;
  if (previous === ZERO_WIDTH_JOINER) return !matchesAt(PICTOGRAPH, text, offset);
  if (!isRegionalIndicator(text, offset)) return !matchesAt(HANGUL_AFTER_LEAD, text, offset);
  let first = offset;
  while (offset - first < MAX_FLAG_LOOKBEHIND && isRegionalIndicator(text, first - 2)) first -= 2;
  return (offset - first) % 4 === 0;
}

/** Whether text may be cut at `offset` to be shaped in parts, or in different fonts. */
export function startsCluster(text: string, offset: number): boolean {
  return startsGrapheme(text, offset) &&
    (text.charCodeAt(offset) < 0xa00 || !matchesAt(LOOSE_CONJUNCT, text, offset));
}

export function nextGrapheme(text: string, offset: number): number {
  do offset++; while (!startsGrapheme(text, offset));
  return Math.min(offset, text.length);
}

export function previousGrapheme(text: string, offset: number): number {
  do offset--; while (!startsGrapheme(text, offset));
  return Math.max(offset, 0);
}

/** Formatting characters, which take no room and get no spacing. */
export function isInvisible(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  return (code < SPACE || code >= SOFT_HYPHEN) && matchesAt(INVISIBLE, text, offset);
}

/** Whether the character is of a script whose letters join, such as Arabic. */
export function isCursive(text: string, offset: number): boolean {
  return text.charCodeAt(offset) >= 0x600 && matchesAt(CURSIVE, text, offset);
}

/** Han, kana and their punctuation, which are set without spaces. */
export function isIdeographic(code: number): boolean {
  return (code >= 0x2e80 && code < 0xa000) || (code >= 0xf900 && code < 0xfb00) ||
    (code >= 0xff00 && code < 0xffa0) || (code >= 0xd840 && code < 0xd8c0);
}

/** A space separator other than the space and those that forbid a break (css-text-3 §4.1). */
export function isOtherSpace(code: number): boolean {
  return code === 0x3000 || code === 0x1680 || code === 0x205f ||
    (code >= 0x2000 && code <= 0x200a && code !== 0x2007);
}

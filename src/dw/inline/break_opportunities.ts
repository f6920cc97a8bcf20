// Where a paragraph's lines may end (css-text-3 §5).
import { breaksAllBetween, breaksBetween, isGlue } from "./break_classes.ts";
import {
  isIdeographic,
  isOtherSpace,
  LINE_FEED,
  matchesAt,
  NO_BREAK_SPACE,
  previousGrapheme,
  SOFT_HYPHEN,
  SPACE,
  startsGrapheme,
  TAB,
  ZERO_WIDTH_JOINER,
  ZERO_WIDTH_SPACE,
} from "./characters.ts";
import {
  ATOMIC,
  BREAK_OPPORTUNITY,
  CLOSE,
  FORCED_BREAK,
  type InlineContent,
  type InlineItem,
  OPEN,
  REOPEN,
  TEXT,
} from "./content.ts";
import { type InlineStyle, inlineStyleOf } from "./inline_style.ts";
import { PHRASES, Segments, UNICODE_BREAKS } from "./segmenters.ts";

/** Kinds of break. Each but the first has a penalty of its own. */
export const NO_BREAK = 0;
export const PLAIN_BREAK = 1;
/** Within a word: a hyphen is added. */
export const HYPHENATION = 2;
const AFTER_HYPHEN = 3;
export const BEFORE_EM_DASH = 4;
export const AFTER_EM_DASH = 5;
/** Within a phrase that `word-break: auto-phrase` would rather keep whole. */
export const WITHIN_PHRASE = 6;

const EM_DASH = 0x2014;
const JAPANESE = /^ja\b/i;
const LETTER_OR_NUMBER = /[\p{L}\p{N}]/uy;
const UNSPACED_SCRIPT = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]/y;

/** The classes GL, WJ and ZWJ, which hold an atomic inline; U+00A0 does not (css-text-3 §5.1). */
const holdsAtomic = (code: number): boolean =>
  code === ZERO_WIDTH_JOINER || (code !== NO_BREAK_SPACE && isGlue(code));

const isSpace = (code: number): boolean =>
  code === SPACE || code === TAB || (code >= 0x1680 && isOtherSpace(code));

export class BreakFinder {
  private readonly text: string;
  /** Each is there only if the text needs it. */
  private unicodeBreaks: Segments | null = null;
  private phrases: Segments | null = null;

  constructor(private readonly content: InlineContent, private readonly breaks: Uint8Array) {
    this.text = content.text;
  }

  /** Whether finding the breaks took a segmenter, and so is slow. */
  get wasSlow(): boolean {
    return this.unicodeBreaks !== null || this.phrases !== null;
  }

  /** What must load before the breaks are more than a guess; null if nothing. */
  get awaited(): Promise<unknown> | null {
    const [breaks, phrases] = [this.unicodeBreaks?.awaited, this.phrases?.awaited];
    return breaks || phrases ? Promise.all([breaks, phrases]) : null;
  }

  /** Fills `breaks`, which must be all `NO_BREAK`. */
  find(): this {
    let previous: InlineItem | null = null;
    // The style of the innermost box that holds both the previous character and the next.
    let common = this.content.style;
    let depth = 0;
    let isForced = false;
    for (const item of this.content.items) {
      const { kind } = item;
      if (kind === OPEN || kind === REOPEN) depth++;
      else if (kind === CLOSE && --depth < 0) {
        depth = 0;
        const outer = item.box.inlineParent ?? this.content.block;
        common = inlineStyleOf(outer.style, item.style.platform);
      } else if (kind === BREAK_OPPORTUNITY) isForced = true;
      else if (kind <= FORCED_BREAK) {
        if (previous && previous.kind !== FORCED_BREAK && kind !== FORCED_BREAK) {
          this.breaks[item.start] = isForced ? PLAIN_BREAK : this.between(previous, item, common);
        }
        if (kind === TEXT && item.style.wraps && !item.style.isCombined) this.findWithin(item);
        previous = item;
        common = item.style;
        depth = 0;
        isForced = false;
      }
    }
    return this;
  }

  private findWithin(item: InlineItem): void {
    const { text, breaks } = this;
    const { style, end } = item;
    const isUsual = style.breaksNormally;
    let left = text.charCodeAt(item.start);
    for (let at = item.start + 1; at < end; at++) {
      const right = text.charCodeAt(at);
      // Most pairs are a letter and then a letter or a space, and never break.
      const isInWord = left >= 0x61 && left <= 0x7a && right <= 0x7a &&
        (right >= 0x61 || right === SPACE);
      if (!isInWord || !isUsual) breaks[at] = this.breakAt(at, left, right, style, item);
      left = right;
    }
  }

  private between(previous: InlineItem, next: InlineItem, common: InlineStyle): number {
    const at = next.start;
    const left = this.text.charCodeAt(at - 1);
    const right = this.text.charCodeAt(at);
    const style = isSpace(left) || left === SOFT_HYPHEN ? previous.style : common;
    if (!style.wraps) return NO_BREAK;
    // Preserved spaces that cannot wrap do not hang either, so the line may break before them.
    if (isSpace(right) && !next.style.wraps && !next.style.collapsesSpaces && isSpace(left)) {
      return PLAIN_BREAK;
    }
    if (previous.kind !== ATOMIC && next.kind !== ATOMIC) {
      return this.breakAt(at, left, right, style.breaksNormally ? next.style : style, next);
    }
    if (holdsAtomic(left) || (holdsAtomic(right) && !isSpace(left))) return NO_BREAK;
    return isSpace(right) && !style.breaksSpaces ? NO_BREAK : PLAIN_BREAK;
  }

  private breakAt(
    at: number,
    left: number,
    right: number,
    style: InlineStyle,
    item: InlineItem,
  ): number {
    const { text } = this;
    if (!style.breaksNormally && style.computed.lineBreak === "anywhere") {
      const hangs = isSpace(right) && style.hangsSpaces;
      return !hangs && startsGrapheme(text, at) ? PLAIN_BREAK : NO_BREAK;
    }
    if (isSpace(right)) return style.breaksSpaces && isSpace(left) ? PLAIN_BREAK : NO_BREAK;
    if (left === SPACE || left === TAB) return PLAIN_BREAK;
    if ((left | right) >= 0x80) {
      if (right === ZERO_WIDTH_SPACE || right === SOFT_HYPHEN) return NO_BREAK;
      if (left === ZERO_WIDTH_SPACE) return PLAIN_BREAK;
      if (left === ZERO_WIDTH_JOINER || !startsGrapheme(text, at)) return NO_BREAK;
      if (left === SOFT_HYPHEN) return style.computed.hyphens === "none" ? NO_BREAK : HYPHENATION;
      if (isOtherSpace(left)) return isGlue(right) ? NO_BREAK : PLAIN_BREAK;
    }
    const breaks = breaksBetween(at > 1 ? text.charCodeAt(at - 2) : LINE_FEED, left, right) ??
      this.breaksByUnicode(at, item);
    if (!(style.breaksNormally ? breaks : this.applyWordBreak(breaks, at, style))) return NO_BREAK;
    if (style.keepsPhrases && this.isWithinPhrase(at, item)) return WITHIN_PHRASE;
    if (left === 0x2d || left === 0x2010) return AFTER_HYPHEN;
    return left === EM_DASH ? AFTER_EM_DASH : right === EM_DASH ? BEFORE_EM_DASH : PLAIN_BREAK;
  }

  private applyWordBreak(breaks: boolean, at: number, style: InlineStyle): boolean {
    const { text } = this;
    const before = previousGrapheme(text, at);
    const isInWord = matchesAt(LETTER_OR_NUMBER, text, before) &&
      matchesAt(LETTER_OR_NUMBER, text, at);
    if (style.computed.wordBreak === "keep-all") {
      return breaks && (!isInWord || matchesAt(UNSPACED_SCRIPT, text, at));
    }
    return breaks || (isInWord && !isIdeographic(text.charCodeAt(at))) ||
      breaksAllBetween(text.charCodeAt(before), text.charCodeAt(at));
  }

  private breaksByUnicode(at: number, item: InlineItem): boolean {
    this.unicodeBreaks ??= new Segments(UNICODE_BREAKS, this.text);
    return this.unicodeBreaks.startsAt(at, item) ?? isIdeographic(this.text.charCodeAt(at));
  }

  /** Phrases are known in Japanese. Other text breaks as usual (css-text-4 §6.1). */
  private isWithinPhrase(at: number, item: InlineItem): boolean {
    const { text } = this;
    const isCjk = isIdeographic(text.charCodeAt(at - 1)) || isIdeographic(text.charCodeAt(at));
    if (!isCjk || !JAPANESE.test(item.style.computed.lang)) return false;
    this.phrases ??= new Segments(PHRASES, text);
    return this.phrases.startsAt(at, item) === false;
  }
}

// Steps over the page's characters and words, across spans.
import { nextGrapheme, previousGrapheme } from "../inline/characters.ts";
import type { Place, TextIndex } from "../reading/text_index.ts";

/**
 * A "word" is letters and digits. A "vi" word is those, or else a run of other signs. A "big" word
 * is anything between spaces.
 */
export type WordKind = "word" | "vi" | "big";

const BLANK = 0;
const LETTER = 1;
const SIGN = 2;
/** Japanese has no spaces, so a change of script parts words, as in Vim. They count on from SIGN. */
const SCRIPTS = [/^\p{sc=Han}/u, /^\p{sc=Hiragana}/u, /^[\p{sc=Katakana}ーｰﾞﾟ]/u];

/** Stands on one character. Where plain text has a separator, it passes a newline. */
export class CharacterIterator {
  private span: number;
  private offset: number;

  constructor(private readonly index: TextIndex, { span, offset }: Place) {
    this.span = span;
    this.offset = offset;
  }

  get place(): Place {
    return { span: this.span, offset: this.offset };
  }

  /** Whether it is on the newline between two spans. */
  get isBetween(): boolean {
    return this.offset === this.index.spans[this.span].end;
  }

  get character(): string {
    const { text } = this.index.spans[this.span];
    return this.isBetween ? "\n" : text.slice(this.offset, nextGrapheme(text, this.offset));
  }

  /** False, without moving, at an end of the page. */
  step(direction: 1 | -1): boolean {
    const { spans } = this.index;
    const { text, start, end, separator } = spans[this.span];
    if (direction < 0) {
      if (this.offset === start) {
        if (this.span === 0) return false;
        this.offset = spans[--this.span].end;
        return separator !== "" || this.step(-1);
      }
      this.offset = Math.max(start, previousGrapheme(text, this.offset));
      return true;
    }
    const next = Math.min(end, nextGrapheme(text, this.offset));
    const following = spans[this.span + 1];
    if (next === end && !following) return false;
    if (next === end && (this.isBetween || following.separator === "")) {
      this.span++;
      this.offset = following.start;
    } else this.offset = next;
    return true;
  }

  /** Goes to the near edge of the next word in that direction. Null when there is none. */
  adjacentWord(kind: WordKind, direction: 1 | -1): Place | null {
    for (let last = this.categoryFor(kind); this.step(direction);) {
      const category = this.categoryFor(kind);
      if (category !== BLANK && category !== last) return this.place;
      last = category;
    }
    return null;
  }

  /** Finds the far edge of this word in that direction or, from there, of the next one. */
  wordEdge(kind: WordKind, direction: 1 | -1): Place | null {
    do {
      if (!this.step(direction)) return null;
    } while (this.categoryFor(kind) === BLANK);
    const category = this.categoryFor(kind);
    let edge = this.place;
    while (this.step(direction) && this.categoryFor(kind) === category) edge = this.place;
    return edge;
  }

  private categoryFor(kind: WordKind): number {
    const { character } = this;
    if (/^\s/.test(character)) return BLANK;
    if (kind === "big") return LETTER;
    const script = SCRIPTS.findIndex((pattern) => pattern.test(character));
    if (script >= 0) return SIGN + 1 + script;
    if (/^[\p{L}\p{N}\u00ad\ufffc]/u.test(character)) return LETTER;
    if (kind === "word") return BLANK;
    return character === "_" ? LETTER : SIGN;
  }
}

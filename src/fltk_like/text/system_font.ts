import {
  type Font,
  type FontMetrics,
  type GlyphList,
  HALF_WIDTHS,
  NO_LIGATURES,
  QUARTER_WIDTHS,
  RIGHT_TO_LEFT,
  THIRD_WIDTHS,
  UPRIGHT,
} from "../../dw/graphics/font.ts";
import type { FontAttrs } from "../../dw/style/values.ts";
import { isCursive, SPACE, startsCluster } from "../../dw/inline/characters.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { FaceList } from "./face_list.ts";
import { type OpenTypeFeature, ShapingSettings } from "./harfbuzz.ts";
import { COMPLEX_PAIR, KERNING_BIAS, LATIN_END, type PairTable, UNKNOWN_PAIR } from "./typeface.ts";
import { type ShapedWord, WordShaper } from "./word_shaper.ts";

/** A longer word is shaped in parts of about this length. */
const WORD_PART = 64;
/** Enough to see past the marks on a joining letter. */
const JOINING_CONTEXT = 4;
const MAX_CACHED_WORDS = 8000;
const MODE_FEATURES: readonly (readonly [bit: number, features: readonly OpenTypeFeature[]])[] = [
  [NO_LIGATURES, [["liga", 0], ["clig", 0], ["calt", 0]]],
  [HALF_WIDTHS, [["hwid", 1]]],
  [THIRD_WIDTHS, [["twid", 1]]],
  [QUARTER_WIDTHS, [["qwid", 1]]],
];
const CAPS_FEATURES: Record<FontAttrs["fontVariantCaps"], readonly OpenTypeFeature[]> = {
  "normal": [],
  "small-caps": [["smcp", 1]],
  "all-small-caps": [["smcp", 1], ["c2sc", 1]],
};

/** The words of every font, under one bound. */
const words = new Map<string, ShapedWord>();
let fontCount = 0;

/** Han and kana do not affect their neighbours, and repeat far more often than their phrases. */
const isShapedAlone = (code: number): boolean => code >= 0x3000 && code < 0xa000;

/** One side may be a character that joining looks through, such as a soft hyphen. */
const mayJoinAt = (text: string, offset: number): boolean =>
  text.charCodeAt(offset - 1) > SPACE && text.charCodeAt(offset) > SPACE &&
  (isCursive(text, offset - 1) || isCursive(text, offset));

/** Shapes Latin-1 text from a table of pairs, and other text word by word, through a cache. */
export class SystemFont implements Font {
  readonly metrics: FontMetrics;
  private readonly id = fontCount++;
  /** The small capitals to make up for, where a face has none. */
  private readonly caps: FontAttrs["fontVariantCaps"];
  private readonly settings: ShapingSettings;
  private readonly settingsByMode: ShapingSettings[] = [];
  private readonly pairs: PairTable | null;
  private usedFallback = false;

  constructor(private readonly faces: FaceList, attrs: FontAttrs) {
    this.metrics = faces.primary.metrics;
    this.caps = attrs.fontSynthesisSmallCaps === "none" ? "normal" : attrs.fontVariantCaps;
    const asked = attrs.fontFeatures.slice(-LIMITS.fontFeatures.value);
    const features = [...CAPS_FEATURES[attrs.fontVariantCaps], ...asked];
    this.settings = new ShapingSettings(faces.lang, features);
    const { primary } = faces;
    this.pairs = attrs.fontVariantCaps === "normal" && faces.isPlainForLatin
      ? primary.typeface.pairTable(primary.withOwnFeatures(this.settings))
      : null;
  }

  hasCharacter(character: string): boolean {
    return this.faces.primary.typeface.native.glyphOf(character.codePointAt(0) ?? 0) !== 0;
  }

  shape(
    text: string,
    start: number,
    end: number,
    mode: number,
    advances: Float32Array,
    at: number,
    glyphs: GlyphList | null,
  ): boolean {
    const pairs = mode & ~NO_LIGATURES ? null : this.pairs;
    const shift = at - start;
    this.usedFallback = false;
    for (let done = start; done < end;) {
      const stop = pairs ? this.shapePairs(pairs, text, done, end, advances, shift) : done;
      // Pairs stop within a word, which is then shaped from its start, with the space before it.
      let from = stop;
      while (from > done && stop < end && stop - from < WORD_PART) {
        if (text.charCodeAt(from) === SPACE) break;
        from--;
      }
      if (glyphs) this.addLatinGlyphs(text, done, from, glyphs);
      if (from === end) break;
      done = wordEnd(text, from, stop, end);
      this.addWord(this.word(text, from, done, end, mode), from, done, advances, shift, glyphs);
    }
    return this.usedFallback;
  }

  /** Returns the offset of the first character that the table cannot shape. */
  private shapePairs(
    pairs: PairTable,
    text: string,
    start: number,
    end: number,
    advances: Float32Array,
    shift: number,
  ): number {
    const face = this.faces.primary;
    const { entries } = pairs;
    const { latinAdvances } = face;
    let code = text.charCodeAt(start);
    for (let at = start; at < end; at++) {
      const next = at + 1 < end ? text.charCodeAt(at + 1) : 0;
      if ((code | next) >= LATIN_END) return at;
      let entry = entries[code << 8 | next];
      let advance = latinAdvances[code];
      if (advance < 0) advance = face.learnLatinAdvance(code);
      if (entry !== KERNING_BIAS) {
        if (entry === UNKNOWN_PAIR) entry = pairs.learn(code, next);
        if (entry === COMPLEX_PAIR) return at;
        advance += face.adjustment(entry - KERNING_BIAS);
      }
      advances[at + shift] = advance;
      code = next;
    }
    return end;
  }

  private addLatinGlyphs(text: string, start: number, end: number, glyphs: GlyphList): void {
    const face = this.faces.primary;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code !== SPACE) glyphs.add(face, face.typeface.latinGlyph(code), at, 0, 0);
    }
  }

  private addWord(
    word: ShapedWord,
    start: number,
    end: number,
    advances: Float32Array,
    shift: number,
    glyphs: GlyphList | null,
  ): void {
    for (let at = start; at < end; at++) advances[at + shift] = word.advances[at - start];
    this.usedFallback ||= word.usesFallback;
    if (!glyphs) return;
    const { count, faces, ids, offsets, dx, dy } = word.glyphs;
    for (let at = 0; at < count; at++) {
      const offset = start + offsets[at];
      if (offset < end) glyphs.add(faces[at], ids[at], offset, dx[at], dy[at]);
    }
  }

  private word(text: string, start: number, end: number, runEnd: number, mode: number): ShapedWord {
    // The space after a word is shaped with it, for the kerning between them.
    if (end < runEnd && text.charCodeAt(end) === SPACE && !(mode & RIGHT_TO_LEFT)) end++;
    const before = mayJoinAt(text, start) ? Math.min(start, JOINING_CONTEXT) : 0;
    const context = text.slice(start - before, mayJoinAt(text, end) ? end + JOINING_CONTEXT : end);
    const after = context.length - before - (end - start);
    const key = `${this.id} ${mode} ${before}${after}${context}`;
    let word = words.get(key);
    if (!word) {
      const settings = this.settingsFor(mode);
      word = new WordShaper(this.faces, context, before, context.length - after, mode, settings)
        .shape(this.caps);
      if (words.size >= MAX_CACHED_WORDS) words.clear();
      words.set(key, word);
    }
    return word;
  }

  private settingsFor(mode: number): ShapingSettings {
    if (!(mode & ~(RIGHT_TO_LEFT | UPRIGHT))) return this.settings;
    const { lang, features } = this.settings;
    return this.settingsByMode[mode] ??= new ShapingSettings(lang, [
      ...MODE_FEATURES.flatMap(([bit, added]) => mode & bit ? added : []),
      ...features,
    ]);
  }
}

/** Where the word that starts at `start` ends, which is somewhere after `inside`. */
function wordEnd(text: string, start: number, inside: number, runEnd: number): number {
  let end = inside + 1;
  for (; end < runEnd; end++) {
    const code = text.charCodeAt(end);
    if (code === SPACE) break;
    const mayEnd = end - start >= WORD_PART || isShapedAlone(code) ||
      isShapedAlone(text.charCodeAt(end - 1));
    if (mayEnd && startsCluster(text, end)) break;
    if (end - start >= 4 * WORD_PART && (code & 0xfc00) !== 0xdc00) break;
  }
  return end;
}

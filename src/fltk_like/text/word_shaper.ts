// Shapes one word by HarfBuzz, choosing a face for each cluster (css-fonts-4 §5.3).
import { GlyphList, RIGHT_TO_LEFT, UPRIGHT } from "../../dw/graphics/font.ts";
import type { FontAttrs } from "../../dw/style/values.ts";
import {
  isInvisible,
  matchesAt,
  nextGrapheme,
  NO_BREAK_SPACE,
  SPACE,
  startsCluster,
  startsGrapheme,
} from "../../dw/inline/characters.ts";
import type { Face } from "./face.ts";
import type { FaceList } from "./face_list.ts";
import {
  DIRECTION_LTR,
  DIRECTION_RTL,
  DIRECTION_TTB,
  type RawGlyph,
  type ShapingSettings,
} from "./harfbuzz.ts";

const EMOJI = /\p{Emoji_Presentation}(?!\ufe0e)|\p{Emoji}[\ufe0f\p{Emoji_Modifier}]/uy;
const PRIVATE_USE = /\p{Private_Use}/uy;

/** Offsets count from the start of the word. */
export interface ShapedWord {
  readonly advances: number[];
  readonly glyphs: GlyphList;
  usesFallback: boolean;
}

/** Consecutive clusters that are shaped together. */
interface ClusterRun {
  readonly face: Face;
  readonly start: number;
  end: number;
  readonly isSmallCaps: boolean;
}

export class WordShaper {
  private readonly word: ShapedWord;
  private readonly direction: number;
  private lastFallback: Face | null = null;

  /** The word is `text` from `start` to `end`; the rest is its context. */
  constructor(
    private readonly faces: FaceList,
    private readonly text: string,
    private readonly start: number,
    private readonly end: number,
    mode: number,
    private readonly settings: ShapingSettings,
  ) {
    this.direction = mode & UPRIGHT
      ? DIRECTION_TTB
      : mode & RIGHT_TO_LEFT
      ? DIRECTION_RTL
      : DIRECTION_LTR;
    const advances = new Array<number>(end - start).fill(0);
    this.word = { advances, glyphs: new GlyphList(), usesFallback: false };
  }

  shape(caps: FontAttrs["fontVariantCaps"]): ShapedWord {
    const { start, end, text, faces: { primary } } = this;
    const glyphs = this.shapeRange(primary, start, end);
    const missing = new Set(glyphs.filter(({ id }) => id === 0).map(({ cluster }) => cluster));
    const clusters = new Set(glyphs.map(({ cluster }) => cluster));
    const runs: ClusterRun[] = [];
    for (let at = start, next; at < end; at = next) {
      next = this.clusterEnd(at);
      let isMissing = this.faces.diverts(text.codePointAt(at) ?? 0);
      for (let unit = at; unit < next; unit++) isMissing ||= missing.has(unit);
      // What HarfBuzz has merged with a missing glyph, as by reordering a syllable, goes with it.
      while (isMissing && next < end && !clusters.has(next)) next = this.clusterEnd(next);
      const last = runs.at(-1);
      const face = last && isInvisible(text, at) && next === at + 1
        ? last.face
        : this.chooseFace(at, next, isMissing);
      const isSmallCaps = caps !== "normal" && !face.typeface.hasSubstitution("smcp") &&
        becomesSmallCapital(text.slice(at, next), caps);
      if (last?.face === face && last.isSmallCaps === isSmallCaps) last.end = next;
      else runs.push({ face, start: at, end: next, isSmallCaps });
    }
    for (const { face, start: from, end: to, isSmallCaps } of runs) {
      this.word.usesFallback ||= face !== primary;
      if (isSmallCaps) this.addSmallCaps(face, from, to);
      else if (face === primary && runs.length === 1) this.add(face, glyphs, to);
      else this.add(face, this.shapeRange(face, from, to), to);
    }
    return this.word;
  }

  private clusterEnd(offset: number): number {
    do offset++; while (offset < this.end && !startsCluster(this.text, offset));
    return offset;
  }

  private shapeRange(face: Face, start: number, end: number): RawGlyph[] {
    const settings = face.withOwnFeatures(this.settings);
    return face.typeface.native.shape(this.text, start, end, this.direction, settings);
  }

  private chooseFace(start: number, end: number, isMissing: boolean): Face {
    const { faces, text } = this;
    const first = text.codePointAt(start) ?? 0;
    const mayBeEmoji = first >= 0x231a || end > start + 1;
    const emoji = mayBeEmoji && matchesAt(EMOJI, text, start)
      ? faces.emojiFace(first, text.charCodeAt(start + (first > 0xffff ? 2 : 1)))
      : null;
    if (emoji || !isMissing || isInvisible(text, start)) return emoji ?? faces.primary;
    // A face that has the base character will do, when none has its marks too.
    let partial = faces.primary.typeface.native.glyphOf(first) ? faces.primary : null;
    for (const face of faces.alternatives(first, this.lastFallback)) {
      const isWhole = this.shapeRange(face, start, end).every(({ id }) => id !== 0);
      if (isWhole) return this.lastFallback = face;
      if (!partial && face.typeface.native.glyphOf(first)) partial = face;
    }
    return partial ?? faces.primary;
  }

  private addSmallCaps(face: Face, start: number, end: number): void {
    const small = this.faces.smallCapsFace(face);
    let capitals = "";
    const origins: number[] = [];
    for (let at = start, next; at < end; at = next) {
      next = Math.min(end, nextGrapheme(this.text, at));
      capitals += this.text.slice(at, next).toLocaleUpperCase(this.faces.lang || "en");
      while (origins.length < capitals.length) origins.push(at);
    }
    const glyphs = face.typeface.native.shape(
      capitals,
      0,
      origins.length,
      this.direction,
      face.withOwnFeatures(this.settings),
    );
    this.add(small, glyphs.map((glyph) => ({ ...glyph, cluster: origins[glyph.cluster] })), end);
  }

  /** Adds glyphs, given from left to right, whose text ends at `end`. */
  private add(face: Face, glyphs: readonly RawGlyph[], end: number): void {
    for (let first = 0, next = 0; first < glyphs.length; first = next) {
      const { cluster } = glyphs[first];
      while (next < glyphs.length && glyphs[next].cluster === cluster) next++;
      const clusterEnd = glyphs[this.direction === DIRECTION_RTL ? first - 1 : next]?.cluster ??
        end;
      if (glyphs[first].id === 0 && isInvisible(this.text, cluster)) continue;
      this.addCluster(face, glyphs.slice(first, next), cluster, clusterEnd);
    }
  }

  private addCluster(face: Face, glyphs: readonly RawGlyph[], start: number, end: number): void {
    const { text, word } = this;
    const code = text.charCodeAt(start);
    const isUpright = this.direction === DIRECTION_TTB;
    const advances = glyphs.map((glyph) =>
      isUpright ? uprightAdvanceOf(face, glyph) : advanceOf(face, glyph, code)
    );
    const width = advances.reduce((sum, advance) => sum + advance, 0);
    const starts = [start];
    for (let at = start + 1; at < end; at++) {
      if (startsGrapheme(text, at) && !isInvisible(text, at)) starts.push(at);
    }
    const share = width / starts.length;
    for (const at of starts) word.advances[at - this.start] = share;
    // An icon of a web font. A box in its place would only clutter the page.
    if (glyphs[0].id === 0 && matchesAt(PRIVATE_USE, text, start)) return;
    if (this.faces.hides(text.codePointAt(start) ?? 0)) return;
    let x = this.direction === DIRECTION_RTL ? share - width : 0;
    if (isUpright) x += originCorrection(face, glyphs[0]);
    // As in Chromium, upright glyphs are centred on their own face's central baseline.
    const y = isUpright ? (face.metrics.descent - face.metrics.ascent) / 2 : 0;
    // Marks are placed from the unrounded pen position, so they follow their base's rounding.
    let rounding = 0;
    glyphs.forEach(({ id, advance, dx, dy }, at) => {
      const left = x + face.toPixels(dx) - (advance === 0 ? rounding : 0);
      word.glyphs.add(face, id, start - this.start, left, y - face.toPixels(dy));
      if (advance !== 0) rounding = advances[at] - face.toPixels(advance);
      x += advances[at];
    });
  }
}

function advanceOf(face: Face, { id, advance }: RawGlyph, code: number): number {
  if (advance === 0) return 0;
  // HarfBuzz makes the spaces that a font lacks from the ordinary one, at their proper width.
  if (id === face.typeface.latinGlyph(SPACE) && code !== SPACE && code !== NO_BREAK_SPACE) {
    return face.adjustment(advance);
  }
  return face.advanceOf(id) + face.adjustment(advance - face.typeface.advanceOf(id));
}

/** Without vertical metrics each glyph takes the face's whole height, as in Chromium. */
function uprightAdvanceOf(face: Face, { advance }: RawGlyph): number {
  if (advance === 0 || face.typeface.hasVerticalMetrics) return face.toPixels(advance);
  return face.metrics.ascent + face.metrics.descent;
}

/** Within that height it stays on the baseline, where HarfBuzz would centre its ink. */
function originCorrection(face: Face, { dx }: RawGlyph): number {
  return face.typeface.hasVerticalMetrics ? 0 : face.metrics.ascent - face.toPixels(dx);
}

function becomesSmallCapital(grapheme: string, caps: FontAttrs["fontVariantCaps"]): boolean {
  return grapheme !== grapheme.toUpperCase() ||
    (caps === "all-small-caps" && grapheme !== grapheme.toLowerCase());
}
